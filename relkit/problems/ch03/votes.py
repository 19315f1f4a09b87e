"""Systems with a k-out-of-n block."""

from math import comb

from relkit.basics.display import markdown_table, tex
from relkit.practice import Formula, Probability, Problem, Slip, define
from relkit.problems.ch03.reductions import GOOD, INSIDE_OUT
from relkit.systems.building import k_out_of_n
from relkit.systems.parsing import parse


def _vote(question: str, k: int, n: int, p: float) -> Probability:
    terms = [comb(n, j) * p**j * (1 - p) ** (n - j) for j in range(k, n + 1)]
    added = " + ".join(map(tex, terms))
    return Probability(
        question,
        sum(terms),
        hints=[
            "The number of working units is binomial. Which values of it are enough?",
            rf"Add $\binom{{{n}}}{{j}} p^j (1-p)^{{{n}-j}}$ for $j$ from {k} to {n}.",
        ],
        slips=[
            Slip(terms[0], "exactly k", f"That is exactly {k} working. More than {k} will do as well."),
            Slip(
                sum(p**j * (1 - p) ** (n - j) for j in range(k, n + 1)),
                "no binomial coefficients",
                "Count the ways to choose *which* units work.",
            ),
            Slip(sum(terms[1:]), "more than k", f"Exactly {k} working is enough, so include that term."),
            Slip(p**k, "the spares left out", f"That needs {k} named fans. Any {k} of the {n} will do."),
            Slip(1 - (1 - p) ** n, "the vote taken as parallel", "One fan is not enough."),
            Slip(
                sum(comb(n, j) * (1 - p) ** j * p ** (n - j) for j in range(k, n + 1)),
                "p and q swapped",
                "The power $j$ goes with the chance of *working*.",
            ),
            Slip(
                1 - (1 - p**k) ** comb(n, k),
                "a shared component counted twice",
                f"The sets of {k} fans overlap, so they are not independent.",
            ),
        ],
        solution="Sort the states by the number $j$ of fans that run. Each such state has probability "
        rf"$p^jq^{{{n}-j}}$, and there are $\binom{{{n}}}{{j}}$ ways to choose which fans they are. Any "
        f"$j$ from {k} to {n} will do, and these cases exclude each other, so add: $$R = "
        rf"\sum_{{j={k}}}^{{{n}}} \binom{{{n}}}{{j}} {p}^j \, {tex(1 - p)}^{{{n}-j}} = {added}.$$ With "
        f"no spare fan it would be ${p}^{k} = {tex(p**k, 3)}$.",
    )


@define("3.3", "Cooling fans", vary={"p": GOOD, "k": [2, 3, 4]}, section="Voting", level="further")
def fans(p: float = 0.9, k: int = 3) -> Problem:
    return Problem(
        f"A server cabinet stays cool if at least {k} of its fans run. Each lasts the year with probability "
        f"{p}, independently of the others.",
        _vote(f"Find the reliability with {k + 1} fans.", k, k + 1, p),
        _vote(f"Find it with {k + 2} fans.", k, k + 2, p),
        figure=k_out_of_n(k, *range(1, k + 2)),
    )


@define(
    "3.4",
    "Ten components, from the inside out",
    vary={"p": GOOD},
    section="Reduction, from the inside out",
    level="core",
)
def ten_components(p: float = 0.9) -> Problem:
    trio = 1 - (1 - p) ** 3
    middle = 1 - (1 - p * trio) * (1 - p**2)
    vote = 3 * p**2 - 2 * p**3
    steps = [
        ("3, 4, 5", "$1-(1-p)^3$", trio),
        ("upper route", rf"$p \times {tex(trio)}$", p * trio),
        ("lower route", "$p^2$", p**2),
        ("either route", f"$1-(1-{tex(p * trio)})(1-{tex(p**2)})$", middle),
        ("receivers", "$3p^2(1-p)+p^3$", vote),
    ]
    return Problem(
        "A signal passes through an amplifier (1), then by either of two routes, and is read by three "
        "receivers (8, 9, 10), of which two must work. The upper route needs 2 and any of 3, 4 and 5. The "
        "lower "
        f"route needs both 6 and 7. The components are independent, each with reliability $p = {p}$.",
        Probability(
            "Find the system's reliability.",
            p * middle * vote,
            hints=[
                INSIDE_OUT,
                "Reduce 3, 4, 5; then each route; then the two routes; then the vote. Three blocks in series "
                "remain.",
            ],
            slips=[
                Slip(
                    p * middle * trio,
                    "the vote taken as parallel",
                    "One receiver is not enough: two must work.",
                ),
                Slip(
                    p * middle * 3 * p**2 * (1 - p),
                    "exactly k",
                    "The vote also succeeds when all three receivers work.",
                ),
                Slip(middle * vote, "a block left out", "Everything passes through the amplifier too."),
                Slip(p * middle * p**2, "the spares left out", "Any two of the three receivers will do."),
                Slip(
                    p * middle * (1 - (1 - p**2) ** 3),
                    "a shared component counted twice",
                    "The three pairs of receivers overlap. Use the formula for a vote.",
                ),
                Slip(
                    p * middle * (p**2 * (1 - p) + p**3),
                    "no binomial coefficients",
                    "There are three ways to choose which two receivers work.",
                ),
            ],
            solution="No component appears twice, so each block can be replaced by one component that is "
            "just as reliable. Start with the innermost."
            "\n\n" + markdown_table(["Block", "Rule", "Reliability"], steps) + "\n\n"
            rf"Three blocks in series remain: $R = {p} \times {tex(middle)} \times {tex(vote)}$. "
            "The amplifier has no spare, and is the weakest of the three.",
        ),
        Formula(
            "Write the reliability as a formula in $p$. There is no need to multiply it out.",
            "p*(1-(1-p*(1-(1-p)^3))*(1-p^2))*(3p^2-2p^3)",
            variables=["p"],
            hints=[
                "Repeat the steps of (a) with the letter in place of the number.",
                "The upper route is $p\\,(1-(1-p)^3)$.",
            ],
            solution=r"Repeat the steps of (a) with the letter. The upper route is $p\,[1-(1-p)^3]$ and the "
            "lower is $p^2$. Take each from 1, multiply, and take the result from 1, to put them in "
            "parallel. The vote is $3p^2(1-p)+p^3 = 3p^2-2p^3$. Multiply these two blocks by the "
            "amplifier's $p$. As a check, $p = 1$ must give 1.",
            slips=[
                Slip(
                    "p*(1-(1-p*(1-(1-p)^3))*(1-p^2))*(1-(1-p)^3)",
                    "the vote taken as parallel",
                    "One receiver is not enough: two must work.",
                ),
                Slip(
                    "p*(1-(1-p*(1-(1-p)^3))*(1-p^2))*3p^2*(1-p)",
                    "exactly k",
                    "The vote also succeeds when all three receivers work.",
                ),
                Slip(
                    "p*(p*(1-(1-p)^3)+p^2)*(3p^2-2p^3)",
                    "parallel reliabilities added",
                    "Both routes can work at once. Multiply their failure probabilities.",
                ),
            ],
        ),
        figure=parse("1 & (2 & (3 | 4 | 5) | 6 & 7) & 2 of (8, 9, 10)"),
    )


