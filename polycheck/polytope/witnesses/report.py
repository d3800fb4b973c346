"""The witnesses of a face, as a list of colorings and in the words of a proof."""

import functools
import itertools
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Self, TypeAlias

from polycheck.inequalities.linear import Inequality
from polycheck.inequalities.notation import coloring_json, label_latex, set_latex
from polycheck.inequalities.variables import Coloring, Values, Variables, quoted_label
from polycheck.polytope.variant import Variant
from polycheck.polytope.witnesses.changes import Change, ChangeKind, NearbyColorings
from polycheck.polytope.witnesses.search import ChangeSearch, Witness
from polycheck.support.document import ByMedium, Math, Paragraph, Part, Presentable, Prose
from polycheck.support.errors import TimeLimitError
from polycheck.support.screen import list_entry
from polycheck.support.wording import counted

_NO_BREAK = "\N{NO-BREAK SPACE}"

_Piece: TypeAlias = str | Math


class Witnesses(Presentable, list[Coloring]):
    """A list of affinely independent points at which an inequality is tight, each as a dict.

    It prints a few colorings in full. For each of the others, it prints the change that makes it
    from an earlier one.
    """

    def __init__(self, variables: Variables, variant: Variant, found: Sequence[Witness]) -> None:
        super().__init__(variables.coloring(witness.values) for witness in found)
        self._vertices, self._model, self._found = variables.vertices, variant.model, found

    @classmethod
    def from_basis(
        cls,
        inequality: Inequality,
        variant: Variant,
        adjacency: Sequence[int],
        basis: Sequence[Values],
    ) -> Self:
        """Find as many witnesses as an engine's ``basis`` has. At a time limit, take that basis."""
        variables, points = inequality.variables, [tuple(map(int, values)) for values in basis]
        found = list(map(Witness, points))
        if variant.model.has_colors and adjacency:
            nearby = functools.partial(NearbyColorings, variables, variant, adjacency)
            with suppress(TimeLimitError):
                found = ChangeSearch(variables, inequality.vector(), points, nearby).run()
        return cls(variables, variant, found)

    @property
    def changes(self) -> list[tuple[int, str] | None]:
        """For each witness, the index of an earlier one and the words for how to change that.

        The entry is None for a witness that is given in full.
        """
        return [
            (parent, _text(self._words([change]))) if parent is not None and change else None
            for _, parent, change in self._found
        ]

    def as_json(self) -> dict[str, object]:
        """Return the keys that ``--witnesses`` adds to ``check --json``."""
        return {
            "witnesses": list(map(coloring_json, self)),
            "witness_changes": [c and {"from": c[0], "change": c[1]} for c in self.changes],
        }

    def document(self) -> Iterator[Part]:
        yield Prose(self._introduction())
        for pieces in self._entries():
            entry = list_entry(_text(pieces, _NO_BREAK)).replace(_NO_BREAK, " ")
            yield ByMedium(screen=[entry], paper=[Paragraph(*pieces, ".")])

    def _introduction(self) -> str:
        noun = self._model.noun
        if not self:
            return f"There is no tight {noun} to show."
        sentence = counted(len(self), f"affinely independent tight {noun}")
        if not any(witness.change for witness in self._found):
            return f"{sentence}:"
        sentence += ". A line with several choices gives one coloring for each."
        if self._model.permutes_colors:
            return sentence
        return f"{sentence} After a change, number the classes by their first vertices."

    def _entries(self) -> Iterator[list[_Piece]]:
        """Yield the entries of the printed list.

        Each is a point in full, or a run of changes to one coloring that differ only in their last
        argument.
        """
        letter = self._model.noun[0]

        def name(index: int) -> Math:
            return Math(f"{letter}^{{{index + 1}}}", f"{letter}{index + 1}")

        def run_key(index: int) -> object:
            _, parent, change = self._found[index]
            if change is None or change.kind is ChangeKind.NEW:
                return index
            return parent, change.kind, change.arguments[:-1]

        for _, group in itertools.groupby(range(len(self)), run_key):
            run = list(group)
            names: list[_Piece] = [name(run[0])]
            if len(run) > 1:
                names += [" and " if len(run) == 2 else " to ", name(run[-1])]
            if (parent := self._found[run[0]].parent) is None:
                yield [*names, ": ", *self._in_full(self[run[0]])]
            else:
                changes = [change for index in run if (change := self._found[index].change)]
                yield [*names, ": in ", name(parent), ", ", *self._words(changes)]

    def _in_full(self, point: Coloring) -> list[_Piece]:
        if not self._model.has_colors:
            return [self._model.describe(point)]
        pieces: list[_Piece] = []
        for j in sorted(set(point.values())):
            members = [v for v in point if point[v] == j]
            text = f"C{j} = {{{', '.join(map(quoted_label, members))}}}"
            pieces += [", ", Math(f"C_{{{j}}} = {set_latex(members)}", text)]
        return pieces[1:]

    def _words(self, changes: Sequence[Change]) -> list[_Piece]:
        """Say in one clause some changes that differ only in their last argument."""
        kind, fixed = changes[0].kind, changes[0].arguments[:-1]

        def symbol(argument: int) -> Math:
            if kind is ChangeKind.SWAP_CLASSES:
                return Math(f"C_{{{argument}}}", f"C{argument}")
            vertex = self._vertices[argument]
            return Math(label_latex(vertex), quoted_label(vertex))

        choices: list[_Piece] = ["each of "] if changes[1:] else []
        for change in changes:
            choices += [symbol(change.arguments[-1]), ", "]
        gaps: list[list[_Piece]] = [[symbol(argument)] for argument in fixed]
        gaps += [choices[:-1], []]
        pieces: list[_Piece] = []
        for text, gap in zip(kind.value.split("{}"), gaps, strict=True):
            pieces += [text, *gap]
        return pieces


def _text(pieces: Sequence[_Piece], space: str = " ") -> str:
    """Join some pieces as text, with ``space`` for each space in a formula except after a comma."""
    return "".join(
        piece if isinstance(piece, str) else re.sub("(?<!,) ", space, piece.text)
        for piece in pieces
    )
