"""The benchmarks are too slow for the tests, but they must keep up with the package's names."""

import importlib
from pathlib import Path

import pytest

NEEDS_A_PEER = {"solve_cp_sat"}
NAMES = {path.stem for path in Path(__file__).with_name("benchmarks").glob("[!_]*.py")}


@pytest.mark.parametrize("name", sorted(NAMES - NEEDS_A_PEER))
def test_a_benchmark_can_be_imported(name):
    assert importlib.import_module(f"tests.benchmarks.{name}").__doc__
