"""Like components rest on one uncertain rate: simulating that, and what it does to redundancy."""

from math import exp, log, sqrt
from statistics import NormalDist

from relkit.basics.display import tex
from relkit.practice import Choice, Code, Draw, Probability, Problem, Quantity, Slip, define
from relkit.problems.ch19.slips import log_factor_for_sigma, separate_draws


def chance_above(mean: float, error_factor: float, members: int, limit: float) -> float:
    """The share of draws in which the cut's probability is above the limit."""
    import numpy as np

    sigma = np.log(error_factor) / 1.645
    q = np.random.default_rng().lognormal(np.log(mean) - sigma**2 / 2, sigma, size=100_000)
    return float(np.mean(q**members > limit))


def _tail(median: float, spread: float, limit: float) -> float:
    return NormalDist().cdf(log(median / limit) / spread)


def _exactly(mean: float, error_factor: float, members: int, limit: float, *, apart: bool = False) -> float:
    sigma = log(error_factor) / 1.645
    spread = sqrt(members) * sigma if apart else members * sigma
    return _tail((mean * exp(-(sigma**2) / 2)) ** members, spread, limit)


def _cut(draw: Draw, size: int) -> tuple[float, int, int, float]:
    mean, members = draw.choice([0.002, 0.005, 0.01]), 1 + (size + 1) // 2
    return mean, draw.choice([3, 5, 10]), members, float(f"{draw.choice([0.2, 1, 3]) * mean**members:.1g}")


def _simulation() -> Code:
    return Code(
        "Simulate the doubt about such a cut, of any number of `members`. Each fails with the same "
        "probability $q$, which is lognormal with the given mean and error factor. Make at least 50,000 "
        "draws, and return the share in which the cut's probability is above the limit.",
        chance_above,
        inputs=_cut,
        edge_cases=[(0.01, 10, 1, 0.01), (0.01, 5, 3, 1e-6)],
        exact=lambda mean, error_factor, members, limit: _exactly(mean, error_factor, members, limit),
        margin=0.012,
        section="Simulating the doubt",
        slips=[
            Slip(
                lambda mean, error_factor, members, limit: _exactly(
                    mean, error_factor, members, limit, apart=True
                ),
                "a draw for each like component",
                "Draw $q$ once, and give it to every member.",
            ),
            Slip(
                lambda mean, error_factor, members, limit: _tail(
                    mean**members, members * log(error_factor) / 1.645, limit
                ),
                "the mean for the median",
                r"numpy takes the logarithm of the median, which is $\ln(\text{mean})-\sigma^2/2$.",
            ),
            Slip(
                lambda mean, error_factor, members, limit: _exactly(
                    mean, error_factor**1.645, members, limit
                ),
                "the 1.645 left out",
                "Divide the logarithm of the error factor by 1.645.",
            ),
            Slip(
                lambda mean, error_factor, members, limit: 1 - _exactly(mean, error_factor, members, limit),
                "below for above",
                "Count the draws that are *above* the limit.",
            ),
        ],
        hints=[
            r"Find $\sigma$, and then the logarithm of the median. The chapter's `draw` does both.",
            "With the draws in an array `q`, the cut is `q**members`. The mean of an array of `True` and "
            "`False` is the share that are true.",
        ],
        solution="Each draw is one possible truth about the make, so every member gets the same $q$. With "
        r"100,000 draws the standard error of a share is at most $0.5/\sqrt{100000} = 0.0016$.",
    )


@define(
    "19.10",
    "Three of a kind",
    vary={"mean": [0.002, 0.003, 0.004, 0.005, 0.006, 0.008, 0.012, 0.015], "factor": [2.5, 3, 3.5, 4]},
    section="Like components share one draw",
    level="further",
)
def three_of_a_kind(mean: float = 0.004, factor: float = 4) -> Problem:
    sigma = log(factor) / 1.645
    median, growth = mean * exp(-(sigma**2) / 2), exp(3 * sigma**2)
    upper = (median * factor) ** 3
    return Problem(
        "Three like check valves stand in one pipe, and any one of them can stop a backflow. Each fails on "
        f"demand with the same probability $q$, which is lognormal with *mean* {mean} and error factor "
        f"{factor}. Given $q$, they fail independently.",
        _simulation(),
        Probability(
            "Find, by hand, the mean probability that all three fail.",
            mean**3 * growth,
            tolerance=0.02,
            hints=[
                "It is $E[q^3]$, which is above $E[q]^3$.",
                r"Use $E[q^m] = E[q]^m\,e^{m(m-1)\sigma^2/2}$.",
            ],
            slips=[
                separate_draws(mean**3),
                Slip(mean**3 * exp(sigma**2), "a pair's factor for three", "With $m = 3$, $m(m-1)/2$ is 3."),
                Slip(
                    mean**3 * exp(9 * sigma**2 / 2),
                    "the mean for the median",
                    r"The factor $e^{m^2\sigma^2/2}$ goes with the median, and you were given the mean.",
                ),
                log_factor_for_sigma(mean**3 * exp(3 * log(factor) ** 2)),
            ],
            solution=rf"One draw serves all three, and $\sigma = \ln({factor})/1.645 = {tex(sigma)}$. So "
            rf"$$E[q^3] = {mean}^3 \times e^{{3 \times {tex(sigma)}^2}} = {tex(mean**3 * growth)}.$$ That is "
            f"{growth:.1f} times the point value, with no common cause at all.",
        ),
        Probability(
            "Find the 95% point of the probability that all three fail. Your function can check it.",
            upper,
            tolerance=0.02,
            hints=[
                "The cut rises with $q$, so it is at its 95% point when $q$ is.",
                "Find the median of $q$, multiply by the error factor, and cube.",
            ],
            slips=[
                separate_draws(median**3 * factor ** sqrt(3)),
                Slip(
                    (mean * factor) ** 3, "the mean for the median", "An error factor multiplies the median."
                ),
                Slip(
                    median**3 * factor, "the error factor not cubed", "All three valves are worse together."
                ),
            ],
            solution=rf"The median of $q$ is ${mean} \times e^{{-\sigma^2/2}} = {tex(median)}$. A rising "
            rf"function keeps the order of the draws, so cube the 95% point of $q$: $$({tex(median)} \times "
            f"{factor})^3 = {tex(upper)}.$$ With this as its limit, your function should give about 0.05.",
        ),
    )


