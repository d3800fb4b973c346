"""The arguments and options that several commands share, each with its help."""

from enum import StrEnum
from typing import Annotated

import typer

from polycheck.graphs.formats.registry import FORMATS


class ExactMethod(StrEnum):
    """The engines that ``--method`` can ask for."""

    AUTO = "auto"
    SCAN = "scan"
    WITNESS = "witness"
    ENUMERATE = "enumerate"


GRAPH_HELP = "A graph file, - for standard input, g6:STRING, or a name from the catalog."

Graph = Annotated[str, typer.Argument(metavar="GRAPH", help=GRAPH_HELP, show_default=False)]
GraphFormat = Annotated[
    str | None,
    typer.Option(
        "--graph-format",
        metavar="NAME",
        help=f"Where the content does not tell: {', '.join(FORMATS)}.",
    ),
]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object a line.")]
Latex = Annotated[bool, typer.Option("--latex", help="Print LaTeX.")]
TimeLimit = Annotated[
    float | None,
    typer.Option("--time-limit", metavar="SECONDS", min=0, help="Stop after this long on a graph."),
]
Jobs = Annotated[
    int | None,
    typer.Option("--jobs", metavar="N", min=1, max=1024, help="Cores to use (default: all)."),
]
Seed = Annotated[
    int, typer.Option("--seed", metavar="N", min=0, max=2**31 - 1, help="The random seed.")
]
Families = Annotated[
    list[str] | None,
    typer.Option(
        "--family",
        metavar="NAME_OR_FILE",
        help="A built-in family, or a .family or Python file with your own. May be repeated.",
    ),
]
Method = Annotated[
    ExactMethod,
    typer.Option(
        "--method",
        help="Scan the partitions, search for witnesses, or list every coloring. "
        "auto takes the faster of the first two.",
    ),
]
Plain = Annotated[
    bool, typer.Option("--plain", help="Take all colorings, not only the equitable ones.")
]
Colors = Annotated[
    str | None,
    typer.Option("--colors", metavar="K|A..B", help="Take only colorings with so many colors."),
]
Model = Annotated[
    str,
    typer.Option(
        "--model",
        metavar="NAME_OR_FILE",
        help="Write a partition in x and w in every order of its classes (assignment), in the "
        "order of their first vertices (ordered), or in r[u,v] (representatives). Or take the "
        "variables and points of your own model, from a Python file.",
    ),
]
Sample = Annotated[
    int | None,
    typer.Option(
        "--sample", metavar="N", min=1, help="Draw N instances of each family on each graph."
    ),
]
Effort = Annotated[
    float | None,
    typer.Option(
        "--effort",
        metavar="SECONDS",
        min=0,
        help="Leave a verdict or a facet condition undecided after this long (default: 60 for a "
        "search, and no limit for a scan).",
    ),
]
MaxPartitions = Annotated[
    int | None,
    typer.Option(
        "--max-partitions",
        "--max-points",
        metavar="N",
        min=1,
        help="Use the partition scan, and refuse a graph with more partitions (its default limit: "
        "10 million). For a model file or an LP file, the most points (default: 2 million).",
    ),
]
MaxInstances = Annotated[
    int | None,
    typer.Option(
        "--max-instances",
        metavar="N",
        min=1,
        help="Refuse a family with more instances (default: 50,000, fewer on large graphs).",
    ),
]
