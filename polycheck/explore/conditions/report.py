"""The result of a study, as text, JSON, LaTeX, Python and CSV."""

import dataclasses
import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from polycheck.explore.audit.examples import Counterexample
from polycheck.explore.conditions import handover
from polycheck.explore.conditions.combination import ALWAYS, Combination
from polycheck.explore.conditions.evidence import Evidence, Twins
from polycheck.explore.conditions.proposition import proposition
from polycheck.explore.conditions.reasons import choose_patterns, pattern_words
from polycheck.explore.conditions.rules import Rule, Rules
from polycheck.explore.conditions.spreadsheet import write_table
from polycheck.explore.conditions.words import Words, joined, words
from polycheck.polytope.variant import heading
from polycheck.support.document import Part, Presentable, Table
from polycheck.support.errors import option
from polycheck.support.screen import WIDTH
from polycheck.support.wording import counted, extent
from polycheck.support.writing import replacing

_SHOWN = 8  # Reasons on the screen.
_THIN = 100  # Rules that rest on fewer different cases of one sort are often accidents.
_OTHER_REASONS = {
    "facet": "",
    "invalid": "the inequality is invalid",
    "empty face": "no {} is tight",
    "equation": "every {} is tight",
}
_NOUNS = {"facet": ("facets", "non-facets"), "valid": ("valid instances", "invalid instances")}


class Reason(NamedTuple):
    """Why so many instances are no facets, and the smallest of them."""

    pattern: Words
    instances: int
    example: Counterexample


