"""Files as people have them: each gives the right graph, a warning or an error."""

import re

import networkx as nx
import pytest
from hypothesis import given

from polycheck.graphs.formats import detection, origin
from polycheck.support.errors import InputError
from tests.graphs.samples import WRITERS, graphs, read, shape

EDGE_LISTS = ("edges", "networkx edges", "csv")
SAVED = {
    "clean": str.encode,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "PowerShell": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "old Mac": lambda text: text.replace("\n", "\r").encode(),
    "blank lines and spaces": lambda text: ("\n" + text.replace("\n", " \t\n\n")).encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "DOS": lambda text: (text + "\n\x1a").encode(),
}


def graphml(body, default="undirected"):
    return f'<graphml>\n<graph edgedefault="{default}">\n{body}\n</graph></graphml>'


def as_written(graph, kind):
    """The graph with the labels and vertices that a format gives it."""
    if kind in EDGE_LISTS:
        return graph.subgraph(v for v in graph if graph[v])
    return nx.relabel_nodes(graph, lambda v: v + 1) if kind == "dimacs" else graph


@pytest.mark.parametrize("kind", WRITERS)
@pytest.mark.parametrize("saved", SAVED)
def test_every_format_however_it_was_saved(kind, saved):
    (graph,), notes = read(SAVED[saved](WRITERS[kind](nx.petersen_graph())))
    assert shape(graph) == shape(as_written(nx.petersen_graph(), kind))
    assert notes == []


@given(graphs())
def test_every_format_of_random_graphs(original):
    for kind, write in WRITERS.items():
        expected = as_written(original, kind)
        if expected:
            (graph,), notes = read(write(original))
            assert shape(graph) == (sorted(expected), shape(expected)[1]), kind
            assert all("counts" in note for note in notes), kind


PATH, NAMED = [0, 1, 2], ["b", "a", "c"]
NODES = '<node id="b"/><node id="a"/><node id="c"/>'
EDGES = '<edge source="a" target="b"/><edge source="a" target="c"/>'
GML_EDGES = "edge [ source 0 target 1 ] edge [ source 1 target 2 ]"


