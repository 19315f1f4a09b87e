"""The likelihood of inspection records."""

from math import exp, log

from relkit.basics.display import tex
from relkit.practice import Choice, Count, Probability, Problem, Proof, Quantity, Shortcut, Slip, define

BY_HAND = "A constant rate, by hand"
COMPLEMENT = "failing and surviving swapped"


@define(
    "15.1",
    "Three kinds of record",
    vary={"scale": [8, 9, 11, 12], "first": [3, 4, 5], "second": [7, 10]},
    section="What a record is worth",
)
def anchors(scale: int = 10, first: int = 4, second: int = 7) -> Problem:
    early, late = exp(-((first / scale) ** 2)), exp(-((second / scale) ** 2))
    left, between, middle = 1 - early, early - late, (first + second) / 2
    total = log(left) + 3 * log(between) + 6 * log(late)
    return Problem(
        f"Divers inspect ten mooring chains at ages {first} and {second} years. One is found worn out at the "
        "first inspection and three more at the second. The other six are sound. A proposed model for their "
        rf"life is $R(t) = e^{{-(t/{scale})^2}}$.",
        Probability(
            "Find the factor that the first worn chain brings to the likelihood.",
            left,
            hints=[f"It wore out at some age between 0 and {first}.", f"You need $1-R({first})$."],
            slips=[
                Slip(early, COMPLEMENT, "That is the factor of a chain that was still sound."),
                Slip(
                    2 * first / scale**2 * early,
                    "the day of discovery taken as exact",
                    "The density is for a failure seen as it happens. This one came at some earlier age.",
                ),
            ],
            solution=f"The chain is left-censored: all we know is that it did not reach age {first}. The "
            rf"chance of that is $1-R({first}) = 1-e^{{-({first}/{scale})^2}} = 1-{tex(early)}$.",
        ),
        Probability(
            "Find the factor of one chain that was found worn out at the second inspection.",
            between,
            follows=lambda a: 1 - a - late,
            hints=["Use both things that the divers saw.", f"It reached age {first}, but not {second}."],
            slips=[
                Slip(1 - late, "the first inspection forgotten", f"It was seen sound at age {first}."),
                Slip(between**3, "three chains for one", "That is the factor of all three together."),
                Slip(
                    between / early,
                    "a conditional probability",
                    "The chain was watched from new, so passing the first inspection is part of its record.",
                ),
                Slip(
                    early * (1 - late),
                    "the two sightings multiplied",
                    "They concern one life, so they are not independent. Subtract one $R$ from the other.",
                ),
                Slip(
                    2 * middle / scale**2 * exp(-((middle / scale) ** 2)),
                    "the density at the midpoint",
                    "Nobody saw it fail then. Find the probability of the whole interval.",
                ),
            ],
            solution=f"Of the chains that reach age {first}, take away those that also reach {second}: "
            f"$R({first})-R({second}) = {tex(early)}-{tex(late)}$. This is the area under the density "
            "between the two inspections.",
        ),
        Quantity(
            r"Find the log-likelihood $\ell$ of all ten records.",
            total,
            follows=lambda a, b: log(a) + 3 * log(b) + 6 * log(late),
            hints=["Add the natural logarithms of ten factors.", f"A sound chain's factor is $R({second})$."],
            slips=[
                Slip(total - 6 * log(late), "the survivors dropped", "A sound chain is evidence too."),
                Slip(log(left * between * late), "each record counted once", "Every chain brings a factor."),
                Slip(exp(total), "the likelihood itself", "Take its natural logarithm."),
                Slip(total / log(10), "logarithms to base 10", "Use natural logarithms."),
            ],
            solution=rf"Each sound chain brings $R({second})$, so $\ell = \ln {tex(left)} + 3\ln "
            rf"{tex(between)} + 6\ln {tex(late)}$. The number means little alone. A fit tries other shapes "
            "and scales, and keeps the pair that makes it greatest.",
        ),
    )


