"""Printing trees in LaTeX's math mode, for pdflatex with amsmath."""

import re

from polycheck.inequalities.notation import SENSE_LATEX, joined_sides, label_latex, number_text
from polycheck.statements.text import Level, level_of, printed_terms
from polycheck.statements.tree import (
    Apply,
    Claim,
    Constant,
    For,
    Label,
    Let,
    Name,
    Node,
    Op,
    Statement,
    Sum,
    Use,
    Variable,
    Where,
    is_op,
)
from polycheck.support.latex import GREEK, LINE, escape_latex, fill

_INFIX = {
    Op.MOD: r"\bmod",
    Op.UNION: r"\cup",
    Op.INTERSECTION: r"\cap",
    Op.DIFFERENCE: r"\setminus",
    Op.EQUAL: "=",
    Op.UNEQUAL: r"\ne",
    Op.LESS: "<",
    Op.AT_MOST: r"\le",
    Op.GREATER: ">",
    Op.AT_LEAST: r"\ge",
    Op.IN: r"\in",
    Op.SUBSET: r"\subseteq",
    Op.AND: r"\text{ and }\allowbreak",
    Op.OR: r"\text{ or }\allowbreak",
}
# The least precedence of an infix operator's operands, by its own. All others need atoms.
_OPERAND_LEVELS = {Level.COMPARISON: Level.INTERSECTION, Level.AND: Level.NOT, Level.OR: Level.NOT}
# In a template, @ stands for the arguments.
_TEMPLATES = {
    Op.ORDER: "n@",
    Op.CHI_EQ: r"\chi_{\mathrm{eq}}@",
    Op.ALL_VERTICES: "V@",
    Op.HYPOTHESIS: r"\text{the paper's hypothesis holds}@",
    Op.FLOOR: r"\lfloor @ \rfloor",
    Op.CEIL: r"\lceil @ \rceil",
    Op.MIN: r"\min\{@\}",
    Op.MAX: r"\max\{@\}",
    Op.SIZE: "|@|",
    Op.ALPHA: r"\alpha(@)",
    Op.NEIGHBORS: "N(@)",
    Op.CLOSED_NEIGHBORS: "N[@]",
    Op.COMMON: r"\operatorname{common}(@)",
    Op.UNIVERSAL: r"\operatorname{universal}(@)",
    Op.LISTED: r"\{@\}",
    Op.ADJACENT: r"\{@\} \in E",
    Op.CLIQUE: r"@ \text{ is a clique}",
    Op.MAXIMAL_CLIQUE: r"@ \text{ is a maximal clique}",
    Op.STABLE: r"@ \text{ is stable}",
    Op.FEASIBLE: r"@ \text{ is feasible}",
}


def name_latex(name: str) -> str:
    r"""Typeset a name. A Greek one becomes its letter, and a suffix becomes a subscript.

    >>> print(*map(name_latex, ["gamma", "S2", "k_max", "size"]))
    \gamma S_{2} k_{\mathit{max}} \mathit{size}
    """
    if parts := re.fullmatch(r"([^\W\d_]++)(?:_([^\W_]++)|([0-9]++))", name):
        return f"{name_latex(parts[1])}_{{{name_latex(parts[2] or parts[3])}}}"
    if name in GREEK or name in GREEK.values():
        return "\\" + GREEK.get(name, name)
    if not name.isascii():
        return rf"\text{{{escape_latex(name)}}}"
    return name if len(name) == 1 or name.isdigit() else rf"\mathit{{{escape_latex(name)}}}"


def latex(node: Node, least: Level = Level.OR) -> str:
    """Return a node in math mode, in parentheses if its precedence is below ``least``."""
    if _level(node) < least:
        inner = latex(node)
        return rf"\Bigl({inner}\Bigr)" if r"\sum" in inner else f"({inner})"
    match node:
        case Constant(value):
            return number_text(value)
        case Name(name):
            return name_latex(name)
        case Label(label):
            return label_latex(label)
        case Use(definition, arguments):
            return name_latex(definition.name) + (f"({_listing(arguments)})" if arguments else "")
        case Variable():
            return _variable(node)
        case Sum(index, over, body):
            return f"{_summation(name_latex(index.text), over)} {latex(body, Level.SUM)}"
    return _operation(node)


