"""From inspections to a curve: with no family, and on probability paper."""

from math import exp, log
from statistics import NormalDist

from relkit.basics.display import tex
from relkit.practice import Choice, Probability, Problem, Quantity, Slip, define


@define(
    "15.4",
    "A missed inspection",
    vary={"early": [2, 3, 4], "late": [9, 11, 14], "vague": [6, 8, 10], "sound": [17, 20, 26]},
    section="The Turnbull estimate",
    level="further",
)
def roofs(early: int = 3, late: int = 9, vague: int = 8, sound: int = 20) -> Problem:
    n, leaking = early + late + vague + sound, early + late + vague
    once = (early + vague / 2) / n
    twice = (early + vague * once * n / leaking) / n
    settled = early / (early + late) * leaking / n
    dropped = Slip(early / n, "the vague records left unshared", "Some of them belong in the first cell.")
    between = "Only that it lies between the estimates at 5 and 10 years"
    return Problem(
        f"Of {n} flat roofs, {early} began to leak in $(0, 5]$ years, {late} in $(5, 10]$, and {sound} were "
        f"dry at 10. The other {vague} were leaking at 10, but had missed the inspection at 5. Turnbull's "
        r"cells are $(0, 5]$, $(5, 10]$ and $(10, \infty)$. Start with $p_1 = p_2 = p_3 = 1/3$.",
        Probability(
            "Find $p_1$ after one round.",
            once,
            hints=["In which cells could a vague record lie?", "Two cells of equal $p$ get half each."],
            slips=[
                dropped,
                Slip((early + vague / 3) / n, "shared among all cells", "A leaking roof is not in the last."),
                Slip((early + vague) / n, "midpoints for intervals", "Share these roofs between two cells."),
                Slip(once * n / leaking, "the survivors dropped", "Divide by all the roofs."),
            ],
            solution=f"The {vague} vague roofs could lie in either of the first two cells, which are equally "
            f"likely so far. The first gets half, beside its own {early}: $({early}+{vague}/2)/{n}$.",
        ),
        Probability(
            "Find $p_1$ after a second round.",
            twice,
            follows=lambda a: (early + vague * a * n / leaking) / n,
            hints=[
                "The first cell now gets the share $p_1/(p_1+p_2)$ of each vague roof.",
                f"After any round, $p_1+p_2 = {leaking}/{n}$.",
            ],
            slips=[
                Slip(once, "halves again", "The shares follow the new probabilities, which are unequal."),
                Slip(
                    (early + vague * once) / n,
                    "shares that do not add up to 1",
                    "Divide $p_1$ by $p_1+p_2$, so that the whole of each roof is shared out.",
                ),
            ],
            solution=f"Now $p_1+p_2 = {leaking}/{n}$, so the first cell's share of a vague roof is "
            rf"$p_1/(p_1+p_2) = {tex(once * n / leaking)}$. The new $p_1$ is $({early}+{vague} \times "
            f"{tex(once * n / leaking)})/{n}$.",
        ),
        Probability(
            "Find the value at which $p_1$ settles.",
            settled,
            hints=[
                "It is the value that a round leaves unchanged.",
                f"Solve ${n}p_1 = {early} + {vague}p_1/({leaking}/{n})$.",
            ],
            slips=[
                dropped,
                Slip(early / (n - vague), "the vague records dropped", "They do tell us of leaks by age 10."),
                Slip(early / (early + late), "the survivors dropped", "That is the share among the leaks."),
            ],
            solution=f"A round changes nothing when ${n}p_1 = {early} + {vague}p_1/({leaking}/{n})$. That "
            rf"gives $p_1 = ({early}/{early + late}) \times ({leaking}/{n})$. All the roofs say how many "
            "leak by 10, and those with full records say how the leaks divide.",
        ),
        Choice(
            "What does the estimate say of the share that leaks by 7 years?",
            between,
            options={
                between: "Moving probability about inside a cell changes no record's factor.",
                "It lies on a straight line from the estimate at 5 years to that at 10": "That assumes an "
                "even spread, of which the records say nothing.",
                "It equals the estimate at 5 years": "That would put every leak of the cell after 7 years.",
            },
            hints="Would the likelihood change if every leak in the second cell came at 6 years, or at 9?",
        ),
    )


