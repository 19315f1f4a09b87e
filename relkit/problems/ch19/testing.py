"""When tests do less than the hand rule says: partial tests, and demands that come first."""

from math import exp, floor, log10

from relkit.basics.display import tex
from relkit.practice import Choice, Count, Probability, Problem, Quantity, Slip, define
from relkit.problems.ch19.slips import peak_for_average


@define(
    "19.4",
    "A valve that cannot be closed",
    vary={"rate": [0.012, 0.016, 0.02, 0.024], "found": [0.6, 0.65, 0.7, 0.8], "years": [3, 4, 5]},
    section="Partial tests",
    level="core",
)
def partial_stroke(rate: float = 0.02, found: float = 0.7, years: int = 4) -> Problem:
    seen, missed = found * rate * 0.5 / 2, (1 - found) * rate * years / 2
    plain, monthly = rate * years / 2, found * rate / 12 / 2
    longest = 2 * (plain - monthly) / ((1 - found) * rate)
    swapped = "found and missed swapped", "The faults that a partial test *misses* wait for the full test."
    return Problem(
        f"A pipeline's shut-off valve has hidden faults at {rate} a year. A full test finds them all, but "
        f"stops the flow, and so is made only every {years} years. A partial test finds {found:.0%} of them. "
        "Tests take no time. Use the hand rule.",
        Probability(
            "Find the average unavailability, with a partial test every six months.",
            seen + missed,
            hints=[
                "Split the rate into the faults that a partial test finds and those that it misses.",
                r"Each share has its own sawtooth: $c\lambda T_p/2+(1-c)\lambda T/2$.",
            ],
            slips=[
                Slip((1 - found) * rate * 0.5 / 2 + found * rate * years / 2, *swapped),
                Slip(rate * 0.5 / 2, "a partial test taken as full", "Some faults wait for the full test."),
                Slip(missed, "only the missed faults", "The other faults also wait, for up to six months."),
                Slip(seen, "the missed faults left out", "Add those that wait for the full test."),
                Slip(plain, "the partial tests left out", "That is with full tests alone."),
                Slip(12 * seen + missed, "months for years", "The rate is per year, so $T_p$ is 0.5."),
                peak_for_average(2 * (seen + missed)),
            ],
            solution="Each kind of fault waits, on average, for half of its own interval: "
            rf"$$Q = \frac{{{found} \times {rate} \times 0.5}}{{2}} + \frac{{{tex(1 - found)} \times {rate} "
            rf"\times {years}}}{{2}} = {tex(seen + missed)}.$$ With full tests alone it is {plain:.3g}.",
        ),
        Probability(
            "Partial tests could be made as often as you like. What value does the unavailability approach?",
            missed,
            hints=["Let $T_p$ go to 0.", "Which faults are left?"],
            slips=[
                Slip(0, "a partial test taken as full", "Some faults wait for the full test."),
                Slip(found * rate * years / 2, *swapped),
                peak_for_average(2 * missed),
            ],
            solution=rf"The first term vanishes, and the second stays: $$(1-c)\lambda T/2 = {tex(missed)}.$$ "
            f"That is {missed / (seen + missed):.0%} of (a), and it takes more full tests to lower it.",
        ),
        Quantity(
            "The owner would rather have fewer full tests. With monthly partial tests, what is the longest "
            f"interval between full ones that is no worse than full tests alone every {years} years?",
            longest,
            unit="years",
            tolerance=0.003,
            hints=[
                r"The target is $\lambda T/2$ for the old plan.",
                "Take off what the monthly sawtooth uses, and solve the other term for its interval.",
            ],
            slips=[
                Slip(
                    years / (1 - found),
                    "only the missed faults",
                    "The faults that wait for a monthly test use up a little of the target.",
                ),
                Slip((years - (1 - found) / 12) / found, *swapped),
                Slip((years - found) / (1 - found), "months for years", "A month is 1/12 of a year."),
            ],
            solution=r"Set the two plans equal, and $\lambda/2$ cancels: $c/12+(1-c)\,T = "
            rf"{years}$. So $$T = \frac{{{years}-{found}/12}}{{{tex(1 - found)}}} = {tex(longest, 4)} "
            r"\text{ years.}$$ This leans hard on $c$, which is seldom well known, and on a rate that stays "
            "constant for all those years.",
        ),
    )


