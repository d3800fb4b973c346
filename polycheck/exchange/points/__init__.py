"""Reading a file of 0/1 points as a polytope.

Begin with ``reading``, which tells the format. The formats that lay points out as a matrix are read
by their programs' modules in the package above. ``sections`` reads those of PORTA and PANDA, and
``bare_matrix`` a table without any heading. All of them fill a ``collector.PointCollector``.
"""

from polycheck.exchange.points.reading import holds_points, read_points

__all__ = ["holds_points", "read_points"]
