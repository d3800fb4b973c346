"""Z3 stops when it is told to."""

import itertools
import signal
import threading

import pytest

from polycheck import LimitError, time_limit
from polycheck.proofs import smt
from polycheck.proofs.formulas import all_of, at_most, equal, negated
from polycheck.statements.tree import Name, Sort

PIGEONS = [Name(f"p{number}", Sort.NUMBER) for number in range(16)]
TOO_HARD = all_of(
    *[at_most(1, pigeon, len(PIGEONS) - 1) for pigeon in PIGEONS],
    *[negated(equal(a, b)) for a, b in itertools.combinations(PIGEONS, 2)],
)


def test_its_work_is_limited(monkeypatch):
    monkeypatch.setattr(smt, "LINEAR_WORK", 10_000)
    assert smt.SmtSolver([]).ask(TOO_HARD) is smt.Satisfiability.UNKNOWN


def test_a_time_limit_stops_it():
    with pytest.raises(LimitError), time_limit(0.1):
        smt.SmtSolver([]).ask(TOO_HARD)


def test_ctrl_c_stops_it():
    interrupt = threading.main_thread().ident, signal.SIGINT
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.2, signal.pthread_kill, interrupt).start()
        smt.SmtSolver([]).ask(TOO_HARD)