class Conditions(Presentable):
    """When a family's instances are facets, and why the others are not. Rules are conjectures."""

    def __init__(self, given: Evidence, facet: Rules, validity: Rules, complete: bool) -> None:
        self._given, self._plan, self._rules = given, given.plan, facet
        self.family, self.validity, self.complete = given.plan.name, validity, complete
        self.instances, self.facets = len(given.cases), int(given.labels["facet"].sum())
        self.exact, self.sufficient, self.necessary = facet.exact, facet.sufficient, facet.necessary
        self.refuted, self.shorter, self.twins = facet.refuted, facet.shorter, facet.twins
        chosen = choose_patterns(Counter(case.patterns for case in given.cases))
        told = {patterns: pattern_words(pattern) for patterns, pattern in chosen.items()}
        noun = given.plan.variant.model.noun
        other = {kind: words(text, noun) for kind, text in _OTHER_REASONS.items()}
        self._why = [told.get(case.patterns) or other[case.kind] for case in given.cases]
        self._legend = given.plan.vocabulary.legend(list(told.values()))
        if any(name.is_set for pattern in chosen.values() for name in pattern.names):
            self._legend.append(words("a set as an index stands for the sum over it"))
        self.reasons = [
            Reason(pattern, count, given.example(self._why.index(pattern)))
            for pattern, count in Counter(filter(None, self._why)).most_common()
        ]

    @property
    def facet_when(self) -> str | None:
        """The sufficient rule as Python source, if there is one."""
        return next((handover.python_source([r]) for r in self._handed_over if r.sufficient), None)

    @property
    def facet_lines(self) -> list[str]:
        """The rules as ``facet if`` and ``facet only if`` lines, if the language can say them."""
        return list(filter(None, map(handover.statement_line, self._handed_over)))

    @property
    def _handed_over(self) -> list[Rule]:
        return [rule for rule in (self.sufficient, self.necessary) if rule and rule.clauses]

    def document(self) -> Iterator[Part]:
        """The reasons, the evidence for each rule, and the rules as a proposition."""
        yield from (*heading(self._plan.variant), self._summary(), self._thinness())
        if self.reasons:
            counts = [(f"{each.instances:,}", each.pattern.paragraph()) for each in self.reasons]
            yield Table(("instances", "why they are no facets"), counts, left=(1,))
            yield words("Here {}.", joined("; ", self._legend)).paragraph() if self._legend else ""
        rows = [
            (_title(rule, link), joined(" ", self._counts(rules, rule)).paragraph())
            for rules in self._findings()
            for link, rule in rules.conjectures()
        ]
        if rows:
            yield Table(("rule", "evidence"), rows, left=(0, 1))
        yield proposition(self._plan, [self.validity, self._rules])

    def write_csv(self, path: str | Path) -> None:
        """Write every instance of the given graphs, with its verdict and its properties."""
        with replacing(Path(path)) as scratch, scratch.open("w", encoding="utf-8", newline="") as f:
            write_table(f, self._given, self._why)

    def as_json(self) -> dict[str, Any]:
        """The result as ``polycheck conditions --json`` prints it."""
        reasons = [
            {"pattern": str(pattern), "count": count, "example": dataclasses.asdict(example)}
            for pattern, count, example in self.reasons
        ]
        lines = {rule.sufficient: handover.statement_line(rule) for rule in self._handed_over}
        return {
            "family": self.family,
            "polytope": self._plan.variant.as_json(),
            "graphs": len(self._given.graphs),
            "hypothesis": self._plan.hypothesis,
            "complete": self.complete,
            "parameters": {str(p.name): str(p.kind) for p in self._plan.parameters},
            "instances": self.instances,
            "facets": self.facets,
            "undecided": self._given.undecided,
            "valid": int(self._given.labels["valid"].sum()),
            **self._rules.as_json(),
            "validity": self.validity.as_json(),
            "reasons": reasons,
            "legend": list(map(str, self._legend)),
            "thin": bool(self._thinness()),
            "facet_when": self.facet_when,
            "facet_if": lines.get(True),
            "facet_only_if": lines.get(False),
        }

    def __repr__(self) -> str:
        paragraphs = [[*heading(self._plan.variant), *_wrap(self._summary())]]
        if self.instances:
            kinds = "; ".join(f"{p.name} is {p.kind}" for p in self._plan.parameters)
            paragraphs[0] += _wrap(kinds and f"{kinds}.")
            for own in (own for own, keywords in self._plan.own().items() if keywords is None):
                unused = f"Your property {own.name} needs other parameters, and is unused."
                paragraphs[0] += _wrap(unused)
            paragraphs += [list(self._reason_lines()), _wrap(self._thinness())]
            for rules in self._findings():
                paragraphs += self._paragraphs(rules)
        paragraphs += self._handover_paragraphs()
        return "\n\n".join("\n".join(lines) for lines in paragraphs if lines)

    def _handover_paragraphs(self) -> Iterator[list[str]]:
        """A statement gets its rules as lines, and as Python only what its language cannot say."""
        is_stated = self._plan.family.statement is not None
        if is_stated and self.facet_lines:
            yield ["For `audit`, at the end of the statement:", "", *self.facet_lines]
        rules = [r for r in self._handed_over if not (is_stated and handover.statement_line(r))]
        if rules:
            yield ["For `audit`, in Python:", "", handover.python_source(rules).rstrip()]

    def _findings(self) -> list[Rules]:
        """Validity is worth a word only if it failed somewhere."""
        rule = self.validity.sufficient
        return [self._rules] if rule and rule.formula == ALWAYS else [self.validity, self._rules]

    def _thinness(self) -> str:
        """A warning if there are few facets, or few others. Symmetric ones add nothing."""
        is_facet = self._given.labels["facet"]
        for noun, chosen in (("facet", is_facet), ("non-facet", ~is_facet)):
            if 0 < (distinct := self._given.distinct(chosen)) < _THIN:
                graphs = counted(len(set(self._given.graph_of[chosen])), "graph")
                alike = ", if those of a graph with the same properties count once"
                return (
                    f"The evidence is thin: {counted(distinct, noun)} on {graphs}"
                    f"{alike * (distinct < int(chosen.sum()))}. A rule may fit so few by accident, "
                    "so take more graphs or larger ones."
                )
        return ""

    def _summary(self) -> str:
        graphs, plan = self._given.graphs, self._plan
        text = f"{self.family}: {self.facets:,} of {self.instances:,} "
        text += f"{'sampled ' * bool(plan.budget.sample)}instances are facets, on "
        text += _graphs([len(graph) for graph in graphs])
        text += " within the paper's hypothesis." if plan.hypothesis else "."
        if self._given.undecided:
            text += f" {self._given.undecided:,} more stayed undecided, and are left out."
        return text if self.complete else f"Partial, as the time ran out. {text}"

    def _reason_lines(self) -> Iterator[str]:
        if not self.reasons:
            return
        yield "Why the others are not, with the smallest example:"
        width = len(f"{self.instances:,}") + 2
        shown = _SHOWN if len(self.reasons) > _SHOWN + 1 else _SHOWN + 1
        for pattern, count, example in self.reasons[:shown]:
            yield from _wrap(pattern, f"{count:>{width},}  ", width + 2)
            yield from _wrap(_place(example), " " * (width + 4), width + 4)
        if rest := self.reasons[shown:]:
            count = sum(reason.instances for reason in rest)
            where = option("--json", python="as_json()")
            yield f"{count:>{width},}  for {len(rest)} rarer reasons, which {where} lists"
        yield from _legend_lines(self._legend)

    def _paragraphs(self, rules: Rules) -> Iterator[list[str]]:
        for link, rule in rules.conjectures():
            lines = [f"Conjecture. {_title(rule, link)}", *self._formula_lines(rule.formula, 0)]
            lines += _legend_lines(rule.legend)
            for text in self._counts(rules, rule):
                lines += _wrap(text, "  ", 4)
            for short in [r for r in rules.shorter if r.sufficient == rule.sufficient][:1]:
                counts = " ".join(self._counts(rules, short))
                lines += _wrap(f"Shorter: {link} {short}. {counts}", "  ", 4)
            yield lines
        if not rules.exact:
            absent = [sort for sort in ("sufficient", "necessary") if not getattr(rules, sort)]
            condition = f"a {' or '.join(absent)}" if absent else "an exact"
            goal = "a facet" if rules.subject == "facet" else "validity"
            lines = [f"As {condition} condition for {goal}, nothing short fits."]
            yield lines + (self._twin_lines(rules.twins) if rules.twins else [])
        for rule in rules.untested:
            lines = ["Set aside, since the trial could not test all of it:"]
            yield lines + _wrap(" ".join([_claim(rule), *_untested([rule])]), "  ", 4)
        if rules.refuted:
            rule, *later = rules.refuted
            lines = ["REFUTED. This fitted the given graphs, but not those of the trial:"]
            lines += _wrap(f"{_claim(rule)} {_trial([rule])}", "  ", 4)
            where = option("--json", python="as_json()")
            yield lines + [f"{where} lists {len(later)} more that were refuted."] * bool(later)

    def _formula_lines(self, formula: Combination, indent: int) -> Iterator[str]:
        """A line for each part, or if it is a long one in brackets, for each of its own."""
        for number, part in enumerate(formula.parts):
            start = f"{formula.connective.value if number else '':>{indent + 5}} "
            text: str = part.assertion(self._given.properties).words
            if not isinstance(part, Combination):
                yield from _wrap(text, start, len(start) + 2)
            elif len(line := f"{start}({text})") <= WIDTH:
                yield line
            else:
                yield start + ("all of these:" if part.every else "one of these:")
                yield from self._formula_lines(part, indent + 6)

    def _counts(self, rules: Rules, rule: Rule) -> list[str]:
        having, lacking = _NOUNS[rules.subject]
        if rules.exact and rules.necessary:
            both = [rule, rules.necessary]
            found = f"Found: it is right on all {self.instances:,} instances."
            return [found, _trial(both), *_untested(both)]
        what = f"covers %s {having}" if rule.sufficient else f"excludes %s {lacking}"
        return [f"Found: it {what % f'{rule.count:,} of the {rule.total:,}'}.", _trial([rule])]

    def _twin_lines(self, twins: Twins) -> list[str]:
        count = len(self._given.properties)
        if twins.differences:
            text = f"These two differ in only {len(twins.differences)} of the {count} properties,"
            text += f" such as: {twins.differences[0]}."
        else:
            text = f"None of the {count} properties tells these two apart:"
        lines = _wrap(text)
        for example in twins[:2]:
            lines += _wrap(f"{_place(example)}: {example.found}", "  ", 4)
        return lines


