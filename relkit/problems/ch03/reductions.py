"""Systems that reduce block by block."""

from collections.abc import Sequence
from math import ceil, comb, log

from relkit.basics.display import markdown_table, tex
from relkit.practice import Choice, Count, Formula, Probability, Problem, Shortcut, Slip, define
from relkit.systems.building import k_out_of_n, parallel, series
from relkit.systems.parsing import parse

GOOD = [percent / 100 for percent in range(65, 98)]
INSIDE_OUT = "Start with the innermost block, and replace it by one component that is just as reliable."
PARALLEL_RULE = (
    "A parallel block fails only if all its members fail, so multiply their failure probabilities."
)


def symbols(count: int) -> Sequence[str]:
    return [f"p{i}" for i in range(1, count + 1)]


@define("3.1", "From diagram to formula")
def first_formulas() -> Problem:
    added = (
        "Adding counts twice the case where both work, and can exceed 1. Multiply the failure probabilities."
    )
    return Problem(
        "A tank (1) feeds two pumps (2 and 3), either of which is enough. Component $i$ works with "
        "probability $p_i$, independently of the others.",
        Formula(
            "Write the reliability of this system.",
            "p1*(1-(1-p2)*(1-p3))",
            variables=symbols(3),
            hints=[INSIDE_OUT, f"{PARALLEL_RULE} The pair is then in series with the tank."],
            slips=[
                Slip("p1*(p2+p3)", "parallel reliabilities added", added),
                Slip(
                    "1-(1-p1*p2)*(1-p1*p3)",
                    "a shared component counted twice",
                    "Both routes use the one tank, so they are not independent.",
                ),
            ],
            solution="The pumps fail together with probability $(1-p_2)(1-p_3)$. The tank must work, and the "
            "pumps must not both fail. These events involve different components, so their probabilities "
            "multiply.",
        ),
        Formula(
            "A filter is fitted after the tank. Now the tank is 1, the filter is 2, and the pumps are 3 and "
            "4. Write the reliability.",
            "p1*p2*(1-(1-p3)*(1-p4))",
            variables=symbols(4),
            hints=["Is the filter needed on every route?", "It is one more factor in the series product."],
            slips=[Slip("p1*p2*(p3+p4)", "parallel reliabilities added", added)],
            solution="Tank, filter and pump pair are three blocks in series. The filter multiplies the "
            "reliability by $p_2$, so on this measure it can only make the system worse.",
        ),
        figure=parse("1 & (2 | 3)"),
    )


@define("3.2", "The aircraft", vary={"p": GOOD})
def aircraft(p: float = 0.9) -> Problem:
    wing = 1 - (1 - p) ** 2
    swapped = "That needs both engines of one wing. This aircraft needs one engine on *each* wing."
    return Problem(
        "An aircraft has engines 1 and 2 on its left wing, and 3 and 4 on its right. It flies as long as "
        "each wing has a working engine. The engines fail independently.",
        Formula(
            "Write its reliability in terms of the engines' reliabilities.",
            "(p1+p2-p1*p2)*(p3+p4-p3*p4)",
            variables=symbols(4),
            hints=["Find the reliability of one wing first.", f"{PARALLEL_RULE} Both wings are needed."],
            slips=[
                Slip("1-(1-p1*p2)*(1-p3*p4)", "series and parallel swapped", swapped),
                Slip(
                    "(p1+p2)*(p3+p4)",
                    "parallel reliabilities added",
                    "That counts twice the case where both engines of a wing work.",
                ),
            ],
            solution="The left wing has power with probability $1-(1-p_1)(1-p_2) = p_1+p_2-p_1p_2$, and the "
            "right wing likewise. The wings share no engine, so they are independent and the two multiply.",
        ),
        Probability(
            f"Find its reliability when every engine has $p = {p}$.",
            wing**2,
            hints=[
                "Put the same value for every engine in your formula.",
                rf"One wing has $1-{tex(1 - p)}^2$.",
            ],
            slips=[
                Slip(1 - (1 - p**2) ** 2, "series and parallel swapped", swapped),
                Slip(wing, "one wing only", "That is the reliability of one wing. Both are needed."),
                Slip(1 - (1 - p) ** 4, "any engine will do", "Two engines on the same wing are not enough."),
            ],
            solution=rf"Each wing has $1-{tex(1 - p)}^2 = {tex(wing)}$, so $R = {tex(wing)}^2$.",
        ),
        figure=parse("(1 | 2) & (3 | 4)"),
    )


