"""A user's Python file of families or of a model, with the modules beside it that it imports.

They are read once and run from their text, so a worker on another machine needs none of the files.
Each file's modules live in a package of their own: two folders may both have a ``helpers.py``.
"""

import ast
import builtins
import contextlib
import importlib
import importlib.abc
import sys
import traceback
from collections.abc import Iterator, Sequence
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

from polycheck.support.decoding import read_text
from polycheck.support.errors import InputError, LimitError

_PREFIX = "polycheck_user_file_"
_MAIN = "__entry__"


class Neighbor(NamedTuple):
    """A module beside a user's file, under its dotted name."""

    name: str
    path: str
    text: str
    is_package: bool


class UserFile(NamedTuple):
    """The content of a user's file and of its modules, which can travel to another machine."""

    path: str
    text: str
    neighbors: tuple[Neighbor, ...] = ()

    @classmethod
    def read(cls, path: Path) -> "UserFile":
        """Read a file, and each module in its folder that its import statements lead to."""
        text, folder = read_text(path), path.resolve().parent
        found: dict[str, Neighbor] = {}
        wanted = list(_imported_names(text, ""))
        while wanted:
            name = wanted.pop()
            if name not in found and (module := _neighbor(folder, name)):
                found[name] = module
                package = name if module.is_package else name.rpartition(".")[0]
                wanted += _imported_names(module.text, package)
        for name in list(found):
            for parent in _with_parents(name):  # A folder needs no __init__.py.
                found.setdefault(parent, Neighbor(parent, str(folder / parent), "", True))
        return cls(str(path), text, tuple(sorted(found.values())))

    def run(self) -> ModuleType:
        """Run the file, as Python would import it."""
        importer = _Importer(self)
        sys.meta_path.insert(0, importer)
        with users_code(self.path, "cannot load the file"):
            return importlib.import_module(f"{importer.root}.{_MAIN}")


def _with_parents(name: str) -> list[str]:
    parts = name.split(".")
    return [".".join(parts[:end]) for end in range(1, len(parts) + 1)]


def _imported_names(text: str, package: str) -> Iterator[str]:
    """Yield each dotted name that an import statement in the text could take for a module."""
    try:
        tree = ast.parse(text)
    except (SyntaxError, ValueError, RecursionError):
        return  # Running the text reports it.
    for node in ast.walk(tree):
        if isinstance(node, ast.Import | ast.ImportFrom):
            start: list[str | None] = []
            if isinstance(node, ast.ImportFrom):
                above = package.split(".")
                start = [*above[: len(above) + 1 - node.level if node.level else 0], node.module]
            for alias in node.names:
                yield from _with_parents(".".join(filter(None, [*start, alias.name])))


def _neighbor(folder: Path, name: str) -> Neighbor | None:
    top, *rest = name.split(".")
    if top == "polycheck" or top in sys.stdlib_module_names:
        return None
    place = folder.joinpath(top, *rest)
    for path in (place / "__init__.py", place.with_suffix(".py")):
        with contextlib.suppress(OSError):
            if path.is_file():
                return Neighbor(name, str(path), read_text(path), path.parent == place)
    return None


class _Importer(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    """The importer of one user's file. It keeps that file's modules in a package of their own."""

    def __init__(self, file: UserFile) -> None:
        self.root = f"{_PREFIX}{abs(hash(file)):x}"
        modules = (Neighbor(_MAIN, file.path, file.text, False), *file.neighbors)
        self._modules = {f"{self.root}.{module.name}": module for module in modules}
        self._modules[self.root] = Neighbor("", file.path, "", True)

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        module = self._modules.get(name)
        return module and ModuleSpec(name, self, is_package=module.is_package)

    def exec_module(self, module: ModuleType) -> None:
        source = self._modules[module.__name__]
        own_builtins = vars(builtins) | {"__import__": self._import}
        vars(module).update(__file__=source.path, __builtins__=own_builtins)
        exec(compile(source.text, source.path, "exec", dont_inherit=True), vars(module))

    def _import(
        self,
        name: str,
        globals: Any = None,
        locals: Any = None,
        fromlist: Sequence[str] = (),
        level: int = 0,
    ) -> ModuleType:
        top = f"{self.root}.{name.partition('.')[0]}"
        if level or top not in self._modules:
            return builtins.__import__(name, globals, locals, fromlist, level)
        module = builtins.__import__(f"{self.root}.{name}", globals, locals, fromlist)
        return module if fromlist else sys.modules[top]


def is_from_neighbor(function: object) -> bool:
    """Say whether a function was defined in a module beside a user's file."""
    home = str(getattr(function, "__module__", ""))
    return home.startswith(_PREFIX) and not home.endswith(_MAIN)


class users_code:
    """A ``with`` block whose failures are reported as bad input, at their line of the user's file.

    What the block prints goes to standard error, so that it stays out of the results. This is a
    class because it is entered for each instance of a family, and a generator would be slower.
    """

    def __init__(self, filename: str, what: str) -> None:
        self._filename, self._what = filename, what

    def __enter__(self) -> None:
        self._stdout, sys.stdout = sys.stdout, sys.stderr

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        sys.stdout = self._stdout
        if error is None or isinstance(error, LimitError | MemoryError):
            return
        if not isinstance(error, Exception | SystemExit):
            return
        places = [
            f"{frame.f_code.co_filename}, line {line}"
            for frame, line in traceback.walk_tb(error.__traceback__)
            if frame.f_code.co_filename == self._filename
            or str(frame.f_globals.get("__name__")).startswith(_PREFIX)
        ]
        cause = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
        if isinstance(error, SyntaxError) and str(error.filename)[0] != "<" and error.lineno:
            places.append(f"{error.filename}, line {error.lineno}")
            cause = f"SyntaxError: {error.msg}"
        place = places[-1] if places else self._filename
        raise InputError(f"{place}: {self._what}: {cause}") from error
