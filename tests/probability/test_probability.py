import itertools
import math
import random
from collections import Counter
from fractions import Fraction

import pytest
from scipy import stats

import relkit as rk
from relkit.probability.counting import number_of_draws

DIE = rk.SampleSpace(range(1, 7))
PART = rk.SampleSpace({"good": 0.98, "faulty": 0.02})


def test_weights_are_read_as_they_were_meant():
    assert PART["faulty"] == Fraction(1, 50)
    assert rk.SampleSpace({0: 1 / 3, 1: 2 / 3})[0] == Fraction(1, 3)
    assert rk.SampleSpace({0: 1 - 0.9, 1: 0.9})[0] == Fraction(1, 10)
    assert rk.SampleSpace({0: 1e-9, 1: 1 - 1e-9})[0] == Fraction(1, 10**9)
    assert rk.SampleSpace("aab") == rk.SampleSpace({"a": 2, "b": 1})


def test_products_are_flat_but_keep_an_outcome_that_is_a_tuple():
    assert (DIE * DIE) * DIE == DIE * DIE**2 == DIE**3
    assert (rk.SampleSpace([("K", "♠")]) * PART)[("K", "♠"), "good"] == Fraction(49, 50)


def test_repeats_are_binomial():
    three_bad = (PART**8).event(lambda parts: parts.count("faulty") == 3)
    assert float(three_bad.probability()) == pytest.approx(stats.binom.pmf(3, 8, 0.02))


@pytest.mark.parametrize("seed", range(25))
def test_draws_agree_with_listing_every_item(seed):
    rng = random.Random(seed)
    stock = {"a": rng.randint(1, 3), "b": rng.randint(0, 3), "c": rng.randint(0, 2)}
    items = list(Counter(stock).elements())
    n = rng.randint(1, min(4, len(items)))
    for ordered, listing in ((True, itertools.permutations), (False, itertools.combinations)):
        expected = Counter(listing(items, n))
        space = rk.SampleSpace(stock).draw(n, ordered=ordered)
        assert {outcome: space.event([outcome]).count() for outcome in space} == expected
        assert number_of_draws(stock.values(), n, ordered, 10**6) == len(expected)


def test_a_large_unordered_draw_is_hypergeometric():
    sample = rk.SampleSpace({"good": 9900, "faulty": 100}).draw(200, ordered=False)
    two = sample.event(lambda parts: parts.count("faulty") == 2)
    assert float(two.probability()) == pytest.approx(stats.hypergeom.pmf(2, 10_000, 100, 200))
    assert sample.event(sample).count() == math.comb(10_000, 200)
    assert sample.expectation(lambda parts: parts.count("faulty")) == 2


@pytest.mark.parametrize("seed", range(10))
def test_random_events_obey_the_rules(seed):
    rng = random.Random(seed)
    space = rk.SampleSpace({outcome: rng.randint(1, 9) for outcome in range(12)})
    a, b = (space.event(rng.sample(range(12), 6)) for _ in "ab")
    assert (a | b).probability() == a.probability() + b.probability() - (a & b).probability()
    assert ~(a | b) == ~a & ~b
    assert a.probability(given=b) == Fraction((a & b).count(), b.count())
    assert space.expectation(lambda outcome: outcome in a.outcomes) == a.probability()


def test_bayes_agrees_with_conditioning_on_a_tree():
    likelihoods = {"good": 0.04, "faulty": 0.95}
    tree = PART.then({state: rk.SampleSpace({"no": q, "yes": 1 - q}) for state, q in likelihoods.items()})
    rejected, faulty = tree.event(lambda o: o[1] == "no"), tree.event(lambda o: o[0] == "faulty")
    posterior = rk.bayes(PART, likelihoods)
    assert posterior.total == rejected.probability() == Fraction(582, 10_000)
    assert posterior["faulty"] == faulty.probability(given=rejected) == Fraction(190, 582)
    assert "| faulty | 0.02 | 0.95 | 0.019 | 0.32646 |" in posterior._repr_markdown_()


def test_display():
    assert repr(DIE.event({1, 2})) == "Event with 2 of 6 outcomes: P = 1/3 ≈ 0.33333"
    assert "and 24 more" in (DIE**2)._repr_markdown_()
    assert "<b>" not in rk.SampleSpace(["<b>"])._repr_markdown_()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rk.SampleSpace([]), "at least one"),
        (lambda: rk.SampleSpace(6), "not a list"),
        (lambda: rk.SampleSpace([[1], [2]]), "tuple"),
        (lambda: rk.SampleSpace({"a": 0.7, "b": 0.2}), "add up to 0.9"),
        (lambda: rk.SampleSpace({"a": -1, "b": 2}), "'a' is -1"),
        (lambda: rk.SampleSpace({"a": math.nan}), "'a' is nan"),
        (lambda: rk.SampleSpace(range(10**30)), "counts"),
        (lambda: DIE**100, "k_out_of_n"),
        (lambda: DIE**0, "whole number"),
        (lambda: DIE * 2, r"\*\* n"),
        (lambda: rk.SampleSpace(range(52)).draw(13), "ordered=False"),
        (lambda: rk.SampleSpace(range(52)).draw(13, ordered=False), "math.comb"),
        (lambda: DIE.draw(7), "1 to 6"),
        (lambda: PART.draw(1), "needs counts"),
        (lambda: PART.event({"good"}).count(), "needs counts"),
        (lambda: PART.event("good"), "set of outcomes"),
        (lambda: DIE.event({7}), "7 is not an outcome"),
        (lambda: DIE.event({1}) & PART.event({"good"}), "different sample spaces"),
        (lambda: DIE.event({1}) or DIE.event({2}), "Join events"),
        (lambda: DIE.event({1}).probability(given=DIE.event([])), "probability 0"),
        (lambda: PART.then({"good": DIE}), "'faulty' has none"),
        (lambda: PART.expectation(str), "finite number"),
        (lambda: rk.bayes(PART, {"good": 0.5}), "one likelihood for each"),
        (lambda: rk.bayes(PART, {"good": 0.5, "faulty": 95}), "'faulty' is 95"),
        (lambda: rk.bayes(PART, {"good": 0, "faulty": 0}), "No cause"),
    ],
)
def test_bad_input_names_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()
