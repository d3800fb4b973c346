"""Why an instance is no facet: a further equation that its face satisfies.

An equation is reported as a *pattern* in the family's letters, such as "x[v,j] = 0 for a vertex v
outside S", so that many instances share it. ``index_names`` finds the names that an instance's
vertices and colors can go by, and ``equations`` finds the patterns of one face. ``patterns``
chooses a few that account for all faces, and ``summary`` counts the instances by their reasons.
"""