@pytest.mark.parametrize(
    ("text", "path"),
    [
        ("p col 3 2\ne 1 2\ne 2 3", [1, 2, 3]),
        ("p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2", [1, 2, 3]),
        ("p edge 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\nn 1 7", [1, 2, 3]),
        (b"c by M\xe9ndez\nc\np edge 3 2\ne 1 2\ne 2 3", [1, 2, 3]),
        ("c\n" * 500 + "P EDGE 3 2\nE 01 2\nE 2 3", [1, 2, 3]),
        ("9 10\n10 100", [9, 10, 100]),
        ("1 2\n0 1", PATH),
        ("0\t1\n1 2", PATH),
        ("0;1;\n;;\n1;2;", PATH),
        ("# a remark\n0, 1 # another\n% one more\n1, 2", PATH),
        ("sep=;\nFrom;To\n0;1\nFrom;To\n1;2", PATH),
        ("u v\n0 1\n1 2", PATH),
        (",source,target\n0,0,1\n1,1,2", PATH),
        ('"","V1","V2"\n"1",0,1\n"2",1,2', PATH),
        ("(0, 1),\n(1, 2)", PATH),
        ("b a\na c", NAMED),
        ("0011 0010\n0010 0001", ["0011", "0010", "0001"]),
        ("{GO:1, GO:2}\n{GO:2, GO:3}", ["GO:1", "GO:2", "GO:3"]),
        ("{8:30, 9:00}\n{9:00, 10:15}", ["8:30", "9:00", "10:15"]),
        ("8:30 b\nb c", ["8:30", "b", "c"]),
        ("10:11\n11:10 12\n12:11", [10, 11, 12]),
        ("b | a\na | c", NAMED),
        ("b|x a|y\na|y c|z", ["b|x", "a|y", "c|z"]),
        ("chr1:5 chr2:7\nchr2:7 chrX:1", ["chr1:5", "chr2:7", "chrX:1"]),
        ("(0, 0) (0, 1)\n(0, 1) (1, 1)", ["(0, 0)", "(0, 1)", "(1, 1)"]),
        ("E = [('b', 'a'), ('a', 'c')]", NAMED),
        ("EdgeView([(0, 1), (1, 2)])", PATH),
        ("(0, 1), (1, 2)", PATH),
        ("{0 <-> 1, UndirectedEdge[1, 2]}", PATH),
        ("b: a\na: b, c\nc: a", NAMED),
        ("0 -> 1\n1 -> 0 2\n2 -> 1", PATH),
        ("0 : 1;\n1 : 0\n  2;\n2 : 1;", PATH),
        ("{0: [1], 1: [2]}", PATH),
        ("Unnamed: 0,0,1\n0,0,1\n1,1,2", PATH),
        pytest.param("# remark\n" * 20_000 + "0 1\n1 2", PATH, id="many comments"),
        ("3\n2\n0 1\n1 2", PATH),
        ("3 2\n0 1  1 2", PATH),
        ("   0  1\n0  0  1\n1  1  2", PATH),
        ('"","X1","X2","X7"\n"1",0,1,0\n"2",1,0,1\n"7",0,1,0', [1, 2, 7]),
        ("u v\nv w", ["u", "v", "w"]),
        ("c p\np e", ["c", "p", "e"]),
        ("New York\tBoston\nBoston\tSan José", ["New York", "Boston", "San José"]),
        ('"a, b",c\nc,"say ""d"""', ["a, b", "c", 'say "d"']),
        ('source,target\n"#a",b\nb,Room # 5', ["#a", "b", "Room # 5"]),
        ("a Jose\u0301\nJosé b", ["a", "José", "b"]),
        ("3\n0 1 0\n1 0 1\n0 1 0", PATH),
        ("[[0. 1. 0.]\n [1. 0. 1.]\n [0. 1. 0.]]", PATH),
        ("0,0;1,0;0,0\n1,0;0,0;1,0\n0,0;1,0;0,0", PATH),
        ("FALSE,TRUE,FALSE\nTRUE,FALSE,TRUE\nFALSE,TRUE,FALSE", PATH),
        ("0,1,2\n0,1,0\n1,0,1\n0,1,0", PATH),
        ("b a c\nb 0 1 0\na 1 0 1\nc 0 1 0", NAMED),
        ("b 0 1 0\na 1 0 1\nc 0 1 0", NAMED),
        (graphml(EDGES + NODES), NAMED),
        (graphml(NODES + EDGES.replace("/>", ' directed="false"/>'), "directed"), NAMED),
        (
            b'<?xml version="1.0" encoding="ISO-8859-1"?>'
            + graphml(NODES + EDGES).replace('"c"', '"é"').encode("latin-1"),
            ["b", "a", "é"],
        ),
        (
            f'Creator "x"\ngraph\n[ node [ id 0 ] node [ id 1 ] node [ id 2 ] {GML_EDGES} ]',
            PATH,
        ),
        (
            f'graph [ {GML_EDGES} node [ id 0 label "&#233;" graphics [ id 9 ] ]\n# ]\n'
            'node [ id 1 label "[#" ] node [ id 2 label "a&copy" ] ]',
            ["é", "[#", "a&copy"],
        ),
    ],
)
def test_ordinary_files(text, path):
    (graph,), notes = read(text)
    assert shape(graph) == shape(nx.path_graph(path))
    assert notes == []


