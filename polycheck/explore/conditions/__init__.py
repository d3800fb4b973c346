"""Conjecturing when a family's instances are facets, and explaining why the others are not.

Begin with ``study``, which drives the steps below. Take the block family, whose parameters are v
and j, on all graphs with six vertices.

1. ``plan`` looks at a few instances, and finds that v is a vertex and j is a color.
2. ``properties`` makes some hundred yes-or-no questions from that, such as "j = 2", "v is isolated"
   and "some coloring has exactly j-1 colors".
3. ``decided_instances`` decides every instance on every graph, and answers each question for it.
   The result is a *case*: a verdict, and a *row* with one bit for each property. ``evidence`` holds
   the cases of many graphs.
4. ``reasons`` names a further equation that each lower face satisfies, such as "x[v,1] = 0".
5. ``rules`` searches for a short formula in the properties that agrees with the verdicts. Here it
   finds "j = 2 or some coloring has exactly j-1 colors".
6. ``trial`` tries to refute the rule on graphs that the search has not seen. If it succeeds, the
   search runs again with the new cases.
7. ``report`` is the result, which ``output`` writes for the screen, a paper, ``audit`` or a
   spreadsheet.

All that is said to the user is a ``Phrase`` of ``phrases``, so it can be typeset too. Verdicts are
exact, but a rule is only ever a conjecture.
"""
