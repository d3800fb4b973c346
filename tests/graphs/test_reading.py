import os
import sys
import threading
import tracemalloc

import pytest

from polycheck.graphs.reading import only_graph, read_graph, read_graphs
from polycheck.support.errors import InputError


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_bad_string_gets_a_hint_about_the_shell():
    assert read_graph("g6:EFz_").size() == 9
    with pytest.raises(InputError, match=r"wrong length.*single quotes"):
        read_graph("g6:EFz")


@pytest.mark.parametrize("name", ["K33", "k3,3", "C9", "C11", "K3,4"])
def test_a_name_is_announced_only_if_it_looks_like_a_file(name):
    graph = read_graph(name, notify=pytest.fail)
    with pytest.warns(UserWarning, match="is not a file here"):
        assert read_graph(f"{name}.G6").edges == graph.edges


def test_a_file_outranks_the_catalog_but_a_folder_does_not(tmp_path):
    (tmp_path / "K33.g6").write_text("Dhc")
    (tmp_path / "cube").mkdir()
    assert len(read_graph("K33.g6", notify=pytest.fail)) == 5
    assert len(read_graph("cube", notify=print)) == 8


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("peterson", "did you mean petersen"),
        ("C2", "the least size is 3"),
        ("K3,0", "the least size is 1"),
        ("C3,4", "no such file"),
        ("K5000", "12,497,500 edges are past the limit"),
        ("K1001,1000", "1,001,000 edges are past the limit"),
        ("P" + "9" * 50, "vertices are past the limit"),
        ("EFz_", "prefix g6:"),
        ("./petersen", "no such file$"),
        (".", "a folder"),
        ("", "no such file"),
        ("x" * 999, "no such file"),
        ("a\0b", "no such file"),
    ],
)
def test_missing_sources(source, message):
    with pytest.raises(InputError, match=message):
        read_graph(source)


def test_an_unknown_format_lists_the_known_ones():
    with pytest.raises(InputError, match="counted-edges"):
        read_graph("g6:Dhc", format="dot")


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.G6", "0 1\n1 2", "not a graph6 character"),
        ("a.COL", "c cut short", "only comments"),
        ("a.GML", "graph", "GML key"),
    ],
)
def test_the_name_decides_where_the_content_does_not(tmp_path, name, text, message):
    (tmp_path / name).write_text(text)
    with pytest.raises(InputError, match=message):
        read_graph(name)


def test_clear_content_outranks_the_name(tmp_path):
    (tmp_path / "a.g6").write_text("p edge 4 1\ne 1 2")
    assert list(read_graph("a.g6")) == [1, 2, 3, 4]


def test_one_graph_is_needed(tmp_path):
    (tmp_path / "two.g6").write_text("Dhc\nEFz_\n")
    with pytest.raises(InputError, match=r"two\.g6: .*exactly one is needed"):
        read_graph("two.g6")
    with pytest.raises(InputError, match=r"two\.g6: .*--certificate takes exactly one"):
        only_graph(read_graphs("two.g6"), "two.g6", needed_by="--certificate")


def test_a_pipe_is_read_as_it_fills(monkeypatch):
    outlet, inlet = os.pipe()
    with os.fdopen(outlet) as stdin, os.fdopen(inlet, "wb", buffering=0) as pipe:
        monkeypatch.setattr(sys, "stdin", stdin)
        watchdog = threading.Timer(30, pipe.close)  # A reader that waits for the end then fails.
        watchdog.start()
        try:
            graphs = read_graphs("-")
            for line, n in ((b"@\n", 1), (b"Dhc\n", 5)):
                pipe.write(line)
                assert len(next(graphs)) == n
            pipe.write(b"Dh\n")
            with pytest.raises(InputError, match="standard input, line 3"):
                next(graphs)
        finally:
            watchdog.cancel()


def test_a_stream_is_not_kept(tmp_path):
    path = tmp_path / "long.g6"
    path.write_text(("Dhc" + " " * 10_000 + "\n") * 1000)
    tracemalloc.start()
    try:
        assert sum(1 for _ in read_graphs(path)) == 1000
        assert tracemalloc.get_traced_memory()[1] < path.stat().st_size / 4
    finally:
        tracemalloc.stop()
