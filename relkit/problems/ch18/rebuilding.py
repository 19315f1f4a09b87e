"""When to start afresh, with minimal repairs in between."""

from collections.abc import Callable
from math import sqrt

from relkit.basics.display import tex
from relkit.basics.roots import root
from relkit.practice import Choice, Formula, Problem, Quantity, Slip, define
from relkit.problems.ch18.logs import rebuild_left_out


@define(
    "18.7",
    "Overhauling a ferry's engine",
    vary={"shape": [2.2, 2.4, 2.6, 2.8], "scale": [10, 12, 15], "overhaul": [18_000, 24_000, 30_000]},
    section="When to rebuild",
    level="core",
)
def ferry(shape: float = 2.4, scale: int = 10, overhaul: int = 24_000) -> Problem:
    repair, habit = 3000, 48
    failures, at_best = (habit / scale) ** shape, overhaul / (repair * (shape - 1))
    best = scale * at_best ** (1 / shape)
    now, least = (overhaul + repair * failures) / habit, (overhaul + repair * at_best) / best
    return Problem(
        f"A ferry's engine expects $M(t) = (t/{scale})^{{{shape}}}$ failures in the $t$ months after an "
        f"overhaul. Each gets a minimal repair, for €{repair:,}. An overhaul costs €{overhaul:,}, and makes "
        f"the engine as good as new. At present it has one every {habit} months.",
        Quantity(
            "Find the present long-run cost of repairs and overhauls.",
            now,
            unit="euros per month",
            hints=["Find the expected cost of one cycle.", f"Every cycle lasts {habit} months."],
            slips=[
                rebuild_left_out(repair * failures / habit),
                Slip(now * habit, "a cycle for a month", "Divide by the length of the cycle."),
            ],
            solution=f"A cycle has one overhaul, and $({habit}/{scale})^{{{shape}}} = {tex(failures)}$ "
            rf"repairs on average: $$C({habit}) = \frac{{{overhaul}+{repair} \times {tex(failures)}}}"
            f"{{{habit}}} = {tex(now)}$$ euros a month. Repairs make up "
            f"{1 - overhaul / (now * habit):.0%} of it.",
        ),
        Quantity(
            "Find the cheapest interval between overhauls.",
            best,
            unit="months",
            hints=[r"At the best age, $M(a) = c_p/(c_r(\beta-1))$.", "Solve that for $a$."],
            slips=[
                Slip(
                    scale * (overhaul / repair) ** (1 / shape),
                    "repairs matched to the overhaul",
                    r"The two bills are equal at the best age only if $\beta = 2$. Divide by $\beta-1$.",
                ),
                Slip(scale * (overhaul / repair / shape) ** (1 / shape), "the 1 left out", r"Use $\beta-1$."),
                Slip(scale * at_best, "the root left out", r"Raise the bracket to the power $1/\beta$."),
                Slip(
                    scale * (repair / overhaul / (shape - 1)) ** (1 / shape),
                    "the two costs swapped",
                    "A dearer overhaul must make the interval longer.",
                ),
            ],
            solution="Overhaul when the next month costs as much as the average one. That is when $$M(a) = "
            rf"\frac{{{overhaul}}}{{{repair} \times {shape - 1:g}}} = {tex(at_best)},$$ so $a = {scale} "
            rf"\times {tex(at_best)}^{{1/{shape}}} = {tex(best, 4)}$ months. The present interval is "
            f"{habit / best:.1f} times as long.",
        ),
        Quantity(
            "Find the cost with that interval.",
            least,
            unit="euros per month",
            follows=lambda b: (overhaul + repair * (b / scale) ** shape) / b,
            hints=["Work as in (a).", "The mean count in a cycle is the $M(a)$ that you found for (b)."],
            slips=[
                rebuild_left_out(repair * at_best / best),
                Slip(overhaul / best, "the repairs left out", "Add the repairs that a cycle expects."),
                Slip(least * best, "a cycle for a month", "Divide by the length of the cycle."),
            ],
            solution=rf"As in (a), $$C = \frac{{{overhaul}+{repair} \times {tex(at_best)}}}{{{tex(best)}}} = "
            f"{tex(least)}$$ euros a month. Overhauling more often saves {1 - least / now:.0%}.",
        ),
    )


