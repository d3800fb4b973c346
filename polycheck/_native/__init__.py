"""The C++ inner loops, compiled into the module ``loops``."""

import sys
from pathlib import Path

# Python started in a checkout imports the checkout's sources, which hold no compiled module.
# The installed copy does.
__path__ += [str(Path(entry, "polycheck", "_native")) for entry in sys.path if entry]
