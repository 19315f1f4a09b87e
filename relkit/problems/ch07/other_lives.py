"""Normal, lognormal and gamma lives."""

from math import exp, factorial, log
from statistics import NormalDist

from relkit.basics.display import markdown_table, tex
from relkit.practice import Choice, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.problems.ch07.hazards import age_not_conditioned_on
from relkit.problems.ch07.weibull_lives import taken_as_exponential

phi = NormalDist().cdf
PRINTED = "a printed normal table"
STANDARDISE = r"Measure from the mean in standard deviations: $z = (x-\mu)/\sigma$."


def printed(z: float) -> float:
    """Φ(z) as a four-figure table gives it."""
    return round(phi(round(z, 2)), 4)


def by_table(value: float) -> str:
    return f" The table rounds $z$ to two decimals. It gives ${tex(value, 3)}$, which counts as right."


def normal_table(*needed: float) -> str:
    """An extract that holds the needed values among others."""
    scores = sorted({abs(round(z, 2)) for z in needed} | {0.5, 1, 1.28, 1.645, 2.33})
    row = [r"$\Phi(z)$", *(f"{phi(z):.4f}" for z in scores)]
    return "\n\n" + markdown_table(["$z$", *(f"{z:g}" for z in scores)], [row])


@define(
    "7.5",
    "Within tolerance",
    vary={"mean": [247, 248, 249, 251, 252, 253], "sd": [2.5, 2.8, 3, 3.2, 3.5, 4]},
    section="Three more lives",
    level="further",
)
def shafts(mean: int = 251, sd: float = 3) -> Problem:
    low, high = (245 - mean) / sd, (255 - mean) / sd
    centred = 5 / sd
    return Problem(
        f"A mill rolls pipe whose diameter is normal, with mean {mean} mm and standard deviation {sd} mm. "
        "A pipe is usable if it measures from 245 to 255 mm." + normal_table(low, high, centred),
        Probability(
            "What share of the pipes is usable?",
            phi(high) - phi(low),
            hints=[
                STANDARDISE,
                r"Take $\Phi$ at the upper limit minus $\Phi$ at the lower. $\Phi(-z) = 1-\Phi(z)$.",
            ],
            slips=[
                Slip(phi(high), "one tail only", "Pipes can be too narrow as well."),
                Slip(phi(-low), "one tail only", "Pipes can be too wide as well."),
                Slip(
                    phi(high / sd) - phi(low / sd),
                    "variance for standard deviation",
                    r"Divide by $\sigma$, not by $\sigma^2$.",
                ),
                Slip(
                    abs(phi(high) - phi(-low)),
                    "the sign of z lost",
                    r"The lower limit is below the mean, so its $z$ is negative, and $\Phi(-z) = 1-\Phi(z)$.",
                ),
            ],
            shortcuts=[Shortcut(printed(high) - printed(low), PRINTED, accepted=True)],
            solution=f"Measure each limit from the mean, in standard deviations: $(245-{mean})/{sd} = "
            f"{tex(low, 4)}$ and $(255-{mean})/{sd} = {tex(high, 4)}$. The table has no negative $z$, so "
            rf"use $\Phi({tex(low, 4)}) = 1-\Phi({tex(-low, 4)})$. The usable share is that below the upper "
            rf"limit, less that below the lower: $$\Phi({tex(high, 4)}) - \Phi({tex(low, 4)}) = "
            f"{tex(phi(high), 4)} - {tex(phi(low), 4)}.$$" + by_table(printed(high) - printed(low)),
        ),
        Probability(
            "The mill is reset so that the mean is 250 mm. What share is usable now?",
            2 * phi(centred) - 1,
            hints=["The two tails are now equal.", rf"Each holds $1-\Phi(5/{sd})$."],
            slips=[Slip(phi(centred), "one tail only", "There is a tail on each side.")],
            shortcuts=[Shortcut(2 * printed(centred) - 1, PRINTED, accepted=True)],
            solution=f"Both limits are now $5/{sd} = {tex(centred, 4)}$ standard deviations from the mean. "
            rf"Each tail holds $1-\Phi({tex(centred, 4)}) = {tex(phi(-centred), 4)}$, which leaves $1 - 2 "
            rf"\times {tex(phi(-centred), 4)}$. No other mean does better; for more, the spread must fall."
            + by_table(2 * printed(centred) - 1),
        ),
    )


