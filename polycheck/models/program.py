"""The former home of :class:`BinaryProgram`."""

from polycheck.models.graphless import BinaryProgram as BinaryProgram
