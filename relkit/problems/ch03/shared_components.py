"""Systems whose paths share components, which call for pivoting or inclusion–exclusion."""

from relkit.basics.display import markdown_table, tex
from relkit.practice import Choice, Formula, Probability, Problem, Slip, define
from relkit.problems.ch03.reductions import GOOD, symbols
from relkit.systems.building import from_paths, network


def paths_as_independent(value: object) -> Slip:
    return Slip(
        value,
        "a shared component counted twice",
        "That puts $p$ for $x$ in the path form, as if the paths were independent. Paths that share a "
        "component are not, so it is only an upper bound.",
    )


@define("3.6", "Two out of three", vary={"p": GOOD})
def two_out_of_three(p: float = 0.9) -> Problem:
    return Problem(
        "Three different airspeed sensors feed an autopilot, which needs any two. They fail independently. "
        "The diagram shows its minimal paths, so each sensor appears twice.",
        Formula(
            "Write the reliability in terms of $p_1$, $p_2$ and $p_3$.",
            "p1*p2+p1*p3+p2*p3-2*p1*p2*p3",
            variables=symbols(3),
            hints=[
                "The three paths overlap, so the parallel rule doesn't apply. Pivot on one sensor.",
                "If sensor 1 works, one of the others is enough. If it has failed, both are needed.",
            ],
            slips=[
                paths_as_independent("1-(1-p1*p2)*(1-p1*p3)*(1-p2*p3)"),
                Slip(
                    "p1*p2+p1*p3+p2*p3",
                    "overlaps not removed",
                    "That counts three times the case where all three work.",
                ),
                Slip(
                    "p1*p2+p1*p3+p2*p3-3*p1*p2*p3",
                    "exactly k",
                    "The autopilot also works with all three sensors.",
                ),
            ],
            solution="Pivot on sensor 1. If it works, 2 and 3 are in parallel; if not, they "
            "are in series:\n\n"
            r"$$R = p_1(p_2+p_3-p_2p_3) + (1-p_1)\,p_2p_3.$$",
        ),
        Probability(
            f"Find it when every sensor has $p = {p}$.",
            3 * p**2 - 2 * p**3,
            hints=[
                "Put the same value for each sensor in (a).",
                "The binomial sum for 2 or 3 working gives a check.",
            ],
            slips=[
                paths_as_independent(1 - (1 - p**2) ** 3),
                Slip(3 * p**2 * (1 - p), "exactly k", "The autopilot also works with all three sensors."),
            ],
            solution=rf"$R = 3p^2-2p^3 = {tex(3 * p**2)} - {tex(2 * p**3)}$.",
        ),
        figure=from_paths([{1, 2}, {1, 3}, {2, 3}]),
    )


@define("3.7", "Three overlapping paths", vary={"p": GOOD})
def overlapping_paths(p: float = 0.9) -> Problem:
    up = 1 - (1 - p) * (1 - p * (1 - (1 - p) ** 2))
    return Problem(
        f"A system has the minimal paths {{1, 4}}, {{2, 5}} and {{2, 3, 4}}. The components are independent, "
        f"each with $p = {p}$.",
        Probability(
            "Find its reliability.",
            p * up + (1 - p) * p**2,
            hints=[
                "Components 2 and 4 are each in two paths. Pivot on one of them, or use inclusion–exclusion.",
                "With 2 working, the system needs 5, or else 4 with one of 1 and 3. With 2 failed, one path "
                "is left.",
            ],
            slips=[paths_as_independent(1 - (1 - p**2) ** 2 * (1 - p**3))],
            solution="Pivot on 2. If it works, what remains is `5 | (4 & (1 | 3))`, with "
            f"$R(1_2) = {tex(up)}$. If it has failed, only the path {{1, 4}} is left, and $R(0_2) = "
            f"{tex(p**2)}$. "
            rf"So $R = {p} \times {tex(up)} + {tex(1 - p)} \times {tex(p**2)}$.",
        ),
        Formula(
            "Write the reliability when component $i$ has its own $p_i$.",
            "p1*p4+p2*p5+p2*p3*p4-p1*p2*p4*p5-p1*p2*p3*p4-p2*p3*p4*p5+p1*p2*p3*p4*p5",
            variables=symbols(5),
            hints=[
                "Inclusion–exclusion over three paths has seven terms. The pivoted form is just as good.",
                "Several paths work together when every component in their *union* does. Count each "
                "component once.",
            ],
            slips=[paths_as_independent("1-(1-p1*p4)*(1-p2*p5)*(1-p2*p3*p4)")],
            solution="Add the three paths. Subtract their unions in pairs, {1, 2, 4, 5}, {1, 2, 3, 4} and "
            "{2, 3, 4, 5}. Add back the union of all three, which holds every component.",
        ),
        figure=from_paths([{1, 4}, {2, 5}, {2, 3, 4}]),
    )


