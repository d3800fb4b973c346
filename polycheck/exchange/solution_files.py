"""The names and values in a solver's solution file, or in a table that a user made of them.

Most solvers write a variable and its value on each line, as Gurobi does here::

    # Objective value = 2.5
    x[0,1] 0.5
    w[1] 1

The formats with more structure have a reader each, and everything else is read as such a table.
Names and values stay text. The caller matches them with the variables, and makes the values exact.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from polycheck.exchange.input_file import NUMBER, UNSIGNED, InputFile
from polycheck.exchange.names import Names
from polycheck.support.errors import excerpt

# A name may have a table's separators in its indices, as in x[0,1]. So it is matched as a whole.
_NAME = r"""
    [^\W\d]
    (?: [ ]? \[ (?: "(?:[^"\\\]]|\\.)*+" | [^\]] ){0,999}+ \]    # x[0,1] or x ["New York", 1]
      | \( [^()]*+ \) | \{ [^{}]*+ \}                           # x(0,1) or x_{0,1}
      | [^\s,;:=|"'\[({]                                        # Any character but a separator.
      | , (?= [\w,]{0,99} _ (?!\w) )                            # JuMP writes x_0,1_.
    )*+
"""
# Where commas separate the cells, a number with a decimal comma is in quotes.
_CELL_BETWEEN_COMMAS = re.compile(
    rf"""(?P<name> {_NAME} ) | "[-+]?[0-9]++,[^\s",;]++" | [^\s,;:=|"']++""", re.VERBOSE
)
_CELL_WITH_COMMAS = re.compile(rf"""(?P<name> {_NAME} ) | [^\s;:=|"']++""", re.VERBOSE)
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9]*+,[0-9]++(?:[eE][-+]?[0-9]++)?")
_VALUE_HEADING = re.compile(
    r"(?:solution[ _]|var)?value|x|val|solution|level|primal", re.IGNORECASE
)
# Besides a name and a value, a line may have SCIP's cost, CBC's mark for a value that is out of
# bounds, or the tree of JuMP's summary.
_DECORATION = re.compile(r"\(obj:[^()]*+\)|\A\*\*|\A[│├└\s]++")
# A comment, a ruler, or the last line of CPLEX's display.
_REMARK = re.compile(r"[#%].*|//.*|```.*|[-=_+|:\s]*+|All other variables .* 0\.?")

_CBC_STATUS = re.compile(r".* - objective value\s.*")
_GLPK_HEADER = r"No\.\s++Column name"
_GLPK_ROW = re.compile(
    rf"""[0-9]++ \s++ (?P<name> \S++ ) \s++
         (?: (?: B | N[LUFS] | \* ) \s++ )?     # The status in the basis, or * for an integer.
         (?P<value> [-+]?{UNSIGNED} ) .*
    """,
    re.VERBOSE,
)
_HIGHS_RAW_ROW = re.compile(r"(?P<name>\S++)\s++(?P<value>\S++)(?:\s++[0-9]++)?")
_HIGHS_PRETTY_HEADER = re.compile(r"Index\s++Status\s++Lower\s++Upper\s++Primal")
_HIGHS_PRETTY_ROW = re.compile(
    r"""[0-9]++ \s++ (?: [A-Z]{2} \s++ )?      # The index, and perhaps a status.
        \S++ \s++ \S++ \s++                    # The bounds.
        (?P<value> \S++ ) \s .*? (?P<name> \S++ )
    """,
    re.VERBOSE,
)
_PYOMO_ROW = re.compile(r"(?P<name>.*): Value: (?P<value>\S++)")


class NamedValue(NamedTuple):
    """A variable's name and value as they are written, and their line, which is 0 if unknown."""

    line: int
    name: str
    value: str


def read_solution(file: InputFile, names: Names, notify: Callable[[str], None]) -> list[NamedValue]:
    """Read the values of the variables from a file.

    It may come from Gurobi, CPLEX, SCIP, HiGHS, CBC, GLPK or Pyomo, or be a JSON object or a
    table. ``names`` serves to tell a table's first row from its title.
    """
    texts = list(file.lines())
    if texts[0].startswith("<"):
        return _read_cplex_xml(file, notify)
    if texts[0].startswith("{"):
        return _read_json(file)
    if "# Primal solution values" in texts:
        return _read_highs_raw(file)
    if any(map(_HIGHS_PRETTY_HEADER.match, texts[:2])):
        return _read_highs_pretty(file)
    if any(re.match(_GLPK_HEADER, text) for text in texts):
        return _read_glpk(file)
    if "Solution:" in texts and "Variable:" in texts:
        return _read_pyomo_yaml(file)
    if _CBC_STATUS.fullmatch(texts[0]):
        return _read_cbc(file)
    return _read_table(file, names)


