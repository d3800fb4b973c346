"""The rules that stand, as a proposition for a paper."""

from collections.abc import Iterator, Sequence

from polycheck.explore.conditions.combination import NEVER
from polycheck.explore.conditions.plan import FamilyPlan
from polycheck.explore.conditions.rules import Rules
from polycheck.explore.conditions.structure import HYPOTHESIS_WORDS
from polycheck.explore.conditions.words import Words, joined, prose, words
from polycheck.families.kinds import ParameterKind
from polycheck.statements.tree import Apply, For, Name, Op, Sort, Use, Where
from polycheck.support.document import Display, Part, Proposition


def proposition(plan: FamilyPlan, findings: Sequence[Rules]) -> Part:
    """The family, and what is conjectured of it."""
    family = plan.family
    claims = [claim for rules in findings for claim in _claims(rules)]
    if not claims:
        return "Nothing short fits, so there is no proposition."
    scope = words(" with {}", HYPOTHESIS_WORDS) if plan.hypothesis else ""
    template = "Let $G = (V, E)$ be a graph on $n$ vertices{}. On {}, take an inequality of the "
    template += "family {}:" if family.latex or family.formula else "family {}."
    opening = words(template, scope, str(plan.variant), family.name)
    formula = Display(family.latex) if family.latex else prose(family.formula).paragraph()

    facts = list(_ranges(plan))
    displayed = {words("${} = {}$", Use(let, let.arguments), let.body) for let in plan.lets}
    bodies = words("{}" * len(plan.lets), *(let.body for let in plan.lets))
    facts += [m for m in plan.vocabulary.legend([*facts, bodies, *claims]) if m not in displayed]
    sentences = [words("Here {}.", joined("; ", facts))] if facts else []
    if not family.statement and family.description:
        sentences.append(prose(family.description.removesuffix(".") + ".", _names(plan)))
    closing = joined(" ", [*sentences, *claims]).paragraph()
    shown = [formula] if family.latex or family.formula else []
    return Proposition("conjectured", [opening.paragraph(), *shown, closing])


def _names(plan: FamilyPlan) -> list[str]:
    return [parameter.name for parameter in plan.parameters]


def _ranges(plan: FamilyPlan) -> Iterator[Words]:
    """What a statement says of its parameters, or what was found out about a generator's."""
    if plan.family.statement is None:
        for p in plan.parameters:
            if p.kind is not ParameterKind.UNKNOWN:
                name = plan.vocabulary.objects.names[p.name].text
                shown = name.removesuffix("_list") if "sequence" in p.kind else name
                yield words("{} is {}", Name(shown, Sort.FORM), str(p.kind))
        return
    for line in plan.family.statement.lines:
        match line:
            case For(parameter, domain):
                op = Op.SUBSET if parameter.sort.is_set else Op.IN
                yield words("{}", Apply(op, (parameter, domain), Sort.CONDITION))
            case Where(condition):
                yield words("{}", condition)


def _claims(rules: Rules) -> Iterator[Words]:
    quality = "defines a facet" if rules.subject == "facet" else "is valid"
    for link, rule in rules.conjectures():
        if rule.formula.parts:
            yield words("The inequality {} {} {}.", quality, link, rule.assertion.words)
        else:
            yield words(
                "The inequality {}" + " in no case" * (rule.formula == NEVER) + ".", quality
            )
