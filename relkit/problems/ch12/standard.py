"""The simplified formulas of IEC 61508-6."""

from relkit.basics.display import tex
from relkit.practice import Choice, Count, Probability, Problem, Shortcut, Slip, define
from relkit.problems.ch12.hand_rule import NO_COMMON_CAUSE, band_of, no_half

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
    section="Five votes",
    level="challenge",
)
def iec(rate: float = 2.5e-6, coverage: float = 0.9, interval: int = 8760) -> Problem:
    repair, beta, beta_detected = 8, 0.1, 0.05
    detected, hidden = coverage * rate, (1 - coverage) * rate
    t2, t3 = ((1 - coverage) * (interval / k + repair) + coverage * repair for k in (2, 3))
    own = (1 - beta_detected) * detected + (1 - beta) * hidden
    common = beta_detected * detected * repair + beta * hidden * (interval / 2 + repair)
    pair = 2 * own**2 * t2 * t3
    band = band_of(pair + common)
    instant_pair = 2 * (own * (1 - coverage) * interval) ** 2 / 6
    instant_common = beta * hidden * interval / 2
    instant = "repair time left out", "A channel stays down while it is repaired. Keep MRT and MTTR."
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
                no_half(rate * ((1 - coverage) * interval + repair)),
                Slip(
                    rate * (coverage * (interval / 2 + repair) + (1 - coverage) * repair),
                    "detected and undetected swapped",
                    "The coverage is the share that is detected. It is the rest that wait.",
                ),
                Slip(
                    hidden * t2,
                    "the coverage applied twice",
                    r"$t_2$ already allows for it. Multiply by the whole $\lambda_D$.",
                ),
            ],
            shortcuts=[Shortcut(hidden * interval / 2, "the hand rule for the undetected faults alone")],
            solution=rf"Split the rate: $\lambda_{{DD}} = {tex(detected)}$ and $\lambda_{{DU}} = "
            f"{tex(hidden)}$ per h. An undetected fault waits half an interval and is then repaired; a "
            f"detected one is repaired at once. So a fault's mean downtime is $$t_2 = {tex(1 - coverage)} "
            rf"\times ({interval // 2} + {repair}) + {coverage} \times {repair} = {tex(t2)} \text{{ h}},$$ "
            rf"and $Q = \lambda_D t_2 = {tex(rate)} \times {tex(t2)}$. The undetected faults cause "
            f"{hidden * (interval / 2 + repair) / (rate * t2):.1%} of it.",
            tolerance=0.005,
            section="The standard's formulas",
            drift=0.002,
        ),
        Probability(
            "Find it for two, of which one is enough (1oo2).",
            pair + common,
            tolerance=0.002,
            hints=[
                "Work out $t_3$, $L$ and $C$, and keep the two terms apart.",
                rf"$t_3 = {tex(t3)}$ h and $L = {tex(own)}$ per h.",
            ],
            slips=[
                Slip(pair, NO_COMMON_CAUSE, "Add $C$, which is the larger term."),
                Slip(common, *alone),
                Slip(instant_pair + instant_common, *instant),
                Slip(
                    (rate * t2) ** 2,
                    "one channel's figure squared",
                    "That leaves out the common cause, and multiplies two averages.",
                ),
            ],
            solution=f"Keep the two ways to fail apart. For the channels' own faults, $L = {tex(own)}$ per "
            f"h, and a failed pair stays down for $t_3 = {tex(t3)}$ h. With $t_2$ from (a), $2L^2t_2t_3 = "
            rf"{tex(pair)}$. The common cause adds $$C = {beta_detected} \times {tex(detected)} \times "
            rf"{repair} + {beta} \times {tex(hidden)} \times {interval // 2 + repair} = {tex(common)}.$$ So "
            f"the second transmitter gains a factor of only {rate * t2 / (pair + common):.1f}.",
            follows=lambda a: 2 * own**2 * (a / rate) * t3 + common,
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
                Slip(3 * instant_pair + instant_common, *instant),
            ],
            solution="Any of three pairs can now fail, so the first term of (b) is tripled. A common cause "
            r"strikes all three transmitters at once, so $C$ is counted once, as before: $$Q = 3 \times "
            f"{tex(pair)} + {tex(common)}.$$ The vote is only {2 * pair / (pair + common):.1%} worse than "
            "1oo2, and it survives a false signal.",
            follows=lambda b: 3 * (b - common) + common,
        ),
        Count(
            "SIL $n$ is the band from $10^{-(n+1)}$ to below $10^{-n}$. Find $n$ for the 1oo2 result.",
            band,
            hints=["Between which two powers of ten does (b) lie?", "The band is named for the upper one."],
            slips=[Slip(band + 1, "the band read from the exponent", "The band is named for its upper end.")],
            solution=f"${tex(pair + common, 3)}$ lies between $10^{{-{band + 1}}}$ "
            f"and $10^{{-{band}}}$. That "
            "places one number in a band. It does not certify the transmitter, let alone the whole trip.",
            follows=lambda b: band_of(b),
            section="Safety integrity levels",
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
            solution=f"Attack the larger term. $C$ is {common / (pair + common):.0%} of (b), and is "
            "proportional to the common-cause shares, so halving them nearly halves the result. A third "
            f"transmitter removes only the other {pair / (pair + common):.0%}. Repair is {repair} h beside "
            f"a mean wait of {interval // 2} h, so hurrying it gains little.",
            section="Common cause",
        ),
    )
