"""Exact polyhedral verification for the Equitable Coloring Problem."""
