r"""Files that spell out their inequalities: text, LaTeX, and polycheck's JSON.

These three lines say the same, one in each of the formats::

    x[0,1] + x[1,1] <= w[1]
    $x_{0,1} + x_{1,1} \le w_1$
    {"inequality": "x[0,1] + x[1,1] <= w[1]"}

The package ``statements`` finds where a row ends, and parses it.
"""

import json
import re
from collections.abc import Callable, Iterator

from polycheck.exchange.input_file import InputFile
from polycheck.exchange.names import NUMBERED_NAME, explain_positions
from polycheck.exchange.rows import FileRow, parse_terms, relation
from polycheck.inequalities.variables import NamedVariables, Variables
from polycheck.statements.inequality_parser import Setting, parse_relation
from polycheck.statements.splitting import split_rows
from polycheck.support.errors import place

# A spreadsheet puts a row in quotes if it has a comma: "x[0,1] <= w[1]",,
_QUOTED_ROW = re.compile(r'^"(?=[^\n]*[<>=≤≥])((?:[^"\n]|"")++)"[,;\t ]*+$', re.MULTILINE)
_COMMENT = re.compile(r"(?<!\S)[#%].*+")
_JSON_VALUE = re.compile(r'"inequality"\s*+:\s*+("(?:[^"\\]|\\.)*+")')


def read_text(
    text: str, name: str, setting: Setting, notify: Callable[[str], None] = lambda _: None
) -> list[FileRow]:
    """Read the relations of a text, of a LaTeX document, or of a spreadsheet's one column.

    Messages call the text by its ``name``.
    """
    variables = setting if isinstance(setting, Variables) else setting.variables
    text = _QUOTED_ROW.sub(lambda cell: cell[1].replace('""', '"'), text)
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
    return [
        FileRow(line, relation(variables, *parse_terms(row, numbered, name, line)))
        for line, row in split_rows(text, name)
    ]


def read_json(file: InputFile, variables: Variables) -> Iterator[FileRow]:
    """Yield each text under the key ``inequality``, as polycheck prints them in JSON."""
    _require_json(file)
    for line, record in enumerate(file.raw_lines, start=1):
        for value in _JSON_VALUE.finditer(record):  # Unlike a JSON parser, this keeps the line.
            name = f"{place(file.name, line)}, inequality"
            yield FileRow(line, parse_relation(json.loads(value[1]), variables, name, None))


def _require_json(file: InputFile) -> None:
    """Refuse a file that is not a run of complete JSON values, such as one that is cut short."""
    text, decoder, position = "\n".join(file.raw_lines).strip(), json.JSONDecoder(parse_int=str), 0
    try:
        while position < len(text):
            position = decoder.raw_decode(text, position)[1]
            while text[position : position + 1].isspace():
                position += 1
    except (ValueError, RecursionError) as error:
        raise file.general_error(f"damaged JSON: {error}") from None
