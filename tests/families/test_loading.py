import pickle
import shutil
import sys

import networkx as nx
import pytest

from polycheck import InputError, Polytope, check_families
from polycheck.families.loading import load_families, read_family_file

MINE = """\
from polycheck import family
{top}

@family
def {name}(P):
    {inside}
    yield {{"value": {value}}}, P.w[1] <= 1
"""


def write(folder, value, top="", inside="pass", name="mine", **modules):
    for module, text in {"main": MINE.format(**locals()), **modules}.items():
        path = folder / f"{module.replace('_in_', '/')}.py"
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)
    return folder / "main.py"


def values(*sources):
    P = Polytope(nx.path_graph(2))
    return [p["value"] for family in load_families(sources) for p, _ in family(P)]


@pytest.mark.parametrize(
    "case",
    [
        {"value": "helper.X", "top": "import helper", "helper": "X = 7"},
        {"value": "X", "top": "from helper import *", "helper": "from more import X",
         "more": "X=7"},
        {"value": "X", "inside": "from helper import X", "helper": "import helper\nX = 7"},
        {"value": "a.X", "top": "from . import helper as a", "helper": "X = 7"},
        {"value": "lib.a.X", "top": "import lib.a", "lib_in_a": "from .b import X",
         "lib_in_b": "X=7"},
        {"value": "X", "top": "from lib import X", "lib_in___init__": "from .a import X",
         "lib_in_a": "from helper import X", "helper": "X = 7"},
        {"value": "math.isqrt(49)", "top": "import math", "math": "raise SystemExit"},
    ],
)  # fmt: skip
def test_the_modules_beside_a_file_travel_with_it(tmp_path, case):
    sent = pickle.dumps(read_family_file(write(tmp_path / "here", **case)))
    shutil.rmtree(tmp_path / "here")
    assert values(pickle.loads(sent)) == [7]
    assert "helper" not in sys.modules


def test_two_folders_keep_their_own_helpers_and_an_edit_is_seen(tmp_path):
    def file(name, number):
        return write(tmp_path / name, "X", "from helper import X", name=name, helper=f"X={number}")

    assert values(file("one", 1), file("two", 2)) == [1, 2]
    assert values(file("one", 3)) == [3]


def test_a_neighbors_family_counts_only_where_the_file_has_none(tmp_path):
    base = MINE.format(top="", name="base", inside="pass", value=1)
    path = write(tmp_path, 2, "from helper import base", helper=base)
    assert values(path, tmp_path / "helper.py") == [2, 1]
    path.write_text("from helper import base")
    assert values(path) == [1]


@pytest.mark.parametrize(
    ("helper", "message"),
    [
        ("\ndef (", "helper.py, line 2: cannot load the file: SyntaxError"),
        ("def f():\n    return 1 / 0", "helper.py, line 2: family mine: ZeroDivisionError"),
    ],
)
def test_an_error_names_the_neighbor(tmp_path, helper, message):
    with pytest.raises(InputError, match=message):
        values(write(tmp_path, "helper.f()", "import helper", helper=helper))


HEAD = "from polycheck import family\n@family\ndef mine(P):\n"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("def (", "line 1: cannot load the file: SyntaxError"),
        ("import no_such_module", "line 1: .* ModuleNotFoundError"),
        ("raise SystemExit(0)", "line 1: .* SystemExit"),
        ("x = 1", "defines no family"),
        (HEAD + "    yield {}, 1 / 0", "line 4: family mine: ZeroDivisionError"),
        (HEAD + "    yield {}, P.x[9, 1] <= 1", "line 4: family mine: the graph has no vertex"),
        (HEAD + "    yield P.x[0, 1] <= 1", "yield a dict of parameters and an inequality"),
        (HEAD + "    yield {}, sum([]) <= 1", "expected an inequality"),
        (HEAD + "    return None", "family mine: TypeError"),
        (HEAD + "    yield {'j': 1}, P.w[1] <= 1\nmine.facet_when(lambda P: True)", "TypeError"),
        (
            HEAD + "    yield {}, P.w[1] <= 1\nmine.facet_when(lambda P: (0 for _ in ()))",
            "generator",
        ),
        (HEAD.replace("mine", "clique") + "    yield", "rename"),
    ],
)
def test_errors_in_a_users_file(tmp_path, source, message):
    path = tmp_path / "mine.py"
    path.write_text(source)
    with pytest.raises(InputError, match=message):
        check_families(Polytope(nx.cycle_graph(5)), path)


def test_an_unknown_name_gets_a_suggestion():
    with pytest.raises(InputError, match="did you mean 2rank"):
        load_families(["2-rank"])
