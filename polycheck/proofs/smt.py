"""Z3's part: whether any whole numbers meet some facts and violate a claim.

Each question gets a fixed amount of Z3's work, not of time, so that the answers do not depend on
how busy the machine is.
"""

import functools
import math
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from enum import Enum
from typing import Any

import z3

from polycheck.proofs.facts import Fact
from polycheck.proofs.unknowns import Unknowns
from polycheck.statements.tree import Apply, Constant, Name, Node, Op, Sort
from polycheck.support.limits import poll

LINEAR_WORK = 30_000_000
NONLINEAR_WORK = 3_000_000

_FEW = 4  # A solver is replaced once it has so many times the facts that are still in question.
_SMALL = 16
_POLL_SECONDS = 0.02
_SPELLINGS = {Op.UNEQUAL: "distinct"}


class Satisfiability(Enum):
    """Whether there are such numbers."""

    SOME = "sat"
    NONE = "unsat"
    UNKNOWN = "unknown"


class SmtSolver:
    """Questions about some facts. Products are unknowns too, unless it is ``nonlinear``."""

    def __init__(self, facts: Sequence[Fact], *, nonlinear: bool = False) -> None:
        self._unknowns, self._context = Unknowns(), z3.Context()
        self._solver = z3.SimpleSolver(ctx=self._context)
        self._solver.set(rlimit=NONLINEAR_WORK if nonlinear else LINEAR_WORK, ctrl_c=False)
        self._is_nonlinear, self._declared = nonlinear, 0
        self._facts = dict(zip(facts, self._switches([a.formula for a in facts], "f"), strict=True))
        self._by_id = {switch.get_id(): fact for fact, switch in self._facts.items()}
        self._goals: dict[Node, Any] = {}

    def _switches(self, formulas: Sequence[Node], prefix: str) -> list[Any]:
        """For each formula, a new Boolean unknown of Z3's that implies it."""
        names = [f"{prefix}{number}" for number in range(len(formulas))]
        claims = [f"(=> {n} {self._text(each)})" for n, each in zip(names, formulas, strict=True)]
        if self._is_nonlinear:
            claims += map(_smt, self._unknowns.definitions(self._declared))
        unknowns = list(self._unknowns.names.values())[self._declared :]
        self._declared += len(unknowns)
        sorts = dict.fromkeys(names, "Bool")
        sorts |= {u.text: "Bool" if u.sort is Sort.CONDITION else "Int" for u in unknowns}
        lines = [f"(declare-const {name} {sort})" for name, sort in sorts.items()]
        self._solver.from_string("".join([*lines, *[f"(assert {claim})" for claim in claims]]))
        return [z3.Bool(name, self._context) for name in names]

    def _text(self, node: Node) -> str:
        poll()
        return _smt(self._unknowns.linear(node))

    def ask(self, *goals: Node, facts: Iterable[Fact] | None = None) -> Satisfiability:
        """Whether some numbers meet these conditions, and these facts or all."""
        for goal in goals:
            if goal not in self._goals:
                (self._goals[goal],) = self._switches([goal], f"g{len(self._goals)}_")
        switches = [self._facts[fact] for fact in (self._facts if facts is None else facts)]
        switches += [self._goals[goal] for goal in goals]
        # The solver's own `check` takes longer to go through its arguments than Z3 does to answer.
        array = (z3.Ast * len(switches))(*[switch.ast for switch in switches])
        arguments = self._context.ref(), self._solver.solver, len(switches), array
        return Satisfiability(
            str(z3.CheckSatResult(self._run(z3.Z3_solver_check_assumptions, *arguments)))
        )

    def _run(self, function: Callable[..., int], *arguments: object) -> int:
        """Let Z3 work in a thread, so that this one can heed a time limit and Ctrl-C."""
        poll()
        with ThreadPoolExecutor(1) as pool:
            work = pool.submit(function, *arguments)
            try:
                while not wait([work], _POLL_SECONDS).done:
                    poll()
            finally:
                while not work.done():
                    self._context.interrupt()
                    wait([work], _POLL_SECONDS)
        return work.result()

    def _core(self) -> set[Fact]:
        ids = [switch.get_id() for switch in self._solver.unsat_core()]
        return {self._by_id[each] for each in ids if each in self._by_id}

    def needed(self, goal: Node, facts: Sequence[Fact], given: Sequence[Fact]) -> list[Fact]:
        """Those of some facts that it takes, with the ``given`` ones, to rule out a goal.

        All together must rule it out. They are left out from the last on, so the result depends on
        their order alone, and not on the proofs that Z3 happens to find.
        """
        is_settled = self.ask(goal, facts=[*facts, *given]) is Satisfiability.NONE
        core, kept = self._core() if is_settled else set(facts), list[Fact]()
        for place in reversed(range(len(facts))):
            if facts[place] in core:
                if _FEW * max(_SMALL, place + len(kept) + len(given)) < len(self._facts):
                    rest = facts[: place + 1]  # A solver of their own answers faster.
                    smaller = SmtSolver([*rest, *kept, *given], nonlinear=self._is_nonlinear)
                    return [*smaller.needed(goal, rest, [*kept, *given]), *kept[::-1]]
                if self.ask(goal, facts=[*facts[:place], *kept, *given]) is Satisfiability.NONE:
                    core = self._core()
                else:
                    kept.append(facts[place])
        return kept[::-1]

    def values(self) -> "Valuation":
        """The numbers that the last question found."""
        return Valuation(self._solver.model(), self._unknowns, self._context)


class Valuation:
    """Numbers that meet some facts. Call it with a term or a condition."""

    def __init__(self, model: Any, unknowns: Unknowns, context: Any) -> None:
        self._model, self._unknowns, self._context = model, unknowns, context

    def __call__(self, node: Node) -> int:
        return self._value(self._unknowns.linear(node))

    def _value(self, node: Node) -> int:
        match node:
            case Constant(value):
                return value
            case Name(text, sort):
                unknown = (z3.Bool if sort is Sort.CONDITION else z3.Int)(text, self._context)
                found = self._model.eval(unknown, model_completion=True)
                return int(z3.is_true(found) if sort is Sort.CONDITION else found.as_long())
        assert isinstance(node, Apply)
        return int(_MEANINGS[node.op]([self._value(argument) for argument in node.arguments]))


_MEANINGS: dict[Op, Any] = {
    Op.PLUS: sum,
    Op.NEGATIVE: lambda values: -values[0],
    Op.TIMES: math.prod,
    Op.MIN: min,
    Op.MAX: max,
    Op.AND: all,
    Op.OR: any,
    Op.NOT: lambda values: not values[0],
    Op.EQUAL: lambda values: values[0] == values[1],
    Op.AT_MOST: lambda values: values[0] <= values[1],
}


def _smt(node: Node) -> str:
    """A formula of arithmetic in the language SMT-LIB."""
    match node:
        case Constant(value):
            return str(value)
        case Name(text):
            return text
    assert isinstance(node, Apply)
    parts = [_smt(argument) for argument in node.arguments]
    if node.op in (Op.MIN, Op.MAX):
        test = "<=" if node.op is Op.MIN else ">="
        pair = "(let ((a {}) (b {})) (ite (" + test + " a b) a b))"
        return functools.reduce(pair.format, parts)
    if not parts:
        return "true" if node.op is Op.AND else "false"
    return f"({_SPELLINGS.get(node.op, node.op.value)} {' '.join(parts)})"
