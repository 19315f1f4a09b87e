"""Components with two ways to fail."""

from collections.abc import Callable
from fractions import Fraction

from relkit.basics.display import tex
from relkit.practice import Choice, Formula, Probability, Problem, Quantity, Slip, Structure, define
from relkit.problems.ch04.redundancy import probability_that_gives
from relkit.systems.building import parallel, series

WIRING = "the wiring taken as the block diagram"


def _diode_pair(question: str, short: float, opens: float) -> Probability:
    return Probability(
        question,
        2 * short - short**2 + opens**2,
        tolerance=0.001,
        hints=[
            "Find the chance that the pair fails short, and the chance that it fails open. Can both happen?",
            "At least one short has probability $1-(1-q_s)^2$. Add the chance of two opens.",
        ],
        slips=[
            Slip((short + opens) ** 2, WIRING, "One short is enough to fail the pair."),
            Slip(2 * opens - opens**2 + short**2, "open and short swapped", "That is for series wiring."),
            Slip(2 * short - short**2, "a failure mode left out", "Two opens also fail the pair."),
            Slip(2 * short + opens**2, "overlaps not removed", "That counts twice the case of two shorts."),
            Slip(short + opens**2, "no binomial coefficients", "Either of the two diodes may short."),
            Slip(
                short**2 + opens**2,
                "the wiring taken as the block diagram",
                "Against shorts the diodes are in series: one is enough.",
            ),
        ],
        solution="Take the two modes separately. One short is enough, so the pair fails short with "
        f"$1-{tex(1 - short)}^2 = {tex(2 * short - short**2)}$. It takes two opens, so it fails open "
        f"with ${opens}^2 = {tex(opens**2)}$. The pair cannot be both short and open, so these add: $$Q "
        f"= {tex(2 * short - short**2)} + {tex(opens**2)} = {tex(2 * short - short**2 + opens**2)}.$$",
    )


def _diode_ratio(question: str, short: float, opens: float, follows: Callable[..., float]) -> Quantity:
    one, two = short + opens, 2 * short - short**2 + opens**2
    outcome = "above 1, so on balance it helps" if one > two else "below 1, so on balance it does harm"
    return Quantity(
        question,
        one / two,
        drift=0.004,
        hints=["One diode fails if it is open or short.", f"Divide ${short}+{opens}$ by the pair's $Q$."],
        slips=[
            Slip(two / one, "the ratio upside down", "Put the single diode on top."),
            Slip(opens / two, "a failure mode left out", "A single diode can also fail short."),
            Slip(short / two, "a failure mode left out", "A single diode can also fail open."),
            Slip((1 - one) / (1 - two), "reliabilities compared", "Divide the *un*reliabilities."),
        ],
        solution=f"One diode fails if it is open or short, with ${short}+{opens} = {tex(one)}$. The "
        f"ratio is ${tex(one)}/{tex(two)} = {tex(one / two, 4)}$. A second diode guards against opens, "
        f"but nearly doubles the chance of a short. Here the ratio is {outcome}.",
        follows=follows,
    )


@define(
    "5.8",
    "Two diodes",
    vary={"rare": [0.005, 0.008, 0.01, 0.012, 0.015], "common": [0.02, 0.025, 0.03, 0.035, 0.04, 0.05, 0.06]},
    section="Adding the two modes",
    level="core",
)
def two_diodes(rare: float = 0.01, common: float = 0.02) -> Problem:
    return Problem(
        "Two independent diodes are wired in parallel. The pair fails if either diode shorts, or if both go "
        "open. "
        f"Each fails short with probability {rare}, and open with probability {common}.",
        _diode_pair("Find the pair's unreliability.", rare, common),
        _diode_ratio(
            "Divide one diode's unreliability by the pair's.", rare, common, lambda a: (rare + common) / a
        ),
        _diode_pair(
            f"Another make fails short with probability {common}, and open with {rare}. Find the "
            f"unreliability of "
            "a pair of those.",
            common,
            rare,
        ),
        _diode_ratio("Find the same ratio for that make.", common, rare, lambda c: (rare + common) / c),
        Choice(
            "You have two diodes of the second make. What is the most reliable way to use them?",
            "Wire them in series",
            options={
                "Wire them in series": "Series wiring guards against shorts, their likelier failure. It "
                "swaps the roles of the two modes, and so gives the unreliability of (a).",
                "Wire them in parallel": "That doubles the exposure to their likelier failure.",
                "Use only one of them": "That is not the worst choice, but one of the wirings beats it.",
            },
            hints="Which wiring survives one short?",
            follows=lambda a, c: min(
                (a, "Wire them in series"),
                (c, "Wire them in parallel"),
                (rare + common, "Use only one of them"),
            )[1],
            solution="Series wiring survives one short but not one open, so it swaps the roles of the two "
            "modes. The second make in series is thus as good as the first in parallel, which is (a). That "
            f"beats both a single diode, at ${tex(rare + common)}$, and the parallel pair of (c). Wire "
            "against the likelier mode.",
        ),
    )


