"""The names and values in a solver's solution file, or in a table that a user made of them."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from polycheck.exchange.input_file import NUMBER, UNSIGNED, InputFile
from polycheck.exchange.names import Names
from polycheck.support.errors import excerpt

_INDICES = r"""\ ?\[(?:"(?:[^"\\\]]|\\.)*+"|[^\]]){0,999}+\] | \([^()]*+\) | \{[^{}]*+\}"""
# The last choice is for JuMP, which writes x[0,1] as x_0,1_.
_NAME = rf"""[^\W\d] (?: {_INDICES} | [^\s,;:=|"'\[({{] | ,(?=[\w,]{{0,99}}_(?!\w)) )*+"""
_CELL = re.compile(rf"""(?P<name> {_NAME} ) | "[-+]?[0-9]++,[^\s",;]++" | [^\s,;:=|"']++""", re.X)
_CELL_WITH_COMMA = re.compile(rf"""(?P<name> {_NAME} ) | [^\s;:=|"']++""", re.X)
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9]*+,[0-9]++(?:[eE][-+]?[0-9]++)?")
_VALUE_HEADING = re.compile(
    r"(?:solution[ _]|var)?value|x|val|solution|level|primal", re.IGNORECASE
)
# What solvers print on a line besides a name and a value: SCIP's cost, CBC's mark for a value
# out of bounds, and the tree of JuMP's summary.
_DECORATION = re.compile(r"\(obj:[^()]*+\)|\A\*\*|\A[│├└\s]++")
_REMARK = re.compile(r"[#%].*|//.*|```.*|[-=_+|:\s]*+|All other variables .* 0\.?")
_CBC_STATUS = re.compile(r".* - objective value\s.*")
_GLPK_COLUMN = re.compile(rf"[0-9]++\s++(\S++)\s++(?:(?:B|N[LUFS]|\*)\s++)?([-+]?{UNSIGNED}).*")
_HIGHS_COLUMN = re.compile(r"[0-9]++\s++(?:[A-Z]{2}\s++)?\S++\s++\S++\s++(\S++)\s.*?(\S++)")


class NamedValue(NamedTuple):
    """A variable's name and value as they are written, and their line, which is 0 if unknown."""

    line: int
    name: str
    value: str


def read_solution(
    source: InputFile, names: Names, notify: Callable[[str], None]
) -> list[NamedValue]:
    """Read the values of the variables from a file.

    It may come from Gurobi, CPLEX, SCIP, HiGHS, CBC, GLPK or Pyomo, or be a JSON object or a
    table. ``names`` serves to tell a table's first row from its title.
    """
    texts = list(source.lines())
    if texts[0].startswith("<"):
        return _from_xml(source, notify)
    if texts[0].startswith("{"):
        return _from_json(source)
    if "# Primal solution values" in texts:
        lines = _block(source, "# Columns .*", "# (?:Rows|Dual|Basis).*", " sparse| -[0-9]")
        return _matches(source, lines, re.compile(r"(\S++)\s++(\S++)(?:\s++[0-9]++)?"))
    if any(re.match(r"Index\s++Status\s++Lower\s++Upper\s++Primal", text) for text in texts[:2]):
        entries = _matches(source, _block(source, r"Index\s.*", "Rows"), _HIGHS_COLUMN)
        return [NamedValue(line, name, value) for line, value, name in entries]
    if any(re.match(r"No\.\s++Column name", text) for text in texts):
        lines = _block(source, r"No\.\s++Column name.*", "(?:Karush|Integer feas|End of output).*")
        return _matches(source, _unwrapped(lines, 2), _GLPK_COLUMN)
    if {"Solution:", "Variable:"} <= set(texts):  # Pyomo's results in YAML.
        lines = _block(source, "Variable:", "Constraint:.*")
        return _matches(source, _unwrapped(lines, 1), re.compile(r"(.*): Value: (\S++)"))
    if _CBC_STATUS.fullmatch(texts[0]):
        return _from_cbc(source)
    return _from_table(source, names)


def _from_xml(source: InputFile, notify: Callable[[str], None]) -> list[NamedValue]:
    """Read a solution or a MIP start of CPLEX."""
    solutions = list(source.xml().iter("variables"))
    if not solutions:
        raise source.error("expected the element <variables> of a CPLEX solution")
    if solutions[1:]:
        notify(f"{source.name} has {len(solutions)} solutions; the first is read")
    return [NamedValue(0, item.get("name", ""), item.get("value", "")) for item in solutions[0]]


def _from_json(source: InputFile) -> list[NamedValue]:
    """Read a solution of Gurobi, DOcplex or Pyomo, or an object from names to values."""
    pairs: Iterable[tuple[Any, Any]]
    try:
        match source.json_object():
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
        raise source.error("this solution does not give the variables' names and values") from None