def _vote(question: str, k: int, n: int, p: float) -> Probability:
    terms = [comb(n, j) * p**j * (1 - p) ** (n - j) for j in range(k, n + 1)]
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
        ],
        solution=rf"$$R = \sum_{{j={k}}}^{{{n}}} \binom{{{n}}}{{j}} {p}^j \, {tex(1 - p)}^{{{n}-j}} = "
        + " + ".join(map(tex, terms))
        + "$$",
    )


@define("3.3", "Cooling fans", vary={"p": GOOD, "k": [2, 3, 4]})
def fans(p: float = 0.9, k: int = 3) -> Problem:
    return Problem(
        f"A server cabinet stays cool if at least {k} of its fans run. Each lasts the year with probability "
        f"{p}, independently of the others.",
        _vote(f"Find the reliability with {k + 1} fans.", k, k + 1, p),
        _vote(f"Find it with {k + 2} fans.", k, k + 2, p),
        figure=k_out_of_n(k, *range(1, k + 2)),
    )


@define("3.4", "Ten components, from the inside out", vary={"p": GOOD})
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
            ],
            solution=markdown_table(["Block", "Rule", "Reliability"], steps)
            + f"\n\nIn series with the amplifier, $R = {p} \\times {tex(middle)} \\times {tex(vote)}$.",
        ),
        Formula(
            "Write the reliability as a formula in $p$. There is no need to multiply it out.",
            "p*(1-(1-p*(1-(1-p)^3))*(1-p^2))*(3p^2-2p^3)",
            variables=["p"],
            hints=[
                "Repeat the steps of (a) with the letter in place of the number.",
                "The upper route is $p\\,(1-(1-p)^3)$.",
            ],
            solution="The three factors are the amplifier, the two routes in parallel, and the vote, "
            "$3p^2(1-p)+p^3 = 3p^2-2p^3$.",
        ),
        figure=parse("1 & (2 & (3 | 4 | 5) | 6 & 7) & 2 of (8, 9, 10)"),
    )


@define("3.5", "Three sources of power", vary={"p": GOOD})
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
            ],
            solution=rf"The batteries have $1-q^4-4pq^3 = {tex(vote)}$, where $q = 1-p$. The branches fail "
            rf"with $1-p^2 = {tex(first)}$, $q = {tex(q)}$ and $1-{p} \times {tex(vote)} = {tex(third)}$. "
            rf"They share "
            "nothing, so $Q$ is the product of the three.",
        ),
        Formula(
            "Write that probability as a formula in $p$ (and $q = 1-p$, if you like).",
            "(1-p^2)*q*(1-p*(1-q^4-4*p*q^3))",
            variables=["p"],
            hints=[
                "There is one factor for each branch.",
                "The third factor is 1 minus $p$ times the reliability of the vote.",
            ],
            solution="One factor for each branch: mains, diesel, and batteries with inverter.",
        ),
        figure=parse("1 & 2 | 3 | 2 of (A, B, C, D) & 4"),
    )


