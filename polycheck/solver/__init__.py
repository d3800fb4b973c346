"""The default solver for the equitable chromatic number. docs/solving.md explains its methods.

Begin with `auto`, which lets the exact methods and the local searches take turns.

- From below, `bounds` rules out all small numbers of colors at once, and `decision` decides them
  one by one. It tries the tests of `components`, `matching` and `clique_flow`, and then two
  exhaustive searches in C++, which `parallel` spreads over threads.
- From above, `heuristics` finds a first coloring, and `portfolio` runs the long local searches.

All of them read the graph as an `indexed.IndexedGraph`. `run` keeps the bounds, and returns them as
a `solution.Solution` once `coloring` has checked the coloring.

*Work* is counted, in units of about a nanosecond, and never timed. So the seed and the number of
jobs fix the result of a run that finishes.
"""