@define("5.9", "Two switches", section="Two ways to fail", level="challenge")
def two_switches() -> Problem:
    def logic(mode: str, shorts: bool, solution: str) -> Structure:
        right, wrong = (parallel(1, 2), series(1, 2)) if shorts else (series(1, 2), parallel(1, 2))
        return Structure(
            f"Give the block diagram of switches 1 and 2 when every failure is {mode}.",
            right,
            hints=["Forget the wiring. Ask which failures stop the pair.", "Is one failure enough?"],
            slips=[Slip(wrong, WIRING if shorts else "series taken as parallel", solution)],
            solution=solution,
        )

    return Problem(
        "Two independent switches, 1 and 2, are wired in series. Each is good with probability $r$. A share "
        "$s$ of its failures are shorts (it cannot break the circuit), and the rest are opens (it cannot "
        "make it). One open fails the pair, and so do two shorts.",
        Formula(
            "Write the reliability of the pair.",
            "2*s*r+(1-2*s)*r^2",
            variables=["r", "s"],
            hints=[
                "List the states in which the pair works. A switch is short with probability $s(1-r)$.",
                "Both are good, or one is good and the other is short.",
            ],
            slips=[
                Slip("r^2", WIRING, "The pair also works with one switch shorted."),
                Slip("r^2+r*s*(1-r)", "no binomial coefficients", "Either switch may be the shorted one."),
                Slip("r^2+2*r*(1-s)*(1-r)", "open and short swapped", "One open fails the pair."),
                Slip("r^2+2*r*s", "a share taken as a probability", "A short has probability $s(1-r)$."),
                Slip(
                    "(1-(1-s)*(1-r))^2",
                    "a failure mode left out",
                    "That is the chance of no open. Two shorts also fail the pair.",
                ),
                Slip(
                    "1-(s*(1-r))^2",
                    "a failure mode left out",
                    "That allows only for two shorts. One open also fails the pair.",
                ),
                Slip(
                    "1-(1-r)^2",
                    "the two modes taken as one",
                    "That is right only if every failure is a short.",
                ),
            ],
            solution="A switch is good with probability $r$, short with $s(1-r)$, and open otherwise. The "
            "pair works if both are good, or if one is good and the other short, which can happen in two "
            r"ways. So $$R = r^2 + 2r\,s(1-r) = 2sr+(1-2s)r^2.$$ A shorted switch is just a wire, and "
            "leaves the work to its partner.",
        ),
        Quantity(
            "At what share $s$ does the second switch make no difference?",
            Fraction(1, 2),
            hints=["One switch alone has reliability $r$.", "Take $r$ from (a), and factorise."],
            solution="One switch has reliability $r$, so the second gains $$r^2+2sr(1-r)-r = "
            "r(1-r)(2s-1).$$ That is zero at $s = 1/2$. Whatever $r$ is, the second switch helps only if "
            "more than half of the failures are shorts.",
            slips=[
                Slip(
                    0,
                    "open and short swapped",
                    "With only opens, a second switch in series is one more way to fail.",
                ),
                Slip(
                    1,
                    "the best case for the break-even",
                    "With only shorts, the second switch is a full spare, and helps most.",
                ),
            ],
            follows=lambda a: probability_that_gives(0.8, lambda share: a(r=0.8, s=share)),
        ),
        logic(
            "a short ($s = 1$)",
            True,
            "A block diagram shows which failures stop the pair, and not where the wires go. With "
            "one switch shorted, the other can still make and break the circuit. It takes both to fail, so "
            "the diagram is parallel.",
        ),
        logic(
            "an open ($s = 0$)",
            False,
            "One open switch stops the current, whatever the other does. Both are needed, so the "
            "diagram is series. Only in this mode does it look like the wiring.",
        ),
    )
