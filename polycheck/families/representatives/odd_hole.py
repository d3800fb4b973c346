"""The former place of ``odd_hole_inequality``."""

from polycheck.families.representatives.rank import odd_hole_inequality

inequality = odd_hole_inequality
