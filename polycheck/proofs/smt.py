"""Asking Z3 whether any integers meet some facts and some further conditions, the *goals*.

Each fact and each goal is given to Z3 once, behind a *switch*: a Boolean unknown that implies it.
A question turns some of the switches on. So one solver answers many questions, and if the answer is
no, it can tell which switches that took.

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

from polycheck.proofs.facts.fact import Fact
from polycheck.proofs.unknowns import Unknowns
from polycheck.statements.tree import Apply, Constant, Name, Node, Op, Sort
from polycheck.support.limits import poll

LINEAR_WORK = 30_000_000
NONLINEAR_WORK = 3_000_000

# A solver is replaced by a smaller one once it has this many times the facts that are still in
# question, unless it is small already.
_OVERSIZE = 4
_SMALL_SOLVER = 64
_POLL_SECONDS = 0.02


class Satisfiability(Enum):
    """Z3's answer to whether some values of the unknowns meet all that was asked."""

    SATISFIABLE = "sat"
    UNSATISFIABLE = "unsat"
    UNKNOWN = "unknown"


class SmtSolver:
    """A solver of Z3's that has some facts. Products are unknowns, unless it is ``nonlinear``."""

    def __init__(self, facts: Sequence[Fact], *, nonlinear: bool = False) -> None:
        self._unknowns, self._context = Unknowns(), z3.Context()
        self._solver = z3.SimpleSolver(ctx=self._context)
        self._solver.set(rlimit=NONLINEAR_WORK if nonlinear else LINEAR_WORK, ctrl_c=False)
        self._is_nonlinear = nonlinear
        self._declared = 0  # How many of the unknowns Z3 has been told of.
        switches = self._new_switches([fact.formula for fact in facts], prefix="f")
        self._fact_switches = dict(zip(facts, switches, strict=True))
        self._goal_switches: dict[Node, Any] = {}
        self._facts_by_id = {switch.get_id(): fact for fact, switch in self._fact_switches.items()}

    def _new_switches(self, formulas: Sequence[Node], prefix: str) -> list[Any]:
        """Give the formulas to Z3 as text, and return a new switch for each."""
        names = [f"{prefix}{number}" for number in range(len(formulas))]
        assertions = []
        for name, formula in zip(names, formulas, strict=True):
            poll()
            assertions.append(f"(=> {name} {_smt_lib(self._unknowns.linearized(formula))})")
        if self._is_nonlinear:
            assertions += map(_smt_lib, self._unknowns.product_equations(self._declared))
        unknowns = list(self._unknowns.names.values())[self._declared :]
        self._declared += len(unknowns)
        sorts = dict.fromkeys(names, "Bool")
        sorts |= {u.text: "Bool" if u.sort is Sort.CONDITION else "Int" for u in unknowns}
        commands = [f"(declare-const {name} {sort})" for name, sort in sorts.items()]
        commands += [f"(assert {assertion})" for assertion in assertions]
        self._solver.from_string("".join(commands))
        return [z3.Bool(name, self._context) for name in names]

    def ask(self, *goals: Node, facts: Iterable[Fact] | None = None) -> Satisfiability:
        """Return whether some integers meet the goals and the facts, by default all facts."""
        for goal in goals:
            if goal not in self._goal_switches:
                prefix = f"g{len(self._goal_switches)}_"
                (self._goal_switches[goal],) = self._new_switches([goal], prefix)
        facts = self._fact_switches if facts is None else facts
        switches = [self._fact_switches[fact] for fact in facts]
        switches += [self._goal_switches[goal] for goal in goals]
        # The solver's own `check` takes longer to go through its arguments than Z3 does to answer.
        array = (z3.Ast * len(switches))(*[switch.ast for switch in switches])
        arguments = self._context.ref(), self._solver.solver, len(switches), array
        answer = self._run(z3.Z3_solver_check_assumptions, *arguments)
        return Satisfiability(str(z3.CheckSatResult(answer)))

    def rules_out(self, *goals: Node, facts: Iterable[Fact] | None = None) -> bool:
        """Return whether Z3 proves that no integers meet the goals and the facts."""
        return self.ask(*goals, facts=facts) is Satisfiability.UNSATISFIABLE

    def _run(self, function: Callable[..., int], *arguments: object) -> int:
        """Let Z3 work in another thread, so that this thread can heed a time limit and Ctrl-C."""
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
        """Return the facts that Z3 used to rule out the last question."""
        ids = [switch.get_id() for switch in self._solver.unsat_core()]
        return {self._facts_by_id[each] for each in ids if each in self._facts_by_id}

    def needed(self, goal: Node, facts: Sequence[Fact], *, given: Sequence[Fact]) -> list[Fact]:
        """Return those of the facts that it takes, with the ``given`` ones, to rule out a goal.

        All of them together must rule it out. They are left out from the last on, so the result
        depends on their order alone, and not on the proofs that Z3 happens to find. A fact that
        Z3's last proof did not use is left out without asking again.
        """
        core = self._core() if self.rules_out(goal, facts=[*facts, *given]) else set(facts)
        kept: list[Fact] = []
        for place, fact in reversed(list(enumerate(facts))):
            if fact not in core:
                continue
            in_question = place + len(kept) + len(given)
            if len(self._fact_switches) > max(_SMALL_SOLVER, _OVERSIZE * in_question):
                rest = facts[: place + 1]
                smaller = SmtSolver([*rest, *kept, *given], nonlinear=self._is_nonlinear)
                return [*smaller.needed(goal, rest, given=[*kept, *given]), *reversed(kept)]
            if self.rules_out(goal, facts=[*facts[:place], *kept, *given]):
                core = self._core()
            else:
                kept.append(fact)
        return kept[::-1]

    def valuation(self) -> "Valuation":
        """Return the values that Z3 found for the last question, which must be satisfiable."""
        return Valuation(self._solver.model(), self._unknowns, self._context)


