"""A rule in the forms that ``audit`` can try: as a line of a statement, and as a function."""

import inspect
import re
from collections.abc import Iterator, Mapping, Sequence

from polycheck.explore.conditions import python
from polycheck.explore.conditions.own import OwnProperty
from polycheck.explore.conditions.plan import FamilyPlan
from polycheck.explore.conditions.rules import Rule
from polycheck.explore.conditions.trees import COEFFICIENTS, HYPOTHESIS, Call, negation, parts
from polycheck.families.kinds import ParameterKind
from polycheck.statements.text import statement_text, text
from polycheck.statements.tree import Apply, Name, Node, Op, Sort, Use, inlined

_IMPORTS = {
    r"functools\.": "import functools",
    r"math\.": "import math",
    r"Fraction\(": "from fractions import Fraction",
    r"nx\.": "import networkx as nx",
    r"Family\.from_text": "from polycheck import Family",
    r"P: Polytope": "from polycheck import Polytope",
    r"built_in_family\(": "from polycheck import built_in_family",
}
_LINE = 88
_LOOKUP = """\
@functools.lru_cache(1)
def instances_of(family, P):
    return list(family(P))"""


def statement_line(rule: Rule) -> str | None:
    """The rule as a ``facet if`` or ``facet only if`` line, if the language can say it."""
    condition, given = _condition(rule), rule.given.plan.vocabulary.objects.names
    names = [node for node in parts(condition) if isinstance(node, Name)]
    renamed = {node for name, node in given.items() if node.text != name}
    if any(isinstance(node, Call) or node in renamed for node in names):
        return None
    start = "facet if" if rule.sufficient else "facet only if"
    if not (rule.formula.parts or rule.given.plan.hypothesis):  # The language has no "true".
        return f"{start} n >= 1" if rule.sufficient else f"{start} n = 0"
    return f"{start} {text(condition if rule.given.plan.lets else inlined(condition))}"


def python_source(rules: Sequence[Rule]) -> str:
    """Some rules as Python, for the end of the family's file, or as a file if it has none."""
    plan, nodes = rules[0].given.plan, list(parts(*map(_condition, rules)))
    file, functions = plan.python_file, python.called_functions(nodes)
    home = vars(file.run()) if file else getattr(plan.family.definition, "__globals__", {})
    family, definition = _family_variable(plan, home)
    ours = [*map(inspect.getsource, functions), _LOOKUP * (COEFFICIENTS in nodes)]
    ours += (_function(rule, family) for rule in rules)
    for name in [*(function.__name__ for function in functions), "instances_of"]:
        if name in home:  # Ours must not replace a function that the user's family calls.
            ours = [re.sub(rf"\b{name}\(", f"{name}_for_conjecture(", part) for part in ours]
    called = (node.function for node in nodes if isinstance(node, Call))
    theirs = dict.fromkeys(f.source for f in called if isinstance(f, OwnProperty))
    sections = [section.strip() for section in (definition, *theirs, *ours)]
    imports = [line for sign, line in _IMPORTS.items() if re.search(sign, "".join(sections))]
    return "\n\n\n".join(filter(None, ["\n".join(imports), *sections])) + "\n"


def _function(rule: Rule, family: str) -> str:
    plan, condition = rule.given.plan, _condition(rule)
    nodes = list(dict.fromkeys(parts(condition)))
    decorator, suffix = ("facet_when", "") if rule.sufficient else ("facet_only_when", "_necessary")
    signature, *lines = _signature_and_parameters(plan, family, nodes)
    variables = (node for node in nodes if isinstance(node, Call | Use))
    lines += map(python.assignment, filter(python.is_variable, variables))
    lines += _broken("return ", condition, _LINE - 4)
    if not plan.variant.is_default:
        lines.insert(0, f"# On {' '.join(str(plan.variant).split())}.")
    heading = f"@{family}.{decorator}\ndef {family}_conjecture{suffix}({signature}):"
    return "\n    ".join([heading, *lines])


def _condition(rule: Rule) -> Node:
    """The rule's condition. If the study kept to the paper's hypothesis, so does the claim."""
    condition = rule.assertion.condition
    if not rule.given.plan.hypothesis:
        return condition
    op, scope = (Op.AND, HYPOTHESIS) if rule.sufficient else (Op.OR, negation(HYPOTHESIS))
    if not rule.formula.parts:
        return scope
    rest = (
        condition.arguments if isinstance(condition, Apply) and condition.op is op else [condition]
    )
    return Apply(op, (scope, *rest), Sort.CONDITION)


def _family_variable(plan: FamilyPlan, home: Mapping[str, object]) -> tuple[str, str]:
    """What the family is called in Python, and the line that defines it if no file does."""
    family, name = plan.family, re.sub(r"\W", "_", plan.name)
    if family.is_built_in:
        return f"my_{name}", f'my_{name} = built_in_family("{plan.name}", rename="my-{plan.name}")'
    if known := next((key for key, value in home.items() if value is family), None):
        return known, ""
    if family.statement is None:
        return family.definition.__name__, ""
    arguments = "\n    ".join(map(repr, statement_text(family.statement).splitlines(keepends=True)))
    if not plan.variant.model.has_colors:
        arguments += f",\n    model={plan.variant.model.argument!r}"
    return f"my_{name}", f"my_{name} = Family.from_text(\n    {arguments}\n)"


def _signature_and_parameters(plan: FamilyPlan, family: str, nodes: list[Node]) -> Iterator[str]:
    """The function's signature, and then the lines that give the parameters their names."""
    names = {name: python.identifier(p.text) for name, p in plan.vocabulary.objects.names.items()}
    is_plain = COEFFICIENTS not in nodes and all(
        p.kind is not ParameterKind.UNKNOWN and names[p.name] == p.name for p in plan.parameters
    )
    yield ", ".join(["P", *names] if is_plain else ["P", "/", "**parameters"])
    for name, node in plan.vocabulary.objects.names.items():
        if node in nodes and not is_plain:
            yield f"{names[name]} = parameters[{name!r}]"
        if node in nodes and node.sort is Sort.NUMBERS:
            yield f"{names[name]} = frozenset({names[name]})"
    if COEFFICIENTS in nodes:
        found = f"next(i for given, i in instances_of({family}, P) if given == parameters)"
        yield f"{COEFFICIENTS.text} = {found}.vector()"


def _broken(start: str, condition: Node, room: int) -> Iterator[str]:
    """A condition's lines. If it is too long for one, each of its parts gets its own."""
    source = python.expression(condition)
    if not (isinstance(condition, Apply) and condition.op in (Op.AND, Op.OR)):
        is_loose = start != "return " and re.search(" (and|or) ", source)
        yield start + (f"({source})" if is_loose else source)
    elif len(start + source) + 2 <= room:
        yield start + (source if start == "return " else f"({source})")
    else:
        yield start + "("
        for number, part in enumerate(condition.arguments):
            joint = f"{condition.op.value} " if number else ""
            yield from ("    " + line for line in _broken(joint, part, room - 4))
        yield ")"
