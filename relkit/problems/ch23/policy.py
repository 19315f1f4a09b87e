"""The project's last two steps: the cheapest policy, and whether it survives the doubt in the fit."""

from collections.abc import Callable
from math import exp, gamma

from relkit.basics.display import tex
from relkit.practice import Choice, Problem, Quantity, Refinement, Slip, define
from relkit.problems.ch14.cycles import (
    CUT_SHORT,
    FULL_CYCLES,
    MEAN_LIFE,
    SCALE_FOR_MEAN,
    weibull_area,
    weibull_cost_rate,
)
from relkit.problems.ch22.cheapest_age import WEIBULL_MEAN, cheapest_age
from relkit.problems.ch23.model import best_scale

SHAPE, SCALE, SERVICE = 3.2, 28_000, 12_000
COSTS = {"planned": [100, 110, 115, 125, 130], "failure": [800, 850, 950, 1000, 1050, 1100, 1150]}
AREA_BY_HAND = (
    r"With $H = (a/\eta)^\beta$ small, the area under $R$ up to $a$ is very nearly $a\,[1 - H/(\beta+1)]$."
)


def _unrounded(result: Callable[[float, float], float]) -> Refinement:
    return Refinement(result(3.1605, 27_719), "the fit before it was rounded", accepted=True)


def _costs(planned: int, failure: int) -> str:
    return (
        f"A planned change costs €{planned}. A failure on the road costs €{failure:,} in all, with the tow "
        "and the lost day."
    )


def _cycle(shape: float, scale: float) -> tuple[float, float]:
    """The chance that a cycle ends in failure, and its mean length."""
    return 1 - exp(-((SERVICE / scale) ** shape)), weibull_area(SERVICE, shape, scale)


def _at_each_service(question: str, shape: float, scale: float, planned: int, failure: int) -> Quantity:
    fails, length = _cycle(shape, scale)
    cycle = planned + (failure - planned) * fails
    return Quantity(
        question,
        1000 * cycle / length,
        unit="euros",
        marks=4,
        hints=[
            "Divide the mean cost of a cycle by its mean length.",
            f"That length is an area. {AREA_BY_HAND}",
        ],
        slips=[
            Slip(1000 * cycle / SERVICE, FULL_CYCLES, CUT_SHORT),
            Slip(1000 * planned / SERVICE, "the failures left out", "Some still fail before the change."),
            Slip(
                1000 * (planned + failure * fails) / length,
                "the planned cost paid too",
                "The cost of a failure is the whole cost.",
            ),
        ],
        shortcuts=[_unrounded(lambda b, eta: 1000 * weibull_cost_rate(SERVICE, b, eta, planned, failure))]
        * (shape == SHAPE),
        solution=f"Here $H = (12000/{scale})^{{{shape}}} = {tex((SERVICE / scale) ** shape, 4)}$, so a "
        rf"share ${tex(fails, 4)}$ fail first. A cycle costs ${planned} + {failure - planned} \times "
        f"{tex(fails, 4)} = {cycle:.2f}$ euros on average. Its mean length is the area under $R$, "
        rf"{length:,.0f} km, which is close to $12000\,[1 - H/(\beta+1)]$. Divide the cost by the length, "
        "and multiply by 1,000.",
    )