def _block(source: InputFile, start: str, end: str, open_ended: str = "(?!)") -> Iterator[str]:
    """Yield the lines between the first that matches ``start`` and the next that matches ``end``.

    The block may run to the end of the file only if its first line has a match of ``open_ended``.
    """
    lines = source.lines()
    heading = next((text for text in lines if re.fullmatch(start, text)), None)
    if heading is None:
        raise source.error("the file has no values; the solver may have found no solution")
    for text in lines:
        if re.fullmatch(end, text):
            return
        if not _REMARK.fullmatch(text):
            yield text
    if not re.search(open_ended, heading):
        raise source.error("the list of values does not end; the file may be cut short")


def _unwrapped(lines: Iterator[str], words: int) -> Iterator[str]:
    """Join each line that ends with a name, being only so many words long, to the next line."""
    for text in lines:
        yield f"{text} {next(lines, '')}" if len(text.split()) == words else text


def _matches(source: InputFile, lines: Iterable[str], pattern: re.Pattern[str]) -> list[NamedValue]:
    entries = []
    for text in lines:
        if not (found := pattern.fullmatch(text)):
            raise source.error(f"expected a variable and its value, not {excerpt(text)}")
        entries.append(NamedValue(source.line, found[1], found[2]))
    return entries


def _from_cbc(source: InputFile) -> list[NamedValue]:
    """Read CBC's numbered lines. If it lists the rows too, they come first, counted separately."""
    entries, last = list[NamedValue](), -1
    for text in source.lines():
        match _DECORATION.sub("", text).split():
            case _ if _CBC_STATUS.fullmatch(text) or _REMARK.fullmatch(text):
                pass
            case [number, name, value, _]:
                if source.natural(number) <= last:
                    entries.clear()
                last = int(number)
                entries.append(NamedValue(source.line, name, value))
            case _:
                raise source.error(f"expected a variable and its value, not {excerpt(text)}")
    return entries


def _from_table(source: InputFile, names: Names) -> list[NamedValue]:
    """Read a name and a value from each line, below any title and header."""
    entries, header = list[NamedValue](), list[str]()
    lines = (_DECORATION.sub("", text).replace('""', '"') for text in source.lines())
    for text in lines:
        if _REMARK.fullmatch(text) or not (cells := _cells(text)):
            continue
        if len(cells) == 2 and NUMBER.fullmatch(cells[0]) and text.rstrip('"').endswith(cells[1]):
            cells.reverse()
        first = int(cells[0].isdigit() and len(cells) > 2)  # The row may be numbered.
        has_value = any(map(NUMBER.fullmatch, cells[first + 1 :]))
        if not entries and len(cells) > 2 and all(map(names.knows, cells)):
            entries += _from_two_rows(source, cells, lines)
        elif entries or names.knows(cells[first]) or (has_value and _has_index(cells[first])):
            entries.append(
                NamedValue(source.line, cells[first], _value(source, cells, first, header))
            )
        else:
            separator = r"[,;\t|]" if re.search(r"[,;\t|]", text) else r"\s"
            header = [name for cell in re.split(separator, text) if (name := cell.strip(" \"'"))]
    return entries


def _has_index(name: str) -> bool:
    return bool(re.match(r"[^\W\d].*?[\[(0-9]", name))


def _cells(text: str) -> list[str]:
    """Cut a line into cells. Unless commas separate them, a number may have a decimal comma."""
    found = list(_CELL.finditer(text))
    name = next((cell for cell in found if cell["name"]), None)
    has_commas = not name or re.match(r"""["']?\s*+(?:,|\Z)""", text[name.end() :])
    if re.search("[;\t]", text.strip(";")) or not has_commas:
        found = list(_CELL_WITH_COMMA.finditer(text))
    cells = (cell[0].strip('",') for cell in found)
    return [c.replace(",", ".") if _DECIMAL_COMMA.fullmatch(c) else c for c in cells if c]


def _value(source: InputFile, cells: Sequence[str], first: int, header: Sequence[str]) -> str:
    """Return the value in a row whose name is in the cell ``first``."""
    after = cells[first + 1 :]
    if after and not any(map(NUMBER.fullmatch, after[1:])):
        return after[0]
    columns = [i - len(header) for i, name in enumerate(header) if _VALUE_HEADING.fullmatch(name)]
    if len(columns) == 1 and 0 <= len(cells) - len(header) <= first and -columns[0] <= len(after):
        return after[columns[0]]
    found = excerpt(source.texts[source.line - 1].strip())
    advice = "; a table with more columns needs one headed value" if after else ""
    raise source.error(f"expected a variable and its value, not {found}{advice}")


def _from_two_rows(
    source: InputFile, header: Sequence[str], lines: Iterator[str]
) -> list[NamedValue]:
    """Read a table that has the names in one row and the values in the next."""
    values = next((cells for text in lines if (cells := _cells(text))), [])
    if len(values) != len(header):
        raise source.error(f"expected {len(header)} values below the names, not {len(values)}")
    return [NamedValue(source.line, *pair) for pair in zip(header, values, strict=True)]
