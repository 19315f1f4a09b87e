"""Simulating a standby spare that wears out, for which there is no formula."""

from math import exp, log
from typing import Any

from relkit.basics.display import tex
from relkit.practice import Choice, Code, Draw, Probability, Problem, Slip, define

STEPS = 400


def standby_reliability(shape: float, scale: float, switch: float, t: float) -> Any:
    """The share of many simulated cold standby pairs that last beyond t."""
    import numpy as np

    rng = np.random.default_rng()
    first, spare = scale * rng.weibull(shape, size=(2, 100_000))
    switched = rng.random(100_000) < switch
    return np.mean(first + switched * spare > t)


def _lasts(shape: float, scale: float, t: float) -> float:
    return exp(-((t / scale) ** shape))


def _running(shape: float, scale: float, t: float) -> float:
    return 1 - (1 - _lasts(shape, scale, t)) ** 2


def _standby(shape: float, scale: float, switch: float, t: float, spare_share: float = 1) -> float:
    """The chapter's integral, over equally likely times of the first failure. The spare may be scaled."""
    failed = 1 - _lasts(shape, scale, t)
    shares = [failed * (step + 0.5) / STEPS for step in range(STEPS)]
    times = [scale * (-log(1 - share)) ** (1 / shape) for share in shares]
    rescued = sum(_lasts(shape, spare_share * scale, t - time) for time in times) / STEPS
    return 1 - failed + switch * failed * rescued


def _pair_and_mission(draw: Draw, size: int) -> tuple[float, float, float, float]:
    scale = 4.0 * size
    shape, switch = draw.choice([0.8, 1.5, 2.0, 3.0]), draw.choice([0.5, 0.7, 0.9])
    return shape, scale, switch, scale * draw.choice([0.75, 1.0, 1.25, 1.5])


def _simulation() -> Code:
    return Code(
        "Simulate at least 100,000 cold standby pairs, and return the share that last beyond `t`. Both "
        "units have the given Weibull `shape` and `scale`, and the changeover works with probability "
        "`switch`. With `rng = np.random.default_rng()`, the call `rng.weibull(shape, size=n)` draws `n` "
        "lives of scale 1.",
        standby_reliability,
        inputs=_pair_and_mission,
        edge_cases=[(1.0, 2.0, 1.0, 3.0), (3.0, 2.0, 0.5, 2.0), (3.0, 2.0, 0.5, 3.0)],
        exact=_standby,
        margin=0.01,
        slips=[
            Slip(
                lambda shape, scale, switch, t: _standby(shape, scale, 1, t),
                "the switch taken as perfect",
                "The spare runs only if the changeover works.",
            ),
            Slip(
                lambda shape, scale, switch, t: switch * _standby(shape, scale, 1, t),
                "the switch put in series",
                "If the first unit lasts, no changeover is needed.",
            ),
            Slip(
                lambda shape, scale, switch, t: _standby(shape, scale, 1, t, spare_share=switch),
                "the spare's life scaled by the switch",
                "The spare gives all of its life or none. Draw for each pair whether its switch works.",
            ),
            Slip(
                lambda shape, scale, switch, t: (
                    switch * _running(shape, scale, t) + (1 - switch) * _lasts(shape, scale, t)
                ),
                "standby taken as parallel",
                "The spare starts new when the first unit fails, so add the lives.",
            ),
            Slip(
                lambda shape, scale, switch, t: (
                    switch * _lasts(shape, 2 * scale, t) + (1 - switch) * _lasts(shape, scale, t)
                ),
                "one life used twice",
                "The two units are independent. Draw a life for each.",
            ),
            Slip(
                lambda shape, scale, switch, t: 1 - _standby(shape, scale, switch, t),
                "failing for lasting",
                "That is the share that fail.",
            ),
        ],
        hints=[
            "Each pair needs three draws: two lives, and whether the switch works.",
            "`rng.random(n) < switch` is true for the switches that work. Multiplying the spare's life by "
            "it gives that life or 0.",
        ],
        solution="Work with lives instead of probabilities. A pair lasts $T_1+T_2$ if its switch works, and "
        "$T_1$ if not, so draw all three and count. With 100,000 pairs the standard error is at most "
        r"$0.5/\sqrt{100000} = 0.0016$. As a check, shape 1 must give $e^{-\lambda t}(1+s\lambda t)$.",
    )


@define(
    "8.15",
    "A spare that wears out",
    vary={"shape": [2, 2.5, 3], "scale": [20, 21, 22], "switch": [0.6, 0.65], "months": [10, 11, 22, 24]},
    section="Standby",
    level="further",
)
def worn_spare(shape: float = 2.5, scale: int = 20, switch: float = 0.7, months: int = 24) -> Problem:
    p = exp(-((months / scale) ** shape))
    running, waiting = 1 - (1 - p) ** 2, _standby(shape, scale, switch, months)
    plans = ["Run both", "Keep one in standby"]
    reason = (
        "Over this long a mission, two pumps that run together are likely to wear out together."
        if waiting > running
        else "Over this short a mission, a failed changeover is a greater risk than two failed pumps."
    )
    return Problem(
        f"A mine must be kept dry for {months} months, with no repairs. It has two pumps, and needs one. "
        f"Their lives while running are independent and Weibull, with shape {shape} and scale {scale} "
        "months. Both can run, or one can wait in cold standby, with a changeover that works with "
        f"probability {switch}.",
        _simulation(),
        Probability(
            "Find, by hand, the reliability if both pumps run.",
            running,
            section="Reliability against time",
            hints=[
                f"Find the chance $p$ that one pump lasts {months} months.",
                "The pair fails only if both pumps do. No changeover is needed.",
            ],
            slips=[
                Slip(p, "one unit for all", "That is for one pump. The other can stand in for it."),
                Slip(p**2, "series and parallel swapped", "One pump is enough."),
                Slip(p + switch * (1 - p) * p, "a switch that is not there", "Both pumps already run."),
                Slip(_running(1, scale, months), "a constant rate assumed", "The shape is not 1."),
            ],
            solution=rf"One pump lasts with probability $$p = \exp\big(-({months}/{scale})^{{{shape}}}\big) "
            f"= {tex(p)}.$$ The mine floods only if both fail, so $R = 1-(1-p)^2 = 1-{tex(1 - p)}^2$.",
        ),
        Choice(
            "Run your function for this mine. Which plan is likelier to keep it dry?",
            plans[waiting > running],
            options=dict.fromkeys(plans, "Compare your function's result with (b).")
            | {plans[waiting > running]: reason},
            ordered=True,
            follows=lambda b: plans[waiting > b],
            hints=f"Call `standby_reliability({shape}, {scale}, {switch}, {months})`.",
            solution=f"The simulation gives about ${tex(waiting, 3)}$ for standby, against "
            f"${tex(running, 3)}$ with both running. That gap is far more than its standard error. {reason}",
        ),
    )
