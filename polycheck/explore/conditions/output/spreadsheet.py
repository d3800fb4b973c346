"""All instances with their properties, as a CSV file."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from typing import TextIO

import numpy as np

from polycheck.explore.conditions.evidence import Evidence
from polycheck.families.instances import parameters_text
from polycheck.graphs.formats.graph6 import to_graph6

_SPREADSHEET_FORMULA = re.compile(r"[=+@\t\r]|-(?!\d+$)")


def write_table(file: TextIO, given: Evidence, reasons: Sequence[str]) -> None:
    """Write each instance with its verdict, its reason, and every property that is not constant."""
    vocabulary = given.plan.vocabulary
    bits = np.unpackbits(given.rows, axis=1, count=len(vocabulary.properties))
    varying = np.flatnonzero(bits.min(axis=0, initial=1) != bits.max(axis=0, initial=0))
    properties = [vocabulary.properties[i].holds.words for i in varying]
    headings = ["; ".join([words, *vocabulary.legend([words])]) for words in properties]
    names = [parameter.name for parameter in given.plan.parameters]
    first = ["graph6", "vertices", *names, "verdict", "face_dimension", "reason"]
    file.write(_record([*first, *headings]) + "\n")

    # There can be billions of bits, so their ",0,1,…" is made as bytes, without the csv module.
    bit_cells = np.full(2 * len(varying), ord(","), np.uint8)
    graph_cells = [[to_graph6(graph), " ".join(map(str, graph))] for graph in given.graphs]
    each_case = zip(given.cases, given.graph_of, given.row_of, reasons, strict=True)
    for case, graph, row, reason in each_case:
        values = [_parameter_text(case.parameters, name) for name in names]
        record = _record([*graph_cells[graph], *values, case.kind, case.face_dimension, reason])
        bit_cells[1::2] = bits[row, varying] + ord("0")
        file.write(record + bit_cells.tobytes().decode() + "\n")


def _parameter_text(parameters: Mapping[str, object], name: str) -> str:
    """Return a parameter's value as results print it, or nothing if the instance lacks it."""
    return parameters_text({"": parameters[name]}).removeprefix("=") if name in parameters else ""


def _record(cells: Sequence[object]) -> str:
    """Return one line of CSV. Text that a spreadsheet would run as a formula gets a quote."""
    line = io.StringIO()
    safe = (f"'{c}" if isinstance(c, str) and _SPREADSHEET_FORMULA.match(c) else c for c in cells)
    csv.writer(line, lineterminator="\r\n").writerow(safe)
    return line.getvalue().removesuffix("\r\n")
