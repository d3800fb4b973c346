"""The symmetry groups of polytopes, which permute their variables.

`group` has all that is asked of a group, and has nauty answer it. `assignment` and `listed` each
supply the graph that nauty sees: the first from the graph that is colored, and the second from a
list of points.
"""