# The solvers' own formats.


def _read_cplex_xml(file: InputFile, notify: Callable[[str], None]) -> list[NamedValue]:
    """Read a solution or a MIP start of CPLEX."""
    solutions = list(file.xml().iter("variables"))
    if not solutions:
        raise file.error("expected the element <variables> of a CPLEX solution")
    if len(solutions) > 1:
        notify(f"{file.name} has {len(solutions)} solutions; the first is read")
    return [NamedValue(0, item.get("name", ""), item.get("value", "")) for item in solutions[0]]


def _read_json(file: InputFile) -> list[NamedValue]:
    """Read a solution of Gurobi, DOcplex or Pyomo, or an object from names to values."""
    pairs: Iterable[tuple[Any, Any]]
    try:
        match file.json_object():
            case {"SolutionInfo": _} as solution:
                pairs = ((item["VarName"], item["X"]) for item in solution["Vars"])
            case {"CPLEXSolution": solution}:
                pairs = ((item["name"], item["value"]) for item in solution["variables"])
            case {"Solution": [*_, solution]}:
                pairs = ((name, item["Value"]) for name, item in solution["Variable"].items())
            case values:
                pairs = values.items()
        return [NamedValue(0, str(name), str(value)) for name, value in pairs]
    except (KeyError, TypeError, AttributeError):
        raise file.error("this solution does not give the variables' names and values") from None


def _read_highs_raw(file: InputFile) -> list[NamedValue]:
    """Read HiGHS's raw style. In its sparse form, nothing follows the values."""
    lines = _block(file, "# Columns .*", "# (?:Rows|Dual|Basis).*", open_ended=" sparse| -[0-9]")
    return _match_rows(file, lines, _HIGHS_RAW_ROW)


def _read_highs_pretty(file: InputFile) -> list[NamedValue]:
    return _match_rows(file, _block(file, r"Index\s.*", "Rows"), _HIGHS_PRETTY_ROW)


def _read_glpk(file: InputFile) -> list[NamedValue]:
    """Read GLPK's printed solution, which breaks a row after a long name."""
    lines = _block(file, f"{_GLPK_HEADER}.*", "(?:Karush|Integer feas|End of output).*")
    return _match_rows(file, _join_broken_rows(lines, words=2), _GLPK_ROW)


def _read_pyomo_yaml(file: InputFile) -> list[NamedValue]:
    """Read Pyomo's results, which have each value on the line below its name."""
    lines = _block(file, "Variable:", "Constraint:.*")
    return _match_rows(file, _join_broken_rows(lines, words=1), _PYOMO_ROW)


def _read_cbc(file: InputFile) -> list[NamedValue]:
    """Read CBC's numbered lines. If it lists the constraints too, they come first."""
    entries, previous = list[NamedValue](), -1
    for text in file.lines():
        if _CBC_STATUS.fullmatch(text) or _REMARK.fullmatch(text):
            continue
        words = _DECORATION.sub("", text).split()
        if len(words) != 4:
            raise file.error(f"expected a variable and its value, not {excerpt(text)}")
        number, name, value = file.natural(words[0]), words[1], words[2]
        if number <= previous:  # The numbers start again, so the lines so far were constraints.
            entries.clear()
        previous = number
        entries.append(NamedValue(file.line, name, value))
    return entries


def _block(file: InputFile, start: str, end: str, open_ended: str = "") -> Iterator[str]:
    """Yield the lines between the first that matches ``start`` and the next that matches ``end``.

    The block may run to the end of the file only if ``open_ended`` is found in its first line.
    """
    lines = file.lines()
    heading = next((text for text in lines if re.fullmatch(start, text)), None)
    if heading is None:
        raise file.error("the file has no values; the solver may have found no solution")
    for text in lines:
        if re.fullmatch(end, text):
            return
        if not _REMARK.fullmatch(text):
            yield text
    if not (open_ended and re.search(open_ended, heading)):
        raise file.error("the list of values does not end; the file may be cut short")


