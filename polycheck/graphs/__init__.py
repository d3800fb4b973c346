"""Reading graphs, the named graphs of the catalog, and small graph routines."""
