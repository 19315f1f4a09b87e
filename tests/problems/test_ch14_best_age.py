"""The cheapest whole age of exercise 14.11 must not hang on the error of a student's integration."""

import relkit as rk


def test_the_best_age_beats_its_neighbours_by_more_than_the_tolerance():
    for seed in range(1, 31):
        figures = rk.exercise("14.11", seed).figures
        life = rk.Weibull(shape=figures["shape"], scale=figures["scale"])
        policy = rk.age_replacement(life, planned_cost=800, failure_cost=figures["failure"])
        least, second, *_ = sorted(policy.cost_rate(list(range(1, 41))))
        assert second / least > 1.0002, figures