def _legend_lines(meanings: Sequence[str]) -> Iterator[str]:
    for number, meaning in enumerate(meanings):
        yield from _wrap(meaning, "  and " if number else "where ", 8)


def _title(rule: Rule, link: str) -> str:
    quality = "a facet" if rule.subject == "facet" else "valid"
    if rule.formula.parts:
        return f"{quality.capitalize()} {link}"
    return f"{'Every' if rule.formula == ALWAYS else 'No'} instance is {quality}."


def _claim(rule: Rule) -> str:
    title = _title(rule, "if" if rule.sufficient else "only if")
    return title + f" {rule}." * bool(rule.formula.parts)


def _trial(rules: list[Rule]) -> str:
    """How a rule fared, or the two directions of an exact rule."""
    rule = rules[0]
    cases = sum(rule.trial.cases for rule in rules)
    if not rule.trial_sizes:
        return "Not tried on other graphs."
    graphs = _graphs(rule.trial_sizes, "unseen ")
    if example := rule.trial.counterexample:
        failures = f"wrong in {rule.trial.failures:,} of {cases:,} cases"
        return f"Tried: {failures} on {graphs}, as on {_place(example)}: {example.found}."
    if not cases:
        return f"Not tried: it applied to no sampled instance of {graphs}."
    text = f"Tried: right in all {counted(cases, 'case')} that could have refuted it, on {graphs}."
    if len(rules) == 1 and len(rule.tested) > 1:
        text += f" The least tested of its clauses had {min(rule.tested.values()):,} of them."
    return text


def _untested(rules: list[Rule]) -> Iterator[Words]:
    for rule in rules:
        template = "UNTESTED: no case of the trial tested the clause ({})."
        yield from (words(template, rule.clause_words(clause)) for clause in rule.untested)


def _graphs(sizes: Sequence[int], sort: str = "") -> str:
    graphs = counted(len(sizes), f"{sort}graph")
    return f"{graphs} with {extent(sizes)} vertices" if sizes else graphs


def _place(example: Counterexample) -> str:
    numbered = example.vertices == [str(v) for v in range(example.n)]
    labels = "" if numbered else f" (its vertices are {', '.join(example.vertices)})"
    return f"g6:{example.graph6}{labels} {example.where}".strip()


def _wrap(text: str, start: str = "", indent: int = 0) -> list[str]:
    whole: dict[str, Any] = {"break_long_words": False, "break_on_hyphens": False}
    return textwrap.wrap(text, WIDTH, initial_indent=start, subsequent_indent=" " * indent, **whole)
