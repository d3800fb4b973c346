"""The sections of a study's result for a paper: two tables, and the rules as a proposition."""

from collections.abc import Iterator, Sequence

from polycheck.explore.conditions.output import sentences
from polycheck.explore.conditions.phrases import Phrase, from_sentence, joined, phrase
from polycheck.explore.conditions.plan import FamilyPlan
from polycheck.explore.conditions.properties.of_graphs import HYPOTHESIS_WORDS
from polycheck.explore.conditions.properties.operands import LIST_SUFFIX, SEQUENCES
from polycheck.explore.conditions.properties.trees import OPAQUE, apply
from polycheck.explore.conditions.properties.vocabulary import let_definition
from polycheck.explore.conditions.reasons.summary import ReasonSummary
from polycheck.explore.conditions.rules.boolean_formula import NEVER
from polycheck.explore.conditions.rules.selection import Rules
from polycheck.families.kinds import ParameterKind
from polycheck.statements.tree import For, Name, Op, Where
from polycheck.support.document import Display, Part, Proposition, Table


def reasons(summary: ReasonSummary) -> Iterator[Part]:
    """Yield a table of the reasons why instances are no facets, and the letters' definitions."""
    if summary.reasons:
        rows = [(f"{each.instances:,}", each.pattern.paragraph()) for each in summary.reasons]
        yield Table(("instances", "why they are no facets"), rows, left=(1,))
        if summary.legend:
            yield _definitions(summary.legend).paragraph()


def rules(subjects: Sequence[Rules]) -> Iterator[Part]:
    """Yield a table of the evidence for each conjecture."""
    rows = [
        (sentences.title(rule, link), joined(" ", sentences.support(rule, found)).paragraph())
        for found in subjects
        for link, rule in found.conjectures()
    ]
    if rows:
        yield Table(("rule", "evidence"), rows, left=(0, 1))


def proposition(plan: FamilyPlan, subjects: Sequence[Rules]) -> Iterator[Part]:
    """Yield a proposition that states the family, and what is conjectured of it."""
    claims = [claim for found in subjects for claim in _claims(found)]
    if not claims:
        yield "Nothing short fits, so there is no proposition."
        return
    closing = joined(" ", [*_explanations(plan, claims), *claims])
    yield Proposition("conjectured", [*_opening(plan), closing.paragraph()])


def _opening(plan: FamilyPlan) -> Iterator[Part]:
    """Introduce the graph, the polytope and the family's inequality."""
    family = plan.family
    scope = phrase(" with {}", HYPOTHESIS_WORDS) if plan.hypothesis else ""
    template = "Let $G = (V, E)$ be a graph on $n$ vertices{}. On {}, take an inequality of the "
    template += "family {}:" if family.latex or family.formula else "family {}."
    yield phrase(template, scope, str(plan.variant), family.name).paragraph()
    if family.latex:
        yield Display(family.latex)
    elif family.formula:
        yield from_sentence(family.formula).paragraph()


def _explanations(plan: FamilyPlan, claims: Sequence[Phrase]) -> Iterator[Phrase]:
    """Say what the parameters range over, and define the letters that the display does not."""
    ranges = list(_ranges(plan))
    displayed = set(map(let_definition, plan.lets))
    bodies = joined("", (let.body for let in plan.lets))
    legend = plan.vocabulary.legend([*ranges, bodies, *claims])
    if facts := ranges + [definition for definition in legend if definition not in displayed]:
        yield _definitions(facts)
    if not plan.family.statement and (description := plan.family.description):
        names = [parameter.name for parameter in plan.parameters]
        yield from_sentence(description.removesuffix(".") + ".", names)


def _definitions(facts: Sequence[Phrase]) -> Phrase:
    return phrase("Here {}.", joined("; ", facts))


def _ranges(plan: FamilyPlan) -> Iterator[Phrase]:
    """Yield what a statement says of its parameters, or what was found out about a generator's."""
    if plan.family.statement is None:
        for p in plan.parameters:
            if p.kind is not ParameterKind.UNKNOWN:
                name = plan.vocabulary.operands.parameters[p.name].text
                shown = name.removesuffix(LIST_SUFFIX) if p.kind in SEQUENCES else name
                yield phrase("{} is {}", Name(shown, OPAQUE), str(p.kind))
        return
    for line in plan.family.statement.lines:
        match line:
            case For(parameter, domain):
                op = Op.SUBSET if parameter.sort.is_set else Op.IN
                yield phrase("{}", apply(op, parameter, domain))
            case Where(condition):
                yield phrase("{}", condition)


def _claims(found: Rules) -> Iterator[Phrase]:
    quality = "defines a facet" if found.subject == "facet" else "is valid"
    for link, rule in found.conjectures():
        if rule.formula.parts:
            yield phrase("The inequality {} {} {}.", quality, link, rule.assertion.words)
        elif rule.formula == NEVER:
            yield phrase("The inequality {} in no case.", quality)
        else:
            yield phrase("The inequality {}.", quality)
