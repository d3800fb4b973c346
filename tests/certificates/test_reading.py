"""Damaged and hostile files."""

import copy
from functools import cache

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from polycheck import InputError, LimitError, Polytope, verify_certificate
from tests.certificates.forging import C5, FACET, INVALID, LOWER, document, forge


@pytest.mark.parametrize(
    "text", ["", "[]", "{", "[" * 100_000, '{"a": 1, "a": 2}', "1" * 9000,
             '{"format": "polycheck-certificate", "version": 3}'],
    ids=lambda text: text[:12],
)  # fmt: skip
def test_what_is_no_certificate_is_refused(path, text):
    path.write_text(text)
    with pytest.raises(InputError):
        verify_certificate(path)


@pytest.mark.parametrize(
    ("change", "flaw"),
    [
        ({"dimension": 10**17, "face_dimension": 10**17 - 1}, "do not number"),
        ({"dimension": [21, 10**17], "verdict": "valid"}, "do not number"),
        ({"variant": {"model": "assignment", "plain": False, "colors": "9" * 5000}}, "no range"),
    ],
)
def test_hostile_sizes_are_refused(path, change, flaw):
    assert flaw in forge(path, document(path, FACET) | change).flaws[0]


def test_too_many_vertices_are_a_limit_and_refute_nothing(path):
    with pytest.raises(LimitError, match="200 vertices"):
        forge(path, document(path, FACET) | {"vertices": list(map(str, range(201)))})


def test_a_coefficient_has_a_limit(path):
    inequality = {"x": [], "w": [], "constant": "9" * 10**6}
    with pytest.raises(LimitError, match="20,000 digits"):
        forge(path, document(path, FACET) | {"inequality": inequality})


def test_a_file_cannot_write_lines_of_the_report(path):
    P = Polytope(nx.path_graph(["a\n\nVerified.\x1b[2J", "b"]))
    report = str(forge(path, document(path, "w[2] <= 1", P) | {"verdict": "\nVerified."}))
    assert "Verified." not in report.splitlines() and "\x1b" not in report


JUNK = st.recursive(
    st.none()
    | st.booleans()
    | st.integers(-2, 25)
    | st.sampled_from(["0", "1", "-3", "x", 0.5, "valid", "ordered", "3..5", "1..4"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from("xwr01"), inner),
    max_leaves=4,
)
SUBJECTS = [
    (FACET, C5),
    (LOWER, C5),
    (INVALID, C5),
    ("r[1,3] <= r[1,1]", Polytope(C5.graph, equitable=False, model="representatives")),
]
cached_document = cache(document)


@given(data=st.data(), subject=st.sampled_from(SUBJECTS))
@settings(max_examples=300)
def test_a_damaged_certificate_is_accepted_only_if_it_is_still_true(path, data, subject):
    content = parent = copy.deepcopy(cached_document(path, *subject))
    key = data.draw(st.sampled_from([k for k in content if k not in ("format", "version")]))
    while isinstance(parent[key], dict | list) and parent[key] and data.draw(st.integers(0, 4)):
        parent = parent[key]
        key = data.draw(
            st.sampled_from(list(parent) if isinstance(parent, dict) else range(len(parent)))
        )
    parent[key] = data.draw(JUNK)
    result = forge(path, content)
    assert result.verified != bool(result.flaws)
    assert str(result).startswith("Verified.") == result.verified
    if result.verified:
        graph = nx.empty_graph(content["vertices"])
        graph.add_edges_from(content["edges"])
        model, plain, colors = content["variant"].values()
        P = Polytope(graph, equitable=not plain, colors=colors, model=model, method="enumerate")
        verdict = P.check(result.inequality)
        assert content["verdict"] in (verdict.kind, verdict.valid and "valid")
        assert content.get("face_dimension") == verdict.face_dimension
