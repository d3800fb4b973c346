"""Writing certificates, and changing them."""

import json

import networkx as nx
from hypothesis import strategies as st

from polycheck import Polytope, verify_certificate, write_certificate
from polycheck.certificates.verifier.reading import digest
from polycheck.models.loading import BUILT_IN
from tests import oracle

C5 = Polytope(nx.cycle_graph(5))
FACET, LOWER, INVALID = "x[0,1] + x[1,1] <= w[1]", "x[0,4] <= w[4]", "x[0,1] + x[2,1] <= w[1]"

VARIANTS = st.fixed_dictionaries(
    {
        "equitable": st.booleans(),
        "colors": st.sampled_from([None, None, range(2, 4), range(3, 4), range(4, 9)]),
        "model": st.sampled_from(["assignment", *BUILT_IN]),
    }
)


def document(path, inequality, P=C5):
    """Write the certificate of an inequality, and return its JSON."""
    write_certificate(P, inequality, path)
    return json.loads(path.read_text())


def forge(path, content):
    """Verify a changed certificate whose checksum matches, so only the mathematics can object."""
    path.write_text(json.dumps(content | {"sha256": digest(content)}))
    return verify_certificate(path)


def in_full(content):
    """Return the certificate with each coloring written out, so that any can be taken away."""
    for name in ("polytope", "face"):
        colorings = content[name]["colorings"]
        for i, entry in enumerate(colorings):
            if isinstance(entry[-1], dict):
                base = dict(zip(content["vertices"], colorings[entry[0]], strict=True))
                colorings[i] = list((base | entry[1]).values())
    return content


def values(graph, variant, vector):
    """Return each coloring and point of a variant with a form's value there, by brute force."""
    return [
        (coloring, point, sum(a * b for a, b in zip(vector, [*point, 1], strict=True)))
        for coloring, point in oracle.variant_points(graph, **variant)
    ]


@st.composite
def cases(draw, largest=5, scales=(1,)):
    """Draw a graph, a variant, and a form whose maximum is near 0, often with equal columns."""
    graph, variant = draw(oracle.graphs(1, largest)), draw(VARIANTS)
    count = Polytope(graph, **variant).variables.count
    entry = st.builds(int.__mul__, st.integers(-3, 3), st.sampled_from(scales))
    size = draw(st.sampled_from([2, 5, count]))
    terms = draw(st.dictionaries(st.integers(0, count - 1), entry, max_size=size))
    vector = [terms.get(i, 0) for i in range(count)]
    best = max((value for *_, value in values(graph, variant, [*vector, 0])), default=0)
    return graph, variant, [*vector, draw(st.sampled_from([0, 0, 0, 0, 1, -1])) - best]
