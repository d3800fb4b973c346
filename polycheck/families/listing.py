"""The former name of :mod:`polycheck.families.instances`."""

from polycheck.families.instances import Listing as Listing
