"""The sentences that the screen and a paper share."""

from collections.abc import Sequence

from polycheck.explore.audit.examples import Counterexample
from polycheck.explore.conditions.evidence import Evidence
from polycheck.explore.conditions.phrases import Phrase, phrase
from polycheck.explore.conditions.rules.boolean_formula import ALWAYS
from polycheck.explore.conditions.rules.rule import Rule
from polycheck.explore.conditions.rules.selection import Rules
from polycheck.support.wording import counted, extent

_QUALITIES = {"facet": "a facet", "valid": "valid"}
_NOUNS = {"facet": ("facets", "non-facets"), "valid": ("valid instances", "invalid instances")}
_THIN = 100  # A rule that rests on fewer different cases of one sort is often an accident.


def overview(given: Evidence, *, complete: bool) -> str:
    """Say how many instances are facets, and on which graphs."""
    plan, facets = given.plan, int(given.labels["facet"].sum())
    instances = "sampled instances" if plan.budget.sample else "instances"
    text = f"{plan.name}: {facets:,} of {len(given.cases):,} {instances} are facets, on "
    text += _graphs([len(graph) for graph in given.graphs], "graph")
    text += " within the paper's hypothesis." if plan.hypothesis else "."
    if given.undecided:
        text += f" {given.undecided:,} more stayed undecided, and are left out."
    return text if complete else f"Partial, as the time ran out. {text}"


def thin_evidence(given: Evidence) -> str:
    """Return a warning if there are few facets or few other instances, and otherwise nothing.

    The instances of a graph that have the same properties count once, as they are mostly symmetric.
    """
    is_facet = given.labels["facet"]
    for noun, chosen in (("facet", is_facet), ("non-facet", ~is_facet)):
        distinct = int(given.row_counts(chosen).graphs.sum())
        if 0 < distinct < _THIN:
            few = f"{counted(distinct, noun)} on {counted(len(given.graphs_with(chosen)), 'graph')}"
            if distinct < chosen.sum():
                few += ", if those of a graph with the same properties count once"
            return (
                f"The evidence is thin: {few}. A rule may fit so few by accident, "
                "so take more graphs or larger ones."
            )
    return ""


def title(rule: Rule, link: str) -> str:
    """Return the words before a rule, such as "A facet if", or all of a rule without properties."""
    quality = _QUALITIES[rule.subject]
    if rule.formula.parts:
        return f"{quality.capitalize()} {link}"
    return f"{'Every' if rule.formula == ALWAYS else 'No'} instance is {quality}."


def claim(rule: Rule) -> str:
    """Return a rule as one sentence."""
    start = title(rule, "if" if rule.sufficient else "only if")
    return f"{start} {rule}." if rule.formula.parts else start


def support(rule: Rule, among: Rules) -> list[str]:
    """Say how a conjectured rule fits the given graphs, and how it fared in the trial."""
    if among.exact and among.necessary:
        found = f"Found: it is right on all {len(rule.given.cases):,} instances."
        return [found, trial(rule, among.necessary), *untested(rule), *untested(among.necessary)]
    having, lacking = _NOUNS[rule.subject]
    verb, noun = ("covers", having) if rule.sufficient else ("excludes", lacking)
    return [f"Found: it {verb} {rule.count:,} of the {rule.total:,} {noun}.", trial(rule)]


def trial(rule: Rule, converse: Rule | None = None) -> str:
    """Say how a rule fared in the trial. An exact rule comes with its ``converse``."""
    if not rule.trial_sizes:
        return "Not tried on other graphs."
    cases = rule.trial.cases + (converse.trial.cases if converse else 0)
    graphs = _graphs(rule.trial_sizes, "unseen graph")
    if example := rule.trial.counterexample:
        failures = f"wrong in {rule.trial.failures:,} of {cases:,} cases"
        return f"Tried: {failures} on {graphs}, as on {place(example)}: {example.found}."
    if not cases:
        return f"Not tried: it applied to no sampled instance of {graphs}."
    text = f"Tried: right in all {counted(cases, 'case')} that could have refuted it, on {graphs}."
    if not converse and len(rule.tested) > 1:
        text += f" The least tested of its clauses had {min(rule.tested.values()):,} of them."
    return text


def untested(rule: Rule) -> list[Phrase]:
    """Return a warning for each clause of a rule that the trial did not test."""
    template = "UNTESTED: no case of the trial tested the clause ({})."
    return [phrase(template, rule.clause_words(clause)) for clause in rule.untested]


def place(example: Counterexample) -> str:
    """Name an example's graph and parameters."""
    is_numbered = example.vertices == [str(v) for v in range(example.n)]
    labels = "" if is_numbered else f" (its vertices are {', '.join(example.vertices)})"
    return f"g6:{example.graph6}{labels} {example.where}".strip()


def _graphs(sizes: Sequence[int], noun: str) -> str:
    graphs = counted(len(sizes), noun)
    return f"{graphs} with {extent(sizes)} vertices" if sizes else graphs
