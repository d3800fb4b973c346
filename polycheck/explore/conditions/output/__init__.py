"""The forms in which ``report.Conditions`` is written.

``screen`` and ``paper`` lay out the same ``sentences``, as text and as tables with a proposition.
``for_audit`` writes a rule as a line of a statement or, through ``python_expressions``, as a
function. ``spreadsheet`` lists every instance.
"""
