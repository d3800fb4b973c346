"""Numbers in sentences."""

from collections.abc import Collection


def counted(number: int, noun: str) -> str:
    """Return a number with its noun, in the singular or the plural.

    >>> counted(1, "orbit"), counted(5884, "facet")
    ('1 orbit', '5,884 facets')
    """
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def extent(numbers: Collection[int]) -> str:
    """Return the range from the least of some numbers to the greatest, in words.

    >>> extent([7, 5, 6]), extent([4, 4])
    ('5 to 7', '4')
    """
    return " to ".join(map(str, sorted({min(numbers), max(numbers)})))
