"""Counted work, so that what a certificate leaves unchecked does not depend on the machine."""

from polycheck.support.limits import poll


class OutOfEffortError(Exception):
    """A method gave up before it had an answer. That proves nothing."""


class Effort:
    """A budget of steps, each of which is about one pass through an innermost loop.

    The numbers that callers spend are rough estimates of their work. They decide how much is
    checked, and never whether a statement counts as true.
    """

    def __init__(self, steps: float) -> None:
        self.steps, self.spent = steps, 0

    def spend(self, steps: int) -> None:
        """Pay for work that is about to be done, or raise if the budget or the time is used up."""
        poll()
        if self.spent + steps > self.steps:
            raise OutOfEffortError
        self.spent += steps
