"""``polycheck dim``."""

import json
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Annotated, cast

import typer

from polycheck.cli import options
from polycheck.cli.output import Status, progress, say, say_json
from polycheck.cli.polytopes import GraphOrPoints, for_each_polytope
from polycheck.models.coloring import DimensionFormula
from polycheck.polytope.formulas import dimension_formula
from polycheck.polytope.variant import Variant, heading
from polycheck.support.document import Display, Math, Part, Table, to_latex
from polycheck.support.limits import poll

if TYPE_CHECKING:
    from polycheck.polytope.base import BasePolytope
    from polycheck.polytope.polytope import Polytope


def command(
    graph: GraphOrPoints,
    equations: Annotated[
        bool, typer.Option("--equations", help="Also print the equations of the affine hull.")
    ] = False,
    points: Annotated[
        bool, typer.Option("--points", help="Also print every point as a 0/1 vector.")
    ] = False,
    plain: options.Plain = False,
    colors: options.Colors = None,
    model: options.ModelOption = "assignment",
    method: options.MethodOption = options.Method.AUTO,
    as_json: options.Json = False,
    latex: options.Latex = False,
    time_limit: options.TimeLimit = None,
    max_partitions: options.MaxPartitions = None,
    graph_format: options.GraphFormat = None,
) -> None:
    """Compute the dimension, beside the known formula.

    \b
    Examples:
      polycheck dim --equations petersen
      polycheck dim --plain --model representatives C5
      polycheck dim --model stable_sets.py petersen
      polycheck dim program.lp
      polycheck dim points.poi
    """
    from polycheck.polytope.polytope import Polytope

    variant = Variant(not plain, colors, model)

    def handle(P: "BasePolytope") -> Status:
        with progress():
            vectors = P.points() if points else ()
            dimension = P.dimension
        of_colorings = P if isinstance(P, Polytope) and P.model.has_colors else None
        formula = (
            dimension_formula(variant, of_colorings.adjacency, of_colorings.feasible_k)
            if of_colorings
            else None
        )
        if as_json:
            record = _facts(of_colorings, formula) if of_colorings else _facts_of_points(P)
            if equations:
                record["equations"] = [str(equation) for equation in P.equations]
            if points:
                record["variables"] = P.variables.names
                _print_json_with_points(record, vectors)
            else:
                say_json(record)
        elif latex:
            say(to_latex(_document(P, of_colorings, formula, equations)))
        else:
            _print_text(P, of_colorings, formula, equations)
        if points and not as_json:
            names = " ".join(P.variables.names)
            say("\n" + (to_latex([names]) if latex else names))
            for vector in vectors:
                poll()
                print("\n" * latex + " ".join(map(str, vector.tolist())))
        refuted = formula and formula.claimed and dimension != formula.value
        return Status.REFUTED if refuted else Status.DONE

    for_each_polytope(
        graph,
        handle,
        variant,
        graph_format=graph_format,
        seconds=time_limit,
        as_json=as_json,
        method=method,
        max_partitions=max_partitions,
    )


def _facts(P: "Polytope", formula: DimensionFormula | None) -> dict[str, object]:
    from polycheck.graphs.formats.graph6 import to_graph6

    fewest = None if P.variant.colors else P.feasible_k[0]
    return {
        "graph6": to_graph6(P.graph),
        "polytope": P.variant.as_json(),
        "n": P.n,
        "chi_eq": fewest if P.variant.equitable else None,
        "chi": None if P.variant.equitable else fewest,
        "feasible_k": P.feasible_k,
        "infeasible_k": P.infeasible_k,
        "partitions": P.partition_count if P.is_countable else None,
        "colorings": P.coloring_count if P.is_countable else None,
        "dimension": P.dimension,
        "formula": formula and formula.value,
        "in_hypothesis": bool(formula and formula.claimed),
    }


