"""Systems that fall apart after a pivot or two."""

from relkit.basics.display import markdown_table, tex
from relkit.practice import Choice, Probability, Problem, Slip, define
from relkit.problems.ch03.reductions import GOOD
from relkit.problems.ch03.shared_components import one_case, paths_as_independent, weights_swapped
from relkit.systems.building import from_paths


@define("3.9", "Three generators, two motors", vary={"p": GOOD}, section="Pivoting", level="further")
def generators(p: float = 0.9) -> Problem:
    q = 1 - p
    second_wins = "The second, because it only adds paths"
    first_wins = "The first, because fewer machines depend on each other"
    tie = "Neither, because they use the same five machines"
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
                weights_swapped(q * either + p * without_b),
                one_case(p * either),
                one_case(either),
                one_case(without_b),
                Slip(p + q * without_b, "a block left out", "With B working, a motor is still needed."),
                Slip(
                    p * either**2 + q * without_b,
                    "the pivot taken as a wire",
                    "B is a generator. When it works, A and C are not needed.",
                ),
            ],
            solution="If B works, it can drive either motor, so A and C no longer matter: $R(1_B) = 1-q^2 = "
            f"{tex(either)}$. If B has failed, the separate lines A–D and C–E are in parallel: $R(0_B) = "
            rf"1-(1-p^2)^2 = {tex(without_b)}$. Weight each case by its chance: $$R = {p} \times "
            rf"{tex(either)} + {tex(q)} \times {tex(without_b)}.$$",
        ),
        Probability(
            "Now every generator is wired to both motors. Find the reliability.",
            (1 - q**3) * either,
            hints=[
                "Pivot on B again, or look for a series–parallel diagram.",
                "Any one generator is needed, and any one motor.",
            ],
            slips=[
                paths_as_independent(1 - (1 - p**2) ** 6),
                Slip(1 - q**3, "a block left out", "A motor is needed as well."),
                Slip(1 - q**5, "everything in parallel", "It takes a generator *and* a motor."),
            ],
            solution="Any generator will now do with any motor. So the system is a parallel block of three "
            "in series with a parallel block of two, and no pivot is needed: $$R = (1-q^3)(1-q^2) = "
            rf"{tex(1 - q**3)} \times {tex(either)}.$$ Pivoting on B gives the same, with $R(1_B) = "
            f"{tex(either)}$ as before and $R(0_B) = {tex(either)}^2$.",
            section="Reduction, from the inside out",
        ),
        Choice(
            "Which wiring is more reliable, and why?",
            second_wins,
            options={
                second_wins: "Every state that works with the first "
                "wiring works with the second, whatever $p$ is. The gain is small, since it comes only when "
                "B has failed.",
                first_wins: "The machines are independent in "
                "both. More wiring that never fails can only add working states.",
                tie: "With only A and E working, one wiring runs and the other does not.",
            },
            hints="Look for a state in which one wiring works and the other does not.",
            follows=lambda a, b: second_wins if b > a else first_wins if a > b else tie,
            solution="No arithmetic is needed. The second wiring keeps every path of the first, and adds "
            "A–E and C–D. These rescue just two states: only A and E work, or only C and D. So the gain is "
            f"$2p^2q^3 = {tex(2 * p**2 * q**3, 3)}$, which is the difference between (b) and (a).",
        ),
        figure=from_paths([{"A", "D"}, {"B", "D"}, {"B", "E"}, {"C", "E"}]),
    )


@define("3.10", "Pivoting twice", vary={"p": GOOD}, section="Pivoting", level="challenge")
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
            slips=[
                paths_as_independent(1 - (1 - p**3) ** 4),
                weights_swapped(q * with_d + p * without_d),
                one_case(p * with_d),
                one_case(with_d),
                Slip(
                    p * (1 - (1 - p**3) * (1 - p**2) ** 2) + q * (1 - (1 - p**3) ** 2),
                    "stopped pivoting too soon",
                    "After the pivot on D, the routes still share relays: F in one case, and A in the other.",
                ),
                Slip(
                    p * with_d + q * (1 - (1 - p**3) ** 2),
                    "stopped pivoting too soon",
                    "With D failed, both routes need A, so they are not independent.",
                ),
                Slip(
                    p * (1 - (1 - p**3) * (1 - p**2) ** 2) + q * without_d,
                    "stopped pivoting too soon",
                    "With D working, CF and EF both need F, so they are not independent.",
                ),
            ],
            solution="Strike a working relay out of every route, and strike out the routes of a failed one. "
            "Stop when what remains can be reduced."
            "\n\n"
            + markdown_table(["Case", "Probability", "What remains", "Its reliability"], cases)
            + f"\n\nMultiply across and add, to get ${tex(p * with_d + q * without_d)}$.\n\n"
            "Now the other way round. With A working, the routes are BG, "
            f"CF and DEF. If D works too, they are BG, or F with one of C and E; if not, BG or CF. Weighting "
            f"these gives $R(1_A) = {tex(with_a)}$. With A failed, D and F are needed with one of C and E: "
            f"$R(0_A) = {tex(without_a)}$. Then ${p} \\times {tex(with_a)} + {tex(q)} \\times "
            f"{tex(without_a)}$ gives the same value, as any order of pivots must.",
        ),
        figure=from_paths(map(set, ["ABG", "ACF", "CDF", "DEF"])),
    )
