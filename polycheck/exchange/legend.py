"""The legend, a comment in which a file says which polytope it is about, and in which variables.

It is written into every file that has room for it, and compared when a file is read::

    * Plain coloring polytope of the graph with graph6 code Bg
    * polycheck options: --plain
    * Variable 3(i-1)+j is x[v,j] for the i-th vertex v; variable 9+j is w[j].
    * Vertex order: 0 1 2
"""

import json
import re
from collections.abc import Callable
from typing import TYPE_CHECKING

from polycheck.exchange.input_file import InputFile
from polycheck.graphs.formats.graph6 import to_graph6
from polycheck.inequalities.variables import ColoringVariables
from polycheck.models.loading import BUILT_IN
from polycheck.polytope.base import BasePolytope
from polycheck.polytope.polytope import Polytope
from polycheck.polytope.variant import Variant
from polycheck.support.errors import InputError, excerpt

if TYPE_CHECKING:
    from polycheck.polytope.hull import Hull

OPTIONS_PREFIX = "polycheck options:"

_GRAPH = re.compile(r"of the graph with graph6 code (\S++)")
_OPTIONS = re.compile(
    rf"{OPTIONS_PREFIX}(?:\s++(?P<plain>--plain))?"
    r"(?:\s++--colors\s++(?P<colors>\S++))?"
    r"(?:\s++--model\s++(?P<model>\S++))?"
    r"(?P<rest>.*)"
)
_JSON = re.compile(r'"polytope": (\{[^{}]{1,200}\})')
_LEGEND_LINES = 30
_USERS_MODEL = "A polytope in the variables of a model file,"


def legend(P: BasePolytope, hull: "Hull | None" = None) -> list[str]:
    """Return the lines of the legend, without the marks that make them a comment.

    cdd and PORTA see their keywords even in comments, so a label is shown only if it is a number.
    """
    lines = []
    if isinstance(P, Polytope) and P.model.has_colors:
        labels = list(P.variables.by_label)
        are_numbers = all(
            label.isascii() and label.isdigit() and len(label) < 10 for label in labels
        )
        title = str(P.variant).removeprefix("the ").capitalize()
        lines = [
            f"{title} of the graph with graph6 code {to_graph6(P.graph)}",
            *variant_record(P),
            _variable_order(P),
            f"Vertex order: {' '.join(labels) if are_numbers else 'as in the graph file'}",
        ]
    elif isinstance(P, Polytope):
        lines = [f"{_USERS_MODEL} of the graph with graph6 code {to_graph6(P.graph)}"]
    if hull is not None and not hull.complete:
        lines.append("Incomplete: each row is exact, but facets may be missing.")
    return lines


def _variable_order(P: Polytope) -> str:
    if isinstance(P.variables, ColoringVariables):
        return (
            f"Variable {P.n}(i-1)+j is x[v,j] for the i-th vertex v; variable {P.n**2}+j is w[j]."
        )
    return "The variables are r[u,v] for u = v or non-adjacent u before v, by u and then v."


def variant_record(P: BasePolytope) -> list[str]:
    """Return the line that names a coloring polytope, unless it is the default one."""
    if not (isinstance(P, Polytope) and P.model.has_colors) or P.variant.is_default:
        return []
    return [f"{OPTIONS_PREFIX} {' '.join(P.variant.flags())}"]


def compare(
    file: InputFile, P: BasePolytope, notify: Callable[[str], None], *, is_numbered: bool
) -> None:
    """Warn if a file is about another polytope than ``P``, and refuse it if its variables differ.

    To check one polytope's inequalities on another is a fair question. A file that ``is_numbered``
    gives its variables by position alone, so it gets a note even if it names no polytope and ``P``
    is not the default one.
    """
    if not isinstance(P, Polytope):
        return
    head = "\n".join(file.raw_lines[:_LEGEND_LINES])
    graph = named[1] if (named := _GRAPH.search(head)) else None
    if graph and (_USERS_MODEL in head) == P.model.has_colors:
        kind = "a model file" if P.model.has_colors else "a coloring model"
        raise InputError(f"{file.name} was written for {kind}, whose variables are others")
    if graph and graph != to_graph6(P.graph):
        code = excerpt(f"g6:{graph}")
        cause = f"{file.name} was written for another graph or vertex order, {code}"
        if not isinstance(P.variables, ColoringVariables):
            raise InputError(f"{cause}, whose variables are others")
        notify(cause)
    if not P.model.has_colors:
        return
    # A legend without options is about the default polytope.
    recorded = _recorded_variant(file) or (Variant() if graph else None)
    if recorded is None:
        if is_numbered and not P.variant.is_default:
            notify(f"{file.name} names no polytope; its rows are checked on {P.variant}")
    elif recorded != P.variant:
        flags = " ".join(recorded.flags())
        advice = f"give {flags}" if flags else f"leave out {' '.join(P.variant.flags())}"
        cause = f"{file.name} was written for {recorded} ({advice})"
        if not recorded.model.shares_variables(P.model):
            raise InputError(f"{cause}, whose variables are others")
        notify(f"{cause}; its rows are checked on {P.variant}")


def _recorded_variant(file: InputFile) -> Variant | None:
    """Return the coloring polytope that a file's first lines name, if they name one."""
    variant = None
    for line, text in enumerate(file.raw_lines[:_LEGEND_LINES], start=1):
        try:
            variant = _variant_of_line(text) or variant
        except ValueError as error:
            file.line = line
            raise file.error(str(error)) from None
    return variant


def _variant_of_line(text: str) -> Variant | None:
    if record := _JSON.search(text):
        return Variant.from_json(json.loads(record[1]))
    if not (options := _OPTIONS.search(text)):
        return None
    plain, colors, model, rest = options.groups()
    if rest.strip():
        raise InputError(f"unknown option {excerpt(rest.strip())}")
    if model and model not in BUILT_IN:  # A name in a file of data must not run a model file.
        raise InputError(f"unknown model {excerpt(model)}")
    return Variant(not plain, colors, model or "assignment")
