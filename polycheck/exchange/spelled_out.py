"""Files that spell out their inequalities: text, LaTeX, and polycheck's JSON."""

import json
import re
from collections.abc import Callable, Iterator

from polycheck.exchange.input_file import InputFile
from polycheck.exchange.names import NUMBERED_NAME, explain_positions
from polycheck.exchange.rows import FileRow, relation
from polycheck.inequalities.variables import NamedVariables, Variables
from polycheck.statements.parsing import Setting, parse_relation
from polycheck.statements.splitting import split_rows
from polycheck.support.errors import InputError

_CELL = re.compile(r'^"(?=[^\n]*[<>=≤≥])((?:[^"\n]|"")++)"[,;\t ]*+$', re.MULTILINE)
_COMMENT = re.compile(r"(?<!\S)[#%].*+")
_JSON_VALUE = re.compile(r'"inequality"\s*+:\s*+("(?:[^"\\]|\\.)*+")')


def read_text(
    text: str, name: str, setting: Setting, notify: Callable[[str], None] = lambda _: None
) -> list[FileRow]:
    """Read the relations of a text, of a LaTeX document, or of a spreadsheet's one column."""
    variables = setting if isinstance(setting, Variables) else setting.variables
    text = _CELL.sub(lambda cell: cell[1].replace('""', '"'), text)
    found = list(split_rows(text, name))
    formulas = [_COMMENT.sub("", row) for _, row in found]
    if _is_from_sage(formulas, variables):
        notify(f"x0 is read as {variables.name(0)}: the variables are counted from 0, as in Sage")
        return read_by_position(text, name, variables, first=0)
    rows = [FileRow(line, parse_relation(row, setting, name, line)) for line, row in found]
    explain_positions(formulas, variables, notify)
    return rows


def _is_from_sage(formulas: list[str], variables: Variables) -> bool:
    """Tell whether several rows use x0 and later names, as ``Hrepresentation_str`` writes them."""
    numbers = set(NUMBERED_NAME.findall("\n".join(formulas)))
    every = {str(number) for number in range(variables.count)}
    return numbers == every and len(formulas) > 1 and "x0" not in variables.names


def read_by_position(text: str, name: str, variables: Variables, first: int = 1) -> list[FileRow]:
    """Read relations in which x1, x2, … stand for the variables in their order."""
    numbered = NamedVariables(f"x{first + i}" for i in range(variables.count))
    rows = (
        (line, parse_relation(row, numbered, name, line)) for line, row in split_rows(text, name)
    )
    return [
        FileRow(line, relation(variables, (row.lhs - row.rhs).terms, row.sense))
        for line, row in rows
    ]


def read_json(source: InputFile, variables: Variables) -> Iterator[FileRow]:
    """Yield each text under the key ``inequality``, as polycheck prints them in JSON."""
    text, decoder, position = "\n".join(source.texts).strip(), json.JSONDecoder(parse_int=str), 0
    try:
        while position < len(text):
            position = decoder.raw_decode(text, position)[1]
            while text[position : position + 1].isspace():
                position += 1
    except (ValueError, RecursionError) as error:
        raise InputError(f"{source.name}: damaged JSON: {error}") from None
    for line, record in enumerate(source.texts, start=1):
        for value in _JSON_VALUE.finditer(record):
            name = f"{source.name}, line {line}, inequality"
            yield FileRow(line, parse_relation(json.loads(value[1]), variables, name, None))