@define(
    "15.2",
    "Lamps in a tunnel",
    vary={"units": [70, 75, 80], "first": [28, 30, 33], "second": [16, 18, 19], "gap": [3, 4, 6]},
    section=BY_HAND,
)
def lamps(units: int = 80, first: int = 32, second: int = 20, third: int = 11, gap: int = 6) -> Problem:
    failed = first + second + third
    passes = [units - first, units - first - second, units - failed]
    m = sum(passes)
    rate, by_midpoints = log(1 + failed / m) / gap, failed / ((m + failed / 2) * gap)
    by_discovery = Slip(
        failed / ((m + failed) * gap),
        "the day of discovery taken as exact",
        "That credits each dead lamp with the whole of its last gap.",
    )
    stays = "It stays as it is"
    return Problem(
        f"A tunnel has {units} new lamps, which are checked every {gap} months. The first three checks find "
        f"{first}, {second} and {third} newly dead lamps. None is replaced. Assume a constant failure rate.",
        Count(
            "Count $m$, the number of times that a lamp was checked and found working.",
            m,
            hints=["A lamp counts once for each check that it passes.", f"The first passes {passes[0]}."],
            slips=[
                Slip(passes[2], "only the last check", "A lamp that passed and later died counts too."),
                Slip(3 * passes[2], "only the survivors' passes", "Dead lamps may have passed earlier."),
                Slip(m + failed, "failed checks counted", "Those make up $r$. Count only the passes."),
            ],
            solution=f"The three checks leave {passes[0]}, {passes[1]} and {passes[2]} lamps working. Each "
            "of these is one gap survived, and so one factor of $p$ in the likelihood. Add them.",
        ),
        Quantity(
            "Find the maximum-likelihood estimate of the rate.",
            rate,
            unit="per month",
            follows=lambda a: log(1 + failed / a) / gap,
            hints=["Estimate the chance $p$ of surviving a gap.", r"Then solve $p = e^{-\lambda\Delta}$."],
            slips=[
                by_discovery,
                Slip(by_midpoints, "midpoints for intervals", "Deaths crowd towards the start of a gap."),
                Slip(rate * gap, "the rate per gap", f"Divide by the {gap} months of a gap."),
                Slip(failed / (m * gap), "the last gaps left out", "A lamp burns for part of its last gap."),
            ],
            solution=rf"With $r = {failed}$ deaths, the chance of surviving a gap is $\hat p = m/(m+r) = "
            rf"{m}/{m + failed}$. Since $p = e^{{-\lambda\Delta}}$, $\hat\lambda = "
            rf"\ln(1+{failed}/{m})/{gap}$. That is a mean life of {tex(1 / rate, 3)} months.",
        ),
        Quantity(
            "Find the estimate that results from putting each death in the middle of its gap.",
            by_midpoints,
            unit="per month",
            follows=lambda a: failed / ((a + failed / 2) * gap),
            section="Why the midpoint misleads",
            hints=["Divide the deaths by the total time.", "A pass adds a whole gap, and a death half."],
            slips=[
                by_discovery,
                Slip(rate, "the estimate from intervals", "Use $r/S$, with midpoints."),
                Slip(
                    failed / ((m - 3 * passes[2] + failed / 2) * gap),
                    "the survivors dropped",
                    "The lamps that still burn add three gaps each to the total time.",
                ),
            ],
            solution=rf"Each pass adds a gap and each death half a gap, so $S = ({m}+{failed}/2) \times "
            rf"{gap} = {tex((m + failed / 2) * gap)}$ months. Then $r/S$ is {1 - by_midpoints / rate:.1%} "
            "below the estimate from the intervals, because a lamp that dies in a gap lasts less than half "
            "of it on average.",
        ),
        Choice(
            "A longer tunnel gives ten times each count. What becomes of the two estimates' difference?",
            stays,
            options={
                stays: "Both depend only on $r/m$. The midpoint's error is a bias, which only closer "
                "inspections can shrink.",
                "It falls to a tenth": "Multiply $r$ and $m$ by ten in both formulas, and see.",
                "It falls to about a third": "That is how a random error shrinks. This error is not random.",
            },
            section="Why the midpoint misleads",
            hints="Write each estimate in terms of $r/m$.",
        ),
    )


