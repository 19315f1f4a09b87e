"""Choosing a design and a schedule: staggering, test downtime, common cause and the SIL bands."""

from math import exp, floor, log10, sqrt

from relkit.basics.display import tex
from relkit.practice import Choice, Count, Formula, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.problems.ch12.hand_rule import (
    NO_HALF,
    WHY_HALF,
    exact,
    exposure_for,
    mean_survival,
)
from relkit.systems.parsing import parse

PRODUCT = "the product of averages"
NO_COMMON_CAUSE = "common cause left out"
IEC_FORMULAS = r"""
$$t_k = \frac{\lambda_{DU}}{\lambda_D}\Big(\frac Tk + \text{MRT}\Big)
+ \frac{\lambda_{DD}}{\lambda_D}\,\text{MTTR}, \qquad L = (1-\beta_D)\lambda_{DD} + (1-\beta)\lambda_{DU},$$

$$C = \beta_D\lambda_{DD}\,\text{MTTR} + \beta\lambda_{DU}\Big(\frac T2 + \text{MRT}\Big).$$

Then 1oo1 has $Q = \lambda_D t_2$, 1oo2 has $2L^2t_2t_3 + C$, and 2oo3 has $6L^2t_2t_3 + C$.
"""


@define(
    "12.21",
    "The formulas of IEC 61508",
    vary={
        "rate": [5e-7, 1e-6, 1.5e-6, 3e-6, 4e-6],
        "coverage": [0.6, 0.8, 0.9],
        "interval": [4380, 8760, 17520],
    },
)
def iec(rate: float = 2.5e-6, coverage: float = 0.9, interval: int = 8760) -> Problem:
    repair, beta, beta_detected = 8, 0.1, 0.05
    detected, hidden = coverage * rate, (1 - coverage) * rate
    t2, t3 = ((1 - coverage) * (interval / k + repair) + coverage * repair for k in (2, 3))
    own = (1 - beta_detected) * detected + (1 - beta) * hidden
    common = beta_detected * detected * repair + beta * hidden * (interval / 2 + repair)
    pair = 2 * own**2 * t2 * t3
    band = min(-floor(log10(pair + common)) - 1, 4)
    alone = "independent faults left out", "That is $C$ alone. It is most of the answer, but not all."
    return Problem(
        rf"A pressure transmitter has dangerous faults at the rate $\lambda_D = {tex(rate)}$ per h. Its "
        rf"diagnostics detect {coverage:.0%} of them at once ($\lambda_{{DD}}$); the rest ($\lambda_{{DU}}$) "
        f"wait for a proof test every $T = {interval}$ h. Repair takes MRT = MTTR = {repair} h. The "
        rf"common-cause shares are $\beta = {beta}$ for undetected faults and $\beta_D "
        rf"= {beta_detected}$ for "
        f"detected ones. Use the simplified formulas of IEC 61508-6, with\n{IEC_FORMULAS}",
        Probability(
            "Find $Q$ for one transmitter (1oo1).",
            rate * t2,
            hints=[
                "Split the rate first. Then $t_2$ is the mean time for which a fault keeps the channel down.",
                rf"$t_2 = {tex(1 - coverage)} \times {interval // 2 + repair} + {coverage} "
                rf"\times {repair}$ h.",
            ],
            slips=[
                Slip(rate * (interval / 2 + repair), "diagnostics left out", "Detected faults do not wait."),
                Slip(rate * ((1 - coverage) * interval + repair), NO_HALF, WHY_HALF),
            ],
            shortcuts=[Shortcut(hidden * interval / 2, "the hand rule for the undetected faults alone")],
            solution=rf"$\lambda_{{DD}} = {tex(detected)}$ and $\lambda_{{DU}} = {tex(hidden)}$ per h. Then "
            rf"$t_2 = {tex(t2)}$ h, and $Q = {tex(rate)} \times {tex(t2)}$.",
        ),
        Probability(
            "Find it for two, of which one is enough (1oo2).",
            pair + common,
            tolerance=0.002,
            hints=[
                "Work out $t_3$, $L$ and $C$, and keep the two terms apart.",
                rf"$t_3 = {tex(t3)}$ h and $L = {tex(own)}$ per h.",
            ],
            slips=[Slip(pair, NO_COMMON_CAUSE, "Add $C$, which is the larger term."), Slip(common, *alone)],
            solution=rf"$t_3 = {tex(t3)}$ h and $L = {tex(own)}$ per h, so $2L^2t_2t_3 = {tex(pair)}$. Add "
            f"$C = {tex(common)}$.",
        ),
        Probability(
            "Find it for three that vote (2oo3).",
            3 * pair + common,
            tolerance=0.002,
            hints=["Only one factor differs from (b).", "Triple the first term, and leave $C$ alone."],
            slips=[
                Slip(3 * pair, NO_COMMON_CAUSE, "Add $C$, which is the larger term."),
                Slip(3 * (pair + common), "common cause counted for each pair", "It strikes all three once."),
                Slip(pair + common, "no binomial coefficients", "That is 1oo2. Here three pairs can fail."),
                Slip(common, *alone),
            ],
            solution=rf"Three pairs can fail, so $Q = 3 \times {tex(pair)} + {tex(common)}$.",
        ),
        Count(
            "SIL $n$ is the band from $10^{-(n+1)}$ to below $10^{-n}$. Find $n$ for the 1oo2 result.",
            band,
            hints=["Between which two powers of ten does (b) lie?", "The band is named for the upper one."],
            slips=[Slip(band + 1, "the band read from the exponent", "The band is named for its upper end.")],
            solution=f"${tex(pair + common, 3)}$ lies between $10^{{-{band + 1}}}$ "
            f"and $10^{{-{band}}}$. That "
            "places one number in a band. It does not certify the transmitter, let alone the whole trip.",
        ),
        Choice(
            "Which change would lower the 1oo2 result most?",
            "Halving both common-cause shares",
            options={
                "Halving both common-cause shares": f"$C$ is {common / (pair + common):.0%} of the result, "
                "and this halves it.",
                "Adding a third transmitter, as 1oo3": "That all but removes the first term, and leaves $C$.",
                "Halving the time that a repair takes": "Repair is a few hours, beside thousands of waiting.",
            },
            hints="Which of the two terms in (b) is the larger?",
        ),
    )


