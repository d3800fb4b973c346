"""The input files of polyhedral_common's serial recursive adjacency decomposition.

That program leaves its main choices to the user, as lists of rules. The ones here are those that
its author uses in his own benchmark on the cut polytope of K8, with one exception: see ``_rules``.
"""

import numpy as np

from tests.hull import polytopes

PROGRAM = "POLY_SerialDualDesc"

_MANY_POINTS = 256

_SETTINGS = """\
&DATA
 EXTfile = "points"
 GRPfile = "group"
 OutFile = "orbits"
 OutFormat = "SetInt"
 NumericalType = "integer"
 DeterministicRuntime = T
 AdvancedTerminationCriterion = T
/
&HEURISTIC
 SplittingHeuristicFile = "recursion"
 BankSaveHeuristicFile = "bank"
 MethodInitialFacetSetFile = "start"
 DualDescriptionThompsonFile = "methods"
/
&METHOD
 Saving = F
/
&BANK
 Saving = F
/
"""

# A face with fewer than 35 points goes to reverse search, and any other to double description.
_METHODS = """\
&HEURISTIC_PRIOR
 ListFullCond = "incidence < 35"
 ListConclusion = "small"
 DefaultPrior = "large"
/
&THOMPSON_PRIOR
 ListName = "small", "large"
 ListAnswer = "lrs", "cdd"
 ListDescription = "lrs:fixed", "cdd:fixed"
/
&PROBABILITY_DISTRIBUTIONS
 ListName = "fixed"
 ListNature = "dirac"
 ListDescription = "1"
 ListNmax = 100
 ListNstart = 100
/
&KEY_COMPRESSION
 ListKey = "incidence"
 ListDescription = "superfine"
/
&IO
 name = "unset"
 WriteLog = F
 ProcessExistingDataIfExist = F
 LogFileToProcess = "unset"
/
"""


def write_input(folder, points, generators):
    """Write the points, the group and the settings, and return the name of the settings' file."""
    size, permutations = len(points), polytopes.rows(np.array(generators))
    files = {
        "points": f"{size} {points.dimension + 1}\n{polytopes.rows(points.rows)}",
        "group": f"{size} {len(generators)}\n{permutations}",
        "settings.nml": _SETTINGS,
        "methods": _METHODS,
    }
    for name, (*rules, default) in _rules(size).items():
        files[name] = "\n".join([str(len(rules)), *rules, default, ""])
    for name, text in files.items():
        (folder / name).write_text(text)
    return "settings.nml"


def orbit_count(folder):
    """Return the number of orbits that a finished run found."""
    return int((folder / "orbits").read_text().split()[0])


def _rules(size):
    """Return each list of rules. A rule has a count of conditions, those, and a conclusion.

    The author's rules for recursion suit faces of about a hundred points. On a polytope with many
    more points, the program was faster when it did not recurse into the facets at all.
    """
    recursion = ["1 incidence <= 54 nosplit", "2 incidence <= 70 groupsize < 16 nosplit", "split"]
    if size > _MANY_POINTS:
        recursion = ["1 level >= 1 nosplit", "split"]
    return {
        "recursion": recursion,
        "bank": ["1 incidence < 40 no", "yes"],
        "start": ["1 incidence < 100 lp_cdd:iter_10", "lp_cdd:iter_20"],
    }