@pytest.mark.parametrize(
    ("text", "vertices", "edges", "warning"),
    [
        ("p edge 3 2\ne 1 2\ne 2 2", 3, 1, "line 3: dropped the self-loop at vertex '2'"),
        ("p edge 3 3\ne 1 2\ne 2 3", 3, 2, "line 1: 3 edges are announced"),
        ("p band 3 1\ne 1 2 9", 3, 1, "line 2: edge weights"),
        ("1 2 0.5\n2 3 4", 3, 2, "edge weights"),
        ("0 1 {}\n1 2 {'weight': 3, 'a': 1}", 3, 2, "line 2: edge weights"),
        ("id,target,source,label\n7,a,b,x\n8,b,c,y", 3, 2, "other columns"),
        ("0 2 0\n2 0 1\n0 1 0", 3, 2, "line 1: edge weights"),
        ("1 1 0\n1 0 1\n0 1 0", 3, 2, "self-loop"),
        ("1 2\n2 3\n4", 4, 2, "line 3: the row '4' is read as a vertex"),
        ("10 15\n1 2\n2 3", 5, 3, "--graph-format counted-edges"),
        ("left right\n1 2\n2 3", 3, 2, "'left right' is read as a header"),
        ("name1,name2\nann,bob", 2, 1, "'name1,name2' is read as a header.*format edges"),
        ("u,v\nann,bob", 2, 1, "'u,v' is read as a header"),
        ("u,v\na,b", 4, 2, "'u,v' is read as an edge"),
        ("Room 1,Room 2\nRoom 3,Room 4", 4, 2, "'Room 1,Room 2' is read as an edge"),
        ("4 5\n1 2\n2 3\n3 4\n4 1\n1 3", 4, 5, "is read as the counts.*format edges"),
        ("(0,1),(1,2)\n(1,2),(2,3)", 4, 3, "two tuples of each row"),
        ("1 2\n3 0\n0 4\n1 4\n3 2", 5, 5, "read as an edge list.*format neighbors"),
        ("1 2\n2 3\n#", 3, 2, "read as an edge list.*format tgf"),
        ("1 2 5\n2 1 3\n3 2 4\n4 3 5\n5 1 4\n", 5, 5, "read as adjacency lists.*format edges"),
        ("source target\nsource a\na target", 3, 2, "though it names a vertex"),
        ("My graph,,\nsource,target\n1,2", 2, 1, "is read as a title"),
        ("0,1\n1,2", 3, 2, "if it is a header, give --graph-format headed-edges"),
        ("1 2 7\n2 3 7", 3, 2, "if the first column numbers the rows.*adjacency"),
        ("# Nodes: 3 Edges: 1\n0\t1", 2, 1, "line 1: 3 vertices are announced"),
        (b"from;to\nJos\xe9;Zo\xeb", 2, 1, "line 2: .* read as Windows-1252"),
        ("3 2 011\n5 2 9\n5 1 9 3 9\n5 2 9", 3, 2, "weights"),
        ("%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 1\n3 1 0", 3, 1, "are 0"),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1", 3, 1, "complete"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 1\n2 1", 3, 1, "one triangle"),
        ("Node,Neighbors\n1,2,3\n2,1\n3,1", 3, 2, "is read as a title"),
        ("11:45\n(8:30, 9:00)", 3, 1, "'11:45' is read as a vertex"),
        ("a|x b|y\nb|y c|z\nd|w", 4, 2, "line 3: .* is read as a vertex"),
        ("Rome|New York\nRome|New Haven", 3, 2, "split at their spaces"),
        ("1 2\n02 3", 4, 2, "'2' and '02' are two vertices"),
        ("from,to\nAnn,Bob\nann,Cy", 4, 2, "'Ann' and 'ann' are two vertices"),
        ("1,2\n2,NA\n2,3", 4, 3, "line 2: 'NA' is read as a vertex"),
        ('graph [ node [ id 0 label "a" ] node [ id 1 label "a" ] ]', 2, 0, "go by their ids"),
        *(
            (WRITERS[kind](nx.Graph([(0, 1, {"weight": 2})])), 2, 1, "edge weights")
            for kind in ("gml", "graphml")
        ),
    ],
)
def test_doubtful_files_are_read_with_a_warning(text, vertices, edges, warning):
    (graph,), (note,) = read(text)
    assert (len(graph), graph.size()) == (vertices, edges)
    assert re.search(warning, note)


