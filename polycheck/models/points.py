"""The former home of :class:`PointList`."""

from polycheck.models.graphless import PointList as PointList
