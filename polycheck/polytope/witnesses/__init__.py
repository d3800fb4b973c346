"""The affinely independent tight colorings that prove a face's dimension, as a proof shows them.

A published proof gives a few colorings in full, and gets the others from those by small changes.
`changes` defines these changes, `search` rebuilds an engine's basis from them, and `report` puts
the result into words. No verdict depends on this package.
"""
