"""Writing certificates. docs/formats.md describes them, and ``verifier/`` checks them."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path

from polycheck.certificates.verifier.definition import require_few_vertices
from polycheck.certificates.verifier.reading import FORMAT, MAX_DIGITS, VERSION, digest
from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.notation import number_text
from polycheck.inequalities.variables import RepresentativeVariables, Values
from polycheck.polytope.engines.protocol import Bounds, Finding, Flat
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.verdict import Verdict
from polycheck.support.decoding import MAX_CHARACTERS
from polycheck.support.elimination import Span, SparseRow, sparse
from polycheck.support.errors import InputError, LimitError, option
from polycheck.support.limits import no_time_limit
from polycheck.support.writing import write_text


def write_certificate(
    P: Polytope, inequality: Inequality | str | Verdict, path: str | Path
) -> None:
    """Write the verdict on an inequality, with the colorings and equations that prove it.

    A verdict of ``P.check`` is written as it stands, with any bounds that it left open.
    """
    if not isinstance(P, Polytope):
        raise InputError("a certificate needs a graph, and this polytope is a list of points")
    P.variant.coloring_model("a certificate")
    require_few_vertices(P.n)
    verdict = inequality if isinstance(inequality, Verdict) else _decide(P, P.own(inequality))
    if verdict.variant != P.variant:
        raise InputError(f"the verdict is about {verdict.variant}, not {P.variant}")
    if verdict.valid is None:
        advice = f"raise {option('--time-limit')}"
        raise LimitError(f"no certificate was written: validity is undecided; {advice}")
    with no_time_limit():
        document = _document(P, sparse(P.own(verdict.inequality).vector()), verdict)
    document["sha256"] = digest(document)
    lines = (
        f'"{key}": {json.dumps(value, separators=(",", ":"))}' for key, value in document.items()
    )
    text = "{\n" + ",\n".join(lines) + "\n}\n"
    if len(text) > MAX_CHARACTERS:
        raise LimitError(
            f"the certificate would pass the limit of {MAX_CHARACTERS:,} characters; try a subgraph"
        )
    write_text(Path(path), text)


def _decide(P: Polytope, inequality: Inequality) -> Verdict:
    """A counterexample is enough, and far cheaper than the dimension that ``check`` adds."""
    if (coloring := P.counterexample(inequality)) is None:
        return P.check(inequality)
    unknown = Flat(Bounds(0, P.variables.count))
    finding = Finding(False, unknown, counterexample=P.variables.values(coloring))
    return Verdict(inequality, finding, P.variant)


def _document(P: Polytope, terms: SparseRow, verdict: Verdict) -> dict[str, object]:
    document: dict[str, object] = {
        "format": FORMAT,
        "version": VERSION,
        "vertices": [str(v) for v in P.vertices],
        "edges": [[str(u), str(v)] for u, v in P.graph.edges],
        "variant": P.variant.as_json(),
        "inequality": _form(P, terms),
        "verdict": "valid" if verdict.kind == "undecided" else verdict.kind,
    }
    whole, face = verdict.finding.polytope, verdict.finding.face
    if face is None:
        assert verdict.counterexample is not None
        return document | {"counterexample": P.variables.values(verdict.counterexample)}
    # The inequality itself is the one equation of its face that needs no proof.
    equations = Span(whole.equations).extend([terms, *face.equations])
    for key, name, flat, rows in (
        ("dimension", "polytope", whole, whole.equations),
        ("face_dimension", "face", face, equations),
    ):
        points = flat.points()
        lower, upper = len(points) - 1, flat.dimension.upper
        document[key] = lower if lower == upper else [lower, upper]
        document[name] = {
            "colorings": list(_colorings(P, points)),
            "equations": [_form(P, row) for row in rows] if upper >= 0 else [],
        }
    return document


def _colorings(P: Polytope, points: Sequence[Values]) -> Iterator[object]:
    """Each one in full, or by how it differs from the first or from the one before."""
    labels = [str(v) for v in P.vertices]

    def changes(base: int, colors: Values) -> dict[str, int]:
        pairs = zip(labels, points[base], colors, strict=True)
        return {label: new for label, old, new in pairs if old != new}

    for number, colors in enumerate(points):
        options = [(base, changes(base, colors)) for base in (0, number - 1) if number]
        near = [option for option in options if 3 * len(option[1]) <= P.n]
        yield min(near, key=lambda option: len(option[1])) if near else list(colors)


def _form(P: Polytope, terms: SparseRow) -> dict[str, object]:
    variables, n = P.variables, P.n
    texts = {index: number_text(coefficient) for index, coefficient in sorted(terms.items())}
    if any(len(text) > MAX_DIGITS for text in texts.values()):
        raise LimitError(
            f"a certificate's coefficients are limited to {MAX_DIGITS:,} digits; round them"
        )
    constant = texts.pop(variables.count, "0")
    if isinstance(variables, RepresentativeVariables):
        r = [[*(str(P.vertices[v]) for v in variables.pairs[i]), c] for i, c in texts.items()]
        return {"r": r, "constant": constant}
    return {
        "x": [[str(P.vertices[i // n]), i % n + 1, c] for i, c in texts.items() if i < n * n],
        "w": [[i % n + 1, c] for i, c in texts.items() if i >= n * n],
        "constant": constant,
    }
