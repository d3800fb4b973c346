"""Families of inequalities: how they are defined, listed, sampled, checked and compared.

A *family* is an inequality with parameters, and an *instance* is its inequality for one choice of
them on one graph. Each family is defined once, and the checker, the audit, the classifier of hulls
and the solver's cuts all use that definition. Begin with ``paper/block.py``, which is a family, and
go on to :mod:`.family` and :mod:`.checking`.

**The built-in families** have a folder for each source, and in it a file for each proposition:
:mod:`.paper`, :mod:`.plain` and :mod:`.representatives`. They take their vertex sets from
:mod:`.subsets`, and their facet conditions ask :mod:`.questions`. A user's model gets the two
families of :mod:`.own_model`. :mod:`.loading` finds a family by its name or file, and :mod:`.page`
prints it.

**What a family is.** :mod:`.family` has the class, which gets its :mod:`.instances` from a Python
generator and can have :mod:`.facet_conditions`. :mod:`.kinds` finds out which of its parameters are
vertices and which are colors.

**Statements.** :mod:`.stated` has the subclass for a family that is written as text, and
:mod:`.compiled_statement` evaluates that text on a graph. There :mod:`.choices` lists the values of
the parameters, and :mod:`.random_choices` draws them.

**Checking on one graph.** :mod:`.checking` takes all instances of a family, or those that
:mod:`.sampling` draws, and gets their verdicts from :mod:`.deciding`. :mod:`.survey` does that for
several families, and presents the result.

**Is a facet known?** :mod:`.index` names the families that give one facet, up to symmetry, and
:mod:`.out_of_range` those whose formula would at other colors. :mod:`.overlap` counts how many of a
family's facets each other family gives too. For a family that is too large to list, the index and
the overlap use :mod:`.recognition`.
"""