@define(
    "12.22",
    "Staggering two valves",
    vary={"rate": [n / 1000 for n in range(20, 80, 5)], "months": [2, 3, 4, 6]},
)
def staggering(rate: float = 0.05, months: int = 4) -> Problem:
    x = rate * months / 12
    together = 1 - 2 * mean_survival(x) + mean_survival(2 * x)
    staggered = 1 - 2 * mean_survival(x) + exp(-x / 2) * mean_survival(x)
    product = Slip(x**2 / 4, PRODUCT, "Multiply the two sawteeth first, and average afterwards.")
    return Problem(
        "A gas main has two shut-off valves, either of which can stop the flow. Each develops hidden faults "
        f"independently at {rate} per year, and is tested every {months} months. Tests take no time. Find "
        r"true time averages; the leading term, from $q \approx \lambda t$, is enough.",
        Probability(
            "Find the pair's unavailability if both are tested on the same day.",
            together,
            hints=[
                r"At a time $t$ after the tests, both are down with chance $(\lambda t)^2$.",
                "Average it.",
            ],
            slips=[product, Slip(x**2 / 2, "half the peak", "A parabola averages a third of its peak.")],
            shortcuts=[Shortcut(x**2 / 3, "the leading term", accepted=True)],
            solution=rf"$\lambda T = {tex(x)}$, and the average of $(\lambda t)^2$ is $(\lambda T)^2/3 = "
            f"{tex(x**2 / 3)}$. The exact value is slightly less.",
        ),
        Probability(
            "Find it if B is tested halfway between the tests of A.",
            staggered,
            hints=[
                "The pattern now repeats every half interval.",
                r"Average $\lambda t \times \lambda(t+T/2)$ from 0 to $T/2$.",
            ],
            slips=[
                product,
                Slip(
                    x**2 / 12, "staggering taken to halve the interval", "Each valve still waits a whole $T$."
                ),
            ],
            shortcuts=[Shortcut(5 * x**2 / 24, "the leading term", accepted=True)],
            solution=r"The average is $\lambda^2(T^2/12+T^2/8) = \frac{5}{24}(\lambda T)^2 = "
            f"{tex(5 * x**2 / 24)}$. The exact value is slightly less. The same number of tests leaves 5/8 "
            f"of the risk.",
        ),
        Formula(
            r"Now B is tested a time $sT$ after A, where $0 \le s \le 1$. The leading term is "
            r"$k(\lambda T)^2$. Write $k$ in terms of $s$.",
            "1/3-s*(1-s)/2",
            variables=["s"],
            hints=[
                "Measure time $u$ in intervals from A's test. B's last test was $u+1-s$ ago while $u$ is "
                "below $s$, and $u-s$ ago after that.",
                r"Add $\int_0^s u(u+1-s)\,du$ and $\int_s^1 u(u-s)\,du$. Check that $s = 0$ gives 1/3.",
            ],
            slips=[Slip("1/4", PRODUCT, "That is the average over all values of $s$.")],
            solution=r"$k = \int_0^1 u(u-s)\,du + \int_0^s u\,du = \frac13 - \frac s2 + \frac{s^2}{2}$. This "
            "parabola is lowest at $s = 1/2$, and flat there, so a test a few days off the middle loses "
            "almost nothing.",
        ),
        figure=parse("A | B"),
    )


