"""A rule in the forms that ``audit`` can try: as a line of a statement, and as a function."""

import inspect
import re
from collections.abc import Iterator, Mapping, Sequence

from polycheck.explore.conditions.output import python_expressions
from polycheck.explore.conditions.plan import FamilyPlan
from polycheck.explore.conditions.properties.trees import (
    COEFFICIENTS,
    HYPOTHESIS,
    Call,
    apply,
    dependencies,
    negation,
)
from polycheck.explore.conditions.properties.user_defined import UserProperty
from polycheck.explore.conditions.rules.rule import Rule
from polycheck.families.kinds import ParameterKind
from polycheck.statements.text import statement_text, text
from polycheck.statements.tree import Node, Op, Sort, inlined, is_op

# The line that the generated source needs if it has a match of the pattern.
_IMPORTS = {
    r"functools\.": "import functools",
    r"math\.": "import math",
    r"Fraction\(": "from fractions import Fraction",
    r"nx\.": "import networkx as nx",
    r"Family\.from_text": "from polycheck import Family",
    r"P: Polytope": "from polycheck import Polytope",
    r"built_in_family\(": "from polycheck import built_in_family",
}
_LINE_LENGTH = 88
_INDENT = "    "
_RETURN = "return "
# A rule about a set of equal coefficients has to find the instance's inequality again.
_INSTANCES_OF = """\
@functools.lru_cache(1)
def instances_of(family, P):
    return list(family(P))"""


def statement_line(rule: Rule) -> str | None:
    """Return the rule as a ``facet if`` or ``facet only if`` line, if the language can say it."""
    plan, condition = rule.given.plan, _condition(rule)
    parameters = plan.vocabulary.operands.parameters
    renamed = {node for name, node in parameters.items() if node.text != name}
    if any(isinstance(node, Call) or node in renamed for node in dependencies(condition)):
        return None
    start = "facet if" if rule.sufficient else "facet only if"
    if not (rule.formula.parts or plan.hypothesis):  # The language has no "true" and "false".
        return f"{start} n >= 1" if rule.sufficient else f"{start} n = 0"
    return f"{start} {text(condition if plan.lets else inlined(condition))}"


def python_source(rules: Sequence[Rule]) -> str:
    """Return some rules as Python, for the end of the family's file, or as a file if it has none.

    The source brings along its imports, the primitives that it calls, and the user's properties.
    """
    plan, nodes = rules[0].given.plan, list(dependencies(*map(_condition, rules)))
    file, primitives = plan.python_file, python_expressions.called_primitives(nodes)
    users_globals = vars(file.run()) if file else getattr(plan.family.definition, "__globals__", {})
    family, definition = _family_variable(plan, users_globals)
    ours = list(map(inspect.getsource, primitives))
    if COEFFICIENTS in nodes:
        ours.append(_INSTANCES_OF)
    ours += (_function(rule, family) for rule in rules)
    for name in [*(function.__name__ for function in primitives), "instances_of"]:
        if name in users_globals:  # Ours must not replace a function that the user's family calls.
            ours = [re.sub(rf"\b{name}\(", f"{name}_for_conjecture(", part) for part in ours]
    called = (node.function for node in nodes if isinstance(node, Call))
    theirs = dict.fromkeys(f.source for f in called if isinstance(f, UserProperty))
    sections = [section.strip() for section in (definition, *theirs, *ours)]
    imports = [line for pattern, line in _IMPORTS.items() if re.search(pattern, "".join(sections))]
    return "\n\n\n".join(filter(None, ["\n".join(imports), *sections])) + "\n"


def _function(rule: Rule, family: str) -> str:
    """Return the decorated function for one rule. ``family`` is the family's name in Python."""
    plan, condition = rule.given.plan, _condition(rule)
    nodes = list(dict.fromkeys(dependencies(condition)))
    decorator, suffix = ("facet_when", "") if rule.sufficient else ("facet_only_when", "_necessary")
    signature, lines = _signature_and_parameters(plan, family, nodes)
    lines += python_expressions.assignments(nodes)
    lines += _condition_lines(_RETURN, condition, _LINE_LENGTH - len(_INDENT))
    if not plan.variant.is_default:
        lines.insert(0, f"# On {' '.join(str(plan.variant).split())}.")
    heading = f"@{family}.{decorator}\ndef {family}_conjecture{suffix}({signature}):"
    return f"\n{_INDENT}".join([heading, *lines])


def _condition(rule: Rule) -> Node:
    """Return the rule's condition. If the study kept to the paper's hypothesis, so does this."""
    condition = rule.assertion.condition
    if not rule.given.plan.hypothesis:
        return condition
    op, guard = (Op.AND, HYPOTHESIS) if rule.sufficient else (Op.OR, negation(HYPOTHESIS))
    if not rule.formula.parts:
        return guard
    if is_op(condition, op):
        return apply(op, guard, *condition.arguments)
    return apply(op, guard, condition)


def _family_variable(plan: FamilyPlan, users_globals: Mapping[str, object]) -> tuple[str, str]:
    """Return what the family is called in Python, and the line that defines it if no file does."""
    family, name = plan.family, re.sub(r"\W", "_", plan.name)
    if family.is_built_in:
        return f"my_{name}", f'my_{name} = built_in_family("{plan.name}", rename="my-{plan.name}")'
    if known := next((key for key, value in users_globals.items() if value is family), None):
        return known, ""
    if family.statement is None:
        return family.definition.__name__, ""
    arguments = "\n    ".join(map(repr, statement_text(family.statement).splitlines(keepends=True)))
    if not plan.variant.model.has_colors:
        arguments += f",\n    model={plan.variant.model.argument!r}"
    return f"my_{name}", f"my_{name} = Family.from_text(\n    {arguments}\n)"


def _signature_and_parameters(
    plan: FamilyPlan, family: str, nodes: Sequence[Node]
) -> tuple[str, list[str]]:
    """Return the function's signature, and the lines that give the parameters their names.

    The parameters are arguments if every instance has them all under names that Python allows.
    """
    parameters = plan.vocabulary.operands.parameters
    variables = {name: python_expressions.identifier(p.text) for name, p in parameters.items()}
    are_arguments = COEFFICIENTS not in nodes and all(
        p.kind is not ParameterKind.UNKNOWN and variables[p.name] == p.name for p in plan.parameters
    )
    lines = []
    for name, node in parameters.items():
        if node in nodes and not are_arguments:
            lines.append(f"{variables[name]} = parameters[{name!r}]")
        if node in nodes and node.sort is Sort.NUMBERS:
            lines.append(f"{variables[name]} = frozenset({variables[name]})")
    if COEFFICIENTS in nodes:
        found = f"next(i for given, i in instances_of({family}, P) if given == parameters)"
        lines.append(f"{COEFFICIENTS.text} = {found}.vector()")
    return ", ".join(["P", *variables]) if are_arguments else "P, /, **parameters", lines


def _condition_lines(start: str, condition: Node, room: int) -> Iterator[str]:
    """Yield a condition after ``start``. If it is too long for a line, each part gets its own."""
    source, is_whole = python_expressions.expression(condition), start == _RETURN
    if not is_op(condition, Op.AND, Op.OR):
        needs_brackets = not is_whole and re.search(" (and|or) ", source)
        yield start + (f"({source})" if needs_brackets else source)
    elif len(f"{start}({source})") <= room:
        yield start + (source if is_whole else f"({source})")
    else:
        yield start + "("
        for number, part in enumerate(condition.arguments):
            joint = f"{condition.op.value} " if number else ""
            for line in _condition_lines(joint, part, room - len(_INDENT)):
                yield _INDENT + line
        yield ")"
