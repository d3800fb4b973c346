"""Proving a certificate's verdict again, step by step.

The listed colorings bound each dimension from below, and the listed equations from above. That the
equations and the inequality hold at *all* colorings is proved for each number of colors.
"""

import math
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from polycheck.certificates.verifier.definition import ONE, Definition, combine
from polycheck.certificates.verifier.effort import Effort, OutOfEffortError
from polycheck.certificates.verifier.flats import StatedFlat, stated_bounds, values
from polycheck.certificates.verifier.modular_rank import has_rank
from polycheck.certificates.verifier.obligations import Obligation, settle
from polycheck.certificates.verifier.reading import FlawError, digest, field, load, only_keys
from polycheck.certificates.verifier.report import Verification, colors
from polycheck.support.errors import TimeLimitError, excerpt

MAX_EXHAUSTIVE_VERTICES = 14
_STEPS_FOR_LISTS = 3_000_000_000
_KEYS = {"format", "version", "vertices", "edges", "inequality", "verdict", "sha256"}
_FACE_KEYS = {"dimension", "face_dimension", "polytope", "face"}
_VALID = "every coloring with {} satisfies the inequality"
_ON_POLYTOPE = "the polytope's equations hold at every coloring with {}"
_NOT_TIGHT = "no coloring with {} is tight"
_ON_FACE = "the face's equations hold at every tight coloring with {}"


def verify_certificate(path: str | Path, *, max_vertices: int | None = None) -> Verification:
    """Check a certificate. What a bounded effort or the time limit leaves open is ``unchecked``.

    With ``max_vertices``, statements about *all* colorings get any effort that they need up to
    that size, and none above it.
    """
    document = load(Path(path))
    result = Verification()
    try:
        _Proof(document, result).run(max_vertices)
    except FlawError as flaw:
        result.flaws.append(str(flaw))
    if document.get("sha256") != digest(document):
        result.flaws.append(
            "the checksum does not match: the file was changed after it was written"
        )
    return result


