"""The script that ``cddlib.facets`` runs in a process of its own.

It reads points from standard input and writes facets to standard output, both as JSON. It imports
nothing of polycheck, so that it starts quickly.
"""

import ctypes
import json
import math
import os
import signal
import sys

import cdd

_PR_SET_PDEATHSIG = 1


def main(parent: int) -> None:
    """Compute the facets for the process with the ID ``parent``, unless that one has ended."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # On Ctrl-C, the parent ends this process.
    if sys.platform == "linux":  # Do not outlive a parent that is killed outright.
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))
        if os.getppid() != parent:
            return
    points = cdd.Matrix(json.load(sys.stdin), number_type="fraction")
    points.rep_type = cdd.RepType.GENERATOR
    normals = []
    for row in cdd.Polyhedron(points).get_inequalities():
        scale = math.lcm(*(entry.denominator for entry in row))
        entries = [int(entry * scale) for entry in row]
        divisor = math.gcd(*entries)
        normals.append([entry // divisor for entry in entries])
    json.dump(normals, sys.stdout)


if __name__ == "__main__":
    main(int(sys.argv[1]))
