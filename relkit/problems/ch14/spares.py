"""Lasting a mission on a stock of spares."""

from itertools import accumulate
from math import ceil, exp, factorial

from relkit.basics.display import number, tex
from relkit.practice import Count, Probability, Problem, Quantity, Slip, define


@define(
    "14.6",
    "Spares for the winter",
    vary={
        "units": [6, 8, 10, 15],
        "mttf": [15000, 18000, 25000],
        "hours": [4400, 5800, 6500],
        "percent": [95, 98, 99],
    },
    section="How many spares?",
    level="core",
)
def winter_spares(units: int = 12, mttf: int = 20000, hours: int = 5000, percent: int = 95) -> Problem:
    mean = units * hours / mttf
    terms = [exp(-mean) * mean**k / factorial(k) for k in range(30)]
    totals = list(accumulate(terms))

    def enough(m: float, stock: int) -> float:
        return sum(exp(-m) * m**k / factorial(k) for k in range(stock + 1))

    usual, needed = ceil(mean), next(k for k, total in enumerate(totals) if total >= percent / 100)
    return Problem(
        f"An Antarctic station runs {units} identical heater fans, each with an exponential life of mean "
        f"{mttf} h. A failed fan is replaced at once from the store, where spares do not deteriorate. No "
        f"ship can call for {hours} h.",
        Quantity(
            "How many failures are expected before the ship comes?",
            mean,
            hints=[
                "Find the rate at which the station as a whole uses fans.",
                f"There are always {units} running, each at rate 1/{mttf}.",
            ],
            slips=[
                Slip(
                    hours / mttf,
                    "one unit's rate used for the whole group",
                    f"All {units} draw on the one store.",
                ),
                Slip(
                    units * (1 - exp(-hours / mttf)),
                    "replacements that never fail",
                    "The replacements can fail as well.",
                ),
                Slip(
                    units / mttf,
                    "the rate for the number",
                    "That is per hour. Multiply by the hours until the ship comes.",
                ),
            ],
            solution=f"A failed fan is replaced at once, so {units} are always running, and the station "
            r"uses fans at the constant rate $n\lambda$. The number used is Poisson, with mean $$m = "
            rf"n\lambda t = \frac{{{units} \times {hours}}}{{{mttf}}} = {tex(mean)}.$$ That is an average "
            "over many winters. Any one winter may need several more.",
        ),
        Probability(
            f"The storekeeper orders {usual} spares. How likely are they to be enough?",
            totals[usual],
            hints=[
                "For which numbers of failures is the stock enough?",
                rf"Add $e^{{-m}} m^k/k!$ for $k$ from 0 to {usual}.",
            ],
            slips=[
                Slip(
                    totals[usual - 1],
                    "the last spare not counted",
                    f"With exactly {usual} failures, every fan is still replaced.",
                ),
                Slip(terms[usual], "exactly k", "Fewer failures will do as well."),
                Slip(
                    totals[usual] - terms[0],
                    "the term for no failures left out",
                    "The sum starts at $k = 0$.",
                ),
                Slip(
                    enough(usual, usual),
                    "the stock taken for the mean",
                    "The Poisson mean is (a), not the number of spares.",
                ),
            ],
            solution=f"The stock is enough if there are at most {usual} failures. Start from $P(0) = "
            r"e^{-m}$, and get each term from the one before by multiplying by $m/k$: $$P(N \le "
            f"{usual}) ="
            " "
            + " + ".join(tex(term, 4) for term in terms[: usual + 1])
            + f"= {tex(totals[usual], 4)}.$$ So a stock of the mean, rounded up, runs out in "
            f"{1 - totals[usual]:.0%} of winters.",
            follows=lambda a: enough(a, usual),
        ),
        Count(
            f"What is the smallest stock that is enough with probability at least {percent}%?",
            needed,
            unit="spares",
            hints=[
                "Go on adding terms until the sum reaches the target.",
                "Each term is the one before, times $m/k$.",
            ],
            slips=[
                Slip(usual, "the mean taken as enough", "A stock near the mean runs out far too often."),
                Slip(
                    needed - 1,
                    "just short of the target",
                    f"That gives only {number(totals[needed - 1], 4)}.",
                ),
                Slip(
                    needed + units, "the running units counted as spares", "Count only the fans in the store."
                ),
            ],
            solution=f"Go on adding Poisson terms until the sum reaches {percent / 100}. A stock of "
            f"{needed - 1} gives {number(totals[needed - 1], 4)}, which falls short, and {needed} gives "
            f"{number(totals[needed], 4)}. So the store needs {needed - mean:.1f} more than the mean. "
            rf"That margin is {(needed - mean) / mean**0.5:.1f} times the standard deviation, $\sqrt m$.",
            follows=lambda a: min(s for s in range(40) if enough(a, s) >= percent / 100),
        ),
    )
