"""Audits, sweeps, lifting, discovery and cross-checks."""
