"""What ``verify`` says."""

import json
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from polycheck.certificates.verifier.definition import DEFAULT_VARIANT
from polycheck.support.document import Part, Presentable, Table
from polycheck.support.errors import option
from polycheck.support.screen import WIDTH, wrap_formula

_MAX_LISTED_VERTICES = 32


@dataclass(repr=False)
class Verification(Presentable):
    """What was proved again, what was too large to prove, and what is wrong."""

    inequality: str | None = None
    verdict: str | None = None
    vertices: list[str] = field(default_factory=list)
    edges: list[list[str]] = field(default_factory=list)
    proved: list[str] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)
    flaws: list[str] = field(default_factory=list)
    polytope: dict[str, Any] | None = None
    timed_out: bool = False
    missing: str | None = None  # What the verdict itself lacks, if it is not proved.

    @property
    def verified(self) -> bool:
        """Whether the whole statement was proved."""
        return bool(self.proved) and not self.unchecked and not self.flaws

    def __repr__(self) -> str:
        lines = [self._outcome()]
        if self.inequality:
            lines += ["", wrap_formula(self.inequality)]
            lines += [textwrap.fill(fact, WIDTH, break_on_hyphens=False) for fact in self._stated()]
        for title, items in self._findings().items():
            if items:
                lines += ["", f"{title}:"]
                lines += [
                    textwrap.fill(item, WIDTH, initial_indent="- ", subsequent_indent="  ")
                    for item in items
                ]
        return "\n".join(lines)

    def document(self) -> Iterator[Part]:
        yield self._outcome()
        if self.inequality:
            yield from (self.inequality, *self._stated())
        for title, items in self._findings().items():
            if items:
                yield Table([title], [[item] for item in items])

    def _outcome(self) -> str:
        if self.flaws:
            return "Rejected."
        if self.missing:
            return f"Not verified: {self.missing}."
        if self.verified:
            return "Verified."
        return "Partly verified: the inequality is valid, but the stated dimensions are not proved."

    def _stated(self) -> Iterator[str]:
        yield f"Stated verdict: {_safe(self.verdict)}"
        if self.polytope and self.polytope != DEFAULT_VARIANT:
            yield f"Polytope: {_variant(**self.polytope)}"
        yield f"Graph: {self._graph()}"

    def _findings(self) -> dict[str, list[str]]:
        if self.timed_out:
            cause = f"in time (see {option('--time-limit')})"
        else:
            cause = f"at this size (see {option('--max-vertices')})"
        return {
            "Flaws": self.flaws,
            f"Not checked {cause}": self.unchecked,
            "Proved again": self.proved,
        }

    def _graph(self) -> str:
        if len(self.vertices) > _MAX_LISTED_VERTICES:
            edges = len(set(map(frozenset, self.edges)))
            where = option("--json", python="edges")
            return f"{len(self.vertices)} vertices and {edges} edges, which {where} lists"
        listed = ", ".join("-".join(map(_label, edge)) for edge in self.edges)
        return f"vertices {', '.join(map(_label, self.vertices))}; edges {listed or 'none'}"


def _safe(text: str | None) -> str:
    """The file's text must not be able to forge a line of the report."""
    return text if text and text.isprintable() else json.dumps(text)


def _label(vertex: str) -> str:
    """A label must not be able to pass for a part of the list that it stands in."""
    return vertex if vertex.replace("_", "").isalnum() else json.dumps(vertex)


def _variant(model: str, plain: bool, colors: str | None) -> str:
    words = f"{'all' if plain else 'equitable'} colorings"
    if colors:
        words += f" with {' to '.join(dict.fromkeys(colors.split('..')))} colors"
    return f"{words}, in the {model} model"


def colors(counts: list[int]) -> str:
    """Rising numbers of colors, in words.

    >>> colors([3, 5, 6, 7, 9, 10])
    '3, 5 to 7, 9 or 10 colors'
    """
    runs: list[list[int]] = []
    for k in counts:
        if not runs or runs[-1][-1] != k - 1:
            runs.append([])
        runs[-1].append(k)
    words = [w for run in runs for w in ([f"{run[0]} to {run[-1]}"] if run[2:] else map(str, run))]
    listed = " or ".join(filter(None, [", ".join(words[:-1]), words[-1]]))
    return "1 color" if counts == [1] else f"{listed} colors"