def _level(node: Node) -> Level:
    """Return a node's precedence in LaTeX, where a range has braces and x[S,j] is a sum."""
    if isinstance(node, Variable) and any(index.sort.is_set for index in node.indices):
        return Level.SUM
    if is_op(node, Op.TIMES):
        return max(Level.SUM, min(Level.PRODUCT, _level(node.arguments[-1])))
    return Level.ATOM if level_of(node) is Level.RANGE else level_of(node)


def _listing(nodes: tuple[Node, ...]) -> str:
    return ", ".join(map(latex, nodes))


def _summation(letter: str, over: Node) -> str:
    if is_op(over, Op.RANGE):
        return rf"\sum_{{{letter}={latex(over.arguments[0])}}}^{{{latex(over.arguments[1])}}}"
    return rf"\sum_{{{letter} \in {latex(over)}}}"


def _variable(node: Variable) -> str:
    if not node.indices:
        return label_latex(node.symbol)
    sums, indices = "", []
    for place, index in enumerate(node.indices, start=1):
        if index.sort.is_set:
            indices.append(f"i_{{{place}}}")
            sums += f"{_summation(indices[-1], index)} "
        else:
            indices.append(latex(index))
    symbol = name_latex(node.symbol)
    if "_" in symbol:
        symbol = f"{{{symbol}}}"  # LaTeX refuses a double subscript.
    comma = "" if all(len(index) == 1 and index.isalpha() for index in indices) else ","
    return f"{sums}{symbol}_{{{comma.join(indices)}}}"


def _operation(node: Apply) -> str:
    match node.op, node.arguments:
        case Op.PLUS, _:
            return " ".join(printed_terms(node, latex))
        case Op.TIMES, factors:
            return _product(factors)
        case Op.DIVIDE, (above, below):
            return f"{latex(above, Level.PRODUCT)}/{latex(below, Level.ATOM)}"
        case Op.NEGATIVE, (argument,):
            return "-" + latex(argument, Level.ATOM)
        case Op.RANGE, (first, last):
            return rf"\{{{latex(first)}, \dots, {latex(last)}\}}"
        case Op.LISTED, ():
            return r"\emptyset"
        case Op.NOT, (Apply(Op.IN, (member, members)),):
            return rf"{latex(member)} \notin {latex(members)}"
        case Op.NOT, (condition,):
            return rf"\text{{not }} ({latex(condition)})"
        case op, arguments if op in _INFIX:
            least = _OPERAND_LEVELS.get(level_of(node), Level.ATOM)
            return f" {_INFIX[op]} ".join(latex(argument, least) for argument in arguments)
    return _TEMPLATES.get(node.op, "@").replace("@", _listing(node.arguments))


def _product(factors: tuple[Node, ...]) -> str:
    result = latex(factors[0], Level.SIGNED)
    for number, factor in enumerate(factors[1:], start=2):
        is_last_sum = number == len(factors) and isinstance(factor, Sum | Variable)
        piece = latex(factor, Level.SUM if is_last_sum else Level.ATOM)
        result += (r" \cdot " if piece[0].isdigit() else r" \, ") + piece
    return result


def claim_terms(claim: Claim) -> list[str]:
    """Return the pieces of a claim between which a display may break it."""
    left, right = printed_terms(claim.lhs, latex), printed_terms(claim.rhs, latex)
    return joined_sides(left, SENSE_LATEX[claim.sense], right)


def line_latex(line: For | Where | Let) -> str:
    """Return a ``for``, ``where`` or ``let`` line in math mode, without its keyword."""
    match line:
        case For(parameter, domain):
            sign = _INFIX[Op.SUBSET if parameter.sort.is_set else Op.IN]
            return f"{latex(parameter)} {sign} {latex(domain)}"
        case Where(condition):
            return latex(condition)
    return f"{latex(Use(line, line.arguments))} = {latex(line.body)}"


def formula_latex(statement: Statement) -> str:
    """Return a statement's claim and definitions in math mode, on as many rows as a page needs."""
    rows = fill(claim_terms(statement.claim), LINE)
    if lets := [line_latex(line) for line in statement.lines if isinstance(line, Let)]:
        rows[-1] += ","
        rows.append(r", \\ ".join(fill(lets, LINE, r", \quad ")))
    joined = r" \\ ".join(rows)
    return rf"\begin{{gathered}} {joined} \end{{gathered}}" if rows[1:] else joined