@define(
    "19.11",
    "One make, or two?",
    vary={"best": [0.004, 0.006, 0.008, 0.012], "worse": [1.25, 1.75, 2.25, 3.0], "factor": [3, 4, 6]},
    section="Like components share one draw",
    level="challenge",
)
def one_make_or_two(best: float = 0.008, worse: float = 1.75, factor: int = 6) -> Problem:
    other, sigma = best * worse, log(factor) / 1.645
    like, mixed = best**2 * exp(sigma**2) * 4 / 3, best**2 * worse * 4 / 3
    even = exp(1.645 * sqrt(log(worse)))
    plans = ["Two of make A", "One of each"]
    calendar = "the product of the averages", "The valves are tested together, which brings the factor 4/3."
    return Problem(
        "Either of two valves can shut off a furnace's fuel. They are tested on one day, every two years. "
        f"Make A has hidden faults at a mean rate of {best} a year, and make B at {tex(other)}. Each make's "
        f"rate is lognormal with error factor {factor}, and the two come from independent records. There is "
        r"no common cause. Use the hand rule $q(t) = \lambda t$.",
        Probability(
            "Find the pair's expected average unavailability, if both valves are of make A.",
            like,
            hints=[
                r"For a known rate it is $(\lambda T)^2/3$. Average that over the doubt.",
                r"$E[\lambda^2] = E[\lambda]^2\,e^{\sigma^2}$.",
            ],
            slips=[
                separate_draws(best**2 * 4 / 3),
                Slip(like * 3 / 4, *calendar, section="One calendar"),
                Slip(
                    like * exp(sigma**2),
                    "the mean for the median",
                    r"The factor $e^{2\sigma^2}$ goes with the median, and you were given the mean.",
                ),
                log_factor_for_sigma(best**2 * exp(log(factor) ** 2) * 4 / 3),
            ],
            solution=r"The valves share a calendar, which gives $(\lambda T)^2/3$, and a rate, which gives "
            rf"$e^{{\sigma^2}}$. With $\sigma = {tex(sigma)}$, $$\frac{{({best} \times 2)^2}}{{3}} \times "
            f"{tex(exp(sigma**2))} = {tex(like)}.$$ The two effects multiply, to "
            f"{like / best**2:.1f} times the product of the averages.",
        ),
        Probability(
            "Find it if there is one valve of each make.",
            mixed,
            section="Products of uncertain factors",
            hints=[
                r"For known rates it is $\lambda_A\lambda_BT^2/3$.",
                "The means of independent factors multiply.",
            ],
            slips=[
                Slip(
                    mixed * exp(sigma**2),
                    "one draw for unlike components",
                    "The two makes' rates are independent, though their error factors are equal.",
                ),
                Slip(mixed * 3 / 4, *calendar, section="One calendar"),
            ],
            solution="The calendar is still shared, but the doubt is not, so the means multiply: "
            rf"$$\frac{{{best} \times {tex(other)} \times 2^2}}{{3}} = {tex(mixed)}.$$ The error factor "
            "does not come into it.",
        ),
        Choice(
            "Which pair has the lower expected unavailability?",
            plans[like > mixed],
            options={plans[0]: "That needs (a) below (b).", plans[1]: "That needs (b) below (a)."},
            ordered=True,
            follows=lambda a, b: plans[a > b],
            hints="Compare your two answers.",
            solution=f"The mixed pair pays a factor of {worse:g} for its worse valve. The like pair pays "
            f"{exp(sigma**2):.2f} for resting on one guess. Point values see only the first, and would "
            "always choose two of make A.",
        ),
        Quantity(
            "At what error factor would the two pairs be equally good?",
            even,
            hints=[
                "Set (a) equal to (b), and cancel what they share.",
                r"$e^{\sigma^2}$ must equal the ratio of the two mean rates.",
            ],
            slips=[
                Slip(
                    sqrt(log(worse)),
                    "the spread for the error factor",
                    r"Go on to $\text{EF} = e^{1.645\sigma}$.",
                ),
                log_factor_for_sigma(exp(sqrt(log(worse)))),
                Slip(
                    worse**1.645,
                    "the root left out",
                    r"The logarithm of the ratio is $\sigma^2$. Take its root.",
                ),
                Slip(
                    exp(1.645 * sqrt(2 * log(worse))),
                    "one component's factor for a pair's",
                    r"A pair's mean grows by $e^{\sigma^2}$, not by $e^{\sigma^2/2}$.",
                ),
            ],
            solution=rf"The pairs are equal when $e^{{\sigma^2}} = {worse:g}$, so $\sigma = \sqrt{{\ln "
            rf"{worse:g}}} = {tex(sqrt(log(worse)))}$ and $$\text{{EF}} = e^{{1.645\sigma}} = "
            f"{tex(even, 4)}.$$ With better data than that, buy the better make twice. With worse, spread "
            "the bet.",
        ),
    )
