"""The polytope: colorings, inequalities, faces, symmetry, hulls and certificates."""
