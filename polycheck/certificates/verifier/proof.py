"""Proving a certificate's verdict again, step by step.

An invalid inequality needs only its counterexample. For a valid one, the certificate states the
dimensions of the polytope and of the face. Its affinely independent colorings bound each dimension
from below, and its independent equations bound it from above. The proof has three steps:

1. The verdict follows from the stated dimensions.
2. The listed colorings lie where they are said to, and each list is independent.
3. The inequality and the equations hold at *all* colorings. This is proved for each number of
   colors on its own, and is the step that may be too much work on a large graph.
"""

import math
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from polycheck.certificates.verifier.definition import ONE, PolytopeDefinition, combine
from polycheck.certificates.verifier.effort import Effort, OutOfEffortError
from polycheck.certificates.verifier.evidence import StatedEvidence, nonzero_values, stated_bounds
from polycheck.certificates.verifier.modular_rank import has_rank
from polycheck.certificates.verifier.obligations import Obligation, settle
from polycheck.certificates.verifier.reading import FlawError, digest, field, load, only_keys
from polycheck.certificates.verifier.report import Verification, color_counts_text
from polycheck.support.errors import TimeLimitError, excerpt

MAX_EXHAUSTIVE_VERTICES = 14
"""Up to this size, the effort is by default not limited."""

_STEPS_FOR_LISTS = 3_000_000_000
_COMMON_KEYS = {"format", "version", "vertices", "edges", "inequality", "verdict", "sha256"}
_FACE_KEYS = {"dimension", "face_dimension", "polytope", "face"}

# The kinds of obligation, each by its text, which has a gap for the numbers of colors. A fifth
# kind, that there is no coloring at all, has words that depend on the polytope.
_VALID = "every coloring with {} satisfies the inequality"
_ON_POLYTOPE = "the polytope's equations hold at every coloring with {}"
_NOT_TIGHT = "no coloring with {} is tight"
_ON_FACE = "the face's equations hold at every tight coloring with {}"


def verify_certificate(path: str | Path, *, max_vertices: int | None = None) -> Verification:
    """Prove a certificate's verdict again, and return what was proved and what is wrong.

    What the limited effort or the time limit leaves open is listed as ``unchecked``. With
    ``max_vertices``, statements about *all* colorings get any effort that they need on a graph of
    up to that size, and none on a larger graph.
    """
    document = load(Path(path))
    result = Verification()
    try:
        _Verifier(document, result).run(max_vertices)
    except FlawError as flaw:
        result.flaws.append(str(flaw))
    if document.get("sha256") != digest(document):
        result.flaws.append(
            "the checksum does not match: the file was changed after it was written"
        )
    return result


