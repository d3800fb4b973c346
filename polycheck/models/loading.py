"""Finding the model that ``--model`` or ``model=`` asks for."""

from pathlib import Path
from typing import TypeAlias

from polycheck.models.assignment import ASSIGNMENT
from polycheck.models.model import Model
from polycheck.models.ordered import ORDERED
from polycheck.models.representatives import REPRESENTATIVES
from polycheck.support.errors import InputError, excerpt

BUILT_IN = {model.name: model for model in (ASSIGNMENT, ORDERED, REPRESENTATIVES)}

ModelSource: TypeAlias = Model | str | Path


def load_model(source: ModelSource) -> Model:
    """Return a model, given as itself, by its built-in name, or by the path of its file."""
    if isinstance(source, Model):
        return source
    if isinstance(source, str) and source in BUILT_IN:
        return BUILT_IN[source]
    if callable(source):
        raise InputError("this function is no model yet; put @polycheck.model above it")
    if not (isinstance(source, str | Path) and Path(source).suffix.lower() == ".py"):
        advice = f"use one of {', '.join(BUILT_IN)}, or a model file FILE.py"
        if str(source).lower().endswith((".lp", ".mps")):
            advice = "an LP or MPS file takes the place of the graph"
        raise InputError(f"unknown model {excerpt(source)}; {advice}")
    from polycheck.models.own import model_in
    from polycheck.support.user_code import UserFile

    return model_in(UserFile.read(Path(source)))