@define("23.5", "Price the policies", vary=COSTS, section="14: Age replacement")
def prices(planned: int = 120, failure: int = 900) -> Problem:
    mean = SCALE * gamma(1 + 1 / SHAPE)
    fails, length = _cycle(SHAPE, SCALE)
    waiting = 1000 * failure / mean
    changing = 1000 * weibull_cost_rate(SERVICE, SHAPE, SCALE, planned, failure)
    best = cheapest_age(
        "At what distance is a planned change cheapest?", SHAPE, SCALE, planned, failure, "km"
    )
    unrounded = cheapest_age("", 3.1605, 27_719, planned, failure, "km").answer
    best.shortcuts = [*best.shortcuts, _unrounded(lambda *_: unrounded)]
    return Problem(
        f"Eleven failures don't support many digits, so take a Weibull life with shape {SHAPE} and scale "
        f"{SCALE:,} km. {_costs(planned, failure)} The fleet has 200 shock absorbers in use, and each covers "
        rf"15,000 km a year. You may need $\Gamma(1 + 1/{SHAPE}) = {gamma(1 + 1 / SHAPE):.5f}$. "
        f"{AREA_BY_HAND}",
        Quantity(
            "Each is now run until it fails. What does that cost for each 1,000 km that one of them covers?",
            waiting,
            unit="euros",
            hints=["Every life ends in a failure.", "Divide its cost by the mean life."],
            slips=[
                Slip(1000 * failure / SCALE, SCALE_FOR_MEAN, MEAN_LIFE, section=WEIBULL_MEAN),
                Slip(11_000 * failure / 625_000, "the hazard taken as constant", "Step 23.3 ruled that out."),
            ],
            shortcuts=[_unrounded(lambda b, eta: 1000 * failure / (eta * gamma(1 + 1 / b)))],
            solution=rf"The mean life is ${SCALE} \times {gamma(1 + 1 / SHAPE):.5f} = {mean:.0f}$ km, so the "
            rf"cost is $1000 \times {failure}/{mean:.0f}$.",
        ),
        best,
        _at_each_service(
            "The workshop could change each one when it has run 12,000 km. Find the cost for each 1,000 km "
            "then.",
            SHAPE,
            SCALE,
            planned,
            failure,
        ),
        Quantity(
            "How much would that save the fleet in a year, in the long run?",
            3000 * (waiting - changing),
            unit="euros",
            tolerance=0.02,
            follows=lambda a, c: 3000 * (a - c),
            hints=["How far do all the shock absorbers run in a year?", "Each 1,000 km saves (a) less (c)."],
            slips=[
                Slip(15 * (waiting - changing), "one unit for the fleet", "There are 200 in use."),
                Slip(3000 * changing, "the cost for the saving", "Subtract that from the present cost."),
            ],
            solution=r"They run $200 \times 15000$ km, or 3,000 thousands. The saving is "
            rf"$3000\,({waiting:.2f} - {changing:.2f})$, which is {1 - changing / waiting:.0%} of the "
            "present bill.",
        ),
        Quantity(
            "How many failures on the road would the fleet still have in a year?",
            3e6 * fails / length,
            unit="per year",
            hints=[
                "Each cycle ends in a failure with chance $F(12000)$.",
                "How many cycles are there in a year?",
            ],
            slips=[
                Slip(3e6 / mean, "the changes left out", "That is the number with no planned changes."),
                Slip(3e6 * fails / SERVICE, FULL_CYCLES, CUT_SHORT),
                Slip(200 * fails, "one cycle for a year", "A year holds more than one cycle."),
            ],
            shortcuts=[_unrounded(lambda b, eta: 3e6 * _cycle(b, eta)[0] / _cycle(b, eta)[1])],
            solution=f"A year holds $3000000/{length:.0f}$ cycles, and a share ${tex(fails, 4)}$ of them end "
            f"in failure. At present there are {3e6 / mean:.0f} failures a year.",
        ),
    )


