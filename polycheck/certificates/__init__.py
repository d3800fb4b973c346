"""Certificates: files that hold a verdict on an inequality, with the evidence for it.

``writing`` makes a certificate from a verdict of the engines. The package ``verifier`` proves that
verdict again, with code of its own. docs/formats.md describes the file.
"""
