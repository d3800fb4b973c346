"""Finding families: the built-in ones by name, and users' own in .family files and Python files."""

import difflib
import functools
import re
from collections.abc import Iterable
from pathlib import Path
from typing import TypeAlias

from polycheck.families.family import Family
from polycheck.families.own_rows import own_rows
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
from polycheck.families.representatives.clique import representatives_clique
from polycheck.families.representatives.model import bound as representatives_bound
from polycheck.families.representatives.odd_hole import representatives_odd_hole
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
BUILT_IN = {
    family.name: family
    for family in (*PAPER, *MODEL, *PLAIN, representatives_bound, *REPRESENTATIVES)
}
# The solver's cuts go by these names. Only a statement, which often starts as a copy, may take one.
_RESERVED = {"symmetry", *(family.name for family in (*PAPER, *MODEL))}

Source: TypeAlias = str | Path | Family | UserFile


def load_families(
    names_or_files: Iterable[Source] | Source, *, of_colorings: bool = True
) -> list[Family]:
    """The families that ``--family`` options ask for. ``2rank`` brings its strengthenings.

    Unless they are families ``of_colorings``, those of a file may have any name, such as clique.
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
    """The families to check on a polytope. One that was asked for must be meant for it.

    The default is the paper's on its polytope. On other coloring polytopes it is all that fit,
    without the model's rows, and on a user's model it is the rows.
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
    """The built-in families that are meant for a polytope, without the rows of its model."""
    return [family for family in (*PAPER, *PLAIN, *REPRESENTATIVES) if family.suits(variant)]


def built_in_family(name: str, *, rename: str) -> Family:
    """A built-in family under another name and without its facet conditions, to take your own."""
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
    for family in families_in(file, of_colorings):
        if of_colorings and family.name in _RESERVED and family.statement is None:
            raise InputError(f"{file.path}: a built-in family is named {family.name}; rename yours")
    return families_in(file, of_colorings)


def read_family_file(entry: str | Path) -> UserFile:
    """The file that a ``--family`` option names."""
    path = Path(entry)
    if (
        path.suffix.lower() not in (".py", ".family")
        and len(path.parts) == 1
        and not path.is_file()
    ):
        close = difflib.get_close_matches(str(entry), BUILT_IN, n=1)
        hint = f"did you mean {close[0]}?" if close else "`polycheck families` lists them"
        raise InputError(f"there is no family or file {excerpt(entry)}; {hint}")
    text = read_text(path)
    return UserFile(str(path), text) if holds_statements(path, text) else UserFile.read(path)


def holds_statements(path: Path, text: str) -> bool:
    """The suffix tells, or else the first line. A file of statements is never run."""
    if path.suffix.lower() in (".py", ".family"):
        return path.suffix.lower() == ".family"
    return bool(re.match(r"(?:\s++|#.*+)*+(?:family|version)[ \t]++\w", text))


@functools.lru_cache(maxsize=32)
def families_in(file: UserFile, of_colorings: bool = True) -> tuple[Family, ...]:
    """The families of a user's file. Those of the modules beside it count if it has none."""
    if holds_statements(Path(file.path), file.text):
        return tuple(families_of(file.text, file.path, own_model=not of_colorings))
    values = vars(file.run()).values()
    named = dict.fromkeys(v for v in values if isinstance(v, Family) and not v.is_built_in)
    families = tuple(f for f in named if not is_from_neighbor(f.definition)) or tuple(named)
    if not families:
        raise InputError(f"{file.path}: defines no family; decorate a generator with @family")
    return families
