"""The former place of ``clique_inequality``."""

from polycheck.families.representatives.rank import clique_inequality

inequality = clique_inequality
