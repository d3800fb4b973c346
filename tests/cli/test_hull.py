import json
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

from tests.commandline import run, start

C4 = "g6:C]"


def wait_for(condition):
    for _ in range(1200):
        if result := condition():
            return result
        time.sleep(0.05)
    raise AssertionError("waited in vain")


def test_json():
    outcome = run("hull", "--json", "g6:DV{")
    record = outcome.record
    expected = {"complete": True, "dimension": 20, "facets": 527, "orbits": 17, "group_order": 96}
    assert (outcome.status, {key: record[key] for key in expected}) == (0, expected)
    assert sum(entry["orbit_size"] for entry in record["representatives"]) == 527
    assert "model-bound" in record["representatives"][0]["families"]


def test_the_summary_and_the_list_fit_the_screen():
    summary, listing = run("hull", "C5").stdout, run("hull", "--list", "C5").stdout
    assert "5,884 facets in 135 orbits" in summary
    assert (summary.count("tight on"), listing.count("tight on")) == (3, 135)
    assert max(map(len, (summary + listing).splitlines())) <= 80


def test_a_stream_goes_on_after_a_graph_that_is_too_large():
    outcome = run("hull", "--json", "-", stdin="@\nIheA@GUAo\nA_\n")
    assert (outcome.status, [record["facets"] for record in outcome.records]) == (3, [0, 2])
    assert "polycheck facets" in outcome.stderr
    assert "polycheck discover" in outcome.stderr


def test_a_users_family(tmp_path):
    (tmp_path / "mine.py").write_text(
        "from polycheck import family\n@family\ndef mine(P):\n    yield {}, P.x[0, 1] >= 0\n"
    )
    assert "  mine " in run("hull", "--family", tmp_path / "mine.py", C4).stdout


def test_every_kind_of_output(tmp_path):
    suffixes = (".ieq", ".ine", ".panda-facets", ".json", ".poi", ".ext", ".panda")
    outcome = run("hull", "--json", *(f"--output={tmp_path}/a{suffix}" for suffix in suffixes), C4)
    assert {path.suffix for path in tmp_path.iterdir()} == set(suffixes)
    assert json.loads((tmp_path / "a.json").read_text()) == outcome.record


def test_points_alone_of_a_graph_too_large_for_a_hull(tmp_path):
    assert run("hull", "--points-only", "--output", tmp_path / "k7.ext", "g6:F~~~w").status == 0
    assert "\n5040 57 integer\n" in (tmp_path / "k7.ext").read_text()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--output a.txt", "must tell the format"),
        ("--output missing/a.ine", "no folder"),
        ("--output a.json --checkpoint a.json", "replace the checkpoint"),
        ("--points-only", "goes with --output"),
        ("--engine cdd --checkpoint a", "no checkpoint"),
        ("--family cliq", "did you mean clique"),
    ],
)
def test_bad_options(options, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = run("hull", *options.split(), "K33")
    assert (outcome.status, outcome.stdout) == (2, "")
    assert cause in outcome.stderr
    assert not list(tmp_path.iterdir())


def test_a_partial_result_says_so(tmp_path):
    path = tmp_path / "a.ine"
    outcome = run("hull", "--engine", "cdd", "--time-limit", 1, "--output", path, "C5")
    assert outcome.status == 3
    assert "INCOMPLETE" in outcome.stdout
    assert "incomplete: the time limit" in outcome.stderr
    assert "Incomplete" in path.read_text()


def test_a_killed_run_resumes(tmp_path):
    path = tmp_path / "state"
    program = """if True:
        import time
        from polycheck.cli.app import main
        from polycheck.hull import decomposition as module
        module.SAVE_SECONDS, explore = 0, module.Decomposition._explore
        module.Decomposition._explore = lambda *given: (explore(*given), time.sleep(0.1))
        main()"""
    arguments = ["hull", "--json", "--checkpoint", path, "g6:Dl{"]
    with subprocess.Popen([sys.executable, "-c", program, *arguments]) as process:
        wait_for(lambda: path.exists() and "\nclosed " in path.read_text())
        process.kill()
    assert "\nopen " in path.read_text()
    assert run(*arguments).record["facets"] == 10295


@pytest.mark.skipif(sys.platform != "linux", reason="reads the process table")
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_cddlib_ends_with_the_command(how):
    with start("hull", "--engine", "cdd", "g6:Dhc") as process:
        children = Path(f"/proc/{process.pid}/task/{process.pid}/children")
        child = Path("/proc", wait_for(lambda: children.read_text().strip()), "cmdline")
        wait_for(lambda: b"cdd_process" in child.read_bytes())
        time.sleep(0.1)
        process.send_signal(how)
        assert process.communicate(timeout=30) == ("", "")
    assert process.returncode == (130 if how == signal.SIGINT else -how)
    wait_for(lambda: not child.exists() or not child.read_bytes())


def test_ctrl_c_keeps_the_checkpoint(tmp_path, monkeypatch):
    once = threading.Lock()

    def interrupt(self, deadline):
        if self._search.closed() and once.acquire(blocking=False):
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    monkeypatch.setattr("polycheck.hull.decomposition.Decomposition._supervise", interrupt)
    assert run("hull", "--jobs", 2, "--checkpoint", tmp_path / "state", "K33").status == 130
    assert "\nclosed " in (tmp_path / "state").read_text()
