"""The command line. It reads options and prints results, and does no mathematics of its own.

``app.py`` registers the commands and turns failures into exit statuses. Each command is the
function ``command`` in the module of its name, and the docstring of that function is its help.
Options that go together arrive as one object (``option_groups.py``). The modules named ``*_input``
and ``graph_selection.py`` read the arguments, and ``output.py`` prints.

A module here imports the mathematics inside its functions, so that ``--help`` is quick.
"""
