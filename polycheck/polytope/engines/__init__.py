"""The exact methods that answer questions about all points of a polytope.

Begin with `protocol`, which says what an engine is asked and how it answers. The engines are:

- `scan`, which goes through the partitions that `partitions` lists;
- `listed`, which goes through a list of points, and `enumeration`, which makes such a list of
  the colorings. These two share `exhaustive` with the scan;
- `witness`, which lists nothing and so reaches much larger graphs;
- `witness_then_scan`, which tries the witness engine first and falls back on the scan.

docs/mathematics.md explains why each is exact.
"""
