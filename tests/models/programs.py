"""Random 0/1 programs, as model files and as LP files, with their solutions by brute force."""

import itertools
import operator
import random
from typing import NamedTuple

SENSES = {"<=": operator.le, ">=": operator.ge, "==": operator.eq}


class Program(NamedTuple):
    """A 0/1 program. Each row has its coefficients, its sense and its right side, in quarters."""

    count: int
    rows: list

    def points(self):
        return [
            list(point)
            for point in itertools.product((0, 1), repeat=self.count)
            if all(SENSES[sense](dot(a, point), b) for a, sense, b in self.rows)
        ]

    def model_file(self):
        """Return a model file that declares the variables in two groups, with a row between
        them.
        """
        first = self.count // 2
        lines = [
            "from fractions import Fraction",
            "from polycheck import model",
            "@model",
            "def drawn(M):",
            f"    a = M.binary('a', range({first}))",
            "    yield 1 - M.sum([]) >= 0",
            f"    x = [*a.values(), *M.binary('b', range({self.count - first})).values()]",
        ]
        for a, sense, b in self.rows:
            terms = " + ".join(f"Fraction({c}, 4) * x[{i}]" for i, c in enumerate(a))
            lines.append(f"    yield {terms} {sense} Fraction({b}, 4)")
        return "\n".join(lines)

    def lp_file(self):
        names = [f"v{i}" for i in range(self.count)]
        lines = ["Maximize", " obj: " + " + ".join(names), "Subject To"]
        for number, (a, sense, b) in enumerate(self.rows):
            terms = " ".join(f"{c / 4:+} {name}" for c, name in zip(a, names, strict=True))
            lines.append(f" c{number}: {terms} {sense.replace('==', '=')} {b / 4}")
        return "\n".join([*lines, "Binaries", " ".join(names), "End"])


def dot(a, point):
    return sum(map(operator.mul, a, point))


def draw(seed, most=7):
    """Draw a program. Most have a planted solution, some are empty, and some have one point."""
    chance = random.Random(seed)
    count, rows = chance.randint(2, most), []
    planted = [chance.randint(0, 1) for _ in range(count)]
    for _ in range(chance.randint(1, 5)):
        values = chance.choice([(0, 0, 4), (-4, 0, 4), range(-9, 10)])
        a, sense = chance.choices(values, k=count), chance.choice(["<=", "<=", ">=", ">=", "=="])
        slack = chance.choice([0, 1, 4, 6, 8, -1]) if sense != "==" else 0
        rows.append((a, sense, dot(a, planted) + (slack if sense == "<=" else -slack)))
    return Program(count, rows)