class _Verifier:
    """The check of one certificate. It fills in ``result``, and raises at the first flaw."""

    def __init__(self, document: Mapping[str, Any], result: Verification) -> None:
        self.document, self.result = document, result
        self.polytope = polytope = PolytopeDefinition(document)
        self.inequality = polytope.read_form(document.get("inequality"))
        self.verdict = result.verdict = field(document, "verdict", str)
        result.inequality = polytope.inequality_text(self.inequality)
        result.polytope = polytope.variant
        result.vertices, result.edges = polytope.labels, document["edges"]

        keys = _COMMON_KEYS | ({"counterexample"} if self.verdict == "invalid" else _FACE_KEYS)
        only_keys(document, keys if document["version"] == 1 else keys | {"variant"})

        self.no_coloring = f"no {polytope.noun} has {{}}"
        self.checked: list[StatedEvidence] = []  # The evidence whose lists have passed step 2.
        self.obligations: list[Obligation] | None = None  # They stay None if step 3 is not begun.

    def run(self, max_vertices: int | None) -> None:
        if self.verdict == "invalid":
            self.check_counterexample()
            return
        codimension = self.check_verdict()
        whole = StatedEvidence(self.polytope, self.document, "polytope", inherited=[])
        face = StatedEvidence(self.polytope, self.document, "face", inherited=whole.equations)
        limit = MAX_EXHAUSTIVE_VERTICES if max_vertices is None else max_vertices
        is_large = self.polytope.n > limit
        try:
            effort = Effort(_STEPS_FOR_LISTS if is_large else math.inf)
            self.check_lists(whole, face, codimension, effort)
            if max_vertices is None or not is_large:
                self.obligations = self.all_obligations(whole, face)
                settle(self.polytope, self.obligations, bounded=is_large)
        except OutOfEffortError:
            pass
        except TimeLimitError:
            self.result.timed_out = True
        self.report_open_obligations()
        self.report_conclusions(whole, face, codimension)
        self.result.missing = self.missing_for_verdict()

    def check_counterexample(self) -> None:
        coloring = self.polytope.read_coloring(self.document.get("counterexample"))
        if sum(self.inequality.get(variable, 0) for variable in self.polytope.ones(coloring)) <= 0:
            raise FlawError("the counterexample satisfies the inequality")
        self.result.proved.append(
            f"the counterexample is {self.polytope.a_coloring} and violates it"
        )

    # Step 1.

    def check_verdict(self) -> int:
        """Check that the verdict fits the stated dimensions, and return the codimension to prove.

        A facet must lie at least 1 below the polytope, and a lower face at least 2. If the bounds
        on the two dimensions show that already, or the verdict is another, the result is 0.
        """
        whole = stated_bounds(self.document, "polytope")
        face = stated_bounds(self.document, "face")
        fits = {
            "empty face": face.upper == -1,
            "equation": 0 <= face.lower == whole.upper,
            "facet": 0 <= face.lower == face.upper == whole.upper - 1,
            "lower face": 0 <= face.lower <= whole.upper - 2,
            "valid": self.document["version"] != 1,
        }
        if not (face.lower >= -1 and face.upper <= whole.upper and fits.get(self.verdict)):
            stated = f"{self.document['face_dimension']} in {self.document['dimension']}"
            raise FlawError(f"dimension {stated} is not the verdict {excerpt(self.verdict)}")
        codimension = {"facet": 1, "lower face": 2}.get(self.verdict, 0)
        return 0 if whole.lower - face.upper >= codimension else codimension

    # Step 2.

    def check_lists(
        self, whole: StatedEvidence, face: StatedEvidence, codimension: int, effort: Effort
    ) -> None:
        whole.check_lists(tight={}, effort=effort)
        self.checked.append(whole)
        face.check_lists(tight=self.inequality, effort=effort)
        if codimension:
            # Equations that have rank r on points of the polytope cut its dimension by r or more.
            matrix = list(nonzero_values(face.equations, whole.rows, effort))
            if not has_rank(matrix, codimension, effort):
                raise FlawError(f"the bounds do not prove the verdict {excerpt(self.verdict)}")
        self.checked.append(face)

    # Step 3.

    def all_obligations(self, whole: StatedEvidence, face: StatedEvidence) -> list[Obligation]:
        """Return all that validity and the upper bounds rest on, in the order to try them.

        That some number of colors has no coloring tends to be hardest, and so comes last.
        """
        counts = self.polytope.color_counts
        obligations = [each for k in counts for each in self.obligations_at(k, whole, face)]
        return sorted(obligations, key=lambda obligation: obligation.text == self.no_coloring)

    def obligations_at(
        self, k: int, whole: StatedEvidence, face: StatedEvidence
    ) -> Iterator[Obligation]:
        """Yield what must hold for the colorings with k colors."""
        inequality = self.inequality
        valid = Obligation(k, _VALID, "some coloring violates the inequality", inequality)
        yield valid
        if whole.excludes(k):
            # 1 <= 0 holds at every coloring only if there is none, and then all else holds too.
            some = f"some {self.polytope.noun} has {color_counts_text([k])}"
            flaw = f"{some}, which the polytope's equations rule out"
            valid.follows_from = Obligation(k, self.no_coloring, flaw, {ONE: 1})
            yield valid.follows_from
            return
        flaw = "some coloring of the polytope breaks one of its equations"
        yield Obligation(k, _ON_POLYTOPE, flaw, form={}, equations=whole.equations)
        flaw = "some coloring of the face breaks one of its equations"
        if face.excludes(k):
            # The values of the form are integers, so it is never tight if it is at most -1.
            strict = combine((1, inequality), (1, {ONE: 1}))
            yield Obligation(k, _NOT_TIGHT, flaw, strict, after=valid)
        else:
            yield Obligation(k, _ON_FACE, flaw, inequality, face.equations, after=valid)

    # The report.

    def open_obligations(self, *texts: str) -> list[Obligation]:
        """Return the obligations of these kinds that were tried and are not proved."""
        return [each for each in self.obligations or () if each.is_open and each.text in texts]

    def report_open_obligations(self) -> None:
        """List the open obligations as unchecked, except those that would follow from others."""
        unchecked = self.result.unchecked
        for obligation in self.open_obligations(self.no_coloring):
            unchecked.append(self.no_coloring.format(color_counts_text([obligation.k])))
        for text in (_VALID, _ON_POLYTOPE, _NOT_TIGHT, _ON_FACE):
            if counts := [each.k for each in self.open_obligations(text) if not each.follows_from]:
                unchecked.append(text.format(color_counts_text(counts)))

    def report_conclusions(
        self, whole: StatedEvidence, face: StatedEvidence, codimension: int
    ) -> None:
        """List each statement of the certificate as proved, conditionally proved or unchecked."""
        for_polytope = [self.no_coloring, _ON_POLYTOPE]
        for_face = [*for_polytope, _NOT_TIGHT, _ON_FACE]
        self.report_lower_bound(whole)
        self.conclude(_upper_bound_text(whole, if_empty="the polytope is empty"), for_polytope)
        self.report_lower_bound(face)
        self.conclude("every coloring satisfies the inequality", [_VALID])
        self.conclude(_upper_bound_text(face, if_empty="no coloring is tight"), for_face)
        if codimension:
            statement = f"the face's dimension is at least {codimension} below the polytope's"
            self.conclude(statement, for_face)

    def report_lower_bound(self, evidence: StatedEvidence) -> None:
        if evidence.lower >= 0:
            findings = self.result.proved if evidence in self.checked else self.result.unchecked
            findings.append(
                f"the {evidence.name} has dimension at least {evidence.lower}: "
                f"{evidence.lower + 1} affinely independent colorings lie on it"
            )

    def conclude(self, statement: str, grounds: list[str]) -> None:
        """Report a statement that rests on the obligations of the kinds ``grounds``."""
        if self.obligations is None:
            self.result.unchecked.append(statement)
        elif self.open_obligations(*grounds):
            self.result.proved.append(f"if what is not checked holds, {statement}")
        else:
            self.result.proved.append(statement)

    def missing_for_verdict(self) -> str | None:
        """Return what the verdict still lacks. Any verdict but "valid" rests on the dimensions."""
        if self.obligations is None or self.open_obligations(_VALID):
            return "it is not proved that every coloring satisfies the inequality"
        if self.verdict != "valid" and self.result.unchecked:
            return f"validity holds, but the dimensions behind '{self.verdict}' are not proved"
        return None


def _upper_bound_text(evidence: StatedEvidence, *, if_empty: str) -> str:
    if evidence.upper < 0:
        return if_empty
    return (
        f"the {evidence.name} has dimension at most {evidence.upper}: "
        f"{len(evidence.all_equations)} independent equations hold at all its colorings"
    )
