"""Programming the Weibull's log-likelihood, and finding its peak."""

from collections.abc import Sequence
from math import exp, log
from typing import Any

from relkit.basics.display import tex
from relkit.practice import Code, Draw, Problem, Quantity, Slip, define
from relkit.problems.ch09.samples import Lives, invented_lives, listed
from relkit.problems.ch10.graphical import dropped, miscounted
from relkit.problems.ch10.hand_fit import HandFit


def log_likelihood(shape: float, scale: float, failures: Any, censored: Any) -> Any:
    """The log-likelihood of a Weibull, given the ages of the failures and of the survivors."""
    import numpy as np

    log_hazards = np.log(shape / scale) + (shape - 1) * np.log(failures / scale)
    ages = np.concatenate([failures, censored])
    return log_hazards.sum() - ((ages / scale) ** shape).sum()


def _log_hazards(shape: float, scale: float, ages: Sequence[float]) -> float:
    return sum(log(shape / scale * (age / scale) ** (shape - 1)) for age in ages)


def _model_and_ages(draw: Draw, size: int) -> tuple[float, int, list[int], list[int]]:
    ages = draw.sample(range(1, 16), size + size // 2)
    return draw.choice([0.5, 1.5, 2.0, 3.0]), draw.choice([8, 10, 20]), ages[:size], ages[size:]


def _likelihood() -> Code:
    return Code(
        "Write the log-likelihood of a Weibull, from its formula and with natural "
        "logarithms. There is at least one failure, but `censored` may be empty.",
        log_likelihood,
        inputs=_model_and_ages,
        edge_cases=[(1.0, 10, [5], [20]), (2.0, 10, [5], [20])],
        arrays=True,
        slips=[
            Slip(
                lambda shape, scale, failed, sound: log_likelihood(shape, scale, failed, sound[:0]),
                "dropping the survivors",
                r"Each survivor contributes $\ln R(t)$.",
            ),
            Slip(
                lambda *given: log_likelihood(*given) + _log_hazards(given[0], given[1], given[3]),
                "counting survivors as failures",
                "A survivor contributes its reliability, and not the density.",
            ),
            Slip(
                lambda *given: log_likelihood(*given) + sum((given[2] / given[1]) ** given[0]),
                "density and hazard confused",
                "A failure contributes the density: its hazard times its reliability.",
            ),
            Slip(
                lambda *given: log_likelihood(*given) + len(given[2]) * log(given[1]),
                "the chain rule forgotten",
                r"The density has a factor $\beta/\eta$, and not just $\beta$.",
            ),
            Slip(
                lambda *given: -log_likelihood(*given),
                "the wrong sign",
                r"Return $\ell$ itself. Change its sign only when you pass it to a minimiser.",
            ),
            Slip(
                lambda *given: exp(log_likelihood(*given)),
                "the likelihood for its logarithm",
                "Add logarithms. With many units the product is too small for a computer.",
            ),
        ],
        hints=[
            r"A failure adds $\ln f(t)$ and a survivor $\ln R(t)$. Remember that $f = h\,R$.",
            r"So every unit adds $-(t/\eta)^\beta$, and each failure adds $\ln(\beta/\eta) + "
            r"(\beta-1)\ln(t/\eta)$ too.",
        ],
        solution=r"Since $f = h\,R$ and $\ln R = -H$, every unit pays its cumulative hazard, and a "
        r"failure earns its log hazard as well: $$\ell = \sum_\text{failed} \ln h(t) - "
        r"\sum_\text{all} H(t).$$ Working in logarithms throughout keeps an unlikely model "
        "from rounding to 0, which would stop an optimiser.",
    )


def _membranes(draw: Draw) -> dict[str, Any]:
    ages = invented_lives(draw, 10, draw.whole(20, 32) / 10, draw.whole(30, 60))
    censored = (ages[draw.whole(1, 3)], ages[draw.whole(5, 6)], *ages[8:])
    return {"failures": tuple(age for age in ages if age not in censored), "censored": censored}


@define("10.12", "Climb to the peak", vary=_membranes, section="Finding the peak", level="further")
def membranes(failures: Lives = (13, 21, 29, 33, 40, 46), censored: Lives = (18, 35, 50, 57)) -> Problem:
    fit, without, as_failed = HandFit(failures, censored), HandFit(failures), HandFit(failures + censored)
    return Problem(
        f"A desalination plant has had ten membranes. Six failed, at {listed(failures)} "
        f"months. The other four still work, at {listed(censored)} months.",
        _likelihood(),
        Quantity(
            "Find the shape at which your function peaks for the membranes, when the scale is "
            "free too. Use a fine grid, or `scipy.optimize.minimize`.",
            fit.shape,
            hints=[
                "To find a peak with a minimiser, change the sign. Search over the logarithms of "
                "the shape and the scale, so that both stay positive.",
                "With the ages in arrays, try `best = minimize(lambda x: "
                "-log_likelihood(*np.exp(x), failures, censored), [0, 4])`, and look at "
                "`np.exp(best.x)`.",
            ],
            slips=[
                dropped(without.shape),
                miscounted(as_failed.shape),
                Slip(log(fit.shape), "the logarithm not undone", r"That is $\ln\beta$."),
                Slip(fit.scale, "shape and scale swapped", "That is the scale. The shape has no unit."),
            ],
            solution=r"Minimise $-\ell$ over $\ln\beta$ and $\ln\eta$, starting from a constant hazard. "
            rf"The search ends at $\beta = {tex(fit.shape, 4)}$, where $\ell = "
            f"{fit.log_likelihood():.3f}$. As a check, the left side of the chapter's equation for "
            f"the shape changes sign between {fit.below} and {fit.above}. The shape suggests wear, "
            "though six failures fix it only loosely.",
        ),
        Quantity(
            "Find the scale at the peak.",
            fit.scale,
            unit="months",
            drift=0.004,
            follows=lambda b: fit.scale_at(b),
            hints=["Your search found this too.", r"Or put your shape into $\eta^\beta = \sum t^\beta/r$."],
            slips=[
                dropped(without.scale),
                miscounted(as_failed.scale),
                Slip(log(fit.scale), "the logarithm not undone", r"That is $\ln\eta$."),
            ],
            solution="The search gives it, and the rule of total over failures confirms it. Summing "
            r"over all ten membranes, $$\eta = \Big(\frac{\sum t^\beta}{6}\Big)^{1/\beta} = "
            rf"\Big(\frac{{{tex(fit.powers(fit.shape))}}}{{6}}\Big)^{{1/{tex(fit.shape)}}} = "
            f"{tex(fit.scale, 4)}.$$ The six failures alone would give only {without.scale:.1f} "
            "months.",
        ),
    )
