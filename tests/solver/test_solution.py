import pytest

from polycheck.solver.solution import Solution


@pytest.mark.parametrize(
    ("solution", "text", "latex"),
    [
        (Solution("optimal", 2, 2, {"a": 1, "b": 2}), "χ_eq = 2", r"$\chi_{eq} = 2$."),
        (
            Solution("limit", 1, 2, {"a": 1, "b": 2}, interrupted=True),
            "1 ≤ χ_eq ≤ 2 (interrupted)",
            r"$1 \le \chi_{eq} \le 2$ (interrupted).",
        ),
        (
            Solution("infeasible", 2, 4, None, k=3, notes=("A note.",)),
            "no equitable 3-coloring exists\nA note.",
            "No equitable 3-coloring exists.\n\nA note.",
        ),
    ],
)
def test_the_screen_has_the_claim_and_a_paper_has_the_classes_too(solution, text, latex):
    assert str(solution) == text
    assert solution.latex().startswith(latex)
    assert ("tabular" in solution.latex()) == bool(solution.coloring)
