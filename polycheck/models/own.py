"""A user's model: a function under ``@model``, in a program or in a file of its own."""

import functools
import hashlib
from collections.abc import Callable

import networkx as nx

from polycheck.models.builder import Definition, formulate
from polycheck.models.model import Formulation, Model
from polycheck.support.errors import InputError, excerpt
from polycheck.support.user_code import UserFile, is_from_neighbor, users_code


class OwnModel(Model):
    """The model whose rows a user's function yields. The decorator :func:`model` makes one."""

    has_rows = True

    def __init__(self, definition: Definition) -> None:
        self.definition = definition
        self.name = getattr(definition, "__name__", "own").replace("_", "-")

    def formulate(self, graph: nx.Graph) -> Formulation:
        code = getattr(self.definition, "__code__", None)
        place = code.co_filename if code else "?"
        return formulate(self.definition, graph, lambda: users_code(place, f"model {self.name}"))

    def as_json(self) -> dict[str, object]:
        return {"model": "own", "name": self.name, "source": None}

    @property
    def argument(self) -> str:
        return "MODEL.py"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, OwnModel) and self.definition is other.definition

    __hash__ = Model.__hash__

    def __str__(self) -> str:
        return f"the model {self.name}"

    __repr__ = __str__


class FileModel(OwnModel):
    """A user's model from a file.

    It is sent to other processes as the file's text. That text, with the text of the modules that
    it imports from beside it, is also its identity.
    """

    def __init__(self, definition: Definition, file: UserFile) -> None:
        super().__init__(definition)
        self.file = file

    def as_json(self) -> dict[str, object]:
        return super().as_json() | {"source": self.file.path}

    def identity(self) -> dict[str, object]:
        texts = [self.file.text, *(module.text for module in self.file.neighbors)]
        digest = hashlib.sha256("\0".join(texts).encode()).hexdigest()
        return {"model": "own", "name": self.name, "sha256": digest}

    @property
    def argument(self) -> str:
        return self.file.path

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FileModel) and self.identity() == other.identity()

    __hash__ = Model.__hash__

    def __reduce__(self) -> tuple[Callable[[UserFile], "FileModel"], tuple[UserFile]]:
        return model_in, (self.file,)


def model(definition: Definition, /) -> OwnModel:
    """Turn a function that declares variables and yields rows into a model.

    >>> from polycheck import Polytope
    >>> @model
    ... def stable_sets(M):
    ...     x = M.binary("x", M.vertices)
    ...     for u, v in M.graph.edges:
    ...         yield x[u] + x[v] <= 1
    >>> P = Polytope(nx.cycle_graph(5), model=stable_sets)
    >>> P.check(P.x.sum(P.vertices) <= 2).is_facet
    True
    """
    if not callable(definition):
        raise InputError(f"@model goes above a function, not {excerpt(definition)}")
    return OwnModel(definition)


@functools.lru_cache(maxsize=32)
def model_in(file: UserFile) -> FileModel:
    """Run a user's file and return its model.

    A model from a module beside the file counts only if the file has none of its own.
    """
    found = dict.fromkeys(v for v in vars(file.run()).values() if isinstance(v, OwnModel))
    models = [each for each in found if not is_from_neighbor(each.definition)] or list(found)
    if not models:
        raise InputError(f"{file.path}: defines no model; put @model above one function")
    if len(models) > 1:
        names = " and ".join(each.name for each in models[:2])
        raise InputError(f"{file.path}: defines the models {names}; a file takes one")
    return FileModel(models[0].definition, file)
