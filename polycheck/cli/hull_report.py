"""What ``polycheck hull`` prints."""

import textwrap
from collections.abc import Iterator, Sequence

from polycheck.cli.option_groups import Output
from polycheck.cli.output import say, say_json, say_table
from polycheck.explore.classify import Classification, ClassifiedOrbit, count_facets
from polycheck.families.own_model import ROW
from polycheck.graphs.formats.graph6 import to_graph6
from polycheck.inequalities.linear import Equation
from polycheck.polytope.hull.description import GROUPS, Hull, Orbit, orbit_list
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import heading
from polycheck.support.document import Display, Math, Paragraph, Part, Table, to_latex
from polycheck.support.screen import wrap, wrap_formula
from polycheck.support.wording import counted

_Sections = dict[str, list[ClassifiedOrbit]]  # The orbits that are shown, under their titles.
_HEADER = ("", "facets", "orbits")
_UNEXPLAINED_SHOWN = 3
_SHOWN_WITHOUT_COLORS = 12
_ROWS_NAMED = 8


def print_hull(result: Classification, output: Output, *, every_orbit: bool) -> None:
    """Print the counts and the simplest facets that no family explains, or else every orbit."""
    P = result.hull.polytope
    most = _UNEXPLAINED_SHOWN if P.model.has_colors else _SHOWN_WITHOUT_COLORS
    if _is_classified(result):
        title, noun = "Unexplained facets", "unexplained orbits"
    else:
        title, noun = "One facet of each orbit", "orbits"
    shown = result.unexplained if every_orbit else result.unexplained[:most]
    sections = {f"{title}, simplest first": shown}
    if every_orbit or (P.model.has_rows and len(result.explained) <= most):
        sections["Explained facets"] = result.explained
    rest = ""
    if len(shown) < len(result.unexplained):
        rest = f"... of {len(result.unexplained):,} {noun}; --list shows every orbit"
    equations = P.equations if every_orbit or not P.model.has_colors else []
    if output.as_json:
        say_json(result.as_json())
    elif output.latex:
        say(to_latex(_document(result, sections, rest, equations)))
    else:
        _print_text(result, sections, rest, equations)


def _print_text(
    result: Classification, sections: _Sections, rest: str, equations: Sequence[Equation]
) -> None:
    *facts, outcome = _counts(result.hull)
    say("\n".join(facts))
    say(outcome, "bold" if result.hull.complete else "bold yellow")
    if rows := _family_rows(result):
        say()
        say_table(_HEADER, rows)
    for title, orbits in sections.items():
        _print_orbits(result, title, orbits)
    if rest:
        say(f"\n{rest}")
    if equations:
        say("\nEquations:", "bold")
        for equation in equations:
            say(wrap_formula(equation, 2))


def _document(
    result: Classification, sections: _Sections, rest: str, equations: Sequence[Equation]
) -> Iterator[Part]:
    yield from _counts(result.hull)
    if rows := _family_rows(result):
        yield Table(_HEADER, [(_keeping_indent(name), *counts) for name, *counts in rows])
    if orbits := [orbit for section in sections.values() for orbit in section]:
        titles = "; then ".join(title.lower() for title in sections if sections[title])
        yield f"{titles.capitalize()}:"
        yield from orbit_list(
            [Orbit(result.inequality(orbit), orbit.size, orbit.tight) for orbit in orbits],
            list(map(_explanation, orbits)),
        )
    yield rest
    if equations:
        yield from ("Equations:", Display(*equations))


def _keeping_indent(name: str) -> Paragraph | str:
    return Paragraph(Math(r"\quad"), name) if name.startswith(" ") else name


def _counts(hull: Hull) -> Iterator[str]:
    """Yield the opening lines. The last says how many facets were found, and if those are all."""
    P = hull.polytope
    yield from heading(P.variant)
    size = f"{_points(hull, P.coloring_count)}, dimension {P.dimension}"
    if isinstance(P, Polytope):
        yield f"Graph {to_graph6(P.graph)}: {size}, group of order {hull.group_order:,}"
    else:
        yield f"{size}, group of order {hull.group_order:,} ({GROUPS[hull.group]})"
    found = f"{counted(hull.facet_count, 'facet')} in {counted(hull.orbit_count, 'orbit')}"
    if P.is_empty:
        yield "The polytope is empty, so it has no facets."
    elif hull.complete:
        yield f"Complete description: {found}"
    else:
        yield f"INCOMPLETE: {found} so far, each exact"


def _family_rows(result: Classification) -> list[tuple[str, str, str]]:
    if not (result.hull.orbit_count and _is_classified(result)):
        return []
    rows = [
        ("explained", count_facets(result.explained)),
        *((f"  {name}", counts) for name, counts in result.by_family().items()),
        ("unexplained", count_facets(result.unexplained)),
    ]
    return [(name, f"{facets:,}", f"{orbits:,}") for name, (facets, orbits) in rows]


def _print_orbits(result: Classification, title: str, orbits: list[ClassifiedOrbit]) -> None:
    if orbits:
        say(f"\n{title}:", "bold")
    for orbit in orbits:
        line = f"{counted(orbit.size, 'facet')}, tight on {_points(result.hull, orbit.tight)}"
        if orbit.families:
            line += f": {_explanation(orbit)}"
        inequality = result.inequality(orbit)
        say("\n" + wrap(line, rest="    "))
        say(wrap_formula(inequality, 2))
        if result.hull.polytope.model.names_colors:
            say(textwrap.indent(inequality.grid(), "    "))


def _points(hull: Hull, count: int) -> str:
    return counted(count, hull.polytope.model.noun)


def _is_classified(result: Classification) -> bool:
    """Say whether there was anything to compare the facets with. A file of points has nothing."""
    model = result.hull.polytope.model
    return model.has_colors or model.has_rows


def _explanation(orbit: ClassifiedOrbit) -> str:
    """Return the families that give an orbit, and with the model's rows, the names of some."""
    rows = ", ".join(orbit.rows[:_ROWS_NAMED])
    if len(orbit.rows) > _ROWS_NAMED:
        rows += f" and {len(orbit.rows) - _ROWS_NAMED:,} more"
    return ", ".join(
        f"{name} ({rows})" if name == ROW and rows else name for name in orbit.families
    )