@define(
    "12.23",
    "Testing too often",
    vary={"rate": [0.1, 0.15, 0.25, 0.3], "hours": [2, 3, 5, 6], "target": [0.005, 0.0125, 0.025]},
)
def too_often(rate: float = 0.2, hours: int = 4, target: float = 0.01) -> Problem:
    downtime = hours / 8760
    best, least = sqrt(2 * downtime / rate), sqrt(2 * downtime * rate)

    def exact_average(interval: float) -> float:
        return 1 - (1 - downtime / interval) * mean_survival(rate * (interval - downtime))

    exact_best = exposure_for(rate * downtime, lambda x: exp(x) - 1 - x) / rate + downtime
    verdicts = ["Yes, by testing near the best interval", "Yes, but only by testing daily", "No"]
    verdict = verdicts[0 if least <= target else 2]
    return Problem(
        f"A fire pump develops hidden faults at {rate} per year. Each test takes it out of service for "
        rf"$\tau = {hours}$ h. A year has 52 weeks, 365 days or 8760 h. Use $Q = \lambda T/2 + \tau/T$.",
        Probability(
            "Find its unavailability with weekly tests.",
            rate / 104 + 52 * downtime,
            hints=["Put both times in years.", rf"$T = 1/52$ and $\tau = {hours}/8760$."],
            slips=[
                Slip(rate / 104, "test downtime left out", "The pump cannot fight a fire during a test."),
                Slip(rate / 52 + 52 * downtime, NO_HALF, WHY_HALF),
            ],
            shortcuts=[exact(exact_average(1 / 52))],
            solution=f"Hidden faults give ${tex(rate / 104)}$ and the tests themselves "
            f"${tex(52 * downtime)}$. "
            "The tests do more harm than the faults that they leave hidden.",
        ),
        Quantity(
            "Find the interval, in days, that makes $Q$ least.",
            365 * best,
            unit="days",
            hints=["Differentiate $Q$ with respect to $T$.", r"Solve $\lambda/2 = \tau/T^2$."],
            slips=[Slip(365 * best / sqrt(2), NO_HALF, WHY_HALF)],
            shortcuts=[exact(365 * exact_best)],
            solution=rf"$T = \sqrt{{2\tau/\lambda}} = "
            rf"\sqrt{{2 \times {tex(downtime)}/{rate}}} = {tex(best)}$ "
            "year. Multiply by 365.",
        ),
        Probability(
            "Find that least unavailability.",
            least,
            hints=["Put the best interval back into the formula.", "The two terms come out equal."],
            slips=[Slip(least / 2, "test downtime left out", "That is one of two equal terms.")],
            shortcuts=[exact(exact_average(exact_best))],
            solution=rf"Each term is ${tex(least / 2)}$, and their sum is $\sqrt{{2\lambda\tau}}$.",
        ),
        Choice(
            rf"Can any schedule of these tests achieve $Q \le {target}$?",
            verdict,
            options={
                verdicts[0]: f"The least possible is ${tex(least, 3)}$, against a target of {target}.",
                verdicts[1]: f"Daily tests alone would keep the pump out for {hours} h in every 24.",
                verdicts[2]: f"The least possible is ${tex(least, 3)}$. To go below that takes a shorter "
                "test, a better pump or a second one.",
            },
            ordered=True,
            hints="No interval does better than the answer to (c).",
        ),
    )