ENTITIES = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "it is empty"),
        ("\ufeff \n\n", "it is empty"),
        ("# nothing", "only comments"),
        (">>graph6<<", "no graph"),
        ("Dhc\n\nDh", "line 3: graph6 of the wrong length"),
        ("A!", "line 1: '!' at position 2"),
        ("~", "line 1: the graph6 string ends"),
        (">A geng -d0D4 n=5 e=0-10\nD??", "geng with -q"),
        ("p edge 3 1\ne 1 4", "line 2: vertex 4 is outside"),
        ("p edge 3 1\ne 0 1", "line 2: vertex 0 is outside"),
        ("p edge 3 1\ne 1 x", "line 2: expected a vertex number"),
        ("p edge 3 1\ne 1", "line 2: expected 'e U V'"),
        ("c\ne 1 2", "line 2: expected the line 'p edge"),
        ("p edge 2 0\np edge 2 0", "line 2: a second 'p' line"),
        ("p cnf 3 1\n1 2 0", "line 1: expected the line 'p edge"),
        ("p edge 999999999999 0", "line 1: 999,999,999,999 vertices are past the limit"),
        (f"p edge {'9' * 5000} 0", "too large"),
        ("p sp 2 1\na 1 2 1", "directed"),
        ("3 2\n1 2\n2 3", "line 1: '3 2' may be the counts 'n m' or an edge.*--graph-format"),
        ("3 2\n0 1 9\n1 2 9", "may be the counts"),
        ("3\n1 2\n2 3", "may be a count"),
        ("a -> b", "directed"),
        ("Source,Target,Type\n1,2,Directed", "line 2: the graph is directed"),
        ("1 -- 2", "'--' does not look like one vertex"),
        ("1 2\n3,4\n4 5", "line 2: '3,4' does not look like one vertex"),
        ("1 2 0,5\n2 3 1,5", "does not look like one vertex"),
        ("1,2\n#DIV/0!,3", "line 2: '#DIV/0!'"),
        (",NaN,1\n0,2,3\n1,2,4", "line 1: a cell is empty"),
        ("1,2\n,3", "line 2: a cell is empty"),
        ('1,2\n"3,4', "line 2: a quotation mark"),
        ("1 2 3\n2 3", "the row has 3 columns, but line 2 has 2"),
        ("Boston LA\nNew York Boston", "line 2: expected two vertices"),
        ("id,a,b\n1,5,6\n2,6,7", "which columns"),
        ('"from" "to"\n"1" 5 6', "line 2: the row has more columns than the header"),
        ("1-2\n2-3", "found no edge"),
        (b"a b\nb Jos\xe9", "line 2: the byte 0xE9 is not UTF-8"),
        ("0 1 1\n0 0 1\n0 0 0", "line 2: the graph is directed"),
        ("0 1 1 0\n1 0 1 1\n1 1 0 1", "square, but this is 3 by 4"),
        ("x1,x2,x3\n0,0,0\n0,1,1", "is 2 by 3; if its rows are points"),
        ("0 1 1\n1 0\n1 0 0", "line 2: expected 3 matrix entries, found 2"),
        (",a,b,c\na,NaN,1,0\nb,1,0,1\nc,0,1,0", "line 2: the matrix entry 'NaN'"),
        (",a,b,c\nb,0,1,0\na,1,0,1\nc,0,1,0", "line 2: the row is labelled 'b'"),
        (",a,a\na,0,1\na,1,0", "two vertices are called 'a'"),
        ("0 " * 5001, "5,001 vertices are past the limit"),
        (graphml(NODES + EDGES, "directed"), "line 3: the graph is directed"),
        (graphml(NODES + NODES), "line 3: two nodes have the id 'b'"),
        ("\n" + graphml(EDGES), "line 4: an edge ends at 'a', not a node"),
        (graphml("<hyperedge/>"), "<hyperedge> cannot be read"),
        (graphml('<node id="a"><graph/></node>'), "<graph> cannot be read"),
        (graphml(NODES)[:-5], "line 4: damaged XML"),
        (graphml("<a>" * 9999), "nested more than 100"),
        (graphml(f'<node id="{"x" * 2_000_000}"/>'), "a tag is past"),
        (f'<!DOCTYPE g [<!ENTITY e0 "x">{ENTITIES}]>' + graphml('<node id="&e12;"/>'), "entities"),
        ("<html>\n<body>Not found</body></html>", "not GraphML"),
        ("graph [\ndirected 1 ]", "directed"),
        ("graph [\nnode [ id 0 ]", "line 1: this '.' is never closed"),
        ("graph [\nnode [ id 0 id 1 ] ]", "line 2: 'id' is given twice"),
        ("graph [ node [ id 0 ] ]\nnode [ id 1 ]", "line 2: this node is not directly inside"),
        ('graph [\nnode [ id 0 label "a ] ]', "line 2: a quotation mark"),
        ("graph [ " + "a [ " * 9999, "nested more than 100"),
        ("graph {\n a -- b\n}", "DOT is not read"),
        ('{"nodes": []}', "JSON is not read"),
        ('{"edges": [[0, 1], [1, 2]]}', "JSON.* is not read"),
        ("/* by igraph */\ngraph {\n 1 -- 0;\n}", "DOT is not read"),
        ("% a title\n*Vertices 2\n*Edges\n1 2", "Pajek is not read"),
        ("0 2\n1 {}\n2 {}\n1 0\n2 0", "multiline adjacency list is not read"),
        ("# 0\n1 0.5\n# 1\n2 0.5", "LGL is not read"),
        ("% bip unweighted\n1 1\n1 2", "bipartite list is not read"),
        ("{1 -> 2, 2 -> 3}", "does not look like one vertex"),
        ("[(1, 2), (2, 3)", "never closed"),
        ("[[0, 1], [1, 2]]\n[[0, 2]]", "expected one list"),
        ("[[0 1 ... 0]\n [1 0 ... 1]]", "printed in full"),
        ("1: 2 3\n2: 1\n3: 2", "directed .'1' lists '3', but '3' does not list '1'"),
        ("1: 2\n2: 1\n1: 3", "line 3: '1' has a second row"),
        ("name: wheel\nkind: planar", "'wheel' has no row"),
        ("Graph 1, order 3.\n0 : 1;\n1 : 0;", "not those of one graph of order 3"),
        ("%%MatrixMarket matrix coordinate real general\n2 3 1\n1 2 1", "line 2: .*square"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n3 2", "directed"),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n3 1", "line 3: .* 1..2"),
        ("%%MatrixMarket matrix array real general\n2 2\n0\n1\n1", "expected 4 entries"),
        ("9000 9000 1\n2 1 1", "9,000 vertices are past the limit"),
        ("n = 3;\nE = [| 1, 4 |];", "vertex 4 is outside"),
        ("n = 3;\nfrom = [1, 2];\nto = [2, 3];", "MiniZinc data other than"),
        (b"11\np edge 3 1\n\0\x80", "has 3 bytes of edges, not 2"),
        (b"a,\xc3\xa9\nb,\xe9", "the byte 0xE9 is not UTF-8"),
        (",a,b,c\nx,0,1,0\ny,1,0,1\nz,0,1,0", "the row is labelled 'x'"),
    ],
    ids=lambda value: repr(value[:30]),
)
def test_bad_files_name_the_place_and_the_cause(text, message):
    with pytest.raises(InputError, match=f"^standard input.*{message}"):
        read(text)


