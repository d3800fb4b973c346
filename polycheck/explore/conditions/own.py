"""The place from which the package's ``__init__`` imports :func:`instance_property`."""

from polycheck.explore.conditions.properties.user_defined import instance_property

__all__ = ["instance_property"]
