"""The same rows in several spellings, for the path a-b; and cutting up a written file."""

ROWS = ["x[a,1] + x[b,1] <= w[1] - w[2] + 1", "-x[a,2] <= 0", "w[1] = 1"]
TEXT = """# Three rows, of which x <= y is none.
(1) x[a,1]
    + x[b,1] <= w[1] -
    w[2]
    + 1
-x[a,2]
    <= 0   (2)

last: w[1] == 1  % always
"""
LATEX = r"""For $n = 2$ and $j \in S$, at a ``cost" of \$5:
\begin{align}
  \sum_{v \in V} x_{v,1} &\le w_1 - w_2 \nonumber \\[2pt]
     &\quad + 1, \label{eq:first} \\  % $
  -x_{\text{a},2} &\leq 0
\end{align}
and "so \[ w_1 = 1. \] too"
"""
LP = r"""\ A model
Minimize
 Obj: w_1
Subject To
 c1: x_a_1 + x_b_1 <= w_1
     - w_2 + 1
 c2: -x_a_2 <= 0 \ a bound
 c3: w_1 = 1
Bounds
 0 <= w_2 <= 1
End
"""
JSON = "\n".join(f'{{"valid": true, "inequality": "{row}"}}' for row in ROWS)
PANDA = """Names:
a b c d e f
Maps:
b a d c f e
Equations:
e = 1
Reduced Inequalities:
(1) a +c -e <= 0
"""
MPS = """NAME          ranges
ROWS
 N  cost
 L  less
 G  more
 E  down
 E  same
COLUMNS
    M1        'MARKER'                 'INTORG'
    w_1       cost      1              less      1
    x_a_1     more      1
    M2        'MARKER'                 'INTEND'
    w_2       same      1              down      1
RHS
    RHS1      less      1
    RHS1      down      1
RANGES
    R         less      2              more      -2
    R         down      -2
BOUNDS
 LO B         x_a_1     1
 MI B         w_2
 UP B         w_2       4
ENDATA
"""

# The points 001, 010, 100 and 110.
MATRIX = "0 0 1\n0 1 0\n1 0 0\n1 1 0\n"
_LEADING = "1 0 0 1\n1 0 1 0\n1 1 0 0\n1 1 1 0\n"
_TRAILING = MATRIX.replace("\n", " 1\n")
_LISTS = "[[0, 0, 1], [0, 1, 0],\n [1, 0, 0], [1, 1, 0]]"
POINT_FILES = {
    "polymake": f"_application polytope\n\nPOINTS\n{_LEADING}\nDIM\n3\n\nVERTICES\n{_LEADING}",
    "polymake sparse": "VERTICES\n(4) (0 1) (3 1)\n1 0 1 0\n(4) (0 1) (1 1)\n1 1 1 0\n",
    "polymake call": "$p = new Polytope(POINTS=>[[1,0,0,1],[1,0,1,0],\n[1,1,0,0],[1,1,1,0]]);",
    "polymake JSON": """{"_ns": {"polymake": []}, "VERTICES": [{"0": "1", "3": "1"},
        {"0": "1", "2": "1"}, {"0": "1", "1": "1"}, ["1", "1", "1", "0"], {"cols": 4}]}""",
    "polymake XML": """<?xml version="1.0" encoding="utf-8"?>
        <object type="polytope::Polytope&lt;Rational&gt;" xmlns="urn:polymake">
        <property name="POINTS"><m cols="4"><v><e i="0">1</e> <e i="3">1</e></v>
        <v>1 0 1 0</v><v>1 1 0 0</v><v>1 1 1 0</v></m></property></object>""",
    "Normaliz polytope": f"/* four\npoints */\namb_space 4\npolytope 4\n{MATRIX}Volume\n",
    "Normaliz vertices": f"amb_space 3\nvertices 4\n{_TRAILING}",
    "Normaliz cone": f"amb_space 4\ncone 4\n{_TRAILING}grading\nunit_vector 4\n",
    "Normaliz with rows": f"amb_space 4\npolytope 4\n{MATRIX}inequalities 1\n-1 0 -1 1\n",
    "Normaliz lists": f"amb_space auto\npolytope\n{_LISTS}",
    "Normaliz transposed": "amb_space 4\npolytope transpose 4\n0 0 1 1\n0 1 0 1\n1 0 0 0\n",
    "Normaliz sparse": "amb_space 4\npolytope 4 sparse\n3:1;\n2:1; 1:1;\n1:1 2:1;\n",
    "Normaliz old": f"4\n3\n{MATRIX}polytope\n",
    "Sage": "(A vertex at (0, 0, 1), A vertex at (0, 1, 0),\n A vertex at (1, 0, 0),\n"
    " A vertex at (1, 1, 0))",
    "PANDA": f"Vertices:\n{MATRIX}",
    "matrix": MATRIX,
    "matrix with its size": f"4 3\n{MATRIX}",
    "strings": MATRIX.replace(" ", ""),
    "lists": _LISTS,
    "NumPy": MATRIX.replace("0", "0.000e+00").replace("1", "1.000e+00"),
    "pandas": ",0,1,2\n0,0,0,1\n1,0,1,0\n2,1,0,0\n3,1,1,0\n",
    "spreadsheet": "Table 1;;\n;;\np;q;r\n" + MATRIX.replace(" ", ";"),
}
# The rows 2 x1 + x3 <= 3 and x2 = x3.
ROW_FILES = {
    "polymake": "FACETS\n3 -2 0 -1\n\nAFFINE_HULL\n0 0 1 -1\n",
    "polymake printed": "Facets:\n0: -2 x1 - x3 >= -3\n\nAffine hull:\n0: x2 - x3 = 0\n",
    "polymake labels": "Inequalities:\n0: -2 a - c >= -3\n\nEquations:\n0: b - c = 0\n",
    "Normaliz": "amb_space 3\ninhom_inequalities 1\n-2 0 -1 3\nequations 1\n0 1 -1\n",
    "Normaliz cone": "amb_space 4\ninequalities 1\n-2 0 -1 3\nequations 1\n0 1 -1 0\n",
    "Normaliz table": "amb_space 3\nconstraints 2\n2 0 1 <= 3\n0 1 -1 = 0\n",
    "Normaliz symbolic": "amb_space 3\nconstraints 2 symbolic\n2x[1] + x[3] <= 3;\nx[2] = x[3];\n",
    "Sage": "(An inequality (-1, 0, -1/2) x + 3/2 >= 0,\n An equation (0, 1, -1) x + 0 == 0)",
    "Sage text": "-2*x0 - x2 >= -3 \n   x1 - x2 ==  0 \n",
}
SAMPLES = [TEXT, LATEX, LP, JSON, PANDA, MPS, *ROW_FILES.values()]


def between(text, first, last):
    return text.partition(f"{first}\n")[2].partition(last)[0].splitlines()


def numbers(lines):
    return sorted([int(word) for word in line.rpartition(")")[2].split()] for line in lines if line)