@define(
    "15.3",
    "Opened once",
    vary={"units": [40, 50, 60], "failed": [12, 14, 17, 18], "age": [4, 5, 8]},
    section=BY_HAND,
)
def flares(units: int = 50, failed: int = 15, age: int = 6) -> Problem:
    rate = -log(1 - failed / units) / age
    enough = "No: every family can match one share at one age"
    return Problem(
        "The only way to learn whether a distress flare still works is to fire it. A coastguard fires "
        f"{units} flares, all {age} years old, and {failed} are duds. All were good when new.",
        Proof(
            r"Of $n$ independent units with a constant rate, $r$ are found failed at age $\tau$, where "
            r"$0 \lt r \lt n$. Show that $\hat\lambda = -\ln(1-r/n)/\tau$.",
            [
                r"A sound unit is right-censored, and has the factor $p = e^{-\lambda\tau}$.",
                r"A failed unit is left-censored, and has the factor $1-e^{-\lambda\tau}$.",
                r"Multiplying the factors and taking logarithms, $\ell = (n-r)\ln p + r\ln(1-p)$.",
                r"So $d\ell/dp = (n-r)/p - r/(1-p)$.",
                r"This slope falls as $p$ grows, and is zero at $\hat p = 1-r/n$, which is thus the peak.",
                r"Each $p$ belongs to one rate, so the best rate is $-\ln(\hat p)/\tau = -\ln(1-r/n)/\tau$.",
            ],
            needs={2: [], 3: [1, 2]},
            reasons={3: "It needs the factors of both kinds of unit."},
            slips=[
                Slip(
                    r"A failed unit has the factor $f(\tau) = \lambda e^{-\lambda\tau}$.",
                    "the day of discovery taken as exact",
                    r"It failed at some unknown age before $\tau$.",
                ),
                Slip(
                    r"The units ran for $n\tau$ in all, so $\ell = r\ln\lambda - \lambda n\tau$.",
                    "failed units credited with the whole time",
                    r"The failed units stopped before $\tau$.",
                ),
                Slip(
                    r"So $d\ell/dp = (n-r)/p + r/(1-p)$.",
                    "a sign lost",
                    r"The derivative of $\ln(1-p)$ is $-1/(1-p)$.",
                ),
            ],
            hints=["Begin with what each kind of unit contributes.", r"Find the best $p$, then $\lambda$."],
            solution="Work with the chance of lasting to the inspection, and turn it into a rate at the end.",
        ),
        Quantity(
            "Estimate the flares' rate, if it is constant.",
            rate,
            unit="per year",
            hints=["Use the result that you have just proved.", f"The share sound is $1-{failed}/{units}$."],
            slips=[
                Slip(
                    failed / (units * age),
                    "the day of discovery taken as exact",
                    "The duds went bad at some time before they were fired.",
                ),
                Slip(
                    failed / (units - failed / 2) / age, "midpoints for intervals", "Use the proved result."
                ),
                Slip(-log(failed / units) / age, COMPLEMENT, r"$e^{-\lambda\tau}$ is the share still good."),
            ],
            solution=rf"The best model gives exactly the share that was seen: $e^{{-{age}\lambda}} = "
            rf"{units - failed}/{units}$. So $\hat\lambda = -\ln({units - failed}/{units})/{age}$.",
        ),
        Quantity(
            "On that model, by what age is one flare in twenty a dud?",
            -log(0.95) / rate,
            unit="years",
            follows=lambda b: -log(0.95) / b,
            hints=["At that age, 95% are still good.", r"Solve $e^{-\lambda t} = 0.95$."],
            slips=[
                Slip(-log(0.05) / rate, COMPLEMENT, "By that age only one in twenty is still good."),
                Slip(
                    0.05 * age * units / failed,
                    "the share scaled in proportion",
                    "The share of duds does not grow in a straight line. Use the rate from (b).",
                ),
            ],
            shortcuts=[Shortcut(0.05 / rate, "the rare-event approximation")],
            solution=rf"Solving $e^{{-\lambda t}} = 0.95$ gives $t = 0.051293/{tex(rate)}$. This is far "
            "younger than any flare that was fired, so it rests wholly on the constant rate.",
        ),
        Choice(
            "Can these data show whether the rate is constant?",
            enough,
            options={
                enough: "There are two classes, one group and one parameter, which leaves no degree of "
                "freedom. Fire flares of several ages.",
                "Yes: the model matches the count exactly": "It was fitted to do so. A Weibull of any shape "
                "could do the same.",
                "Not yet: more flares of this age are needed": "They would only fix the same one share more "
                "exactly.",
            },
            section="The chi-square test",
            hints="How many points of the curve $F(t)$ do the data give?",
        ),
    )