@define(
    "7.6",
    "The battery warranty",
    vary={"mean": [1200, 1300, 1350, 1400], "sd": [150, 170, 200, 220], "warranty": [1000, 1080, 1095]},
    section="Three more lives",
    level="core",
)
def batteries(mean: int = 1248, sd: int = 185, warranty: int = 1080) -> Problem:
    z, z5 = (warranty - mean) / sd, NormalDist().inv_cdf(0.95)
    later = z + 180 / sd
    return Problem(
        f"A car battery's life is normal, with mean {mean} days and standard deviation {sd} days. It is sold "
        f"with a warranty of {warranty} days." + normal_table(z, later),
        Probability(
            "What share of the batteries fails under warranty?",
            phi(z),
            hints=[STANDARDISE, r"You need $\Phi(z)$ at a negative $z$, and $\Phi(-z) = 1-\Phi(z)$."],
            slips=[taken_as_exponential(1 - exp(-warranty / mean))],
            shortcuts=[Shortcut(printed(z), PRINTED, accepted=True)],
            solution="Measure the warranty from the mean, in standard deviations: $$z = "
            rf"\frac{{{warranty}-{mean}}}{{{sd}}} = {tex(z, 4)}.$$ The table has no negative $z$, but the "
            rf"bell is symmetric, so $F = 1-\Phi({tex(-z, 4)}) = 1-{tex(phi(-z), 4)}$."
            + by_table(printed(z)),
        ),
        Quantity(
            "What length of warranty would make that share exactly 5%?",
            mean - z5 * sd,
            unit="days",
            hints=[
                "Read the table backwards.",
                "5% of a normal lies more than 1.645 standard deviations below the mean.",
            ],
            slips=[
                Slip(mean + z5 * sd, "the wrong tail", "By then 95% have failed."),
                Slip(mean - 1.96 * sd, "two tails for one", "1.96 leaves 2.5% on each side."),
            ],
            solution=r"Read the table backwards. $\Phi(1.645) = 0.95$, so 5% of the lives end more than "
            rf"1.645 standard deviations *below* the mean: $$t = \mu - 1.645\,\sigma = {mean} - 1.645 "
            rf"\times {sd}.$$",
        ),
        Probability(
            f"A battery still works when its {warranty} days end. Find the probability that it "
            f"lasts 180 more.",
            phi(-later) / phi(-z),
            hints=["Use what you know: it has come this far.", f"Find $R({warranty + 180})/R({warranty})$."],
            slips=[age_not_conditioned_on(phi(-later))],
            shortcuts=[Shortcut(printed(-later) / printed(-z), PRINTED, accepted=True)],
            solution=f"The battery must reach {warranty + 180} days, given that it has reached {warranty}. "
            f"At the later age $z = ({warranty + 180}-{mean})/{sd} = {tex(later, 4)}$, and $R = "
            r"1-\Phi(z)$. At the earlier, $R$ is 1 minus (a). So "
            rf"$$\frac{{R({warranty + 180})}}{{R({warranty})}} = "
            rf"\frac{{{tex(phi(-later), 4)}}}{{{tex(phi(-z), 4)}}}.$$ A new battery is all but sure to last "
            "180 days." + by_table(printed(-later) / printed(-z)),
            follows=lambda a: phi(-later) / (1 - a),
            section="Used items",
        ),
    )


@define(
    "7.9",
    "Fatigue",
    vary={"median": [200, 250, 500, 600], "sigma": [0.6, 0.7, 0.9, 1.1], "t": [80, 120]},
    section="Lognormal and gamma",
    level="further",
)
def fatigue(median: int = 400, sigma: float = 0.8, t: int = 100) -> Problem:
    z, mean = log(t / median) / sigma, median * exp(sigma**2 / 2)
    return Problem(
        f"A spring's life in thousands of cycles is lognormal, with median {median}. The natural logarithm "
        rf"of the life has standard deviation $\sigma = {sigma}$." + normal_table(z),
        Probability(
            f"What share of the springs breaks within {t} thousand cycles?",
            phi(z),
            hints=[
                r"It is $\ln T$ that is normal. What is its mean?",
                rf"$z = (\ln {t} - \ln {median})/\sigma$.",
            ],
            slips=[Slip(phi(z / log(10)), "logarithms to base 10", "Use natural logarithms.")],
            shortcuts=[Shortcut(printed(z), PRINTED, accepted=True)],
            solution=r"It is $\ln T$ that is normal, and its mean is the logarithm of the median. So $$z = "
            rf"\frac{{\ln {t} - \ln {median}}}{{{sigma}}} = {tex(z, 4)},$$ and by symmetry $F = \Phi(z) = "
            rf"1-\Phi({tex(-z, 4)})$." + by_table(printed(z)),
        ),
        Quantity(
            "Find the mean life, in thousands of cycles.",
            mean,
            unit="thousand cycles",
            hints=[
                "The long right tail pulls the mean above the median.",
                r"The factor is $e^{\sigma^2/2}$.",
            ],
            slips=[
                Slip(median, "median and mean confused", "They agree for a normal, but not for a lognormal."),
                Slip(median * exp(sigma / 2), "standard deviation for variance", r"Square $\sigma$ first."),
            ],
            solution=r"The long right tail pulls the mean above the median, by the factor $e^{\sigma^2/2}$: "
            rf"$$\text{{MTTF}} = {median}\,e^{{{sigma}^2/2}} = {median} \times {tex(mean / median)}.$$ Only "
            f"{phi(-sigma / 2):.0%} of the springs last that long.",
        ),
        Choice(
            "How does the hazard change with age?",
            "It rises, then falls",
            options={
                "It rises, then falls": "It starts at 0, peaks, and sinks slowly back. So a lognormal is "
                "neither IFR nor DFR.",
                "It always rises": "That is so for the normal, but taking logarithms stretches "
                "the right tail.",
                "It always falls": "It starts from 0, so it must rise at first.",
                "It falls, then rises": "That is the bathtub. A lognormal has almost no very early failures.",
            },
            hints="Think of a very young spring, and of one that has outlasted nearly all the others.",
            section="Alike in the middle, unlike in the tails",
        ),
    )


