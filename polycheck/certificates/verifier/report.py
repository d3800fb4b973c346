"""The result of ``verify``, and how it is printed."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from polycheck.certificates.verifier.definition import DEFAULT_VARIANT
from polycheck.support.document import ByMedium, Part, Presentable, Prose, Table
from polycheck.support.errors import option
from polycheck.support.screen import wrap_formula

_MAX_LISTED_VERTICES = 32


@dataclass(repr=False)
class Verification(Presentable):
    """What was proved again, what was left unchecked, and what is wrong, each in words.

    The other fields repeat what the certificate states, as far as it could be read. The names of
    the fields are the keys of ``verify --json``.
    """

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
        """Whether all that the certificate states was proved."""
        return bool(self.proved) and not self.unchecked and not self.flaws

    def document(self) -> Iterator[Part]:
        """Yield the outcome, what the certificate states, and the findings."""
        yield self._outcome()
        if self.inequality:
            yield ByMedium(screen=["", wrap_formula(self.inequality)], paper=[self.inequality])
            yield from map(Prose, self._stated())
        for title, items in self._findings().items():
            if items:
                bullets = [Prose(item, first="- ", rest="  ") for item in items]
                table = Table([title], [[item] for item in items])
                yield ByMedium(screen=["", f"{title}:", *bullets], paper=[table])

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
    """Quote a text from the file if it could otherwise forge a line of the report."""
    return text if text and text.isprintable() else json.dumps(text)


def _label(vertex: str) -> str:
    """Quote a vertex's label if it could otherwise pass for a part of the list around it."""
    return vertex if vertex.replace("_", "").isalnum() else json.dumps(vertex)


def _variant(model: str, plain: bool, colors: str | None) -> str:
    words = f"{'all' if plain else 'equitable'} colorings"
    if colors:
        words += f" with {' to '.join(dict.fromkeys(colors.split('..')))} colors"
    return f"{words}, in the {model} model"


def color_counts_text(counts: list[int]) -> str:
    """Return some rising numbers of colors in words.

    >>> color_counts_text([3, 5, 6, 7, 9, 10])
    '3, 5 to 7, 9 or 10 colors'
    """
    runs: list[list[int]] = []
    for k in counts:
        if not runs or runs[-1][-1] != k - 1:
            runs.append([])
        runs[-1].append(k)
    words: list[str] = []
    for run in runs:
        words += [f"{run[0]} to {run[-1]}"] if len(run) > 2 else map(str, run)
    *earlier, last = words
    listed = f"{', '.join(earlier)} or {last}" if earlier else last
    return "1 color" if counts == [1] else f"{listed} colors"
