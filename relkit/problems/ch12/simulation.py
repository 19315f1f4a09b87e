"""Simulating the sawtooth, for a demand that does not come at random."""

from collections.abc import Iterable
from math import expm1
from typing import Any

from relkit.basics.display import tex
from relkit.practice import Code, Draw, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.problems.ch12.hand_rule import in_months, mean_survival


def failed_share(rate: float, interval: float, times: Any) -> Any:
    """For each of the times, the share of many simulated gates that are failed."""
    import numpy as np

    lives = np.random.default_rng().exponential(1 / rate, size=40_000)
    since_test = times % interval
    return np.array([np.mean(lives < age) for age in since_test])


def _sawtooth(rate: float, interval: float, times: Iterable[float]) -> list[float]:
    return [-expm1(-rate * (t % interval)) for t in times]


def _gate_and_times(draw: Draw, size: int) -> tuple[float, float, list[float]]:
    # Odd tenths never fall on a test, where rounding could put a time on either side of the drop.
    times = sorted(draw.sample([n / 10 for n in range(1, 50, 2) if n % 5], size))
    return draw.choice([0.2, 0.4, 0.5, 0.8, 1.5]), draw.choice([0.5, 1.0, 2.0]), times


def _simulation() -> Code:
    return Code(
        "Simulate the sawtooth. Draw the times to a first fault of at least 20,000 gates, and return the "
        "share that are failed at each of the `times`. All times are in years. Tests come at 0, `interval`, "
        "twice that and so on, and none of the `times` falls on one.",
        failed_share,
        inputs=_gate_and_times,
        edge_cases=[(0.5, 1.0, [0.9, 1.1]), (1.5, 2.0, [1.9, 3.9])],
        arrays=True,
        exact=_sawtooth,
        margin=0.02,
        slips=[
            Slip(
                lambda rate, interval, times: [-expm1(-rate * t) for t in times],
                "the tests left out",
                "Each test mends the gate, so count the time from the latest test.",
            ),
            Slip(
                lambda rate, interval, times: _sawtooth(1 / rate, interval, times),
                "the rate for the mean",
                "numpy's `exponential` takes the mean life, which is `1 / rate`.",
            ),
            Slip(
                lambda rate, interval, times: [1 - q for q in _sawtooth(rate, interval, times)],
                "working for failed",
                "A gate is failed if its life is *shorter* than the time since its test.",
            ),
            Slip(
                lambda rate, interval, times: [rate * (t % interval) for t in times],
                "λt taken as a probability",
                "That is the mean number of faults. A gate is failed once, however many it has.",
            ),
            Slip(
                lambda rate, interval, times: _sawtooth(rate, interval, [-t for t in times]),
                "time counted to the next test",
                "What matters is how long the gate has had to fail since the last one.",
            ),
        ],
        hints=[
            "A test leaves the gate as good as new, so only the time since the last one matters. That is "
            "`times % interval`.",
            "`np.random.default_rng().exponential(1 / rate, size=40_000)` draws the lives. The mean of an "
            "array of `True` and `False` is the share that are true.",
        ],
        solution="Every interval is a fresh start, so one life for each gate serves for them all. A gate is "
        "failed if its life is shorter than the time since the last test. With 40,000 gates the standard "
        r"error of a share is at most $0.5/\sqrt{40000} = 0.0025$. Plot the result against "
        "`np.linspace(0, 3, 300)` to see the teeth.",
    )


@define(
    "12.28",
    "A demand that keeps a calendar",
    vary={"rate": [0.12, 0.15, 0.2, 0.25, 0.3], "months": [8, 9, 10, 11], "floods": [0.04, 0.05, 0.08]},
    section="The sawtooth",
    level="further",
)
def spillway(rate: float = 0.18, months: int = 10, floods: float = 0.05) -> Problem:
    exposure, average = rate * months / 12, 1 - mean_survival(rate)
    q, after_a_month = -expm1(-exposure), -expm1(-rate / 12)
    averaged = "the average for one moment", "$Q$ is for a demand at a random moment, and this one is not."
    return Problem(
        f"A dam's spillway gate develops hidden faults at {rate} per year. Once a year a test finds and "
        f"mends any fault, in no time. The gate is needed only in a great thaw. There are {floods} of these "
        f"a year, and they always come {months} months after a test.",
        _simulation(),
        Probability(
            "Find the exact chance that a great thaw finds the gate failed. Your function can check it.",
            q,
            hints=["Where on the tooth does the thaw come?", f"Find $q(t)$ at $t = {months}/12$ year."],
            slips=[
                Slip(average, *averaged),
                Slip(rate / 2, *averaged),
                Slip(-expm1(-rate), "the peak for one moment", "The thaw comes before the year is out."),
                Slip(1 - mean_survival(exposure), "an average up to the demand", "Take the height at $t$."),
                in_months(-expm1(-rate * months)),
            ],
            shortcuts=[Shortcut(exposure, "the approximation λt")],
            solution="The thaw always meets the same point of the tooth, so we need the height there, and "
            rf"not the average: $$q = 1-e^{{-{rate} \times {months}/12}} = {tex(q)}.$$ That is "
            f"{q / average:.1f} times the average unavailability, ${tex(average, 3)}$. $Q$ is the chance of "
            "failing on demand only if demands have nothing to do with the calendar of tests.",
        ),
        Quantity(
            "How often does a great thaw find the gate failed?",
            floods * q,
            unit="per year",
            follows=lambda b: floods * b,
            section="From demands to accidents",
            hints=["It takes a demand and then a failure.", "Multiply the rate of great thaws by (b)."],
            slips=[
                Slip(floods * average, *averaged, section="Hidden faults"),
                Slip(floods * rate / 2, *averaged, section="Hidden faults"),
                Slip(floods * rate, "two rates multiplied", "Multiply the demand rate by a *probability*."),
            ],
            shortcuts=[Shortcut(floods * exposure, "the approximation λt")],
            solution=rf"Multiply the demand rate by the chance for each demand: ${floods} \times {tex(q)} = "
            f"{tex(floods * q)}$ a year, or once in {1 / (floods * q):.0f} years. Moving the test to a month "
            f"before the thaw would make that once in {round(1 / (floods * after_a_month), -1):.0f} years, "
            "with no more tests and the same $Q$.",
        ),
    )