@define("3.11", "A cross-connection", vary={"q": [n / 1000 for n in range(2, 51)]})
def cross_connection(q: float = 0.01) -> Problem:
    line = 2 * q - q**2
    crossed = 2 * q**2 - q**4
    rare = "the rare-event approximation"
    return Problem(
        f"A feed line is a pump followed by a heater. Each of the two **fails** with probability $q = {q}$, "
        f"independently. "
        "The diagram shows two such lines. Find the unreliability of each design.",
        Probability(
            "One line.",
            line,
            hints=["The line works only if both parts do.", "$Q = 1-(1-q)^2$."],
            slips=[Slip(q**2, "series taken as parallel", "One failure is enough to stop the line.")],
            shortcuts=[Shortcut(2 * q, rare)],
            solution=f"$Q = 1-(1-q)^2 = 2q-q^2$, a little under $2q = {tex(2 * q)}$.",
        ),
        Probability(
            "Two lines in parallel.",
            line**2,
            hints=["Treat each line as one component.", PARALLEL_RULE],
            slips=[Slip(crossed, "series and parallel swapped", "Here a pump can feed only its own heater.")],
            shortcuts=[Shortcut(4 * q**2, rare)],
            solution=f"Both lines must fail, so $Q = {tex(line)}^2$. That is about $4q^2$: four pairs of "
            f"failures stop it.",
        ),
        Probability(
            "The two lines joined in the middle by a pipe that never fails, so that either pump can feed "
            "either heater.",
            crossed,
            hints=[
                "Redraw the diagram. What does the system now need?",
                "One pump of the two, in series with one heater of the two.",
            ],
            slips=[
                Slip(
                    line**2,
                    "the cross-connection ignored",
                    "Losing pump 1 and heater 2 no longer stops the feed.",
                ),
                Slip(
                    q**2,
                    "a block left out",
                    "The feed stops if both pumps fail, and also if both heaters do.",
                ),
            ],
            shortcuts=[Shortcut(2 * q**2, rare)],
            solution="Now it is a parallel pair of pumps in series with a parallel pair of heaters: "
            "$Q = 1-(1-q^2)^2 = 2q^2-q^4$. Only two pairs of failures stop it, so one pipe has about halved "
            "the risk.",
        ),
        figure=parallel(series("pump 1", "heater 1"), series("pump 2", "heater 2")),
    )


@define(
    "3.12",
    "Working back from a target",
    vary={"n": [20, 50, 80, 120, 200], "target": [0.9, 0.98, 0.99], "p": [0.6, 0.7, 0.75, 0.85]},
)
def from_a_target(n: int = 40, target: float = 0.95, p: float = 0.8) -> Problem:
    needed = log(5e-5) / log(1 - p)
    return Problem(
        f"An undersea cable has {n} identical repeaters in series, which fail independently. The chain must "
        f"last its first year with probability {target}.",
        Probability(
            "How reliable must each repeater be?",
            target ** (1 / n),
            hints=[
                "Write the chain's reliability in terms of one repeater's.",
                f"Solve $p^{{{n}}} = {target}$.",
            ],
            slips=[
                Slip(
                    target, "the target given to each part", f"The chain would then have ${target}^{{{n}}}$."
                )
            ],
            shortcuts=[Shortcut(1 - (1 - target) / n, "an equal share of the unreliability", accepted=True)],
            solution=f"$p^{{{n}}} = {target}$, so $p = {target}^{{1/{n}}}$. Each repeater gets about one "
            f"part in {n} of "
            "the failure probability that the chain is allowed.",
        ),
        Count(
            f"A cheap laser has reliability {p}. By the parallel rule, how many are needed to reach 0.99995?",
            ceil(needed),
            unit="lasers",
            hints=[
                "Work with the probability that all of them fail.",
                rf"Find the smallest $m$ with ${tex(1 - p)}^m \le 0.00005$.",
            ],
            slips=[Slip(ceil(needed) - 1, "rounded down", "That many fall just short of the target.")],
            solution=rf"${tex(1 - p)}^m \le 0.00005$ gives $m \ge \ln 0.00005 / \ln {tex(1 - p)} = "
            rf"{tex(needed, 3)}$. Round up.",
        ),
        Choice(
            "What is the best reason to doubt that so many lasers would really reach that figure?",
            "One cause may make several of them fail",
            options={
                "One cause may make several of them fail": "The product of "
                "failure probabilities needs independence. One fault that takes all the lasers at once would "
                "outweigh it.",
                "The parallel rule is only an approximation": "For independent components it is exact.",
                "More parts always mean lower reliability": "That holds in series. An independent "
                "component added in parallel never does harm.",
            },
            hints="What did you assume when you multiplied?",
        ),
    )