@define(
    "3.5",
    "Three sources of power",
    vary={"p": GOOD},
    section="Reduction, from the inside out",
    level="further",
)
def three_sources(p: float = 0.9) -> Problem:
    q = 1 - p
    vote = 1 - q**4 - 4 * p * q**3
    first, third = 1 - p**2, 1 - p * vote
    return Problem(
        "A radio mast has three sources of power, and any one is enough: a mains line (1) with its "
        "transformer (2); a diesel set (3); and four batteries (A to D), of which two must work, with their "
        "inverter (4). "
        f"The components are independent, each with reliability $p = {p}$.",
        Probability(
            "Find the probability that the mast has **no** power.",
            first * q * third,
            hints=[
                "All three branches must fail. Find each branch's failure probability.",
                "Two out of four fails only if no battery works, or exactly one does.",
            ],
            slips=[
                Slip(
                    q**2 * q * third,
                    "a series branch taken as parallel",
                    "The mains branch is lost if *either* of 1 and 2 fails.",
                ),
                Slip(
                    first * q * (1 - vote),
                    "a block left out",
                    "The batteries are no use without their inverter.",
                ),
                Slip(
                    first * q * (1 - p * 6 * p**2 * q**2),
                    "exactly k",
                    "Three or four working batteries will do as well as two.",
                ),
                Slip(
                    first * q * (1 - p * (1 - q**4)),
                    "the vote taken as parallel",
                    "One battery is not enough.",
                ),
                Slip(first * q * (1 - p**3), "the spares left out", "Any two of the four batteries will do."),
                Slip(
                    first * q * q * (1 - vote),
                    "a series branch taken as parallel",
                    "The last branch is lost with *either* the batteries or the inverter.",
                ),
                Slip(
                    first + q + third,
                    "parallel unreliabilities added",
                    "Adding is for a series. Here all three must fail, so multiply.",
                ),
            ],
            solution="The sources are in parallel, so find each one's chance of failing, with $q = 1-p$. "
            f"The mains branch fails with $1-p^2 = {tex(first)}$, and the diesel with ${tex(q)}$. The "
            "batteries fall short if none or just one works, so they work with $1-q^4-4pq^3 = "
            rf"{tex(vote)}$. With the inverter, that branch fails with $1-{p} \times {tex(vote)} = "
            rf"{tex(third)}$. The branches share nothing, so $$Q = {tex(first)} \times {tex(q)} \times "
            f"{tex(third)}.$$",
        ),
        Formula(
            "Write that probability as a formula in $p$ (and $q = 1-p$, if you like).",
            "(1-p^2)*q*(1-p*(1-q^4-4*p*q^3))",
            variables=["p"],
            hints=[
                "There is one factor for each branch.",
                "The third factor is 1 minus $p$ times the reliability of the vote.",
            ],
            solution="There is one factor for each branch that must fail: $1-p^2$ for the mains, $q$ for "
            r"the diesel, and $1-p\,(1-q^4-4pq^3)$ for the batteries with their inverter. When $q$ is small "
            r"these are about $2q$, $q$ and $q$, so $Q \approx 2q^3$. The batteries hardly figure in that: "
            "their one inverter is the weak point.",
            slips=[
                Slip(
                    "1-(1-p^2)*q*(1-p*(1-q^4-4*p*q^3))",
                    "the complement",
                    "That is the chance that the mast *has* power.",
                ),
                Slip(
                    "q^3*(1-p*(1-q^4-4*p*q^3))",
                    "a series branch taken as parallel",
                    "The mains branch is lost if *either* of 1 and 2 fails.",
                ),
                Slip(
                    "(1-p^2)*q*(1-6*p^3*q^2)",
                    "exactly k",
                    "Three or four working batteries will do as well as two.",
                ),
                Slip(
                    "(1-p^2)*q*(q^4+4*p*q^3)",
                    "a block left out",
                    "The batteries are no use without their inverter.",
                ),
            ],
        ),
        figure=parse("1 & 2 | 3 | 2 of (A, B, C, D) & 4"),
    )
