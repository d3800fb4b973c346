"""``polycheck lift``."""

from typing import TYPE_CHECKING

from polycheck.cli import options
from polycheck.cli.inputs import for_each_graph
from polycheck.cli.output import Status, progress, say, say_json

if TYPE_CHECKING:
    import networkx as nx


def command(
    inequality: options.Inequality,
    graph: options.Graph,
    families: options.Families = None,
    as_json: options.Json = False,
    latex: options.Latex = False,
    time_limit: options.TimeLimit = None,
    max_instances: options.MaxInstances = None,
    max_partitions: options.MaxPartitions = None,
    graph_format: options.GraphFormat = None,
) -> None:
    """Lift a valid inequality to the facets that imply it.

    Each facet's face contains the inequality's face. Families given with --family count as known.

    \b
    Example:
      polycheck lift 'x[0,1] + x[1,1] + 2 x[3,1] <= 2 w[1]' K33
    """
    from polycheck.explore.discovery.lifting import lift
    from polycheck.families.loading import load_families
    from polycheck.polytope.polytope import Polytope

    known = load_families(families or ())

    def handle(graph: "nx.Graph") -> Status:
        P = Polytope(graph, max_partitions=max_partitions)
        with progress() as show:
            show("lifting")
            lifting = lift(P, inequality, families=known, max_instances=max_instances)
        if as_json:
            say_json(lifting.as_json())
        else:
            say(lifting.latex() if latex else str(lifting))
        if not lifting.verdict.valid:
            return Status.REFUTED
        return Status.DONE if lifting.complete else Status.LIMIT

    for_each_graph(graph, handle, graph_format=graph_format, seconds=time_limit, as_json=as_json)
