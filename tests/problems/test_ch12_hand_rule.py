"""A student who improves on the hand rule is told so."""

import relkit as rk


def test_the_exact_average_is_right_even_outside_the_tolerance():
    exact = rk.ProofTested(rate=5, interval=rk.WEEK).average_unavailability()
    verdict = rk.exercise("12.13").check(b=f"{exact:.3g}")["b"]
    assert verdict.status == "right"
    assert "exact average" in verdict.message
    assert "3.2% more" in verdict.message


def test_the_exact_longest_interval_is_named():
    exact = rk.ProofTested(rate=0.25, interval=rk.WEEK).longest_interval(0.01)
    verdict = rk.exercise("12.5").check(a=exact)["a"]
    assert verdict.status == "right"
    assert "exact time average" in verdict.message


def test_each_convention_is_recognised_where_the_other_is_asked_for():
    vote, channel = rk.k_out_of_n(2, *"DEF"), rk.ProofTested(rate=4 / 15, interval=rk.WEEK / 3)
    too_good = rk.exercise("12.18").check(b=rk.average_unavailability(vote, channel))["b"]
    assert too_good.status == "close"
    assert "true time average" in too_good.message
    combined = vote.unreliability(channel.approximate_unavailability())
    assert rk.exercise("12.20").check(a=combined)["a"].slip == "the product of averages"