@define("23.6", "Make a recommendation", vary=COSTS, section="14: Age replacement")
def recommendation(planned: int = 120, failure: int = 900) -> Problem:
    shape, scale = 1.9, int(round(best_scale(1.9), -2))
    mean = scale * gamma(1 + 1 / shape)
    waiting = 1000 * failure / mean
    changing = 1000 * weibull_cost_rate(SERVICE, shape, scale, planned, failure)
    fails, length = _cycle(shape, scale)
    at_best = (
        weibull_cost_rate(SERVICE, SHAPE, SCALE, planned, failure) * SCALE * gamma(1 + 1 / SHAPE) / failure
    )
    even = planned * (1 - fails) / (length / mean - fails)
    return Problem(
        "Before you advise a change at 12,000 km, try to overturn that advice. The 95% interval for the "
        "shape runs from 1.9 to 4.8, and gentle wear is the worst case for it. So take the shape as "
        f"{shape}, for which the likeliest scale is {scale:,} km. {_costs(planned, failure)} You may need "
        rf"$\Gamma(1 + 1/{shape}) = {gamma(1 + 1 / shape):.5f}$.",
        _at_each_service(
            "With this life, what does changing at 12,000 km cost for each 1,000 km?",
            shape,
            scale,
            planned,
            failure,
        ),
        Quantity(
            "What share of the cost of running to failure does it still save?",
            1 - changing / waiting,
            tolerance=0.015,
            follows=lambda a: 1 - a / waiting,
            hints=["Running to failure has a new cost too.", "Find it from this life's mean, and compare."],
            slips=[
                Slip(
                    1 - changing * scale / (1000 * failure), SCALE_FOR_MEAN, MEAN_LIFE, section=WEIBULL_MEAN
                ),
                Slip(
                    1 - changing * SCALE * gamma(1 + 1 / SHAPE) / (1000 * failure),
                    "two models compared",
                    "Price both policies with the same life.",
                ),
                Slip(changing / waiting, "the cost for the saving", "That share is still spent."),
                Slip(100 - 100 * changing / waiting, "the % sign left out", "A percentage needs its sign."),
            ],
            solution=f"The mean life is now {mean:,.0f} km, so running to failure costs €{waiting:.2f} for "
            f"each 1,000 km. The saving is $1 - {changing:.2f}/{waiting:.2f}$. It has shrunk, but it is "
            "still large.",
        ),
        Quantity(
            "The cost of a failure is an estimate too. With this life, at what cost of a failure would the "
            "two policies break even?",
            even,
            unit="euros",
            marks=3,
            hints=[
                "Set the two costs per km equal, with $c_f$ unknown.",
                r"$(c_p R + c_f F)/L = c_f/\text{MTTF}$, where $L$ is the mean length of a cycle.",
            ],
            slips=[
                Slip(planned * mean / SERVICE, "the failures left out", "Some still fail before the change."),
                Slip(
                    changing * mean / 1000,
                    "one side held fixed",
                    "Cheaper failures lower both policies' costs.",
                ),
                Slip(planned * (1 - fails) / (SERVICE / mean - fails), FULL_CYCLES, CUT_SHORT),
            ],
            solution=r"With $L$ for the mean length of a cycle, solve $(c_p R + c_f F)/L = c_f/\text{MTTF}$: "
            rf"$$c_f = \frac{{c_p R}}{{L/\text{{MTTF}} - F}} = \frac{{{planned} \times {tex(1 - fails, 4)}}}"
            rf"{{{length:.0f}/{mean:.0f} - {tex(fails, 4)}}} = {even:.0f}.$$ The advice loses money only if "
            f"a failure costs less than {even / failure:.0%} of the estimate.",
        ),
        Choice(
            "Write the manager a note of five sentences, with your advice, its worth and its limits. Which "
            "of these is nearest to yours?",
            "Change them at 12,000 km; the size of the saving is uncertain, so keep recording",
            options={
                "Change them at 12,000 km; the size of the saving is uncertain, so keep recording": "The "
                "advice survives the doubt in the shape and the cost. Compare your note with the solution's.",
                "Change them at 12,000 km; that will put an end to failures on the road": "Two in the file "
                "failed before 10,000 km.",
                "Change them at the mean life, so as to waste none of it": "About half would fail first.",
                "Do nothing yet; eleven failures are too few to act on": "They are too few to fix the shape, "
                "but the change pays even at the bad end of its interval.",
            },
            section="14: The plan",
            hints="Does any plausible life or cost reverse the decision? What is still in doubt?",
            solution="A note might run like this.\n\n> Change each shock absorber when it has run 12,000 km. "
            "Records of 38, with 11 failures, show clearly that they wear out. On the best fit this cuts "
            f"their cost by {1 - at_best:.0%}, "
            "and failures on the road from about 120 a year to about 16. Even with the gentlest wear that "
            f"the records allow, it saves {1 - changing / waiting:.0%}. The figures assume that our roads "
            "and parts are like those in the records, which stop at 28,100 km, so log every change and "
            "failure, and fit again in a year.",
        ),
    )
