"""The project's fourth step: a Weibull of greatest likelihood, within reach of a calculator."""

from math import gamma, log

from relkit.basics.display import markdown_table, tex
from relkit.basics.roots import root
from relkit.practice import Choice, Problem, Quantity, Slip, define
from relkit.problems.ch23.records import DISTANCES, FAILED

# Distances are in this many km, which keeps their powers small.
STEP = 10_000


def _sums(shape: float, distances: tuple[int, ...] = DISTANCES) -> tuple[float, float]:
    scaled = [km / STEP for km in distances]
    return sum(t**shape for t in scaled), sum(t**shape * log(t) for t in scaled)


def _equation(
    shape: float, distances: tuple[int, ...] = DISTANCES, failed: tuple[int, ...] = FAILED
) -> float:
    powers, weighted = _sums(shape, distances)
    return 1 / shape + sum(log(km / STEP) for km in failed) / len(failed) - weighted / powers


def best_scale(shape: float) -> float:
    return STEP * (_sums(shape)[0] / len(FAILED)) ** (1 / shape)


@define("23.4", "Fit a model", section="10: Finding the peak")
def model() -> Problem:
    shape = root(_equation, 1, 10)
    scale, powers = best_scale(shape), _sums(shape)[0]
    tenth, mean = scale * (-log(0.9)) ** (1 / shape), scale * gamma(1 + 1 / shape)
    table = markdown_table(
        [r"$\beta$", r"$\sum t^\beta$", r"$\sum t^\beta \ln t$"],
        [[f"{trial}", *(f"{each:.3f}" for each in _sums(trial))] for trial in (3.0, 3.1, 3.2, 3.3)],
    )
    return Problem(
        "Fit a Weibull to the file of step 23.1, by maximum likelihood. If you are working without the "
        r"library, these sums over all 38 units will help. They have $t$ in units of 10,000 km, and over the "
        rf"failures alone $\sum \ln t = {sum(log(km / STEP) for km in FAILED):.4f}$." + f"\n\n{table}",
        Quantity(
            "Find the shape.",
            shape,
            marks=3,
            hints=[
                r"It solves $1/\beta + \frac1r\sum_\text{failed}\ln t - \sum t^\beta\ln t/\sum t^\beta = 0$.",
                "Find two rows between which the left side changes sign, and interpolate. Or use "
                "`rk.fit_weibull`.",
            ],
            slips=[
                Slip(
                    root(lambda trial: _equation(trial, FAILED), 1, 10),
                    "the survivors left out",
                    "That fits the 11 failures alone.",
                ),
                Slip(
                    root(lambda trial: _equation(trial, DISTANCES, DISTANCES), 1, 10),
                    "censored taken as failed",
                    "That treats all 38 distances as lives.",
                ),
            ],
            solution=rf"The left side of the shape's equation is ${tex(_equation(3.1), 3)}$ at $\beta = "
            f"3.1$, and ${tex(_equation(3.2), 3)}$ at 3.2. Interpolating gives {shape:.2f}. The hazard grows "
            "a little faster than the square of the distance.",
        ),
        Quantity(
            "Find the scale.",
            scale,
            unit="km",
            drift=0.003,
            follows=lambda a: best_scale(a),
            hints=[r"For a given shape, $\eta^\beta = \sum t^\beta/r$.", "Interpolate the sum in the table."],
            slips=[
                Slip(
                    STEP * (powers / 38) ** (1 / shape),
                    "censored taken as failed",
                    "Divide by the 11 failures.",
                ),
                Slip(scale / STEP, "the table's unit kept", "That is in units of 10,000 km."),
            ],
            solution=rf"At that shape $\sum t^\beta = {powers:.1f}$, so $\eta = "
            f"({powers:.1f}/11)^{{1/{shape:.2f}}} = {scale / STEP:.3f}$ units of 10,000 km.",
        ),
        Quantity(
            "By what distance has one in ten failed?",
            tenth,
            unit="km",
            drift=0.004,
            follows=lambda a, b: b * (-log(0.9)) ** (1 / a),
            section="7: The Weibull's quantiles and mean",
            hints=["Set $R(t) = 0.9$.", r"Then $t = \eta\,(-\ln 0.9)^{1/\beta}$."],
            slips=[
                Slip(
                    scale * log(10) ** (1 / shape),
                    "failed and surviving swapped",
                    "By then nine in ten have.",
                ),
                Slip(-scale * log(0.9), "the shape left out", r"Raise $-\ln 0.9$ to the power $1/\beta$."),
            ],
            solution=rf"The B10 life is ${scale:.0f} \times 0.10536^{{1/{shape:.2f}}}$. As a check, the "
            "Kaplan–Meier estimate falls below 0.9 at 13,150 km, with no model at all. The fit's mean life "
            f"is {round(mean, -2):,.0f} km, less than half of what a constant hazard gave.",
        ),
        Choice(
            "The greatest log-likelihoods are −124.00 for the Weibull, −124.61 for the lognormal and −131.42 "
            "for the exponential. What do they show?",
            "The exponential is ruled out, and the other two are too close to call",
            options={
                "The exponential is ruled out, and the other two are too close to call": "Its AIC is about "
                "13 above the Weibull's, and the lognormal's only 1.2.",
                "The Weibull is right, and both of the others are ruled out": "A gap in AIC of under 2 "
                "settles nothing.",
                "The exponential is best, once its fewer parameters are allowed for": "One parameter is "
                "worth only 1 in log-likelihood.",
            },
            section="10: Comparing models",
            hints="The AIC is twice the number of parameters, less twice the log-likelihood.",
            solution="The AICs are 252.0, 253.2 and 264.8. The Weibull and the lognormal agree where there "
            "are data, and part company beyond 28,000 km. So trust the fit for early distances more than for "
            "the mean life.",
        ),
    )