@define(
    "12.24",
    "A third channel, or more tests?",
    vary={"rate": [0.02, 0.03, 0.04, 0.05, 0.07, 0.08, 0.09], "beta": [0.06, 0.07, 0.08, 0.1, 0.12, 0.15]},
)
def common_cause(rate: float = 0.06, beta: float = 0.1) -> Problem:
    def part(question: str, n: int, x: float, hint: str) -> Quantity:
        own, shared = ((1 - beta) * x) ** n / (n + 1), beta * x / 2
        one, two, three = (mean_survival((k * (1 - beta) + beta) * x) for k in (1, 2, 3))
        # With three channels, their own faults count for too little to tell these slips from rounding.
        slips_of_a_pair = [
            Slip(
                own * 3 / 4 + shared, PRODUCT, "The channels are tested together, so divide by 3, not by 4."
            ),
            Slip(
                x**2 / 3 + shared,
                "shared faults counted twice",
                r"A channel's own rate is $(1-\beta)\lambda$.",
            ),
        ]
        return Probability(
            question,
            own + shared,
            hints=[r"The common cause acts as one more component in series, with rate $\beta\lambda$.", hint],
            slips=[
                Slip(x**n / (n + 1), NO_COMMON_CAUSE, "The shared faults defeat every channel at once."),
                Slip(own + 2 * shared, NO_HALF, WHY_HALF),
                *(slips_of_a_pair if n == 2 else []),
            ],
            shortcuts=[exact(1 - 2 * one + two if n == 2 else 1 - 3 * one + 3 * two - three)],
            solution=rf"With $\lambda T = {tex(x)}$, the channels' own faults give $({tex(1 - beta)} \times "
            rf"{tex(x)})^{n}/{n + 1} = {tex(own)}$. The common cause adds ${beta} \times {tex(x)}/2 = "
            f"{tex(shared)}$.",
        )

    return Problem(
        "A turbine has two overspeed trips, of which one is enough. Each develops hidden faults at "
        rf"{rate} per year, and the share $\beta = {beta}$ of these strikes every channel at once. All are "
        "tested together, once a year. Add the leading terms of the two true time averages: for the "
        "channels' own faults, and for the common cause.",
        part(
            "Find the pair's unavailability.",
            2,
            rate,
            r"Add $\beta\lambda T/2$ to $\big((1-\beta)\lambda T\big)^2/3$.",
        ),
        part(
            "Find it with a third such channel, any one of the three being enough.",
            3,
            rate,
            r"The average of $t^3$ over the interval is $T^3/4$. The common-cause term stays as it was.",
        ),
        part(
            "Find it for the original pair, tested twice a year.",
            2,
            rate / 2,
            "One term of (a) is halved, and the other is quartered.",
        ),
        Choice(
            "What limits the gain from adding more and more channels?",
            "The shared faults, whose term does not shrink",
            options={
                "The shared faults, whose term does not shrink": "No number of channels takes $Q$ below "
                rf"$\beta\lambda T/2 = {tex(beta * rate / 2)}$. More frequent tests do, so they win here.",
                "The channels' own faults, which grow in number": "There are more of them, but all the "
                "channels must be down together, and that term shrinks quickly.",
                "Nothing: each channel divides Q by the same factor": "Compare (a) with (b), term by term.",
            },
            hints="Which term is the same in (a) and (b)?",
        ),
        figure=parse("(A | B) & common"),
    )


@define(
    "12.26",
    "An interval for a vote",
    vary={"rate": [0.05, 0.06, 0.09, 0.12, 0.15, 0.18, 0.2, 0.25], "target": [5e-5, 1e-4, 2e-4, 5e-4, 1e-3]},
)
def interval_for_a_vote(rate: float = 0.1, target: float = 1e-4) -> Problem:
    longest = 365 * sqrt(target) / rate
    exposure = exposure_for(target, lambda x: 1 - 3 * mean_survival(2 * x) + 2 * mean_survival(3 * x))
    return Problem(
        f"Three independent smoke detectors vote 2-out-of-3. Each develops hidden faults at {rate} per year, "
        "and they are tested together in no time. The true time average of the system's unavailability must "
        f"be at most ${tex(target)}$. Use its leading term, and a year of 365 days.",
        Quantity(
            "Find the longest test interval, in days.",
            longest,
            unit="days",
            hints=[
                r"At a time $t$ after the tests, the vote is down with chance about $3(\lambda t)^2$.",
                r"The average is $(\lambda T)^2$. Set it equal to the target.",
            ],
            slips=[
                Slip(longest * sqrt(4 / 3), PRODUCT, "That interval misses the target by a third."),
                Slip(longest * sqrt(3), "no binomial coefficients", "There are three pairs that can fail."),
                Slip(730 * target / rate, "the rule for one component", "A vote needs two faults to fail."),
            ],
            shortcuts=[exact(365 * exposure / rate)],
            solution=rf"$(\lambda T)^2 = {tex(target)}$ gives $T = {tex(sqrt(target))}/{rate}$ year. A lone "
            f"detector would need a test every {tex(730 * target / rate, 2)} days.",
        ),
        Choice(
            "The target is made four times stricter. How much more often must the detectors be tested?",
            "Twice as often",
            options={
                "Twice as often": "$Q$ goes as $T^2$, so halving the interval quarters it.",
                "Four times as often": "That holds for one component, whose $Q$ is proportional to $T$.",
                "Sixteen times as often": "It is $Q$ that goes as the square of $T$, not the reverse.",
            },
            ordered=True,
            hints="What power of $T$ is in the leading term?",
        ),
        figure=parse("2 of (A, B, C)"),
    )
