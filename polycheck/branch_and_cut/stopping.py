"""Stopping SCIP on time, and at Ctrl-C.

Python raises ``KeyboardInterrupt`` in the main thread only, at any instruction, and PySCIPOpt
swallows what a callback raises. So SCIP runs in a thread of its own, where none can arrive.
"""

import ctypes
import threading
from collections.abc import Callable
from contextlib import suppress
from contextvars import copy_context
from functools import cache

from pyscipopt import SCIP_STAGE, Model, scip

from polycheck.support.limits import poll, remaining, time_limit

_WATCH_SECONDS = 0.02
_GRACE_SECONDS = 0.5


def run_stoppably(work: Callable[[], None]) -> None:
    """Run ``work`` in a thread, to which Ctrl-C looks like the time limit.

    Work that records its progress thus keeps it, and the interrupt is raised afterwards. Work
    that is slow to stop is left to wind down alone.
    """
    errors: list[BaseException] = []
    done = threading.Event()

    def target() -> None:
        try:
            work()
        except BaseException as error:
            errors.append(error)
        done.set()

    with time_limit(None) as deadline:
        try:
            threading.Thread(target=copy_context().run, args=(target,), daemon=True).start()
            while not done.wait(_WATCH_SECONDS) and remaining() > 0:
                pass
        finally:
            deadline.expire()
            finished = done.wait(_GRACE_SECONDS)
    if errors:
        raise errors[0]
    if not finished:
        poll()


def optimize(model: Model) -> None:
    """Solve a model, up to the ambient time limit, even if that moves or falls inside an LP."""
    done = threading.Event()

    def watch() -> None:
        while not done.wait(_WATCH_SECONDS):
            if remaining() == 0 and interrupt(model):
                _call_library("SCIPinterruptLP", model, 1)

    model.setParam("misc/catchctrlc", False)
    watcher = threading.Thread(target=copy_context().run, args=(watch,), daemon=True)
    watcher.start()
    try:
        model.optimizeNogil()
    finally:
        done.set()
        watcher.join()


def free(model: Model) -> None:
    """Free a model. A large one takes seconds, during which ``Model.free`` would hold the GIL."""
    _call_library("SCIPfreeProb", model)
    model.free()


def interrupt(model: Model) -> bool:
    """Ask SCIP to stop after the current LP. In some stages it cannot be asked: try again later."""
    if model.getStage() in (SCIP_STAGE.PRESOLVING, SCIP_STAGE.SOLVING):
        with suppress(Exception):  # The stage has just changed. PySCIPOpt raises no subclass.
            model.interruptSolve()
            return True
    return False


def _call_library(function: str, model: Model, *arguments: int) -> None:
    """Call SCIP's C library, without the GIL. Where it is out of reach, stopping is just slower."""
    with suppress(AttributeError, OSError):
        signature = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)
        unwrap = signature(("PyCapsule_GetPointer", ctypes.pythonapi))
        pointer = ctypes.c_void_p(unwrap(model.to_ptr(give_ownership=False), b"scip"))
        getattr(_library(), function)(pointer, *arguments)


@cache
def _library() -> ctypes.CDLL:
    return ctypes.CDLL(scip.__file__)
