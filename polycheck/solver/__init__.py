"""The equitable chromatic number and linear optimization on large graphs."""
