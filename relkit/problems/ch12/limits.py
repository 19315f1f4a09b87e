"""Where the hand rule stops: long intervals, and tests that take time."""

from math import exp, expm1, sqrt

from relkit.basics.display import tex
from relkit.practice import Choice, Probability, Problem, Quantity, Slip, define
from relkit.problems.ch12.hand_rule import exact, exposure_for, mean_survival, no_half


@define(
    "12.23",
    "Testing too often",
    vary={"rate": [0.1, 0.15, 0.25, 0.3], "hours": [2, 3, 5, 6], "target": [0.005, 0.0125, 0.025]},
    section="Tests take time",
    level="further",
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
                no_half(rate / 52 + 52 * downtime),
                Slip(52 * downtime, "hidden faults left out", "The pump can also fail between tests."),
                Slip(
                    rate / 104 + 26 * downtime,
                    "a known downtime halved",
                    "The pump is out for the whole of every test.",
                ),
                Slip(
                    rate / 104 + downtime,
                    "one test a year",
                    r"Divide $\tau$ by the interval, and not by a year.",
                ),
            ],
            shortcuts=[exact(exact_average(1 / 52))],
            solution="The pump is out of action in two ways, and their shares add. In years, $T = 1/52$ and "
            rf"$\tau = {hours}/8760$, so $$Q = \frac{{{rate}}}{{2 \times 52}} + \frac{{52 \times "
            f"{hours}}}{{8760}} = {tex(rate / 104)} + {tex(52 * downtime)}.$$ The second term is the "
            "larger: the tests do more harm than the faults that they leave hidden.",
            drift=0.004,
        ),
        Quantity(
            "Find the interval, in days, that makes $Q$ least.",
            365 * best,
            unit="days",
            hints=["Differentiate $Q$ with respect to $T$.", r"Solve $\lambda/2 = \tau/T^2$."],
            slips=[
                no_half(365 * best / sqrt(2)),
                Slip(
                    365 * best / 2,
                    "the 2 on the wrong side",
                    r"From $\lambda/2 = \tau/T^2$, the 2 multiplies $\tau$.",
                ),
                Slip(365 * best**2, "no square root", "That is from $T^2$."),
                Slip(
                    365 * sqrt(2 * hours / rate),
                    "hours with a yearly rate",
                    r"Put $\tau$ in years first.",
                    section="The rate, from test records",
                ),
            ],
            shortcuts=[exact(365 * exact_best)],
            solution="One term grows with $T$ and the other shrinks. Their sum is least where its "
            r"derivative, $\lambda/2-\tau/T^2$, is zero: $$T = \sqrt{\frac{2\tau}{\lambda}} = \sqrt{\frac{2 "
            rf"\times {tex(downtime)}}}{{{rate}}}}} = {tex(best)} \text{{ year}}.$$ Multiply by 365 for "
            "days. The minimum is flat, so the nearest whole number of weeks does almost as well.",
            drift=0.004,
        ),
        Probability(
            "Find that least unavailability.",
            least,
            hints=["Put the best interval back into the formula.", "The two terms come out equal."],
            slips=[
                Slip(least / 2, "test downtime left out", "That is one of two equal terms."),
                Slip(least / sqrt(2), "the 2 left out", r"The least value is $\sqrt{2\lambda\tau}$."),
            ],
            shortcuts=[exact(exact_average(exact_best))],
            solution="Put the best interval back into the formula. The two terms come out equal, at "
            rf"${tex(least / 2)}$ each, so $$Q = \sqrt{{2\lambda\tau}} = \sqrt{{2 \times {rate} \times "
            f"{tex(downtime)}}}.$$ Because of the square root, a test must be four times as quick to halve "
            "this.",
            follows=lambda b: rate * b / 730 + 365 * downtime / b,
            drift=0.004,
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
            solution=f"No schedule does better than (c), so compare that with the target: ${tex(least, 3)}$ "
            f"against {target}. A target below the least value takes a shorter test, a better pump or a "
            f"second one. Daily tests are no cure, since they alone would keep the pump out for {hours} h "
            "in every 24.",
            follows=lambda c: verdicts[0 if c <= target else 2],
        ),
    )


