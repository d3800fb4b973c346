"""Orbits from generators, against all the elements of the group."""

from itertools import permutations, product
from operator import itemgetter

from polycheck.support.orbits import orbit, orbit_leaders

# A transposition and a cycle generate all permutations of four places.
MOVES = [itemgetter(1, 0, 2, 3), itemgetter(1, 2, 3, 0)]


def test_an_orbit_has_each_image_once():
    for word in product(range(3), repeat=4):
        found = list(orbit(word, MOVES))
        assert found[0] == word
        assert sorted(found) == sorted(set(permutations(word)))


def test_items_with_one_key_count_as_one():
    found = orbit("abcd", MOVES, key=lambda word: word.index("a"))
    assert sorted(word.index("a") for word in found) == [0, 1, 2, 3]


def test_a_leader_is_the_first_of_its_orbit():
    words = list(product(range(3), repeat=4)) * 2
    assert orbit_leaders(words, MOVES) == [words.index(tuple(sorted(word))) for word in words]


def test_the_search_for_leaders_stays_among_the_items():
    assert orbit_leaders([(1, 0, 0, 0), (0, 0, 1, 0)], MOVES) == [0, 1]
