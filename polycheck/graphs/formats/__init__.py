"""The readers of graph files.

Begin with ``detection``, which tells a file's format and calls the reader that ``registry`` lists
for it. Every reader reports through an ``Origin`` (``origin``), which names the file and the line
in its messages, and collects its graph in a ``GraphBuilder`` (``builder``).

Some formats have a mark or a syntax of their own: ``graph6``, ``dimacs``, ``gml``, ``graphml``,
``listg`` and ``minizinc``. The others are tables of names or numbers: ``edges``, ``adjacency``,
``neighbors``, ``matrix``, ``market`` and ``tgf``. Their readers take a ``CellTable`` (``cells``).
One table may fit several of those formats, so ``guessing`` tries them all and compares the graphs.

No file may be taken for another graph in silence. Where a reader has to choose between two
meanings, it warns or stops, and names the option that settles the question.
"""