@define(
    "19.9",
    "The guard on a press",
    vary={"rate": [0.03, 0.04, 0.05, 0.06], "demands": [4, 5, 6, 8], "beta": [0.02, 0.04, 0.05]},
    section="High demand",
    level="further",
)
def press(rate: float = 0.05, demands: int = 6, beta: float = 0.02) -> Problem:
    interval = 2
    x = (rate + demands) * interval
    level = rate * demands / (rate + demands)
    failed = level * (1 - (1 - exp(-x)) / x)
    own = ((1 - beta) * rate) ** 2 * interval
    pfh = (own + beta * rate) / 8760
    band = floor(-log10(pfh)) - 4
    return Problem(
        f"A light curtain should stop a press when somebody reaches in, which happens at random {demands} "
        f"times a year. It has hidden faults at {rate} a year. A fault is found, and mended at once, by a "
        f"failed demand or by the test that comes every {interval} years. A year has 8760 hours.",
        Quantity(
            "How often does a demand find the curtain failed? Use the full formula, not a bound.",
            failed,
            unit="per year",
            tolerance=0.002,
            hints=[
                "Demands are more frequent than tests, so they find most of the faults.",
                r"With $x = (\lambda+d)T$, use $f = \frac{\lambda d}{\lambda+d}\,(1-(1-e^{-x})/x)$.",
            ],
            slips=[
                Slip(
                    demands * rate * interval / 2,
                    "the low-demand product",
                    "That is more failed demands than there are faults. A failed demand ends the fault.",
                ),
                Slip(rate, "the bound for the value", "That is the upper bound. Tests catch some faults."),
                Slip(level, "the tests left out", "That is the frequency with no tests at all."),
                Slip(failed / demands, "the demand rate left out", "That is the chance per demand."),
            ],
            solution=rf"Here $x = ({rate}+{demands}) \times {interval} = {tex(x)}$, so $$f = \frac{{{rate} "
            rf"\times {demands}}}{{{tex(rate + demands)}}}\,\Big(1-\frac{{1-e^{{-{tex(x)}}}}}{{{tex(x)}}}"
            rf"\Big) = {tex(failed)}$$ a year. That is {failed / rate:.0%} of the fault rate. The "
            rf"product $d\lambda T/2$ would give {demands * rate * interval / 2:.2g}.",
        ),
        Choice(
            "Which change would lower that frequency most?",
            "Halving the fault rate",
            options={
                "Halving the fault rate": "Nearly every fault ends in a failed demand, so this halves them.",
                "Halving the test interval": "Most faults would still meet a demand before a test.",
                "Halving the demand rate": "A fault would wait longer for its demand, but most would still "
                "meet one.",
            },
            hints="Which of the three does the frequency level off at?",
            solution=r"In high-demand mode $f$ is close to $\lambda$, and hardly depends on $d$ or $T$. In "
            "low-demand mode all three changes would be equally good.",
        ),
        Quantity(
            "A second, like curtain is added, and either can stop the press. Now only the test reveals a "
            f"single fault. The common-cause share is {beta}. Find the pair's PFH by the hand formula.",
            pfh,
            unit="per hour",
            section="PFH",
            hints=[
                r"Use $((1-\beta)\lambda)^2\,T+\beta\lambda$.",
                "Work in years, and divide by 8760 at the end.",
            ],
            slips=[
                Slip(rate**2 * interval / 8760, "the common cause left out", r"Add $\beta\lambda$."),
                Slip(beta * rate / 8760, "only the common cause", "Both can also fail within one interval."),
                Slip(
                    (rate**2 * interval + beta * rate) / 8760,
                    "the common share counted twice",
                    r"A channel's own rate is only $(1-\beta)\lambda$.",
                ),
                Slip(own + beta * rate, "years for hours", "That is per year. Divide by 8760."),
                Slip(
                    own * interval / 3 + beta * rate * interval / 2,
                    "unavailability for frequency",
                    "That is the pair's average unavailability. The PFH says how often it *becomes* failed.",
                ),
            ],
            solution="The pair fails by two faults in one interval, or by one shared fault: "
            rf"$$({tex(1 - beta)} \times {rate})^2 \times {interval} + {beta} \times {rate} = "
            f"{tex(own + beta * rate)}$$ a year. Divide by 8760 to get ${tex(pfh)}$ per hour. One curtain "
            f"has ${tex(rate / 8760, 2)}$.",
        ),
        Count(
            "What is the highest SIL whose limit on the PFH the pair meets?",
            band,
            follows=lambda c: floor(-log10(c)) - 4,
            section="PFH",
            hints=["These are the high-demand limits.", "SIL $n$ needs less than $10^{-(n+4)}$ per hour."],
            slips=[
                Slip(band + 4, "the low-demand bands", "A PFH must be below $10^{-(n+4)}$, not $10^{-n}$."),
                Slip(band + 1, "the band's other edge", "The PFH must be *below* the limit."),
            ],
            solution=f"${tex(pfh, 3)}$ is below $10^{{-{band + 4}}}$, but not below $10^{{-{band + 5}}}$. So "
            f"it meets the limit of SIL {band}. For the pair, unlike the single curtain, more frequent tests "
            "would help, since they shrink the first term.",
        ),
    )
