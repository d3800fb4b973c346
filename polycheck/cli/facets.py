"""``polycheck facets``: the verdicts on all instances of some families on a graph."""

from typing import TYPE_CHECKING, Annotated

import typer

from polycheck.cli import options
from polycheck.cli.graph_input import GraphInput
from polycheck.cli.option_groups import Output, PolytopeChoice
from polycheck.cli.output import Status, progress, say, say_json
from polycheck.support.limits import no_time_limit
from polycheck.support.screen import list_entry

if TYPE_CHECKING:
    import networkx as nx

    from polycheck.families.checking import FamilyResult, Outcome
    from polycheck.families.survey import Survey

_LARGEST_NAMED = 32  # With more vertices than this, a graph6 string is longer than a line.
_ORBITS_SHOWN = 8
_REFUTATIONS_SHOWN = 3


def command(
    *,
    source: GraphInput,
    choice: PolytopeChoice,
    families: options.Families = None,
    every_instance: Annotated[bool, typer.Option("--list", help="List every instance.")] = False,
    sample: options.Sample = None,
    seed: options.Seed = 0,
    effort: options.Effort = None,
    method: options.Method = options.ExactMethod.AUTO,
    output: Output,
    jobs: options.Jobs = None,
    max_instances: options.MaxInstances = None,
) -> None:
    """Check every instance of some families on a graph, or a sample.

    By default, the paper's nine families, or the rows of a model file. "promised" counts the
    instances that meet a family's sufficient facet condition. Exits 1 if one of those is no facet,
    if a facet does not meet a necessary condition, or if an instance is invalid.

    The result also says which other known families give the same facets.

    \b
    Examples:
      polycheck facets --family 2rank K33.g6
      polycheck facets --family mine.family --list C5
      polycheck facets --sample 20 large.col
    """
    from polycheck.families.loading import families_for
    from polycheck.families.survey import check_families

    chosen = families_for(choice.variant, families or None)

    def handle(graph: "nx.Graph") -> Status:
        P = choice.of(graph, method, jobs)
        with progress() as show:
            survey = check_families(
                P,
                chosen,
                sample=sample,
                seed=seed,
                effort=effort,
                jobs=jobs,
                max_instances=max_instances,
                progress=show,
            )
            survey.overlaps(show)
        with no_time_limit():
            if output.as_json:
                say_json(survey.as_json(every_instance))
            elif output.latex:
                say(survey.latex())
            else:
                _print(survey, every_instance)
        if survey.refuted:
            return Status.REFUTED
        return Status.LIMIT if survey.unfinished or survey.undecided else Status.DONE

    source.for_each(handle, as_json=output.as_json)


def _print(survey: "Survey", every_instance: bool) -> None:
    from polycheck.graphs.formats.graph6 import to_graph6

    P = survey.polytope
    name = f" {to_graph6(P.graph)}" if P.n <= _LARGEST_NAMED else ""
    size = f"{P.graph.size():,} edges"
    if P.is_exhaustive:
        size = f"{P.coloring_count:,} {P.model.noun}s"
    say(f"Graph{name}: {P.n} vertices, {size}, dimension {P.dimension}", "bold")
    say(f"\n{survey}")
    for result in survey.values():
        _print_refutations(result)
    if known_as := survey.known_as():
        say(f"\n{known_as[0]}", "bold")
        say("\n".join(map(list_entry, known_as[1:])))
    for result in survey.values():
        if every_instance:
            _print_instances(result)
        elif result.facets:
            _print_facets(result, by_orbit=not survey.sample)


def _verdict(outcome: "Outcome") -> str:
    face = outcome.finding.face
    if face and outcome.kind in ("lower face", "undecided"):
        dimension = f"dimension {face.dimension}"
        return f"undecided, {dimension}" if outcome.finding.is_facet is None else dimension
    return outcome.kind


def _print_refutations(result: "FamilyResult") -> None:
    from polycheck.families.survey import outcome_text

    P, name = result.polytope, result.family.name
    if invalid := result.invalid:
        say(f"\nINVALID: {len(invalid)} of the {name} instances, such as", "bold red")
        for outcome in invalid[:_REFUTATIONS_SHOWN]:
            say(outcome_text(outcome))
            say(f"    fails at {P.model.describe(P.counterexample(outcome.inequality) or {})}")
    if broken := result.broken_promises:
        say(f"\nPROMISED, BUT NO FACET: {len(broken)} of the {name} instances, such as", "bold red")
        for outcome in broken[:_REFUTATIONS_SHOWN]:
            say(outcome_text(outcome, f"{_verdict(outcome)} at "))
    if unexpected := result.unexpected_facets:
        title = "A FACET, BUT A NECESSARY CONDITION FAILS"
        say(f"\n{title}: {len(unexpected)} of the {name} instances, such as", "bold red")
        for outcome in unexpected[:_REFUTATIONS_SHOWN]:
            say(outcome_text(outcome))


def _print_facets(result: "FamilyResult", by_orbit: bool) -> None:
    from polycheck.families.survey import orbits_of, outcome_text

    if not by_orbit or (orbits := orbits_of(result)) is None:
        say(f"\nA facet of {result.family.name}:", "bold")
        say(outcome_text(result.facets[0]))
        return
    say(f"\nFacets of {result.family.name}, by orbit:", "bold")
    for orbit in orbits[:_ORBITS_SHOWN]:
        say(outcome_text(orbit[0], f"{len(orbit)} like "))
    if len(orbits) > _ORBITS_SHOWN:
        say(f"  ... of {len(orbits)} orbits in all; --list shows every instance")


def _print_instances(result: "FamilyResult") -> None:
    from polycheck.families.survey import orbits_of, outcome_text

    say(f"\nInstances of {result.family.name}:", "bold")
    labels = {
        id(outcome): f"facet, orbit {number}"
        for number, orbit in enumerate(orbits_of(result) or (), start=1)
        for outcome in orbit
    }
    for outcome in result.outcomes:
        label = labels.get(id(outcome), _verdict(outcome))
        promise = {True: ", promised", False: "", None: ", condition undecided"}[outcome.promised]
        say(outcome_text(outcome, f"{label}{promise}: "))
