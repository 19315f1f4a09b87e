import functools
import math
import random

import numpy as np
import pytest
from brute_force import grid, random_system

import relkit as rk
from relkit.systems.solver import evaluation, networks


@pytest.mark.parametrize("wide", [0, 10**9], ids=["layer by layer", "node by node"])
def test_arrays_in_chunks_agree_with_single_numbers(monkeypatch, wide):
    monkeypatch.setattr(evaluation, "WIDE_FOR_ARRAYS", wide)
    monkeypatch.setattr(evaluation, "CACHED_CELLS", 1)
    for seed in range(40):
        system, _ = random_system(random.Random(seed), range(10))
        draws = np.random.default_rng(seed).random((len(system.components), 35))
        for measure in (system.reliability, system.unreliability):
            singly = [measure(dict(zip(system.components, row, strict=True))) for row in draws.T.tolist()]
            assert measure(dict(zip(system.components, draws, strict=True))) == pytest.approx(
                singly, rel=1e-12
            )


@pytest.mark.parametrize("k", [1, 2, 50, 99, 100])
def test_votes_follow_the_binomial_distribution(k):
    system, p = rk.k_out_of_n(k, *range(100)), np.linspace(0.01, 0.99, 50)
    binomial = sum(float(math.comb(100, j)) * p**j * (1 - p) ** (100 - j) for j in range(k, 101))
    assert system.reliability(p) == pytest.approx(binomial, rel=1e-10, abs=0)
    assert system.count_minimal_cuts() == math.comb(100, 101 - k)


@pytest.mark.parametrize("k", [12, 20, 30])
def test_a_wide_vote_among_unequal_components_agrees_with_convolution(k):
    q = np.random.default_rng(k).uniform(1e-4, 1e-2, (40, 3))
    failures = [functools.reduce(np.convolve, ([1 - each, each] for each in column)) for column in q.T]
    expected = [distribution[41 - k :].sum() for distribution in failures]
    system = rk.k_out_of_n(k, *range(40))
    assert system.unreliability(dict(enumerate(q))) == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("side", "expected"), [(4, 0.975046349577), (6, 0.975644995285), (8, 0.975661264482)]
)
def test_grids(side, expected):
    assert grid(side).reliability(0.9) == pytest.approx(expected, abs=1e-12)


def test_paths_across_a_grid_are_counted():
    assert grid(6).count_minimal_paths() == 1_262_816


def test_what_is_too_large_is_sent_to_simulation(monkeypatch):
    monkeypatch.setattr(networks, "MOST_STATES", 1000)
    for system in (grid(6), grid(30), rk.k_out_of_n(5000, *range(10_000))):
        with pytest.raises(ValueError, match="simulate"):
            system.reliability(0.9)
