"""``polycheck families``: the statements of the built-in families, or of a user's."""

from typing import Annotated

import typer

from polycheck.cli import options
from polycheck.cli.output import say, say_json


def command(
    families: options.Families = None,
    as_json: options.Json = False,
    latex: options.Latex = False,
    as_markdown: Annotated[bool, typer.Option("--markdown", help="Print Markdown.")] = False,
) -> None:
    """Show each family's statement, source and facet conditions.

    What is printed of a statement can be saved as a .family file, changed, and given to --family.

    \b
    Examples:
      polycheck families --family block > mine.family
      polycheck families --family scolor --latex
    """
    from polycheck.families import page
    from polycheck.families.loading import BUILT_IN, load_families
    from polycheck.statements.sorts import check_paper_variables

    chosen = load_families(families or BUILT_IN.values())
    for statement in filter(None, (family.statement for family in chosen)):
        check_paper_variables(statement)
    if as_json:
        for family in chosen:
            say_json(page.as_json(family))
    elif as_markdown:
        say(page.markdown(chosen))
    else:
        say("\n\n".join(map(page.latex if latex else page.text, chosen)))
