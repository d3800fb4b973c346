"""The witness engine, which gives exact verdicts without listing colorings or partitions.

docs/mathematics.md has the argument and a worked example, and its terms are used here. Everything
rests on one problem, which `search` solves: is a linear form at least zero at some coloring? With
it, `face` bounds a face's dimension from below by tight colorings, most of which `permutations`
supplies, and from above by equations, which `guesses` proposes. `engine` does that for the polytope
and for the face side by side, and is the place to begin reading.

Work goes in *levels*, each with three times the effort of the last, so that the easy problems are
solved before a hard one takes the time. Whatever stops the work, what was proved by then stands.
"""
