"""Exact polyhedral verification for the Equitable Coloring Problem.

The names in ``__all__`` and those of :mod:`polycheck.testing` are the public interface, which
docs/api.md describes. Each is imported on first use, so that the command line starts quickly.
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from polycheck.branch_and_cut import maximize as maximize
    from polycheck.certificates.verifier.proof import verify_certificate as verify_certificate
    from polycheck.certificates.writing import write_certificate as write_certificate
    from polycheck.exchange.points import read_points as read_points
    from polycheck.exchange.programs.polytope import read_lp as read_lp
    from polycheck.explore.audit.sweep import audit as audit
    from polycheck.explore.conditions.properties.user_defined import (
        instance_property as instance_property,
    )
    from polycheck.explore.conditions.study import conditions as conditions
    from polycheck.explore.discovery.lifting import lift as lift
    from polycheck.explore.discovery.search import discover as discover
    from polycheck.explore.solving import solve as solve
    from polycheck.explore.strength.measure import strength as strength
    from polycheck.families.family import Family as Family
    from polycheck.families.family import family as family
    from polycheck.families.loading import built_in_family as built_in_family
    from polycheck.families.survey import check_families as check_families
    from polycheck.graphs.reading import read_graph as read_graph
    from polycheck.graphs.reading import read_graphs as read_graphs
    from polycheck.inequalities.linear import Inequality as Inequality
    from polycheck.models.own import model as model
    from polycheck.polytope.hull import compute_hull as compute_hull
    from polycheck.polytope.polytope import Polytope as Polytope
    from polycheck.polytope.verdict import Verdict as Verdict
    from polycheck.proofs.prover import prove as prove
    from polycheck.support.errors import InputError as InputError
    from polycheck.support.errors import LimitError as LimitError
    from polycheck.support.limits import time_limit as time_limit

_HOMES = {
    "Polytope": "polytope.polytope",
    "Inequality": "inequalities.linear",
    "Verdict": "polytope.verdict",
    "model": "models.own",
    "family": "families.family",
    "Family": "families.family",
    "built_in_family": "families.loading",
    "check_families": "families.survey",
    "write_certificate": "certificates.writing",
    "verify_certificate": "certificates.verifier.proof",
    "compute_hull": "polytope.hull",
    "audit": "explore.audit.sweep",
    "prove": "proofs.prover",
    "conditions": "explore.conditions.study",
    "instance_property": "explore.conditions.properties.user_defined",
    "lift": "explore.discovery.lifting",
    "discover": "explore.discovery.search",
    "strength": "explore.strength.measure",
    "solve": "explore.solving",
    "maximize": "branch_and_cut",
    "read_graph": "graphs.reading",
    "read_graphs": "graphs.reading",
    "read_points": "exchange.points",
    "read_lp": "exchange.programs.polytope",
    "time_limit": "support.limits",
    "InputError": "support.errors",
    "LimitError": "support.errors",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'polycheck' has no attribute {name!r}")
    return getattr(importlib.import_module(f"polycheck.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *_HOMES})
