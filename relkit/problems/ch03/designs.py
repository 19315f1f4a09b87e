"""Comparing designs, and working back from a target."""

from math import ceil, log

from relkit.basics.display import tex
from relkit.practice import Choice, Count, Probability, Problem, Shortcut, Slip, define
from relkit.problems.ch03.reductions import PARALLEL_RULE
from relkit.systems.building import parallel, series


@define(
    "3.11",
    "A cross-connection",
    vary={"q": [n / 1000 for n in range(2, 51)]},
    section="Series and parallel",
    level="further",
)
def cross_connection(q: float = 0.01) -> Problem:
    line = 2 * q - q**2
    crossed = 2 * q**2 - q**4
    rare = "the rare-event approximation"
    return Problem(
        f"A feed line is a pump followed by a heater. Each of the two **fails** with probability $q = {q}$, "
        f"independently. "
        "The diagram shows two such lines. Find the exact unreliability of each design.",
        Probability(
            "One line.",
            line,
            hints=["The line works only if both parts do.", "$Q = 1-(1-q)^2$."],
            slips=[Slip(q**2, "series taken as parallel", "One failure is enough to stop the line.")],
            shortcuts=[Shortcut(2 * q, rare)],
            solution="The line needs both parts, so multiply their *reliabilities*, and take the result "
            f"from 1: $$Q = 1-{tex(1 - q)}^2 = {tex(line)}.$$ That is $2q-q^2$, a little under the "
            f"rare-event figure $2q = {tex(2 * q)}$, which counts twice the case where both fail.",
        ),
        Probability(
            "Two lines in parallel.",
            line**2,
            hints=["Treat each line as one component.", PARALLEL_RULE],
            slips=[
                Slip(
                    crossed,
                    "series and parallel swapped",
                    "Here a pump can feed only its own heater. Remember too that $q$ is the chance of "
                    "*failing*.",
                ),
                Slip(
                    2 * line,
                    "parallel unreliabilities added",
                    "Adding is for a series. Here both lines must fail, so multiply.",
                ),
                Slip(1 - (1 - line) ** 2, "everything in series", "One line is enough."),
                Slip(q**4, "everything in parallel", "One failure in each line is enough to stop the feed."),
                Slip(line / 2, "the risk halved", "Both lines must fail, so square the chance for one."),
            ],
            shortcuts=[Shortcut(4 * q**2, rare)],
            solution="The lines share nothing, so treat each as one component that fails with the "
            f"probability from (a). In parallel, unreliabilities multiply: $$Q = {tex(line)}^2 = "
            f"{tex(line**2)}.$$ That is about $4q^2$. Either part of one line can fail with either part of "
            "the other, so four pairs of failures stop the feed.",
            follows=lambda a: a**2,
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
                Slip(
                    q**4,
                    "everything in parallel",
                    "Losing both pumps stops the feed, even if both heaters work.",
                ),
            ],
            shortcuts=[Shortcut(2 * q**2, rare)],
            solution="Redraw it. The feed now needs either pump and either heater, which is two parallel "
            f"pairs in series. Each pair fails with probability $q^2 = {tex(q**2)}$, so $$Q = 1-(1-q^2)^2 = "
            f"{tex(crossed)}.$$ That is about $2q^2$. Only two pairs of failures stop the feed, so one pipe "
            "has about halved the risk.",
        ),
        figure=parallel(series("pump 1", "heater 1"), series("pump 2", "heater 2")),
    )


@define(
    "3.12",
    "Working back from a target",
    vary={"n": [20, 50, 80, 120, 200], "target": [0.9, 0.98, 0.99], "p": [0.6, 0.7, 0.75, 0.85]},
    section="Series and parallel",
    level="further",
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
                ),
                Slip(
                    target / n,
                    "the reliability shared out",
                    "Reliabilities in series multiply, so take a root. Each part must be *better* than the "
                    "chain.",
                ),
                Slip(target**n, "a power for a root", f"It is $p^{{{n}}}$ that must equal the target."),
                Slip(
                    1 - (1 - target) ** (1 / n),
                    "series and parallel swapped",
                    "That would do if one repeater were enough. All are needed.",
                ),
            ],
            shortcuts=[Shortcut(1 - (1 - target) / n, "an equal share of the unreliability", accepted=True)],
            solution=f"In series the reliabilities multiply, so we need $p^{{{n}}} = {target}$. Take the "
            f"root: $$p = {target}^{{1/{n}}} = {target ** (1 / n):.6f}.$$ Rare failures add, so each "
            f"repeater may have about one part in {n} of the chain's allowance of ${tex(1 - target)}$. A "
            "long chain needs parts that are far better than itself.",
        ),
        Count(
            f"A cheap laser has reliability {p}. By the parallel rule, how many are needed to reach 0.99995?",
            ceil(needed),
            unit="lasers",
            hints=[
                "Work with the probability that all of them fail.",
                rf"Find the smallest $m$ with ${tex(1 - p)}^m \le 0.00005$.",
            ],
            slips=[
                Slip(ceil(needed) - 1, "rounded down", "That many fall just short of the target."),
                Slip(
                    ceil(log(5e-5) / log(p)),
                    "p and q swapped",
                    "It is the chances of *failing* that multiply in parallel.",
                ),
                Slip(ceil(needed) + 1, "one too many", "Fewer will do."),
            ],
            solution=f"All $m$ lasers fail with probability ${tex(1 - p)}^m$, which must be at most $1 - "
            "0.99995 = 0.00005$. Take logarithms. Dividing by a negative one turns the inequality round: "
            rf"$$m \ge \frac{{\ln 0.00005}}{{\ln {tex(1 - p)}}} = {tex(needed, 3)}.$$ Round up, since "
            f"{ceil(needed) - 1} would fall short.",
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
            section="What we assume",
            solution="The parallel rule is exact, but only for independent components. Suppose that one "
            "surge or one leak can take every laser, with probability 0.001. The system then fails at least "
            "that often, which is twenty times the allowance, however many lasers it has.",
        ),
    )
