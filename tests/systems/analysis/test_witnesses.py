import random

import pytest
from brute_force import grid, minimal, random_system, subsets

import relkit as rk
from relkit.systems.analysis.witnesses import deciding_set


@pytest.mark.parametrize("seed", range(15))
def test_it_is_a_working_minimal_path_or_a_failed_minimal_cut(seed):
    system, works = random_system(random.Random(seed), names=range(1, 6))
    names = frozenset(system.components)
    paths, cuts = minimal(names, works), minimal(names, lambda down: not works(names - down))
    for failed in subsets(names):
        found = deciding_set(system, failed)
        if works(names - failed):
            assert found in paths and not found & failed
        else:
            assert found in cuts and found <= failed


def test_it_copes_with_more_paths_than_can_be_listed():
    system = grid(8)
    path = deciding_set(system, set())
    assert system.works(path) and not any(system.works(path - {name}) for name in path)


@pytest.mark.parametrize(("failed", "message"), [({7}, "no component 7"), ("1", "as a set"), (1, "as a set")])
def test_bad_failed_sets_are_refused(failed, message):
    with pytest.raises(ValueError, match=message):
        deciding_set(rk.series(1, 2), failed)
