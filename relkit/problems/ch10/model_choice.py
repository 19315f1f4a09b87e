"""Whether the data can support a Weibull's shape."""

import math
from typing import Any

from relkit.basics.display import number, tex
from relkit.practice import Choice, Draw, Problem, Quantity, Slip, define
from relkit.problems.ch09.samples import Lives, invented_lives, listed
from relkit.problems.ch10.graphical import b10, b10_life, dropped, miscounted
from relkit.problems.ch10.hand_fit import HandFit


def _gearboxes(draw: Draw) -> dict[str, Any]:
    lives = invented_lives(draw, draw.whole(12, 16), draw.choice([1.35, 2.6]), draw.whole(40, 90))
    r = len(lives) - draw.whole(3, 5)
    return {"failures": lives[:r], "survivors": len(lives) - r, "end": int(lives[r - 1]) + 1}


@define("10.9", "Is the shape worth having?", vary=_gearboxes, section="Comparing models", level="core")
def worth_a_shape(
    failures: Lives = (9, 17, 24, 28, 35, 41, 46, 55), survivors: int = 4, end: int = 60
) -> Problem:
    r, total = len(failures), sum(failures) + survivors * end
    fit = HandFit(failures, (end,) * survivors)
    weibull, exponential = fit.log_likelihood(), -r * math.log(total / r) - r
    gain = weibull - exponential
    fact = (
        f"The Weibull gains {number(gain, 3)} in log-likelihood, and the interval reaches 1.92 below the "
        f"peak."
    )

    def verdict(best_exponential: float) -> str:
        if weibull - best_exponential < 1.9207:
            return "Yes: a constant hazard is still plausible"
        return "No: the data show that the hazard rises"

    return Problem(
        f"Of {r + survivors} gearboxes, {r} failed, at {listed(failures)} months. The rest were still "
        f"running at {end} months. The best Weibull has shape {number(fit.shape, 3)} and log-likelihood "
        f"${weibull:.4f}$.",
        Quantity(
            "Find the log-likelihood of the best exponential.",
            exponential,
            tolerance=0.001,
            hints=[
                r"Each failure contributes $\ln\lambda - \lambda t$, and each survivor $-\lambda t$.",
                r"Put $\lambda = r/S$ into $r\ln\lambda - \lambda S$.",
            ],
            slips=[
                dropped(-r * math.log(sum(failures) / r) - r),
                miscounted(-(r + survivors) * (math.log(total / (r + survivors)) + 1)),
                Slip(
                    exponential + r, "the survival term left out", r"Subtract $\lambda S$, which equals $r$."
                ),
                Slip(r * math.log10(r / total) - r, "logarithms to base 10", "Use natural logarithms."),
                Slip(
                    r / total,
                    "the estimate for its likelihood",
                    r"That is the best rate. Put it into $\ell$.",
                ),
            ],
            solution=f"The failures and the {survivors} survivors ran $S = {tex(sum(failures))} + "
            rf"{survivors} \times {end} = {tex(total)}$ months. The best rate is $r/S$, and there $\lambda "
            rf"S = r$. So $$\ell = r\ln\lambda - \lambda S = {r}\ln({r}/{tex(total)}) - {r} = "
            f"{exponential:.3f}.$$ The number means nothing alone. What counts is how it compares with "
            "another model's, on the same data.",
            section="A constant rate",
        ),
        Quantity(
            "Find the exponential's AIC minus the Weibull's.",
            2 * gain - 2,
            tolerance=max(0.01, 0.02 / abs(2 * gain - 2)),
            hints=[
                r"AIC is $2k - 2\ell$, for a model with $k$ parameters.",
                "The exponential has one parameter, and the Weibull two.",
            ],
            slips=[
                Slip(
                    2 * gain,
                    "no charge for the parameter",
                    "The Weibull can always fit at least as well, so it pays 2 for its shape.",
                ),
                Slip(gain - 1, "the factor 2 left out", "AIC uses twice the log-likelihood."),
                Slip(
                    2 * gain + 2,
                    "the charge on the wrong model",
                    "It is the Weibull that has the extra parameter.",
                ),
                Slip(2 * gain - 1, "a charge of 1 for 2", "Each parameter costs 2."),
                Slip(
                    gain,
                    "log-likelihoods for AICs",
                    r"That is the gain in $\ell$. Double it, and charge for the shape.",
                ),
            ],
            solution=r"AIC is $2k-2\ell$. The exponential has one parameter, so it scores $2 + "
            f"{-2 * exponential:.3f}$. The Weibull has two, and scores $4 + {-2 * weibull:.3f}$. The "
            f"difference is ${2 * gain - 2:.3f}$. Lower is better, so the "
            f"{'Weibull' if gain > 1 else 'exponential'} is ahead, "
            f"{'by a clear margin' if gain > 2 else 'but a gap under about 2 settles nothing'}.",
            follows=lambda a: 2 * (weibull - a) - 2,
        ),
        Choice(
            "Does the 95% likelihood-ratio interval for the shape include 1?",
            verdict(exponential),
            options={
                "Yes: a constant hazard is still plausible": fact,
                "No: the data show that the hazard rises": fact,
                "That cannot be told from these figures": "The best Weibull of shape 1 is the best "
                "exponential, which you found in (a).",
            },
            ordered=True,
            hints="How far below the peak is the best Weibull of shape 1?",
            follows=lambda a: verdict(a),
            section="The pumps' Weibull",
            solution="A Weibull of shape 1 is an exponential, so the best of them has the log-likelihood in "
            f"(a). That lies {number(gain, 3)} below the peak. The 95% interval holds every shape that "
            f"comes within 1.92, so 1 is {'inside' if gain < 1.9207 else 'outside'} it.",
        ),
    )