def _cheapest_age(cost: Callable[[float], float]) -> float:
    """Where a student's formula for the cost stops falling."""
    young, old = 0.1, 100.0
    if cost(1.001 * young) >= cost(young) or cost(1.001 * old) <= cost(old):
        raise ValueError("This cost has no lowest point.")
    return root(lambda age: cost(age + 1e-5) - cost(age - 1e-5), young, old)


@define(
    "18.10",
    "Knocks and wear",
    vary={"knocks": [1.5, 2.5, 3.0, 4.0], "wear": [0.3, 0.4, 0.6, 0.8], "price": [18, 25, 32, 45]},
    section="When to rebuild",
    level="challenge",
)
def knocks_and_wear(knocks: float = 2.5, wear: float = 0.6, price: int = 25) -> Problem:
    best = sqrt(price / wear)
    unchanged = "It stays the same"
    return Problem(
        f"A forklift of age $t$ years fails at the rate $w(t) = {knocks:g}+{wear}\\,t$ a year. The first "
        "term is from knocks, and the second from wear. In thousands of euros, a minimal repair costs 2, "
        f"and a new forklift {price}. An old one is worth nothing.",
        Formula(
            "Write the long-run cost of a year, in thousands of euros, if it is replaced at age $a$.",
            f"{price}/a+{2 * knocks:g}+{wear}*a",
            variables={"a": (1, 20)},
            hints=["Integrate $w$ from 0 to $a$, to get $M(a)$.", r"Then use $C(a) = (c_p+c_r M(a))/a$."],
            slips=[
                Slip(
                    f"{price}/a+{2 * knocks:g}+{2 * wear:g}*a",
                    "the last rate for the whole cycle",
                    r"$M(a)$ is the area under $w$, which is less than $a\,w(a)$.",
                ),
                Slip(f"({price}+2*({knocks}+{wear}*a))/a", "the rate for the count", "Integrate the rate."),
                Slip(f"{price}/a+{wear}*a", "the knocks left out", "They must be paid for too."),
            ],
            solution=rf"The mean count is the area under the rate, $M(a) = {knocks:g}\,a+{wear / 2:g}\,a^2$. "
            rf"So $$C(a) = \frac{{{price}+2M(a)}}a = \frac{{{price}}}a+{2 * knocks:g}+{wear}\,a.$$ The "
            "first term favours keeping the forklift, and the last replacing it.",
        ),
        Quantity(
            "Find the best age.",
            best,
            unit="years",
            follows=lambda a: _cheapest_age(a),
            hints=["This is not a power law, so go back to $C(a)$.", "Set its derivative to zero."],
            slips=[
                Slip(
                    sqrt(price / (2 * wear)),
                    "the last rate for the whole cycle",
                    f"The integral of ${wear}\\,t$ has a factor of a half.",
                ),
                Slip(price / wear, "the root left out", "That is $a^2$."),
            ],
            solution=rf"$C'(a) = -{price}/a^2+{wear}$ is zero at $$a = \sqrt{{{price}/{wear}}} = "
            rf"{tex(best, 4)} \text{{ years.}}$$ There the next year and the average year both cost "
            f"{2 * (knocks + wear * best):.2f} thousand euros.",
        ),
        Choice(
            "The forklift moves to a cramped yard, where knocks are twice as frequent. What happens to the "
            "best age?",
            unchanged,
            options={
                "It falls": "A new forklift would be knocked just as often, so replacing sooner saves none.",
                unchanged: "Knocks add the same to a year's cost at any age, so the minimum stays put.",
                "It rises": "The forklift costs more to run, but by the same amount whatever its age.",
            },
            ordered=True,
            hints=["Where do the knocks appear in $C'(a)$?"],
        ),
    )
