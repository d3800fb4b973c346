"""An independent checker of certificates, in exact integers.

It imports nothing else of polycheck's mathematics, so that a fault would have to be made twice to
go unseen. That is why it has its own bit sets, ranks and searches, and they must not be merged with
those of the other packages.

Begin reading at ``proof``, which has the argument. The other modules serve it:

- ``reading`` loads the file, and ``definition`` reads the polytope that it speaks of.
- ``evidence`` checks the listed colorings and equations, with the ranks of ``modular_rank``.
- ``obligations`` proves statements about all colorings. Its two methods are ``branching``, which
  takes its bounds from ``transport``, and ``dynamic_programming``.
- ``effort`` limits the work, and ``report`` prints the result.
"""