def _join_broken_rows(lines: Iterator[str], words: int) -> Iterator[str]:
    """Join each line that has exactly this number of words to the next line."""
    for text in lines:
        yield f"{text} {next(lines, '')}" if len(text.split()) == words else text


def _match_rows(file: InputFile, lines: Iterable[str], row: re.Pattern[str]) -> list[NamedValue]:
    """Read each line by a pattern with the groups ``name`` and ``value``."""
    entries = []
    for text in lines:
        if not (found := row.fullmatch(text)):
            raise file.error(f"expected a variable and its value, not {excerpt(text)}")
        entries.append(NamedValue(file.line, found["name"], found["value"]))
    return entries


# Tables.


def _read_table(file: InputFile, names: Names) -> list[NamedValue]:
    """Read a name and a value from each line, below any title and header."""
    entries, header = list[NamedValue](), list[str]()
    lines = (_DECORATION.sub("", text).replace('""', '"') for text in file.lines())
    for text in lines:
        if _REMARK.fullmatch(text) or not (cells := _cells(text)):
            continue
        if len(cells) == 2 and NUMBER.fullmatch(cells[0]) and text.rstrip('"').endswith(cells[1]):
            cells.reverse()  # The value stands before the name.
        column = 1 if cells[0].isdigit() and len(cells) > 2 else 0  # The row may be numbered.
        name, has_value = cells[column], any(map(NUMBER.fullmatch, cells[column + 1 :]))
        if not entries and len(cells) > 2 and all(map(names.knows, cells)):
            entries += _read_values_below(file, cells, lines)
        elif entries or names.knows(name) or (has_value and _has_index(name)):
            entries.append(NamedValue(file.line, name, _find_value(file, cells, column, header)))
        else:
            header = _headings(text)
    return entries


def _has_index(name: str) -> bool:
    return bool(re.match(r"[^\W\d].*?[\[(0-9]", name))


def _headings(text: str) -> list[str]:
    """Cut a header into its headings, which may have spaces if something else separates them."""
    separator = r"[,;\t|]" if re.search(r"[,;\t|]", text) else r"\s"
    return [heading for cell in re.split(separator, text) if (heading := cell.strip(" \"'"))]


def _cells(text: str) -> list[str]:
    """Cut a line into cells, and turn decimal commas into points.

    Commas do not separate cells in a line that has a semicolon or a tab, or in which something else
    than a comma follows the first name.
    """
    found = list(_CELL_BETWEEN_COMMAS.finditer(text))
    name = next((cell for cell in found if cell["name"]), None)
    may_have_commas = not name or re.match(r"""["']?\s*+(?:,|\Z)""", text[name.end() :])
    if re.search("[;\t]", text.strip(";")) or not may_have_commas:
        found = list(_CELL_WITH_COMMAS.finditer(text))
    cells = filter(None, (cell[0].strip('",') for cell in found))
    return [cell.replace(",", ".") if _DECIMAL_COMMA.fullmatch(cell) else cell for cell in cells]


def _find_value(
    file: InputFile, cells: Sequence[str], name_column: int, header: Sequence[str]
) -> str:
    """Return the cell after a row's name, or if more numbers follow, the one headed "value"."""
    after = cells[name_column + 1 :]
    if after and not any(map(NUMBER.fullmatch, after[1:])):
        return after[0]
    # The columns are counted from the right, since that of the row numbers may have no heading.
    from_right = [
        len(header) - i for i, word in enumerate(header) if _VALUE_HEADING.fullmatch(word)
    ]
    fits_header = 0 <= len(cells) - len(header) <= name_column
    if len(from_right) == 1 and fits_header and from_right[0] <= len(after):
        return after[-from_right[0]]
    found = excerpt(file.raw_line.strip())
    advice = "; a table with more columns needs one headed value" if after else ""
    raise file.error(f"expected a variable and its value, not {found}{advice}")


def _read_values_below(
    file: InputFile, names: Sequence[str], lines: Iterator[str]
) -> list[NamedValue]:
    """Read the values of a table that has the names in one row and the values in the next."""
    values = next((cells for text in lines if (cells := _cells(text))), [])
    if len(values) != len(names):
        raise file.error(f"expected {len(names)} values below the names, not {len(values)}")
    return [NamedValue(file.line, name, value) for name, value in zip(names, values, strict=True)]
