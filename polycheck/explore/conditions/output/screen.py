"""The sections of a study's result as lines for the screen. An empty line opens a paragraph."""

from collections.abc import Iterator, Sequence

from polycheck.explore.conditions.evidence import Evidence, Twins
from polycheck.explore.conditions.output import for_audit, sentences
from polycheck.explore.conditions.plan import FamilyPlan
from polycheck.explore.conditions.properties.property import Property
from polycheck.explore.conditions.reasons.summary import ReasonSummary
from polycheck.explore.conditions.rules.boolean_formula import BooleanFormula
from polycheck.explore.conditions.rules.rule import Rule
from polycheck.explore.conditions.rules.selection import Rules
from polycheck.support.errors import option
from polycheck.support.screen import WIDTH, wrap

_SHOWN_REASONS = 8


def parameters(plan: FamilyPlan) -> Iterator[str]:
    """Say what each parameter was taken for, and which of the user's properties cannot be used."""
    if plan.parameters:
        yield wrap("; ".join(f"{p.name} is {p.kind}" for p in plan.parameters) + ".")
    for each, keywords in plan.user_properties().items():
        if keywords is None:
            yield wrap(f"Your property {each.name} needs other parameters, and is unused.")


def reasons(summary: ReasonSummary) -> Iterator[str]:
    """List the most frequent reasons, each with its count and its smallest example."""
    if not summary.reasons:
        return
    yield from ("", "Why the others are not, with the smallest example:")
    width = len(f"{len(summary.by_case):,}") + 2
    shown, rest = summary.reasons[:_SHOWN_REASONS], summary.reasons[_SHOWN_REASONS:]
    if len(rest) == 1:
        shown, rest = summary.reasons, []
    for pattern, count, example in shown:
        yield wrap(pattern, f"{count:>{width},}  ", " " * (width + 2))
        yield wrap(sentences.place(example), " " * (width + 4), " " * (width + 4))
    if rest:
        count = sum(reason.instances for reason in rest)
        yield f"{count:>{width},}  for {len(rest)} rarer reasons, which {_json()} lists"
    yield from _legend(summary.legend)


def rules(given: Evidence, subjects: Sequence[Rules]) -> Iterator[str]:
    """Show the conjectures, what is still missing, and the rules that did not stand."""
    for found in subjects:
        for link, rule in found.conjectures():
            yield from ("", *_conjecture(link, rule, found))
        if not found.exact:
            yield from ("", _missing(found))
            if found.twins:
                yield from _twins(found.twins, len(given.properties))
        for rule in found.untested:
            yield from ("", "Set aside, since the trial could not test all of it:")
            yield _indented(" ".join([sentences.claim(rule), *sentences.untested(rule)]))
        if found.refuted:
            first, *later = found.refuted
            yield from ("", "REFUTED. This fitted the given graphs, but not those of the trial:")
            yield _indented(f"{sentences.claim(first)} {sentences.trial(first)}")
            if later:
                yield f"{_json()} lists {len(later)} more that were refuted."


def source_for_audit(plan: FamilyPlan, auditable: Sequence[Rule]) -> Iterator[str]:
    """Give a statement its rules as lines, and as Python only what its language cannot say."""
    is_stated = plan.family.statement is not None
    lines = {rule: for_audit.statement_line(rule) if is_stated else None for rule in auditable}
    if stated := [line for line in lines.values() if line]:
        yield from ("", "For `audit`, at the end of the statement:", "", *stated)
    if others := [rule for rule, line in lines.items() if not line]:
        yield from ("", "For `audit`, in Python:", "", for_audit.python_source(others).rstrip())


def _conjecture(link: str, rule: Rule, among: Rules) -> Iterator[str]:
    yield f"Conjecture. {sentences.title(rule, link)}"
    yield from _formula(rule.formula, rule.given.properties)
    yield from _legend(rule.legend)
    yield from map(_indented, sentences.support(rule, among))
    if shorter := next((r for r in among.shorter if r.sufficient == rule.sufficient), None):
        support = " ".join(sentences.support(shorter, among))
        yield _indented(f"Shorter: {link} {shorter}. {support}")


def _formula(
    formula: BooleanFormula, properties: Sequence[Property], indent: int = 0
) -> Iterator[str]:
    """Give each part a line. A part in brackets that is too long for one is laid out likewise."""
    for number, part in enumerate(formula.parts):
        start = f"{formula.connective.value if number else '':>{indent + 5}} "
        words = part.assertion(properties).words
        if not isinstance(part, BooleanFormula):
            yield wrap(words, start, " " * (len(start) + 2))
        elif len(line := f"{start}({words})") <= WIDTH:
            yield line
        else:
            yield start + ("all of these:" if part.every else "one of these:")
            yield from _formula(part, properties, indent + 6)


def _missing(found: Rules) -> str:
    sorts = {"sufficient": found.sufficient, "necessary": found.necessary}
    absent = [sort for sort, rule in sorts.items() if not rule]
    condition = f"a {' or '.join(absent)}" if absent else "an exact"
    goal = "a facet" if found.subject == "facet" else "validity"
    return f"As {condition} condition for {goal}, nothing short fits."


def _twins(twins: Twins, properties: int) -> Iterator[str]:
    if twins.differences:
        yield wrap(
            f"These two differ in only {len(twins.differences)} of the {properties} properties, "
            f"such as: {twins.differences[0]}."
        )
    else:
        yield wrap(f"None of the {properties} properties tells these two apart:")
    for example in (twins.having, twins.lacking):
        yield _indented(f"{sentences.place(example)}: {example.found}")


def _legend(definitions: Sequence[str]) -> Iterator[str]:
    for number, definition in enumerate(definitions):
        yield wrap(definition, "  and " if number else "where ", " " * 8)


def _indented(text: str) -> str:
    return wrap(text, " " * 2, " " * 4)


def _json() -> str:
    return option("--json", python="as_json()")