def test_a_named_format_settles_the_first_row():
    text = "4 2\n1 2\n2 3"
    (counted,), _ = read(text, "counted-edges")
    (plain,), _ = read(text, "edges")
    assert list(counted) == list(plain) == [1, 2, 3, 4]
    assert list(counted.edges) == [(1, 2), (2, 3)]
    assert list(plain.edges) == [(1, 2), (2, 3), (2, 4)]
    assert list(read("3 1\n0 1", "counted-edges")[0][0]) == [0, 1, 2]
    assert "announced" in read("3 2\n0 1", "counted-edges")[1][0]
    with pytest.raises(InputError, match=r"line 2: vertex '3' is outside the range 0\.\.2"):
        read("3 1\n0 3", "counted-edges")


@pytest.mark.parametrize("kind", WRITERS)
@pytest.mark.parametrize(("limit", "size"), [("MAX_VERTICES", 10), ("MAX_EDGES", 15)])
def test_every_format_holds_the_limits(monkeypatch, kind, limit, size):
    text = WRITERS[kind](nx.petersen_graph())
    monkeypatch.setattr(origin, limit, size)
    assert read(text)[0][0].size() == 15
    monkeypatch.setattr(origin, limit, size - 1)
    with pytest.raises(InputError, match=f"past the limit of {size - 1}"):
        read(text)


def test_only_a_stream_of_graph6_may_be_of_any_size(monkeypatch):
    monkeypatch.setattr(detection, "MAX_CHARACTERS", 100)
    assert len(read("Dhc\n" * 50)[0]) == 50
    with pytest.raises(InputError, match="past the limit of 100 characters"):
        read("1 2\n" * 50)


def test_graphml_and_gml_may_hold_several_graphs():
    assert [len(graph) for graph in read(graphml(f"{NODES}</graph><graph>"))[0]] == [3, 0]
    assert [len(graph) for graph in read("graph [ node [ id 0 ] ] graph [ ]")[0]] == [1, 0]
