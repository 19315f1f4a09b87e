"""A gamma prior on a failure rate: choosing it, and updating it."""

from math import exp

from relkit.basics.display import tex
from relkit.basics.roots import chi_square
from relkit.practice import Probability, Problem, Proof, Quantity, Slip, define
from relkit.problems.ch17.plans import (
    chi_square_table,
    data_left_out,
    half_left_out,
    prior_left_out,
)


def _weighted_mean_proof() -> Proof:
    return Proof(
        "A rate has a gamma prior with shape $a$ and rate $b$, and a test has $r$ failures in "
        r"a total time $S$. Show that the posterior mean is $w\,(a/b)+(1-w)\,(r/S)$, where $w = "
        "b/(b+S)$.",
        [
            r"The prior density is proportional to $\lambda^{a-1}e^{-b\lambda}$.",
            r"The failure rate is constant, so the likelihood is proportional to $\lambda^r "
            r"e^{-\lambda S}$.",
            "Bayes' rule multiplies the two, so the posterior density is proportional to "
            r"$\lambda^{a+r-1}e^{-(b+S)\lambda}$.",
            "Proportional densities are equal, since each has area 1. So the posterior is gamma, "
            "with shape $a+r$ and rate $b+S$.",
            "The mean of any gamma is its shape divided by its rate.",
            "So the posterior mean is $(a+r)/(b+S)$.",
            r"Splitting that fraction gives $\frac{b}{b+S}\cdot\frac ab+\frac{S}{b+S}\cdot\frac "
            "rS$, whose weights are $w$ and $1-w$.",
        ],
        needs={2: [], 3: [1, 2], 5: [], 6: [4, 5]},
        reasons={
            3: "It needs both the prior and the likelihood.",
            6: "It needs the posterior's family, and that family's mean.",
        },
        slips=[
            Slip(
                "Bayes' rule adds the likelihood to the prior, and halves the sum.",
                "prior and likelihood added",
                "It multiplies them: a rate that either rules out stays ruled out.",
            ),
            Slip(
                "The posterior mean is the rate at which the posterior density peaks.",
                "the mode for the mean",
                "A gamma is skewed, and its peak lies below its mean.",
            ),
            Slip(
                r"The likelihood is a density for $\lambda$, so its area over $\lambda$ is 1.",
                "the likelihood taken as a density",
                r"It says how likely the *data* are. Its area over $\lambda$ can be anything.",
            ),
        ],
        hints=[
            "Find the whole posterior first, and its mean afterwards.",
            r"Drop every factor that does not involve $\lambda$, and recognise what is left.",
        ],
        solution="No integral is needed, because the product has the form of a density that we know. "
        "The result says that the prior and the test each count in proportion to their hours.",
    )


@define(
    "17.8",
    "A tug of war",
    vary={
        "shape": [2, 3, 4],
        "hours": [40_000, 50_000, 60_000],
        "failures": [6, 7, 8],
        "total": [10_000, 15_000, 18_000],
    },
    section="A prior for the rate",
    level="core",
)
def tug_of_war(shape: int = 3, hours: int = 40_000, failures: int = 6, total: int = 15_000) -> Problem:
    mean, prior, seen = (shape + failures) / (hours + total), shape / hours, failures / total
    return Problem(
        f"The constant failure rate of a new tide gauge has a gamma prior, with $a = {shape}$ "
        f"and $b = {hours}$ hours. A trial then has {failures} failures in a total of {total} hours.",
        _weighted_mean_proof(),
        Quantity(
            "Find the posterior mean of the rate.",
            mean,
            unit="per hour",
            hints=[
                "Add the failures to $a$, and the hours to $b$.",
                "The mean is the new $a$ over the new $b$.",
            ],
            slips=[
                prior_left_out(seen),
                data_left_out(prior),
                Slip((prior + seen) / 2, "equal weights", "Weight the two rates by their hours."),
                Slip(
                    (shape + failures - 1) / (hours + total),
                    "the mode for the mean",
                    "That is where the posterior peaks.",
                ),
            ],
            solution=f"The posterior is gamma with shape {shape + failures} and rate {hours + total} hours, "
            rf"so its mean is $$\frac{{{shape}+{failures}}}{{{hours}+{total}}} = {tex(mean)}$$ per hour. "
            f"That is nearer to the prior's ${tex(prior, 3)}$ than to the trial's ${tex(seen, 3)}$, since "
            f"the prior has the weight $w = {hours / (hours + total):.2f}$.",
        ),
        Quantity(
            "How many *more* hours of trial would bring the prior's weight down to 0.2?",
            4 * hours - total,
            unit="h",
            section="When the prior is wrong",
            hints=[
                "The weight does not depend on the failures.",
                "Solve $b/(b+S) = 0.2$, and take off the hours already run.",
            ],
            slips=[
                Slip(
                    4 * hours, "the total for the increase", f"The first {total} hours have been run already."
                ),
                Slip(
                    5 * hours - total, "the prior's hours left out of the total", "The weight is $b/(b+S)$."
                ),
                Slip(
                    5 * hours,
                    "the prior's hours left out of the total",
                    "The weight is $b/(b+S)$, and some hours have been run already.",
                ),
            ],
            solution=f"For $b/(b+S) = 0.2$ we need $S = 4b = {4 * hours}$ hours, of which {total} have been "
            f"run. The prior expected only {prior * total:.2g} failures so far, and there were {failures}. "
            "It would be wiser to question that prior now than to wait until the data outweigh it.",
        ),
    )


