"""Reading a certificate's JSON, trusting none of it."""

import hashlib
import json
import re
from collections.abc import Mapping, Set
from decimal import Decimal
from pathlib import Path
from typing import Any, TypeVar

from polycheck.support.decoding import read_text
from polycheck.support.errors import InputError, LimitError, excerpt, option
from polycheck.support.limits import poll

FORMAT = "polycheck-certificate"
VERSION = 2
MAX_DIGITS = 20_000

_MAX_JSON_DIGITS = 18  # The JSON's own integers are small, since coefficients are strings.
_SLOW_DIGITS = 100  # Converting an integer takes quadratic time, so a longer one heeds the limit.

Value = TypeVar("Value")


class FlawError(Exception):
    """The certificate does not prove what it states."""


def digest(document: Mapping[str, object]) -> str:
    """Return the checksum of all entries but the checksum. Spacing and key order do not matter."""
    content = {key: value for key, value in document.items() if key != "sha256"}
    text = json.dumps(content, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()


def load(path: Path) -> dict[str, Any]:
    """Return a certificate's JSON. Refuse a file that is no certificate of a known version."""
    text = read_text(path)
    try:
        document = json.loads(text, parse_int=_small_integer, object_pairs_hook=_with_distinct_keys)
        # The checksum is computed later too. Here it fails cleanly if the file nests too deeply.
        digest(document if isinstance(document, dict) else {})
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}: not JSON: {error.msg}") from None
    except (ValueError, RecursionError) as error:
        cause = "it nests too deeply" if isinstance(error, RecursionError) else error
        raise InputError(f"{path}: not a certificate: {cause}") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        writer = option("check --certificate FILE", python="write_certificate")
        raise InputError(f"{path}: not a certificate; {writer} writes one")
    if document.get("version") not in (1, VERSION):
        raise InputError(
            f"{path}: the format's version is {excerpt(document.get('version'))}, "
            f"and this polycheck reads versions 1 and {VERSION}"
        )
    return document


def _small_integer(text: str) -> int:
    if len(text) > _MAX_JSON_DIGITS:
        raise ValueError(f"the number {excerpt(text)} is out of range")
    return int(text)


def _with_distinct_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Refuse a repeated key, under which a person and this checker might see different values."""
    if len(dict(pairs)) < len(pairs):
        raise ValueError("an object has the same key twice")
    return dict(pairs)


def field(record: object, key: str, kind: type[Value]) -> Value:
    """Return an entry of a JSON object, which must be of exactly the given type."""
    value = record.get(key) if isinstance(record, dict) else None
    if type(value) is not kind:
        raise FlawError(f"the entry {key!r} is missing or malformed")
    return value


def integer(text: str) -> int:
    """Read a coefficient, which is written as a string."""
    if not re.fullmatch(r"-?[0-9]+", text):
        raise FlawError(f"the coefficient {excerpt(text)} is not an integer")
    require_few_digits(text)
    if len(text) > _SLOW_DIGITS:
        poll()
    return int(Decimal(text))  # By itself, int refuses a text with thousands of digits.


def require_few_digits(coefficient: str) -> None:
    """Refuse a coefficient that is too long for a certificate."""
    if len(coefficient) > MAX_DIGITS:
        raise LimitError(
            f"a certificate's coefficients are limited to {MAX_DIGITS:,} digits; round them"
        )


def only_keys(record: Mapping[str, Any], known: Set[str]) -> None:
    """Reject any other entry, since one that the verifier passed over might pass for verified."""
    if unknown := record.keys() - known:
        key = min(unknown)
        raise FlawError(f"the entry {excerpt(key)} has no place here, and nothing proves it")
