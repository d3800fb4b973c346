"""Lifting: from a valid inequality to facets whose faces contain its face."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from polycheck.explore.discovery.facet import Facet, checked_facets, facet_list, with_families
from polycheck.explore.discovery.rotation import implying_facets, tighten
from polycheck.explore.known import Known, require_graph
from polycheck.families.family import Family
from polycheck.families.index import known_with
from polycheck.families.loading import families_for
from polycheck.families.own_model import BOUND, ROW
from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.shortening import size
from polycheck.polytope.base import BasePolytope
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import heading
from polycheck.polytope.verdict import Verdict
from polycheck.support.document import ByMedium, Display, Part, Presentable
from polycheck.support.errors import TimeLimitError, option
from polycheck.support.limits import no_time_limit
from polycheck.support.screen import wrap


@dataclass(frozen=True, eq=False, repr=False)
class Lifting(Presentable):
    """The verdict on an inequality, and facets that contain its face, the simplest first.

    If the result is ``complete``, the facets together imply the inequality. An invalid inequality
    or an equation has none. An inequality with an empty face is first ``tightened``. The families
    ``not_compared`` may give a facet too, but had too many instances, or the time ran out.
    """

    verdict: Verdict
    facets: list[Facet]
    complete: bool = True
    tightened: Inequality | None = None
    not_compared: tuple[str, ...] = ()

    def as_json(self) -> dict[str, object]:
        """Return the result as ``polycheck lift --json`` prints it."""
        with no_time_limit():
            verdict = self.verdict.as_json()
        return verdict | {
            "tightened": None if self.tightened is None else str(self.tightened),
            "facets": [facet.as_json() for facet in self.facets],
            "complete": self.complete,
            "not_compared": self.not_compared,
        }

    def summary(self) -> str:
        """Say in a sentence how the facets relate to the inequality."""
        if not self.facets:
            return "There is nothing to lift." if self.complete else "The time ran out."
        if not self.complete:
            return "Partial: some of the facets whose faces contain its face:"
        if len(self.facets) == 1:
            return "It defines this facet:"
        return f"These {len(self.facets)} facets contain its face, and together imply it:"

    def document(self) -> Iterator[Part]:
        verdict = self.verdict
        if verdict.valid:
            yield from heading(verdict.variant)
            yield from (Display(verdict.inequality), verdict.headline())
        else:
            yield from verdict.document()
        if self.tightened is not None:
            yield from ("Tightened until it touches the polytope:", Display(self.tightened))
        yield from ("", self.summary(), facet_list(self.facets))
        if self.not_compared:
            why = f"Past {option('--max-instances')} or the time limit, so not compared:"
            names = ", ".join(self.not_compared)
            yield ByMedium(screen=["", why, wrap(names)], paper=[f"{why} {names}."])


def lift(
    P: BasePolytope,
    inequality: Inequality | str,
    *,
    families: Iterable[Family | str | Path] = (),
    max_instances: int | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> Lifting:
    """Write a valid inequality as a positive combination of facets.

    >>> import networkx as nx
    >>> lifting = lift(Polytope(nx.cycle_graph(5)), "x[0,4] <= w[4]")
    >>> lifting.verdict.is_facet, sorted(facet.families[0] for facet in lifting.facets)
    (False, ['clique', 'model-bound'])
    """
    verdict, tightened = P.check(inequality), None
    kind, vector = verdict.kind, verdict.inequality.vector()
    chosen = families_for(P.variant, families)
    require_graph(P, chosen)
    if P.is_empty:
        return Lifting(verdict, [])
    if kind == "empty face":
        vector = tighten(P, vector)
        tightened = Inequality.from_vector(P.variables, vector)
        kind = P.check(tightened).kind
    if kind in ("invalid", "equation"):
        return Lifting(verdict, [], tightened=tightened)
    facets, complete = [], True
    try:
        for facet in checked_facets(P, implying_facets(P, vector)):
            facets.append(facet)
            progress(f"facets so far: {len(facets):,}")
    except TimeLimitError:
        complete = False
    facets.sort(key=lambda facet: size(facet.shortest.vector()))
    progress("comparing with the known families")
    facets, skipped = _compared(P, facets, chosen, max_instances)
    facets = [replace(facet, all_compared=not skipped) for facet in facets]
    return Lifting(verdict, facets, complete, tightened, tuple(skipped))


def _compared(
    P: BasePolytope, facets: list[Facet], families: list[Family], max_instances: int | None
) -> tuple[list[Facet], Sequence[str]]:
    """Return the facets with the families that give them, and the families that were skipped."""
    try:
        known = Known(P, families, max_instances, lenient=True)
        return with_families(P, known, facets), known.index.skipped if known.index else []
    except TimeLimitError:
        skipped = [f.name for f in known_with(P, families)] if isinstance(P, Polytope) else []
        return facets, skipped if P.model.has_colors else [*skipped, BOUND, ROW]
