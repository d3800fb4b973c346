import networkx as nx
import pytest

from polycheck.graphs.catalog import catalog_folder, find_graph, named_graphs
from tests.commandline import run

C5 = nx.cycle_graph(5)


@pytest.mark.parametrize(
    ("name", "graph"),
    [
        ("petersen", nx.kneser_graph(5, 2)),
        ("grotzsch", nx.mycielskian(C5)),
        ("chvatal", nx.chvatal_graph()),
        ("cube", nx.hypercube_graph(3)),
        ("K77", nx.turan_graph(14, 2)),
        ("C5+K2", nx.full_join(C5, nx.path_graph("ab"))),
        ("wheel5", nx.full_join(C5, nx.path_graph("a"))),
        ("prism", nx.complement(nx.cycle_graph(6))),
        ("house", nx.complement(nx.path_graph(5))),
        ("octahedron", nx.turan_graph(6, 3)),
        ("wagner", nx.LCF_graph(8, [4], 8)),
    ],
)
def test_graphs_are_what_they_are_called(name, graph):
    assert nx.is_isomorphic(find_graph(name).graph, graph)


def test_the_index_lists_each_file_once():
    files = sorted((catalog_folder() / "graphs").glob("*.g6"))
    assert sorted(entry.path for entry in named_graphs()) == files
    assert all(find_graph(entry.name.swapcase()) == entry for entry in named_graphs())


def test_the_command_keeps_the_published_strings():
    records = {record["name"]: record for record in run("catalog", "--json").records}
    for name, text in {"K33": "EFz_", "C5": "Dhc", "cube": "Gl_XIS", "C5+K2": "Fhf~w"}.items():
        assert records[name]["graph6"] == text
    for record in records.values():
        graph = nx.from_graph6_bytes(record["graph6"].encode())
        assert (record["n"], record["edges"]) == (len(graph), graph.size())


def test_the_table_fits_a_terminal():
    lines = run("catalog").stdout.splitlines()
    assert len(lines) == len(named_graphs()) + 1
    assert max(map(len, lines)) <= 80