@define(
    "7.10",
    "Worn down by shocks",
    vary={"k": [2, 3, 4], "rate": [0.25, 0.4, 0.6, 0.8], "t": [3, 5, 6]},
    section="Lognormal and gamma",
    level="further",
)
def shocks(k: int = 3, rate: float = 0.5, t: int = 4) -> Problem:
    x = rate * t
    terms = [exp(-x) * x**j / factorial(j) for j in range(k + 1)]
    reliability = sum(terms[:k])
    return Problem(
        f"A surge protector is destroyed by surge number {k}. The times between surges are independent and "
        f"exponential, with rate {rate} per year.",
        Quantity(
            "Find its mean life.",
            k / rate,
            unit="years",
            hints=[
                "Its life is a sum of waiting times.",
                rf"There are {k} of them, each with mean $1/\lambda$.",
            ],
            slips=[
                Slip(1 / (k * rate), "rates added for a sum of lives", "In a sum it is the means that add.")
            ],
            solution=f"The life is the sum of {k} waits, each with mean $1/{rate}$ years, and means add. So "
            rf"it is gamma with shape {k}, and its mean is $k/\lambda = {k}/{rate}$.",
        ),
        Probability(
            f"Find the probability that it lasts {t} years.",
            reliability,
            hints=[
                "How many surges can it take in that time, and still work?",
                rf"Add $e^{{-\lambda t}}(\lambda t)^j/j!$ for $j$ from 0 to {k - 1}.",
            ],
            slips=[
                Slip(sum(terms), "one term too many", f"It does not survive surge number {k}."),
                taken_as_exponential(exp(-x / k)),
                Slip(terms[0], "only the first term", "That is the chance of no surge at all."),
            ],
            solution=f"It works while it has had fewer than {k} surges. The mean number by then is "
            rf"$\lambda t = {rate} \times {t} = {tex(x)}$, and the chance of exactly $j$ is "
            rf"$e^{{-{tex(x)}}}\,{tex(x)}^j/j!$. Add these for $j$ from 0 to {k - 1}: $$R = "
            f"{' + '.join(map(tex, terms[:k]))}.$$",
        ),
        Quantity(
            f"Find its hazard at {t} years.",
            rate * terms[k - 1] / reliability,
            unit="per year",
            hints=[
                "To fail now, it must have had all but one of its surges, and the last must come now.",
                rf"So $f(t)$ is $\lambda$ times the chance of exactly {k - 1}. Divide by (b).",
            ],
            slips=[
                Slip(
                    rate * terms[k - 1], "density and hazard confused", "Divide by the share still working."
                ),
                Slip(
                    rate, "the rate of shocks for the hazard", "Not every survivor is one surge from failure."
                ),
                Slip(rate / k, "a constant rate assumed", "1/MTTF is the hazard only if that is constant."),
            ],
            solution=f"To fail now, it must have had exactly {k - 1} of its surges, and the next must come "
            rf"now. So $f$ is $\lambda$ times the last term of (b), and $$h = \frac fR = \frac{{{rate} "
            rf"\times {tex(terms[k - 1])}}}{{{tex(reliability)}}}.$$ With age, more of the survivors are "
            f"one surge from the end, so the hazard climbs towards {rate}.",
            follows=lambda b: rate * terms[k - 1] / b,
            section="The rate among the survivors",
        ),
    )