@define("3.8", "Two bridges", vary={"p": GOOD})
def bridges(p: float = 0.9) -> Problem:
    polynomial = "2*p^2+2*p^3-5*p^4+2*p^5"
    independent = "1-(1-p^2)^2*(1-p^3)^2"
    first, second = 2 * p**2 + 2 * p**3, 5 * p**4 + p**5
    return Problem(
        "The bridge in the diagram has the minimal paths {1, 5}, {2, 4}, {1, 3, 4} and {2, 3, 5}. The links "
        "are independent, each with reliability $p$. Use inclusion–exclusion.",
        Probability(
            f"Find the bridge's reliability at $p = {p}$.",
            first - second + 3 * p**5,
            hints=[
                "Four paths give 4 single terms, 6 pairs, 4 triples and 1 term for all four.",
                "Each term is $p$ to the power of the number of *different* links in those paths.",
            ],
            slips=[
                paths_as_independent(1 - (1 - p**2) ** 2 * (1 - p**3) ** 2),
                Slip(
                    first - second + 4 * p**5,
                    "the last term left out",
                    "Subtract the term for all four paths together.",
                ),
                Slip(1 - (1 - p**2) ** 2, "the cross link ignored", "Link 3 opens two more paths."),
            ],
            solution="The paths give $2p^2+2p^3$. Five of the six pairs cover four links, and the two long "
            "paths together cover all five. Each of the four triples covers all five, and so do all four "
            "paths:\n\n"
            "$$R = (2p^2+2p^3) - (5p^4+p^5) + 4p^5 - p^5.$$",
        ),
        Formula(
            "In a one-way bridge, two one-way links take the place of the cross link. Its minimal paths are "
            "{1, 5}, {2, 6}, {1, 3, 6} and {2, 4, 5}. Write its reliability as a polynomial in $p$.",
            polynomial,
            variables=["p"],
            hints=[
                "List the union of every two paths, every three, and all four.",
                "Terms in $p^6$ appear. Keep track of their signs.",
            ],
            slips=[paths_as_independent(independent)],
            solution="Five pairs cover four links, and the two long paths cover all six. Two triples cover "
            "five links and two cover six; all four paths cover six:\n\n"
            "$$R = (2p^2+2p^3) - (5p^4+p^6) + (2p^5+2p^6) - p^6.$$",
        ),
        Choice(
            "Compare the two bridges. Why do they come out as they do?",
            "They are equal: only one direction is needed at a time",
            options={
                "They are equal: only one direction is needed at a time": "Once "
                "the four outer links are known, at most one cross link matters, and it works with "
                "probability $p$ either way.",
                "The one-way bridge is better: its two cross links back each other up": "They point in "
                "opposite directions, so neither can stand in for the other. Simplify both polynomials.",
                "The two-way bridge is better: it has fewer links to fail": "A link that is not needed does "
                "no harm by failing. Simplify both polynomials.",
            },
            hints="Put the same $p$ in both.",
        ),
        figure=network({1: ("s", "a"), 2: ("s", "b"), 3: ("a", "b"), 4: ("b", "t"), 5: ("a", "t")}),
    )