@define(
    "17.9",
    "From a judgement to a limit",
    vary={
        "life": [4000, 5000, 8000, 12_000],
        "spread": [50, 100],
        "failures": [1, 2, 3],
        "total": [18_000, 25_000, 36_000],
    },
    section="Choosing a prior",
    level="further",
)
def judgement(life: int = 8000, spread: int = 50, failures: int = 2, total: int = 25_000) -> Problem:
    shape, mission = (100 // spread) ** 2, 10_000
    hours = shape * life
    seen, run = shape + failures, hours + total
    point, survival = chi_square(0.9, 2 * seen), (run / (run + mission)) ** seen
    return Problem(
        f"Engineers expect a new gas detector to have a constant failure rate of 1/{life} per "
        f"hour. They put the standard deviation of that judgement at {spread}% of the rate. A test "
        f"then has {failures} {'failure' if failures == 1 else 'failures'} in a total of {total} hours."
        + chi_square_table([0.1, 0.9], range(4, 18, 2)),
        Quantity(
            "Find the shape $a$ of the gamma prior that matches their judgement.",
            shape,
            hints=[
                r"The mean is $a/b$, and the standard deviation $\sqrt a/b$.",
                "Divide one by the other, and $b$ cancels.",
            ],
            slips=[
                Slip(100 // spread, "the square left out", r"The ratio of mean to deviation is $\sqrt a$."),
                Slip((spread / 100) ** 2, "a ratio upside down", "Divide the mean by the deviation."),
                Slip(seen, "the posterior for the prior", "The prior is fixed before the test."),
            ],
            solution=rf"The mean divided by the deviation is $\sqrt a$, so $a = (100/{spread})^2 = "
            f"{shape}$. The judgement is as firm as a test with that many failures would make it.",
        ),
        Quantity(
            "Find its $b$.",
            hours,
            unit="h",
            follows=lambda a: a * life,
            hints=["The prior's mean must be the expected rate.", f"Solve $a/b = 1/{life}$."],
            slips=[
                Slip(life, "the mean life for b", "That is right only for $a = 1$."),
                Slip(
                    life / shape,
                    "divided for multiplied",
                    "The mean rate is $a/b$, so $b$ is $a$ over the rate.",
                ),
                Slip(run, "the posterior for the prior", "The prior is fixed before the test."),
            ],
            solution=rf"The mean rate is $a/b$, so $b = {shape} \times {life} = {hours}$ hours. Compare "
            f"that with the test's {total} hours to see which will count for more.",
        ),
        Quantity(
            "Find the 90% lower credible limit for the MTTF after the test.",
            2 * run / point,
            unit="h",
            follows=lambda a, b: 2 * (b + total) / chi_square(0.9, 2 * (a + failures)),
            section="Credible limits",
            hints=["Update $a$ and $b$ first.", r"Use $2(b+S)/\chi^2_{0.9}(2a+2r)$."],
            slips=[
                prior_left_out(2 * total / chi_square(0.9, 2 * failures + 2)),
                data_left_out(2 * hours / chi_square(0.9, 2 * shape)),
                half_left_out(run / point),
                Slip(
                    2 * run / chi_square(0.1, 2 * seen),
                    "the wrong tail",
                    "A low MTTF is a high rate, so use the upper point.",
                ),
                Slip(
                    2 * run / chi_square(0.9, 2 * seen + 2),
                    "2 added to a posterior's degrees of freedom",
                    "The extra 2 belongs to a confidence limit. Here there are $2a+2r$.",
                ),
                Slip(run / seen, "the estimate for the limit", "That is 1 over the mean rate."),
            ],
            solution=f"The posterior has shape {seen} and rate {run} hours. The rate's upper limit gives "
            rf"the MTTF's lower one, with {2 * seen} degrees of freedom: $$\frac{{2 \times "
            rf"{run}}}{{{point:.3f}}} = {2 * run / point:.0f} \text{{ hours.}}$$ Whoever accepts the prior "
            "can give 9 to 1 that the MTTF is above this.",
        ),
        Probability(
            f"Find the predictive reliability for a mission of {mission} hours.",
            survival,
            follows=lambda a, b: ((b + total) / (b + total + mission)) ** (a + failures),
            section="Predicting a mission",
            hints=[
                r"Average $e^{-\lambda t}$ over the posterior.",
                r"That gives $\big((b+S)/(b+S+t)\big)^{a+r}$.",
            ],
            slips=[
                Slip(
                    exp(-mission * seen / run),
                    "the mean rate taken as certain",
                    "Average the reliability, and not the rate.",
                ),
                data_left_out((hours / (hours + mission)) ** shape),
                prior_left_out((total / (total + mission)) ** failures),
                Slip(run / (run + mission), "the power left out", "Raise that to the posterior's shape."),
            ],
            solution="Averaging over all the rates that remain plausible gives "
            rf"$$\Big(\frac{{{run}}}{{{run + mission}}}\Big)^{{{seen}}} = {tex(survival)}.$$ The mean rate "
            f"alone would give {exp(-mission * seen / run):.3f}. That is always lower, since the curve "
            r"$e^{-\lambda t}$ gains more from a low rate than it loses from a high one.",
        ),
    )
