"""Families as ``polycheck families`` shows them: as text, LaTeX, JSON or Markdown.

The Markdown of the built-in families is docs/families.md.
"""

import re
from collections.abc import Iterable, Iterator

from polycheck.families.facet_conditions import condition_in_words
from polycheck.families.family import CP, ECP, Family
from polycheck.families.loading import BUILT_IN
from polycheck.statements.latex import latex as node_latex
from polycheck.statements.latex import line_latex
from polycheck.statements.text import comment_lines, statement_text
from polycheck.statements.tree import Let
from polycheck.support.document import Display, Math, Paragraph, Part, to_latex

_OPENING = """# Families

This page is for looking up a built-in family of inequalities: its formula, the range of its
parameters, and when it is claimed to give a facet. Each family stands under the name that
`--family` takes. Most are shown as [statements](statements.md), which you can copy into a file of
your own and change. `polycheck families --markdown` writes this page.

The graph G has the vertices V, and n is their number. The variable `x[v,j]` is 1 if vertex v has
color j, and `w[j]` is 1 if color j is used, with `w[n+1]` = 0. In the
[representatives model](polytopes.md), `r[u,v]` is 1 if u is the first vertex in the class of v.
The page also uses these terms, and the [glossary](glossary.md) has the others.

| term | meaning |
|---|---|
| N(u), N[u] | The neighbors of u, without and with u itself. |
| α(S), `alpha(S)` | The size of a largest stable set within S. |
| `universal(S)` | The vertices of S that are adjacent to all its other vertices. |
| k-eqcol | An equitable coloring with exactly k colors. If there is one, k is *feasible*. |
| tight | A coloring is tight if it satisfies the inequality with equality. |
| the hypothesis | The paper's standing assumption, that n ≥ 5 and 2 ≤ χ_eq ≤ n − 2. Here χ_eq is the least feasible k. |
| † | The family needs equity, so it is not valid for all colorings. |

The families are grouped by their [source](bibliography.md). The first source is *the paper*, and
its formulas and conditions have the repairs of the [errata](errata.md). Its families whose names
start with "model" are the rows and bounds of its integer program. A source that is cited *at second
hand* has not been compared with the formulas here."""  # noqa: E501 (a table's row cannot be broken)
_PAPERS_PROMISE = "Within its hypothesis, the paper promises a facet if all of the following hold."
_PROVED = "Proved valid on every graph, by polycheck prove."


def is_proved(family: Family) -> bool:
    """Return whether this is a built-in statement about x and w. A test proves each of those."""
    is_listed = BUILT_IN.get(family.name) is family
    return is_listed and family.statement is not None and family.valid_on in (CP, ECP)


def text(family: Family) -> str:
    """Return a family as it would stand in a .family file.

    What a statement cannot say is written as a comment, and so is all of a generator.
    """
    facts = [line for fact in _facts(family) for line in comment_lines(fact)]
    if family.statement:
        return "\n".join([statement_text(family.statement), *facts])
    formula = [f"#   {line}" for line in family.formula.splitlines()]
    heading = comment_lines(f"{family.name}, a generator in Python. {family.description}")
    return "\n".join([*heading, *formula, *facts])


def latex(family: Family) -> str:
    """Return a family as a paragraph of a paper."""
    formula = Display(family.latex) if family.latex else family.formula
    parts: list[Part] = [family.description, formula]
    if statement := family.statement:
        ranges = [line_latex(line) for line in statement.lines if not isinstance(line, Let)]
        parts = [statement.comment, _sentence("For ", ranges, ":") if ranges else "", formula]
        for opening, conditions in (
            ("It is a facet if ", statement.facet_if),
            ("It is a facet only if ", statement.facet_only_if),
        ):
            parts += (_sentence(opening, [node_latex(c)], ".") for c in conditions)
    heading = rf"\paragraph{{{to_latex([family.name])}}}\leavevmode"
    return f"{heading}\n{to_latex([*parts, ' '.join(_facts(family))])}"


def _sentence(opening: str, formulas: Iterable[str], end: str) -> Paragraph:
    """Return a sentence that lists some formulas, with commas between them."""
    pieces = [piece for formula in formulas for piece in (", ", Math(formula))]
    return Paragraph(opening, *pieces[1:], end)


def as_json(family: Family) -> dict[str, object]:
    """Return the record that ``polycheck families --json`` prints."""
    fields = ("name", "description", "formula", "latex", "source", "conditions_in_words")
    sorts = {name: sort.value for name, sort in (family.sorts or {}).items()}
    return {field: getattr(family, field) for field in fields} | {
        "valid_on": family.valid_on and family.valid_on.as_json(),
        "statement": family.statement and statement_text(family.statement),
        "proved": is_proved(family),
        "parameters": sorts if family.statement else None,
    }


def markdown(families: Iterable[Family]) -> str:
    """Return a page of families under their sources, with their formulas and facet conditions."""
    by_source: dict[str, list[Family]] = {}
    for family in families:
        by_source.setdefault(family.source or "Without a source", []).append(family)
    parts = [_OPENING]
    for source, members in by_source.items():
        parts.append(f"## {_escaped(source)}")
        parts += (part for family in members for part in _entry(family))
    return "\n\n".join(parts)


def _facts(family: Family) -> Iterator[str]:
    """Yield what is known of a family beyond its statement or formula."""
    if family.valid_on:
        yield f"Valid on {family.valid_on}."
    if is_proved(family):
        yield _PROVED
    yield from _python_conditions(family)
    if family.source:
        yield f"Source: {family.source}."


def _python_conditions(family: Family) -> Iterator[str]:
    """Yield in words the facet conditions that are no part of a statement."""
    stated = (*family.stated_conditions, *family.stated_necessary_conditions)
    for opening, conditions in (
        (_PAPERS_PROMISE if family.is_of_paper else "Facet:", family.conditions),
        ("Facet only if:", family.necessary_conditions),
    ):
        words = (condition_in_words(each) for each in conditions if each not in stated)
        yield from (f"{opening} {each.removesuffix('.')}." for each in words)


def _entry(family: Family) -> Iterator[str]:
    """Yield the paragraphs on one family in Markdown."""
    mark = " †" if family.valid_on == ECP else ""
    yield f"### {_escaped(family.name)}{mark}"
    if family.latex:
        yield f"$${family.latex}$$"
    if family.statement:
        yield _indented(statement_text(family.statement))
    else:
        if family.formula and not family.latex:
            yield _indented(family.formula)
        yield _escaped(family.description)
    if is_proved(family):
        yield "It is [proved](proofs.md) valid on every graph."
    yield from map(_escaped, _python_conditions(family))


def _indented(code: str) -> str:
    return "\n".join(f"    {line}" for line in code.splitlines())


def _escaped(text: str) -> str:
    """Escape a text so that markup, links and HTML stay text, and give ≤, ≥ and α their signs."""
    text = text.replace("<=", "≤").replace(">=", "≥").replace("alpha(", "α(")
    return re.sub(r"[\\`*_$]|<(?! )|\](?=\()", r"\\\g<0>", " ".join(text.split()))
