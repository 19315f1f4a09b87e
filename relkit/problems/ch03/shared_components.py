"""Systems whose paths share components, which call for pivoting or inclusion–exclusion."""

from math import isclose

from relkit.basics.display import tex
from relkit.practice import Choice, Formula, Probability, Problem, Slip, define
from relkit.problems.ch03.reductions import GOOD, symbols
from relkit.systems.building import from_paths, network


def paths_as_independent(value: object) -> Slip:
    return Slip(
        value,
        "a shared component counted twice",
        "That puts $p$ for $x$ in the path form, as if the paths were independent. Paths that share a "
        "component are not, so it is only an upper bound.",
        section="When a component appears twice",
    )


def weights_swapped(value: float) -> Slip:
    return Slip(value, "the weights swapped", "The case where the pivot works has the weight $p$.")


def one_case(value: float) -> Slip:
    return Slip(value, "one case of many", "The pivot may work or fail. Weight both cases, and add them.")


def stopped_at_pairs(value: object) -> Slip:
    why = "Subtracting the pairs takes away too much. Add the triples back, and go on to the end."
    return Slip(value, "stopped at the pairs", why, section="Inclusion–exclusion")


@define(
    "3.6", "Two out of three", vary={"p": GOOD}, section="When a component appears twice", level="further"
)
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
                Slip(
                    "p1*p2+p1*p3+p2*p3-p1*p2*p3",
                    "the overlap removed only once",
                    "The case where all three work is counted three times, and should count once.",
                ),
                Slip("1-(1-p1)*(1-p2)*(1-p3)", "the vote taken as parallel", "One sensor is not enough."),
            ],
            solution="The paths share sensors, so the parallel rule fails, and the sensors differ, so the "
            "binomial sum does too. Pivot on sensor 1. If it works, either of 2 and 3 is enough. If it has "
            r"failed, both are needed. Weight the two cases: $$R = p_1(p_2+p_3-p_2p_3) + (1-p_1)\,p_2p_3.$$ "
            "Multiplied out, this treats the three sensors alike, as it should.",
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
                Slip(1 - (1 - p) ** 3, "the vote taken as parallel", "One sensor is not enough."),
                Slip(
                    p**2 * (1 - p) + p**3,
                    "no binomial coefficients",
                    "There are three ways to choose which two work.",
                ),
            ],
            solution="With equal reliabilities, the three pairs in (a) are alike: $$R = 3p^2-2p^3 = "
            f"{tex(3 * p**2)} - {tex(2 * p**3)}.$$ The binomial sum, $3p^2q + p^3$, gives the same. "
            f"Treating the diagram's three paths as independent would give ${tex(1 - (1 - p**2) ** 3)}$, "
            "which is too hopeful.",
            follows=lambda a: a(p1=p, p2=p, p3=p),
        ),
        figure=from_paths([{1, 2}, {1, 3}, {2, 3}]),
    )


@define("3.7", "Three overlapping paths", vary={"p": GOOD}, section="Pivoting", level="core")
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
            slips=[
                paths_as_independent(1 - (1 - p**2) ** 2 * (1 - p**3)),
                stopped_at_pairs(2 * p**2 + p**3 - 3 * p**4),
                weights_swapped((1 - p) * up + p**3),
                one_case(p * up),
                one_case(up),
                Slip(2 * p**2 - p**4, "a missing path", "The path {2, 3, 4} adds to the reliability too."),
                Slip(
                    2 * p**2 + p**3,
                    "overlaps not removed",
                    "Several paths can work at once, so their chances don't simply add.",
                ),
            ],
            solution="The paths share components, so pivot on one that is shared, say 2. If it works, "
            "strike it from the paths. What remains is `5 | (4 & (1 | 3))`, which reduces: $R(1_2) = "
            rf"1-q\,[1-p\,(1-q^2)] = {tex(up)}$. If it has failed, only the path {{1, 4}} is left, and "
            rf"$R(0_2) = p^2 = {tex(p**2)}$. Weight each case by its chance: $$R = {p} \times {tex(up)} + "
            rf"{tex(1 - p)} \times {tex(p**2)}.$$",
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
            slips=[
                paths_as_independent("1-(1-p1*p4)*(1-p2*p5)*(1-p2*p3*p4)"),
                stopped_at_pairs("p1*p4+p2*p5+p2*p3*p4-p1*p2*p4*p5-p1*p2*p3*p4-p2*p3*p4*p5"),
                Slip(
                    "p1*p4+p2*p5+p2*p3*p4",
                    "overlaps not removed",
                    "Several paths can work at once, so their chances don't simply add.",
                ),
            ],
            solution="Use inclusion–exclusion. Several paths work together when every component in their "
            "union does, and each component counts once. Add the three paths. Subtract their unions in "
            "pairs: {1, 2, 4, 5}, {1, 2, 3, 4} and {2, 3, 4, 5}. Add back the union of all three, which "
            "holds every component. With equal $p$ this is $2p^2+p^3-3p^4+p^5$, which checks (a).",
            section="Inclusion–exclusion",
        ),
        figure=from_paths([{1, 4}, {2, 5}, {2, 3, 4}]),
    )


