"""Optional dependencies."""

import importlib
from types import ModuleType

from polycheck.support.errors import InputError


def import_extra(module: str, extra: str) -> ModuleType:
    """Import a module that comes with one of polycheck's extras, or say how to install it."""
    try:
        return importlib.import_module(module)
    except ImportError:
        raise InputError(
            f"this needs {module.partition('.')[0]}; "
            f"in polycheck's checkout, run: pip install '.[{extra}]'"
        ) from None
