"""A proof that failures over running time is the most likely rate."""

from math import exp, log

from relkit.basics.display import tex
from relkit.practice import Choice, Problem, Proof, Quantity, Slip, define


def _peak_proof() -> Proof:
    return Proof(
        r"Independent units have a constant rate $\lambda$. Of them, $r \ge 1$ have failed "
        "and the rest still run, and their ages add up to $S$. Show that the "
        r"maximum-likelihood estimate of $\lambda$ is $r/S$.",
        [
            r"A unit that failed at age $t$ contributes the density, $\lambda e^{-\lambda t}$.",
            r"A unit still running at age $t$ contributes the reliability, $e^{-\lambda t}$.",
            r"By independence the contributions multiply, so the likelihood is $\lambda^r "
            r"e^{-\lambda S}$.",
            r"The log-likelihood is then $\ell = r\ln\lambda - \lambda S$.",
            r"Its derivative, $r/\lambda - S$, is positive below $\lambda = r/S$ and negative "
            "above.",
            "The logarithm is an increasing function, so a likelihood peaks where its logarithm does.",
            r"So the likelihood rises until $\lambda = r/S$ and falls after it, and that is "
            "the estimate.",
        ],
        needs={2: [], 3: [1, 2], 6: [], 7: [5, 6]},
        reasons={
            3: "The product needs the factor for each kind of unit.",
            7: r"It needs to know where $\ell$ peaks, and why that settles it for the likelihood.",
        },
        slips=[
            Slip(
                "A unit that still runs has no life yet, so it contributes the factor 1.",
                "dropping the survivors",
                r"We saw it last until $t$, and the chance of that depends on $\lambda$.",
            ),
            Slip(
                r"A unit that failed at age $t$ contributes the unreliability, $1-e^{-\lambda t}$.",
                "F for the density",
                "That is for a failure at some unknown age *before* $t$. Here the age is known.",
            ),
            Slip(
                "Wherever a function's derivative is zero, the function is at its greatest.",
                "a level point taken for a peak",
                "It might be at its least, or only pausing. Look at the sign on each side.",
            ),
        ],
        hints=[
            "Write down what each unit contributes, and combine them.",
            "Take logarithms before you differentiate, and say why you may.",
        ],
        solution=r"Each failure brings a factor $\lambda$, which favours a high rate. Each hour of "
        "running, by any unit, brings a factor that favours a low one. The peak is where the "
        "two pulls balance. The data enter only through $r$ and $S$, which is why one formula "
        "serves every plan of test. With $r = 0$ there is no peak above zero.",
    )


@define(
    "10.11",
    "Why failures over time?",
    vary={"n": [44, 48, 52], "r": [7, 8, 12, 14], "average": [1.5, 1.8, 2.2]},
    section="A constant rate",
    level="core",
)
def inverters(n: int = 50, r: int = 11, average: float = 1.6) -> Problem:
    years, claim = 4, 0.025
    total = r * average + (n - r) * years
    rate = r / total
    peak, claimed = r * log(rate) - r, r * log(claim) - claim * total
    drop = r * log(rate / claim) - r + claim * total
    verdicts = ["Yes: the data allow it", "No: the data count against it"]

    def verdict(below_the_peak: float) -> str:
        return verdicts[below_the_peak > 1.92]

    return Problem(
        f"A solar farm started {n} inverters {years} years ago. Since then {r} have "
        f"failed, at an average age of {average} years, and were not replaced. Take the rate "
        f"as constant. The maker claims that it is {claim} per year.",
        _peak_proof(),
        Quantity(
            "Find the maximum-likelihood estimate of the rate.",
            rate,
            unit="per year",
            drift=0.004,
            hints=["Add up the ages of all the inverters.", f"The survivors have run {years} years each."],
            slips=[
                Slip(1 / average, "dropping the survivors", "The inverters that still run add time too."),
                Slip(r / (n * years), "failed units kept running", "A failed inverter adds no more time."),
                Slip(n / total, "counting survivors as failures", "Divide the *failures* by the time."),
                Slip(r / ((n - r) * years), "the failed units' time left out", "They ran until they failed."),
                Slip(total / r, "the mean for the rate", "That is years for each failure. Turn it over."),
            ],
            solution=f"The failed inverters give their lives, and the other {n - r} give {years} years "
            rf"each: $$S = {r} \times {average} + {n - r} \times {years} = {tex(total)}.$$ So "
            rf"$\hat\lambda = {r}/{tex(total)} = {tex(rate)}$ per year, which is "
            f"{rate / claim:.1f} times the claim.",
        ),
        Quantity(
            "How far below its peak is the log-likelihood at the maker's rate?",
            drop,
            tolerance=0.02,
            follows=lambda b: r * log(b / claim) - r + claim * r / b,
            hints=[r"Use $\ell = r\ln\lambda - \lambda S$ twice.", r"At the peak, $\lambda S = r$."],
            slips=[
                Slip(
                    r * log(rate / claim),
                    "the survival term left out",
                    r"$\lambda S$ differs between the two rates as well.",
                ),
                Slip(2 * drop, "twice the drop", r"That is the $\chi^2$ statistic. Give the drop itself."),
                Slip(claimed, "the height for the drop", "Subtract that from the value at the peak."),
            ],
            solution=rf"At the peak, $\ell = {r}\ln {tex(rate)} - {r} = {peak:.3f}$. At the maker's "
            rf"rate, $$\ell = {r}\ln {claim} - {claim} \times {tex(total)} = {claimed:.3f}.$$ The "
            f"drop is {drop:.3f}. So the data are {exp(drop):.1f} times as likely under our "
            "estimate as under the claim.",
        ),
        Choice(
            "Is the maker's rate inside the 95% likelihood-ratio interval?",
            verdict(drop),
            options={
                verdicts[0]: "That is so when the drop from the peak is less than 1.92.",
                verdicts[1]: "That is so when the drop from the peak is more than 1.92.",
            },
            ordered=True,
            follows=lambda c: verdict(c),
            section="The pumps' Weibull",
            hints="How far below the peak does a 95% interval reach?",
            solution="The interval holds every rate whose log-likelihood is within 1.92 of the peak, "
            f"and the maker's is {drop:.2f} below the peak, so it is "
            f"{'outside' if drop > 1.92 else 'inside'}. The most likely rate is hardly ever the true "
            "one, so a claim is not refuted just by differing from it. It is the size of the drop "
            "that counts.",
        ),
    )
