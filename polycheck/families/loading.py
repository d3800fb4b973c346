"""Finding families: the built-in ones by name, and users' own in .family files and Python files.

A new built-in family is listed here, in the tuple for its source.
"""

import difflib
import functools
import re
from collections.abc import Iterable
from pathlib import Path
from typing import TypeAlias

from polycheck.families.family import Family
from polycheck.families.own_model import own_rows
from polycheck.families.paper.block import block
from polycheck.families.paper.clique import clique
from polycheck.families.paper.clique_neighborhood import clique_neighborhood
from polycheck.families.paper.model import MODEL
from polycheck.families.paper.outside_neighborhood import outside_neighborhood
from polycheck.families.paper.scolor import scolor
from polycheck.families.paper.subneighborhood import subneighborhood
from polycheck.families.paper.two_rank import two_rank, two_rank_empty, two_rank_single
from polycheck.families.plain.multicolor_clique import multicolor_clique
from polycheck.families.plain.multicolor_path import multicolor_path
from polycheck.families.plain.neighborhood import neighborhood
from polycheck.families.plain.rank import rank
from polycheck.families.representatives.model import bound as representatives_bound
from polycheck.families.representatives.rank import representatives_clique, representatives_odd_hole
from polycheck.families.stated import families_of
from polycheck.polytope.variant import Variant
from polycheck.support.decoding import read_text
from polycheck.support.errors import InputError, excerpt
from polycheck.support.user_code import UserFile, is_from_neighbor

PAPER = (
    clique,
    block,
    two_rank,
    two_rank_empty,
    two_rank_single,
    subneighborhood,
    scolor,
    outside_neighborhood,
    clique_neighborhood,
)
PLAIN = (rank, neighborhood, multicolor_clique, multicolor_path)
REPRESENTATIVES = (representatives_clique, representatives_odd_hole)
OTHER_SOURCES = (*PLAIN, *REPRESENTATIVES)
BUILT_IN = {
    family.name: family
    for family in (*PAPER, *MODEL, *PLAIN, representatives_bound, *REPRESENTATIVES)
}
# The solver's cuts go by these names. Only a statement, which often starts as a copy, may take one.
_RESERVED = {"symmetry", *(family.name for family in (*PAPER, *MODEL))}

_SUFFIXES = (".py", ".family")
# Blank lines and comments, and then a line that starts like "family edge" or "version 1".
_STATEMENT_START = re.compile(r"(?:\s++|#.*+)*+(?:family|version)[ \t]++\w")

Source: TypeAlias = str | Path | Family | UserFile
"""A way to ask for families: a built-in name, a path, a family, or a file that has been read."""


def load_families(
    names_or_files: Iterable[Source] | Source, *, of_colorings: bool = True
) -> list[Family]:
    """Return the families of some sources. A built-in name brings its strengthenings along.

    Unless the families are ``of_colorings``, they are about a user's model. Then those of a file
    may have any name, such as clique.
    """
    if isinstance(names_or_files, Source):
        names_or_files = [names_or_files]
    found: dict[str, Family] = {}
    for entry in names_or_files:
        for family in _resolve(entry, of_colorings):
            if found.setdefault(family.name, family) is not family:
                raise InputError(f"two families are named {excerpt(family.name)}; rename one")
    return list(found.values())


def families_for(variant: Variant, asked: Iterable[Source] | Source | None = None) -> list[Family]:
    """Return the families to check on a polytope. Those that were ``asked`` for must suit it.

    By default, the paper's polytope gets the paper's families, and a user's model gets its own
    rows. Any other polytope gets :func:`known_families`.
    """
    if asked is None and variant.model.has_rows:
        return [own_rows]
    if asked is None:
        return list(PAPER) if variant.is_default else known_families(variant)
    families = load_families(asked, of_colorings=variant.model.has_colors)
    for family in families:
        if not family.suits(variant):
            home = family.valid_on or "the built-in coloring models"
            raise InputError(f"family {family.name} is stated for {home}, not {variant}")
    return families


def known_families(variant: Variant) -> list[Family]:
    """Return the built-in families that suit a polytope, without the rows of its model."""
    return [family for family in (*PAPER, *OTHER_SOURCES) if family.suits(variant)]


def built_in_family(name: str, *, rename: str) -> Family:
    """Return a copy of a built-in family without its facet conditions, so you can add yours."""
    if name not in BUILT_IN:
        raise InputError(f"there is no family {excerpt(name)}; `polycheck families` lists them")
    copy = BUILT_IN[name].renamed(rename)
    copy.needs_colors = True
    return copy


def _resolve(entry: Source, of_colorings: bool) -> Iterable[Family]:
    if isinstance(entry, Family):
        return [entry]
    if isinstance(entry, str) and entry.lower() in BUILT_IN:
        family = BUILT_IN[entry.lower()]
        return [family, *family.strengthenings]
    file = entry if isinstance(entry, UserFile) else read_family_file(entry)
    families = _families_in(file, of_colorings)
    for family in families:
        if of_colorings and family.name in _RESERVED and family.statement is None:
            raise InputError(f"{file.path}: a built-in family is named {family.name}; rename yours")
    return families


def read_if_file(entry: str | Path | Family) -> Source:
    """Read a source now if it is a file, so that all workers get the same text."""
    if isinstance(entry, Family) or str(entry).lower() in BUILT_IN:
        return entry
    return read_family_file(entry)


def read_family_file(entry: str | Path) -> UserFile:
    """Read the file that a ``--family`` option names. A word that names none gets a suggestion."""
    path = Path(entry)
    is_bare_word = path.suffix.lower() not in _SUFFIXES and len(path.parts) == 1
    if is_bare_word and not path.is_file():
        close = difflib.get_close_matches(str(entry), BUILT_IN, n=1)
        hint = f"did you mean {close[0]}?" if close else "`polycheck families` lists them"
        raise InputError(f"there is no family or file {excerpt(entry)}; {hint}")
    text = read_text(path)
    return UserFile(str(path), text) if holds_statements(path, text) else UserFile.read(path)


def holds_statements(path: Path, text: str) -> bool:
    """Return whether a file holds statements, which are never run, rather than Python.

    Its suffix tells, or else its first line that is no comment.
    """
    if path.suffix.lower() in _SUFFIXES:
        return path.suffix.lower() == ".family"
    return bool(_STATEMENT_START.match(text))


@functools.lru_cache(maxsize=32)
def _families_in(file: UserFile, of_colorings: bool) -> tuple[Family, ...]:
    """Return the families of a user's file. Those that it imports count only if it defines none.

    Because of the cache, a file is run once, and gives the same objects each time.
    """
    if holds_statements(Path(file.path), file.text):
        return tuple(families_of(file.text, file.path, own_model=not of_colorings))
    values = vars(file.run()).values()
    named = dict.fromkeys(v for v in values if isinstance(v, Family) and not v.is_built_in)
    families = tuple(f for f in named if not is_from_neighbor(f.definition)) or tuple(named)
    if not families:
        raise InputError(f"{file.path}: defines no family; decorate a generator with @family")
    return families