@define("3.9", "Three generators, two motors", vary={"p": GOOD})
def generators(p: float = 0.9) -> Problem:
    q = 1 - p
    either, without_b = 1 - q**2, 1 - (1 - p**2) ** 2
    return Problem(
        "Generators A, B and C drive motors D and E. A ship can manoeuvre if a working generator is wired to "
        "a "
        f"working motor. The machines are independent, each with reliability {p}, and wiring does not fail.",
        Probability(
            "A is wired to D, C to E, and B to both, as in the diagram. Find the reliability by "
            "pivoting on B.",
            p * either + q * without_b,
            hints=[
                "Draw the system that is left when B is sure to work, and the one left when B has failed.",
                "When B works, A and C no longer matter. When it has failed, two separate lines remain.",
            ],
            slips=[
                paths_as_independent(1 - (1 - p**2) ** 4),
                Slip(
                    q * either + p * without_b,
                    "the weights swapped",
                    "The case where B works has the weight $p$.",
                ),
            ],
            solution=f"If B works, either motor will do: $R(1_B) = 1-q^2 = {tex(either)}$. If not, the lines "
            f"A–D and C–E are in parallel: $R(0_B) = 1-(1-p^2)^2 = {tex(without_b)}$. "
            rf"So $R = {p} \times {tex(either)} + {tex(q)} \times {tex(without_b)}$.",
        ),
        Probability(
            "Now every generator is wired to both motors. Find the reliability.",
            (1 - q**3) * either,
            hints=[
                "Pivot on B again, or look for a series–parallel diagram.",
                "Any one generator is needed, and any one motor.",
            ],
            slips=[paths_as_independent(1 - (1 - p**2) ** 6)],
            solution=rf"With B working, $R(1_B) = {tex(either)}$ as before. With B failed, one of A and C is "
            rf"needed too: $R(0_B) = {tex(either)}^2$. Their weighted sum equals $(1-q^3)(1-q^2)$, as it "
            rf"should for two "
            "parallel blocks in series.",
        ),
        Choice(
            "Which wiring is more reliable, and why?",
            "The second, because it only adds paths",
            options={
                "The second, because it only adds paths": "Every state that works with the first "
                "wiring works with the second, whatever $p$ is. The gain is small, since it comes only when "
                "B has failed.",
                "The first, because fewer machines depend on each other": "The machines are independent in "
                "both. More wiring that never fails can only add working states.",
                "Neither, because they use the same five machines": "With only A and E working, one wiring "
                "runs and the other does not.",
            },
            hints="Look for a state in which one wiring works and the other does not.",
        ),
        figure=from_paths([{"A", "D"}, {"B", "D"}, {"B", "E"}, {"C", "E"}]),
    )


@define("3.10", "Pivoting twice", vary={"p": GOOD})
def pivoting_twice(p: float = 0.9) -> Problem:
    q = 1 - p
    both = 1 - q * (1 - p**3)
    only_d = 1 - (1 - p**2) * (1 - p**3)
    with_d = p * both + q * only_d
    without_d = p * (1 - (1 - p**2) ** 2)
    with_a = 1 - (1 - p**2) * (1 - p * (1 - q * (1 - p**2)))
    without_a = p**2 * (1 - q**2)
    cases = [
        ("D and C work", p * p, "ABG or F", both),
        ("D works, C has failed", p * q, "ABG or EF", only_d),
        ("D has failed", q, "A, with BG or CF", without_d),
    ]
    return Problem(
        "A message can cross a network of relays A to G by four routes: ABG, ACF, CDF and DEF. The relays "
        f"are independent, each with reliability {p}.",
        Probability(
            "Find the reliability by pivoting on D, and then on C where you need to. Check it by pivoting on "
            "A and then D.",
            p * with_d + q * without_d,
            hints=[
                "For a relay that works, strike its letter from every route. For one that has failed, strike "
                "out its routes.",
                "With D working the routes are ABG, CF and EF, because ACF now holds the shorter CF. With D "
                "failed they are ABG and ACF.",
            ],
            slips=[paths_as_independent(1 - (1 - p**3) ** 4)],
            solution=markdown_table(["Case", "Probability", "What remains", "Its reliability"], cases)
            + f"\n\nMultiply across and add.\n\nNow the other way round. With A working, the routes are BG, "
            f"CF and DEF. If D works too, they are BG, or F with one of C and E; if not, BG or CF. Weighting "
            f"these gives $R(1_A) = {tex(with_a)}$. With A failed, D and F are needed with one of C and E: "
            f"$R(0_A) = {tex(without_a)}$. Then ${p} \\times {tex(with_a)} + {tex(q)} \\times "
            f"{tex(without_a)}$ gives the same value, as any order of pivots must.",
        ),
        figure=from_paths(map(set, ["ABG", "ACF", "CDF", "DEF"])),
    )