def _facts_of_points(P: "BasePolytope") -> dict[str, object]:
    """The same keys for a model without colors, with null for what it lacks."""
    from polycheck.graphs.formats.graph6 import to_graph6
    from polycheck.polytope.polytope import Polytope

    nulls = ("chi_eq", "chi", "feasible_k", "infeasible_k", "partitions", "formula")
    return {
        "graph6": to_graph6(P.graph) if isinstance(P, Polytope) else None,
        "polytope": P.variant.as_json(),
        "n": P.variables.n or None,
        "colorings": P.coloring_count,
        "dimension": P.dimension,
        "in_hypothesis": False,
    } | dict.fromkeys(nulls)


def _print_json_with_points(record: dict[str, object], vectors: Iterable) -> None:
    """Millions of points are too many to hold as lists, so they are written one at a time."""
    print(json.dumps(record).removesuffix("}"), end=', "points": [')
    for number, vector in enumerate(vectors):
        print("," if number else "", vector.tolist(), sep="", end="")
    say("]}")


def _color_facts(P: "Polytope") -> list[tuple[str, str, str]]:
    """What there is to say of the numbers of colors: a name, that name in LaTeX, and a value."""

    def listed(numbers: Iterable[int]) -> str:
        return f"{{{', '.join(map(str, numbers))}}}"

    if P.variant.colors:
        return [("feasible k", r"\text{feasible } k", listed(P.feasible_k))]
    if not P.variant.equitable:
        return [("chi", r"\chi(G)", str(P.feasible_k[0]))]
    return [("chi_eq", r"\chi_{eq}(G)", str(P.chi_eq)), ("A(G)", "A(G)", listed(P.infeasible_k))]


def _print_text(
    P: "BasePolytope",
    of_colorings: "Polytope | None",
    formula: DimensionFormula | None,
    equations: bool,
) -> None:
    for line in heading(P.variant):
        say(line)
    if of_colorings:
        _print_graph_facts(of_colorings, formula)
    else:
        say(f"dimension  {P.dimension}{': the polytope is empty' * P.is_empty}", "bold")
        if P.variables.n:
            say(f"graph      {_graph_text(cast('Polytope', P))}")
        say(f"variables  {P.variables.count:,}")
        say(f"points     {P.coloring_count:,}")
    if equations:
        say(f"\nEquations of the affine hull:{'' if P.equations else ' none'}", "bold")
        for equation in P.equations:
            say(equation.pretty(2))


def _graph_text(P: "Polytope") -> str:
    from polycheck.graphs.formats.graph6 import to_graph6

    return f"{to_graph6(P.graph)}, with n = {P.n}" if P.n <= 28 else f"n = {P.n}"


def _print_graph_facts(P: "Polytope", formula: DimensionFormula | None) -> None:
    say(f"dimension  {P.dimension}{': the polytope is empty' * P.is_empty}", "bold")
    if formula:
        agrees = "agrees" if P.dimension == formula.value else "differs"
        say(f"formula    {formula.value} = {formula.text}, which {agrees}")
        if not formula.claimed:
            say(f"           (not claimed here: {formula.hypothesis})")
    say(f"graph      {_graph_text(P)}")
    for name, _, value in _color_facts(P):
        say(f"{name:11}{value}")
    if P.is_countable:
        say(f"colorings  {P.coloring_count:,}")
        say(f"partitions {P.partition_count:,}")


def _document(
    P: "BasePolytope",
    of_colorings: "Polytope | None",
    formula: DimensionFormula | None,
    equations: bool,
) -> Iterator[Part]:
    rows: list[tuple[object, object]] = [("dimension", P.dimension)]
    if formula:
        rows.append((Math(formula.latex), formula.value))
    if of_colorings:
        rows.append((Math("n"), of_colorings.n))
        rows += [(Math(name), value) for _, name, value in _color_facts(of_colorings)]
    else:
        rows += [("variables", f"{P.variables.count:,}"), ("points", f"{P.coloring_count:,}")]
    yield from heading(P.variant)
    yield (Table(("quantity", "value"), rows, left=(0, 1)))
    if formula and not formula.claimed:
        source = "The paper" if P.variant.is_default else "The literature"
        yield f"{source} does not claim the formula for this graph."
    if equations and P.equations:
        yield from ("Equations of the affine hull:", Display(*P.equations))