@define(
    "12.25",
    "When the hand rule fails",
    vary={"rate": [n / 100 for n in range(25, 75, 5)], "interval": [3, 4, 5, 6]},
    section="How good is the hand rule?",
    level="further",
)
def rarely_tested(rate: float = 0.5, interval: int = 5) -> Problem:
    exposure = rate * interval
    average, peak = 1 - mean_survival(exposure), exposure * mean_survival(exposure)
    too_large = rf"That rule needs $\lambda T$ to be small, and here it is {tex(exposure)}."
    return Problem(
        f"A valve on the sea bed develops hidden faults at the rate {rate} per year. A ship can be sent to "
        f"test and mend it only every {interval} years. Give exact values.",
        Probability(
            "Find the probability that a test finds the valve failed.",
            peak,
            hints=["It was working just after the previous test.", r"Its life is exponential: find $F(T)$."],
            slips=[
                Slip(exposure, "λT taken as a probability", too_large),
                Slip(
                    average,
                    "the average for the peak",
                    "A test comes at the worst moment, the end of the interval.",
                ),
                Slip(
                    -expm1(-rate),
                    "the interval left out",
                    f"The valve has had {interval} years in which to fail, not one.",
                ),
            ],
            solution="The valve was as good as new after the last test, so this is the chance that an "
            rf"exponential life is shorter than $T$. With $\lambda T = {rate} \times {interval} = "
            f"{tex(exposure)}$, $$q(T) = 1-e^{{-{tex(exposure)}}} = {tex(peak)}.$$ This is the peak of the "
            "sawtooth.",
            section="The sawtooth",
        ),
        Probability(
            "Find its average unavailability.",
            average,
            hints=[
                r"Average $1-e^{-\lambda t}$ over one interval.",
                r"The integral of $e^{-\lambda t}$ from 0 to $T$ is $(1-e^{-\lambda T})/\lambda$.",
            ],
            slips=[
                Slip(exposure / 2, "the hand rule beyond its range", too_large),
                Slip(
                    peak / 2,
                    "half the peak",
                    "The tooth is a triangle only while it is low. This one bulges.",
                ),
                Slip(peak, "the peak for the average", "That is the unavailability just before a test."),
            ],
            solution=r"Average the tooth over one interval: $$Q = \frac1T\int_0^T (1-e^{-\lambda t})\,dt = "
            rf"1-\frac{{1-e^{{-\lambda T}}}}{{\lambda T}} = 1-\frac{{{tex(peak)}}}{{{tex(exposure)}}}.$$ "
            "The numerator is the answer to (a). The tooth bulges, so its average is more than half its "
            f"peak. The hand rule would give {tex(exposure / 2)}, which is {exposure / 2 / average - 1:.0%} "
            "too high.",
            follows=lambda a: 1 - a / exposure,
        ),
        Choice(
            r"Why is $\lambda T/2$ too high?",
            "It lets a valve that has failed go on failing",
            options={
                "It lets a valve that has failed go on failing": r"It charges $T/2$ for each of $\lambda T$ "
                "faults, but only the first fault in an interval adds any time out of action.",
                "It leaves out the time that the test itself takes": "Counting that would raise $Q$.",
                "It assumes that the valve wears out between tests": "Both formulas take a constant rate.",
            },
            hints=r"$\lambda T$ is the expected number of faults, if each were mended at once.",
            solution=rf"The hand rule counts $\lambda T = {tex(exposure)}$ faults in an interval, and "
            "charges $T/2$ for each. But a valve that has failed cannot be put out of action again, so only "
            r"the first fault counts. When $\lambda T$ is small, second faults are too rare for this to "
            "matter.",
        ),
    )
