import pytest

from polycheck.exchange.points import collector, read_points
from polycheck.support.errors import InputError, LimitError

TRIANGLE = [[0, 0, 1], [0, 1, 0], [1, 0, 0]]
ROWS = "0 0 1\n0 1 0\n1 0 0\n"
POI = f"DIM = 3\n\nCONV_SECTION\n{ROWS}END\n"
EXT = "V-representation\nbegin\n3 4 integer\n1 0 0 1\n1 0 1 0\n1 1 0 0\nend\n"
PANDA = f"Names:\nx y z\nMaps:\ny z x\nVertices:\n{ROWS}"


def read(folder, name, text):
    (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return read_points(folder / name)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.poi", POI),
        ("a.poi", POI.lower()),
        ("a.poi", POI.replace("\n", " \r\n").encode("utf-16")),
        ("a.poi", POI.replace("0 1 0\n", "(  2) 0\t1/1 0.0 # 1 2\n0 1 0\n")),
        ("a.poi", POI.replace("\n\n", "\nCOMMENT\nVertices of a triangle\nend of text\n1 1 1\n")),
        ("a.poi", POI.replace("END", "CONE_SECTION\nEND")),
        ("a.poi", POI + "DIMENSION OF THE POLYHEDRON : 2\nEQUATIONS :\n(1) +x1+x2+x3 == 1\n"),
        ("a.ext", EXT),
        ("A.EXT", "* lrs\ntriangle\n" + EXT.replace("3 4 integer", "***** 4 rational") + "*Totals"),
        ("a.ext", EXT.replace("0 1\n1 0", "0\n1 1 0")),
        ("a.panda", PANDA),
        ("a.panda", "polycheck options: --plain\n" + PANDA),
        ("a.panda", f"Vertices\n{ROWS}"),
        ("a.csv", f"Vertices:\n{ROWS.replace(' ', ',')}"),
        ("a.poi", POI.replace("\n\n", "\nCOMMENT\nPOINTS\n")),
        ("a.panda", PANDA.replace("y z x", "-y-z+1 z y")),
        ("a.panda", "Names: x y z\nMaps:\ny z x\nReduced Vertices:\n0 1 0\n"),
        ("a.panda", f"DIM=3\nINDEX\nend map z\nMAPS\nmap end z\nEND\nCONV_SECTION\n{ROWS}END\n"),
    ],
)
def test_ways_to_write_a_triangle(tmp_path, name, text):
    assert sorted(read(tmp_path, name, text).points().tolist()) == TRIANGLE


def test_names(tmp_path):
    assert read(tmp_path, "a.panda", PANDA).variables.names == ("x", "y", "z")
    assert read(tmp_path, "a.poi", POI).variables.names == ("x1", "x2", "x3")


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.poi", "", "empty"),
        ("a.poi", "a b\nc d\n", "line 1: expected CONV_SECTION"),
        ("a.poi", POI.replace(ROWS, ""), "no points"),
        ("a.poi", POI.removesuffix("END\n"), "cut short"),
        ("a.poi", POI + "1 1 1\n", "line 8: a point follows END"),
        ("a.poi", POI + POI, "more points follow END"),
        ("a.poi", POI.replace("0 1 0", "0 2 0"), "line 5: '2' is neither 0 nor 1"),
        ("a.poi", POI.replace("0 1 0", "0 1/2 0"), "'1/2' is neither 0 nor 1"),
        ("a.poi", POI.replace("0 1 0", "0 a 0"), "expected a number"),
        ("a.poi", POI.replace("0 1 0", "0 1"), "line 5: expected 3 coordinates, not 2"),
        ("a.poi", POI.replace("= 3", "= 0"), "at least one coordinate"),
        ("a.poi", POI.replace("END", "CONE_SECTION\n1 0 0\nEND"), "ray"),
        ("a.poi", "DIM = 1\nINEQUALITIES_SECTION\nx1 <= 1\nEND", "inequalities, not points"),
        ("a.ext", EXT.replace("V-", "H-"), "inequalities, not points"),
        ("a.ext", EXT.replace("1 0 1 0", "0 0 1 0"), "line 5: this is a ray"),
        ("a.ext", EXT.replace("1 0 1 0", "1 0 -1 0"), "neither 0 nor 1"),
        ("a.ext", EXT.replace("begin", "linearity 1 2\nbegin"), "linearity"),
        ("a.ext", EXT.replace("3 4", "4 4"), "row count"),
        ("a.ext", EXT.removesuffix("end\n"), "cut short"),
        ("a.panda", PANDA + "Rays:\n1 0 0", "ray"),
        ("a.panda", PANDA.replace("x y z", "x y"), "2 names for 3"),
        ("a.panda", PANDA.replace("x y z", "x y y"), "two variables are named"),
        ("a.panda", PANDA.replace("Names:\nx y z\n", ""), "maps need a section Names"),
        ("a.panda", PANDA.replace("y z x", "y z"), "line 4: a map has one word for each"),
        ("a.panda", PANDA.replace("y z x", "y z u"), "in a map, .* no 'u'"),
        ("a.panda", PANDA.replace("y z x", "y y x"), "line 4: this map does not permute"),
        ("a.panda", PANDA.replace("y z x", "y z 257x"), "does not permute"),
        ("a.panda", "Names: x\nMaps:\nx+1\nReduced Vertices:\n0", "line 3: .* not 0/1"),
        ("a.panda", "Reduced Vertices:\n0", "need Maps"),
    ],
)
def test_bad_files(tmp_path, name, text, cause):
    with pytest.raises(InputError, match=cause):
        read(tmp_path, name, text)


@pytest.mark.parametrize(("limit", "value"), [("MAX_VARIABLES", 2), ("MAX_ENTRIES", 8)])
def test_limits(tmp_path, monkeypatch, limit, value):
    monkeypatch.setattr(collector, limit, value)
    with pytest.raises(LimitError):
        read(tmp_path, "a.poi", POI)