@define(
    "15.5",
    "Two points on lognormal paper",
    vary={"first": [20, 25, 30], "second": [60, 70, 90], "early": [15, 20, 25], "late": [60, 70, 80]},
    section="Probability plots",
    level="further",
)
def blades(first: int = 30, second: int = 80, early: int = 20, late: int = 70) -> Problem:
    low, high, tail = (NormalDist().inv_cdf(percent / 100) for percent in (early, late, 1))
    sigma = log(second / first) / (high - low)
    median = first * exp(-sigma * low)
    normal_sd = (second - first) / (high - low)
    normal_mean = first - low * normal_sd
    plain_ages = "normal paper for lognormal"
    return Problem(
        f"Of a large batch of saw blades, {early}% have cracked after {first} hours, and {late}% in all "
        rf"after {second}. Fit a lognormal through both points. Tables give $\Phi^{{-1}}({early / 100}) = "
        rf"{low:.4f}$, $\Phi^{{-1}}({late / 100}) = {high:.4f}$ and $\Phi^{{-1}}(0.01) = {tail:.4f}$.",
        Quantity(
            r"Find $\sigma$.",
            sigma,
            hints=[r"On lognormal paper, $z$ is a straight line in $\ln t$.", r"Its slope is $1/\sigma$."],
            slips=[
                Slip(
                    1 / sigma, "the slope for σ", r"The slope is $1/\sigma$: a steep line is a small spread."
                ),
                Slip(normal_sd, plain_ages, "Take the logarithms of the ages."),
                Slip(sigma / log(10), "logarithms to base 10", "Use natural logarithms."),
            ],
            solution=rf"Between the points, $\ln t$ rises by $\ln({second}/{first}) = "
            rf"{tex(log(second / first))}$ and $z$ by ${high - low:.4f}$. The slope is $1/\sigma$, so "
            r"$\sigma$ is the first rise over the second.",
        ),
        Quantity(
            "Find the median life.",
            median,
            unit="hours",
            follows=lambda a: first * exp(-a * low),
            hints=[
                "The median is where $z = 0$.",
                r"At either point, $\ln t = \ln(\text{median})+\sigma z$.",
            ],
            slips=[
                Slip(log(median), "the logarithm of the median", "Take its exponential."),
                Slip(first * exp(sigma * low), "a sign lost", "The first point lies below the median."),
                Slip(normal_mean, plain_ages, r"The line is straight in $\ln t$, not in $t$."),
            ],
            solution=rf"From the first point, go along the line to $z = 0$: the median is ${first}\,e^{{"
            rf"{-low:.4f} \times {tex(sigma)}}}$. It lies between the two inspections, as it must.",
        ),
        Quantity(
            "By what age has one blade in a hundred cracked?",
            median * exp(sigma * tail),
            unit="hours",
            follows=lambda a, b: b * exp(a * tail),
            hints=[f"Go down the line to $z = {tail:.4f}$.", r"$t = \text{median} \times e^{\sigma z}$."],
            slips=[
                Slip(median * exp(-sigma * tail), "the wrong tail", "By that age 99 in 100 have cracked."),
                Slip(median + sigma * tail, plain_ages, r"Add $\sigma z$ to the logarithm of the median."),
            ],
            solution=rf"The line gives ${tex(median)}\,e^{{{tail:.4f} \times {tex(sigma)}}}$. Do not lean on "
            "it: two points are straight on any paper, and an uncut normal through the same two puts this "
            f"age at ${tex(normal_mean + tail * normal_sd, 3)}$ hours.",
        ),
    )