@define("3.8", "Two bridges", vary={"p": GOOD}, section="Inclusion–exclusion", level="challenge")
def bridges(p: float = 0.9) -> Problem:
    polynomial = "2*p^2+2*p^3-5*p^4+2*p^5"
    independent = "1-(1-p^2)^2*(1-p^3)^2"
    first, second = 2 * p**2 + 2 * p**3, 5 * p**4 + p**5
    equal = "They are equal: only one direction is needed at a time"
    one_way_wins = "The one-way bridge is better: its two cross links back each other up"
    two_way_wins = "The two-way bridge is better: it has fewer links to fail"

    def comparison(two_way: float, one_way: float) -> str:
        if isclose(1 - two_way, 1 - one_way, rel_tol=0.01):
            return equal
        return one_way_wins if one_way > two_way else two_way_wins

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
                stopped_at_pairs(first - second),
                Slip((1 - (1 - p) ** 2) ** 2, "the cross link taken as perfect", "Link 3 can fail too."),
            ],
            solution="Each term is $p$ to the power of the number of *different* links in its paths. The "
            "single paths give $2p^2+2p^3$. Five of the six pairs cover four links, and the two long paths "
            "together cover all five. Each of the four triples covers all five, and so do all four paths: "
            f"$$R = (2p^2+2p^3) - (5p^4+p^5) + 4p^5 - p^5.$$ At $p = {p}$ that is ${tex(first)} - "
            f"{tex(second)} + {tex(3 * p**5)}$. The terms are large and mostly cancel, so keep plenty of "
            "digits.",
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
            slips=[
                paths_as_independent(independent),
                stopped_at_pairs("2*p^2+2*p^3-5*p^4-p^6"),
                Slip(
                    "2*p^2+2*p^3-5*p^4+2*p^5+p^6",
                    "the last term left out",
                    "Subtract the term for all four paths together.",
                ),
                Slip(
                    "2*p^2+2*p^3",
                    "overlaps not removed",
                    "Several paths can work at once, so their chances don't simply add.",
                ),
            ],
            solution="Count the links in each union again. Five pairs cover four links, and the two long "
            "paths cover all six. The two triples with both short paths cover five links, and the other two "
            "cover six. So do all four paths: $$R = (2p^2+2p^3) - (5p^4+p^6) + (2p^5+2p^6) - p^6.$$ The "
            "terms in $p^6$ cancel.",
        ),
        Choice(
            "Compare the two bridges. Why do they come out as they do?",
            equal,
            options={
                equal: "Once "
                "the four outer links are known, at most one cross link matters, and it works with "
                "probability $p$ either way.",
                one_way_wins: "They point in "
                "opposite directions, so neither can stand in for the other. Simplify both polynomials.",
                two_way_wins: "A link that is not needed does no harm by failing. Simplify both polynomials.",
            },
            hints="Put the same $p$ in both.",
            follows=lambda a, b: comparison(a, b(p=p)),
            solution="Both come to $2p^2+2p^3-5p^4+2p^5$. To see why, fix the states of the four outer "
            "links. A cross link matters only when just one link from s works, and just the opposite link "
            "to t. The crossing is then needed in one known direction, and in either bridge one link of "
            "reliability $p$ provides it.",
        ),
        figure=network({1: ("s", "a"), 2: ("s", "b"), 3: ("a", "b"), 4: ("b", "t"), 5: ("a", "t")}),
    )
