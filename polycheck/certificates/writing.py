"""Writing certificates. docs/formats.md describes them, and ``verifier/`` checks them."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path

from polycheck.certificates.verifier.definition import require_few_vertices
from polycheck.certificates.verifier.reading import FORMAT, VERSION, digest, require_few_digits
from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.notation import number_text
from polycheck.inequalities.variables import RepresentativeVariables, Values
from polycheck.polytope.engines.protocol import AffineHull, Bounds, Finding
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

    If a verdict of ``P.check`` is given in place of the inequality, it is written as it stands,
    with any bounds that it left open.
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
    """Decide an inequality. If it is invalid, spare the dimension that ``check`` would add."""
    if (coloring := P.counterexample(inequality)) is None:
        return P.check(inequality)
    unknown = AffineHull(Bounds(0, P.variables.count))
    finding = Finding(False, unknown, counterexample=P.variables.values(coloring))
    return Verdict(inequality, finding, P.variant)


def _document(P: Polytope, terms: SparseRow, verdict: Verdict) -> dict[str, object]:
    """Return the certificate's entries but the checksum, for the inequality ``terms <= 0``."""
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
    document["dimension"], document["polytope"] = _evidence(P, whole, whole.equations)
    document["face_dimension"], document["face"] = _evidence(P, face, equations)
    return document


def _evidence(
    P: Polytope, flat: AffineHull, equations: Sequence[SparseRow]
) -> tuple[object, object]:
    """Return the entries for the dimension of the polytope or the face, and for its evidence."""
    points = flat.points()
    lower, upper = len(points) - 1, flat.dimension.upper
    evidence = {
        "colorings": list(_colorings(P, points)),
        "equations": [_form(P, row) for row in equations] if upper >= 0 else [],
    }
    return lower if lower == upper else [lower, upper], evidence


def _colorings(P: Polytope, points: Sequence[Values]) -> Iterator[object]:
    """Yield each coloring in full, or as a change to the first one or to the one before it.

    A change is written only if it recolors at most a third of the vertices.
    """
    labels = [str(v) for v in P.vertices]

    def changes(base: int, colors: Values) -> dict[str, int]:
        pairs = zip(labels, points[base], colors, strict=True)
        return {label: new for label, old, new in pairs if old != new}

    for number, colors in enumerate(points):
        if number == 0:
            yield list(colors)
            continue
        options = {base: changes(base, colors) for base in (0, number - 1)}
        nearest = min(options, key=lambda base: len(options[base]))
        is_near = 3 * len(options[nearest]) <= P.n
        yield [nearest, options[nearest]] if is_near else list(colors)


def _form(P: Polytope, terms: SparseRow) -> dict[str, object]:
    """Return a linear form's entry, whose columns are those of x, of w and of the constant."""
    variables, n = P.variables, P.n
    texts = {index: number_text(coefficient) for index, coefficient in sorted(terms.items())}
    for text in texts.values():
        require_few_digits(text)
    constant = texts.pop(variables.count, "0")
    if isinstance(variables, RepresentativeVariables):
        r = [[*(str(P.vertices[v]) for v in variables.pairs[i]), c] for i, c in texts.items()]
        return {"r": r, "constant": constant}
    return {
        "x": [[str(P.vertices[i // n]), i % n + 1, c] for i, c in texts.items() if i < n * n],
        "w": [[i % n + 1, c] for i, c in texts.items() if i >= n * n],
        "constant": constant,
    }