class Valuation:
    """Values of the unknowns that meet some facts.

    Calling it with a term gives the term's value, and with a condition gives 0 or 1.
    """

    def __init__(self, model: Any, unknowns: Unknowns, context: Any) -> None:
        self._model, self._unknowns, self._context = model, unknowns, context

    def __call__(self, node: Node) -> int:
        return self._value(self._unknowns.linearized(node))

    def _value(self, node: Node) -> int:
        match node:
            case Constant(value):
                return value
            case Name(text, Sort.CONDITION):
                return int(z3.is_true(self._in_model(z3.Bool(text, self._context))))
            case Name(text):
                return int(self._in_model(z3.Int(text, self._context)).as_long())
        assert isinstance(node, Apply)
        return int(_OPERATIONS[node.op]([self._value(argument) for argument in node.arguments]))

    def _in_model(self, unknown: Any) -> Any:
        return self._model.eval(unknown, model_completion=True)


_OPERATIONS: dict[Op, Callable[[list[int]], int]] = {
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
"""The operators of the terms and memberships that a valuation is asked for."""


def _smt_lib(node: Node) -> str:
    """Return a formula of arithmetic in SMT-LIB, the language that Z3 reads."""
    match node:
        case Constant(value):
            return str(value)
        case Name(text):
            return text
    assert isinstance(node, Apply)
    parts = [_smt_lib(argument) for argument in node.arguments]
    if node.op in (Op.MIN, Op.MAX):
        test = "<=" if node.op is Op.MIN else ">="
        return functools.reduce(
            lambda a, b: f"(let ((a {a}) (b {b})) (ite ({test} a b) a b))", parts
        )
    if not parts:
        return "true" if node.op is Op.AND else "false"
    # SMT-LIB spells the other operators as statements do.
    operator = "distinct" if node.op is Op.UNEQUAL else node.op.value
    return f"({operator} {' '.join(parts)})"