def _blades(draw: Draw) -> dict[str, Any]:
    ages = tuple(100 * age for age in invented_lives(draw, draw.whole(4, 6), 4, draw.whole(30, 80)))
    return {"failure": ages[-1], "censored": ages[:-1], "shape": draw.choice([2, 2.5, 3, 4])}


@define("10.10", "One failure", vary=_blades, section="Comparing models", level="challenge")
def one_failure(
    failure: float = 5200, censored: Lives = (2100, 3400, 3900, 4800), shape: float = 3
) -> Problem:
    ages = (*censored, failure)
    powers = sum(age**shape for age in ages)
    scale = powers ** (1 / shape)
    return Problem(
        f"One turbine blade has cracked, at {number(failure)} cycles. The others are sound at "
        f"{listed(censored)} cycles.",
        Choice(
            "What is the maximum-likelihood estimate of the Weibull shape?",
            "No finite estimate exists",
            options={
                "No finite estimate exists": f"No blade has outlived the failure. The nearer a model comes "
                f"to 'every blade fails at exactly {number(failure)}', the likelier the data, so the "
                f"likelihood rises for ever with the shape.",
                "It is 1, as there is one failure": "Try a much larger shape, with the scale at the failure. "
                "What happens to each factor?",
                "It is below 1, as most survive": "The survivors are all younger than the failure, so they "
                "do not suggest a falling hazard.",
            },
            hints="Does anything in the data contradict the idea that every blade fails at the same age?",
        ),
        Quantity(
            f"Earlier blades of this alloy had a shape of {shape}. Taking that as known, estimate the scale.",
            scale,
            unit="cycles",
            hints=[
                "With the shape known, only one of the likelihood equations is needed.",
                r"$\eta^\beta = \sum t^\beta / r$, summed over all the blades.",
            ],
            slips=[
                dropped(failure),
                miscounted((powers / len(ages)) ** (1 / shape)),
                Slip(sum(ages), "the shape left out", "That is the estimate for a shape of 1."),
                Slip(
                    (powers - failure**shape) ** (1 / shape),
                    "the failed unit left out",
                    "The cracked blade ran too. Sum over all the blades.",
                ),
                Slip(powers, "the power not undone", r"That is $\eta^\beta$."),
            ],
            solution=f"With the shape known, $t^{{{shape}}}$ is exponential, and the rule of total over "
            rf"failures applies. All {len(ages)} blades add to the total, and $r = 1$: $$\eta = \Big(\sum "
            rf"t^{{{shape}}}\Big)^{{1/{shape}}} = ({tex(powers)})^{{1/{shape}}} = {tex(scale)}.$$ The "
            "survivors lift the scale above the one life seen. Any interval built on this is only as good "
            "as the assumed shape.",
            drift=0.002,
            section="Finding the peak",
        ),
        b10_life(shape, scale, "cycles", lambda b: b10(shape, b), drift=0.004),
    )