class _Proof:
    def __init__(self, document: Mapping[str, Any], result: Verification) -> None:
        self.document, self.result = document, result
        self.polytope = polytope = Definition(document)
        self.inequality = polytope.form(document.get("inequality"))
        self.verdict = result.verdict = field(document, "verdict", str)
        result.inequality, result.polytope = polytope.write(self.inequality), polytope.variant
        result.vertices, result.edges = polytope.labels, document["edges"]
        keys = _KEYS if document["version"] == 1 else _KEYS | {"variant"}
        only_keys(
            document, keys | ({"counterexample"} if self.verdict == "invalid" else _FACE_KEYS)
        )
        self.checked: list[StatedFlat] = []
        self.claims: list[Obligation] | None = None
        self.no_coloring = f"no {polytope.noun} has {{}}"

    def run(self, max_vertices: int | None) -> None:
        if self.verdict == "invalid":
            self.check_counterexample()
            return
        self.codimension = self.codimension_needed()
        whole = StatedFlat(self.polytope, self.document, "polytope", [])
        face = StatedFlat(self.polytope, self.document, "face", whole.equations)
        limit = MAX_EXHAUSTIVE_VERTICES if max_vertices is None else max_vertices
        bounded = self.polytope.n > limit
        try:
            self.check_lists(whole, face, Effort(_STEPS_FOR_LISTS if bounded else math.inf))
            if max_vertices is None or not bounded:
                claims = [c for k in self.polytope.counts for c in self.claims_at(k, whole, face)]
                self.claims = sorted(claims, key=lambda claim: claim.text == self.no_coloring)
                settle(self.polytope, self.claims, bounded=bounded)
        except OutOfEffortError:
            pass
        except TimeLimitError:
            self.result.timed_out = True
        self.report(whole, face)
        self.result.missing = self.missing_for_verdict()

    def check_counterexample(self) -> None:
        ones = self.polytope.ones(self.polytope.coloring(self.document.get("counterexample")))
        if sum(self.inequality.get(variable, 0) for variable in ones) <= 0:
            raise FlawError("the counterexample satisfies the inequality")
        self.result.proved.append(
            f"the counterexample is {self.polytope.a_coloring} and violates it"
        )

    def codimension_needed(self) -> int:
        """The verdict must follow from the bounds, and perhaps from a codimension of 1 or 2."""
        least, most = stated_bounds(self.document, "polytope")
        lower, upper = stated_bounds(self.document, "face")
        possible = {
            "empty face": upper == -1,
            "equation": 0 <= lower == most,
            "facet": 0 <= lower == most - 1 == upper,
            "lower face": 0 <= lower <= most - 2,
            "valid": self.document["version"] != 1,
        }
        if not (lower >= -1 and upper <= most and possible.get(self.verdict)):
            face, whole = (self.document[key] for key in ("face_dimension", "dimension"))
            raise FlawError(
                f"dimension {face} in {whole} is not the verdict {excerpt(self.verdict)}"
            )
        needed = {"facet": 1, "lower face": 2}.get(self.verdict, 0)
        return 0 if least - upper >= needed else needed

    def check_lists(self, whole: StatedFlat, face: StatedFlat, effort: Effort) -> None:
        whole.check_lists({}, effort)
        self.checked.append(whole)
        face.check_lists(self.inequality, effort)
        # Each equation of the face that is independent on the polytope's colorings costs one.
        if self.codimension:
            matrix = list(values(face.equations, whole.rows, effort))
            if not has_rank(matrix, self.codimension, effort):
                raise FlawError(f"the bounds do not prove the verdict {excerpt(self.verdict)}")
        self.checked.append(face)

    def claims_at(self, k: int, whole: StatedFlat, face: StatedFlat) -> Iterator[Obligation]:
        """All that validity and the upper bounds rest on, for the colorings with k colors."""
        form, noun = self.inequality, self.polytope.noun
        valid = Obligation(k, _VALID, "some coloring violates the inequality", form)
        yield valid
        if whole.excludes(k):
            flaw = f"some {noun} has {colors([k])}, which the polytope's equations rule out"
            valid.follows_from = Obligation(k, self.no_coloring, flaw, {ONE: 1})
            yield valid.follows_from
            return
        flaw = "some coloring of the {} breaks one of its equations"
        yield Obligation(k, _ON_POLYTOPE, flaw.format("polytope"), {}, whole.equations)
        if face.excludes(k):
            slack = combine((1, form), (1, {ONE: 1}))
            yield Obligation(k, _NOT_TIGHT, flaw.format("face"), slack, after=valid)
        else:
            yield Obligation(k, _ON_FACE, flaw.format("face"), form, face.equations, after=valid)

    def missing_for_verdict(self) -> str | None:
        """Say what the verdict still needs. Any verdict but "valid" rests on the dimensions."""
        if self.claims is None or any(c.is_open and c.text == _VALID for c in self.claims):
            return "it is not proved that every coloring satisfies the inequality"
        if self.verdict != "valid" and self.result.unchecked:
            return f"validity holds, but the dimensions behind '{self.verdict}' are not proved"
        return None

    def report(self, whole: StatedFlat, face: StatedFlat) -> None:
        """Sort the statements into the proved and the unchecked."""
        proved, unchecked = self.result.proved, self.result.unchecked
        left = [claim for claim in self.claims or () if claim.is_open]
        unchecked += [c.text.format(colors([c.k])) for c in left if c.text == self.no_coloring]
        for text in (_VALID, _ON_POLYTOPE, _NOT_TIGHT, _ON_FACE):
            if counts := [c.k for c in left if c.text == text and not c.follows_from]:
                unchecked.append(text.format(colors(counts)))

        def conclude(statement: str, *grounds: str) -> None:
            if self.claims is None:
                unchecked.append(statement)
            elif any(claim.text in grounds for claim in left):
                proved.append(f"if what is not checked holds, {statement}")
            else:
                proved.append(statement)

        grounds = [self.no_coloring, _ON_POLYTOPE]
        for flat in (whole, face):
            if flat.lower >= 0:
                (proved if flat in self.checked else unchecked).append(
                    f"the {flat.name} has dimension at least {flat.lower}: "
                    f"{flat.lower + 1} affinely independent colorings lie on it"
                )
            if flat is face:
                conclude("every coloring satisfies the inequality", _VALID)
                grounds += [_NOT_TIGHT, _ON_FACE]
            equations = len(flat.known) + len(flat.equations)
            conclude(
                f"the {flat.name} has dimension at most {flat.upper}: "
                f"{equations} independent equations hold at all its colorings"
                if flat.upper >= 0
                else ("no coloring is tight" if flat is face else "the polytope is empty"),
                *grounds,
            )
        if self.codimension:
            conclude(
                f"the face's dimension is at least {self.codimension} below the polytope's",
                *grounds,
            )
