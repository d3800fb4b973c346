"""What every layer needs, and that knows nothing of graphs or polytopes.

- Failures and limits: ``errors``, ``limits``, ``extras``.
- Exact mathematics: ``algebra`` for dense rows, ``elimination`` for sparse ones, ``orbits``.
- Users' files: ``decoding`` and ``unpacking`` to read, ``user_code`` to run, ``writing`` to write.
- Output: ``document`` for results, on top of ``screen``, ``latex`` and ``wording``; ``pictures``.
- Several cores: ``threads``, and ``workers`` with its pool of ``processes``.
"""
