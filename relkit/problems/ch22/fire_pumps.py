"""Three reasons why a standby pump is unavailable, and a stock of spares."""

from itertools import count
from math import ceil, exp, factorial, sqrt

from relkit.basics.display import tex
from relkit.practice import Count, Probability, Problem, Proof, Quantity, Slip, define
from relkit.problems.ch12.hand_rule import NO_HALF, WHY_HALF


def _at_most(most: int, mean: float) -> float:
    return sum(exp(-mean) * mean**k / factorial(k) for k in range(most + 1))


def _stock(mean: float) -> int:
    return next(spares for spares in count() if _at_most(spares, mean) >= 0.95)


@define(
    "22.5",
    "Fire pumps offshore",
    vary={"hidden": [0.06, 0.08, 0.12], "test": [3, 5, 6], "chargers": [0.4, 0.6, 0.7], "pumps": [6, 10]},
    section="12: Tests take time",
)
def fire_pumps(hidden: float = 0.1, test: int = 4, chargers: float = 0.5, pumps: int = 8) -> Problem:
    waiting, testing, mending = hidden / 8, test / 2190, 48 / (8760 / chargers + 48)
    total = waiting + testing + mending
    best = sqrt(2 * test * 8760 / hidden)
    mean = pumps * chargers / 2
    stock = _stock(mean)
    return Problem(
        f"A fire pump stands idle on an oil platform. It seizes, unseen, at {hidden} per year. A test every "
        f"three months finds and frees it, but puts it out of service for {test} hours. Its battery charger "
        f"fails at {chargers} per year. That sounds an alarm at once, and the pump is out of service for the "
        "48 hours that it takes to fit a new one. A year has 8760 hours.",
        Probability(
            "A fire breaks out at a random moment. Find the chance that the pump is unavailable. The usual "
            "hand approximations are good enough.",
            total,
            marks=4,
            tolerance=0.025,
            hints=[
                "There are three reasons. Find the share of the time for each, and add.",
                "A hidden fault waits for the next test. A fault that sounds an alarm waits only for its "
                "repair.",
            ],
            slips=[
                Slip(waiting + mending, "test downtime left out", "The pump is of no use during its test."),
                Slip(waiting + testing, "the repairs left out", "It is also out while a charger is changed."),
                Slip(total + waiting, NO_HALF, WHY_HALF),
                Slip(
                    (hidden + chargers) / 8 + testing,
                    "an evident fault taken as hidden",
                    "A failed charger doesn't wait for the test.",
                    section="12: Hidden faults",
                ),
            ],
            solution=rf"Seizures give $\lambda T/2 = {hidden} \times 0.25/2 = {tex(waiting)}$. Tests give "
            rf"$\tau/T = {test}/2190 = {tex(testing)}$. A charger lasts {8760 / chargers:.0f} hours on "
            f"average, so its repairs give $48/({8760 / chargers:.0f} + 48) = {tex(mending)}$. All are "
            "small, so add them. The charger fails most often, but the hidden faults do most of the harm.",
        ),
        Quantity(
            "What time between tests makes that chance least?",
            best / 24,
            unit="days",
            marks=3,
            tolerance=0.02,
            hints=["Which of the three shares depend on the interval?", r"Minimise $\lambda T/2 + \tau/T$."],
            slips=[
                Slip(best / 24 / sqrt(2), NO_HALF, WHY_HALF),
                Slip(best, "hours for days", "That is in hours. Convert it, or type the unit."),
                Slip(
                    sqrt(2 * test * 8760 / (hidden + chargers)) / 24,
                    "an evident fault taken as hidden",
                    "Testing does nothing for the charger.",
                ),
            ],
            solution=r"The charger's share doesn't depend on $T$. The other two are least at $$T = "
            rf"\sqrt{{2\tau/\lambda}} = \sqrt{{2 \times {test} \times 8760/{hidden}}} = {best:.0f}$$ hours. "
            "Divide by 24 for the days.",
        ),
        Count(
            f"The field has {pumps} such pumps, and its store is restocked every six months. How many "
            "chargers must it start with, to have at least a 95% chance of meeting every need?",
            stock,
            marks=3,
            section="14: How many spares?",
            hints=[
                "How many chargers fail in six months on average, and what is the distribution?",
                "Add up the Poisson probabilities from 0 until they reach 0.95.",
            ],
            slips=[
                Slip(
                    stock - 1, "one spare too few", "The chance that so many are enough is still below 0.95."
                ),
                Slip(_stock(2 * mean), "a year for six months", "The stock has to last only half a year."),
                Slip(_stock(chargers / 2), "one unit for the fleet", f"The store serves {pumps} pumps."),
                Slip(ceil(mean), "the mean for the stock", "More than the mean fail in many a half-year."),
            ],
            solution=rf"The number that fail is Poisson, with mean ${pumps} \times {chargers} \times 0.5 = "
            rf"{tex(mean)}$. Adding its terms gives $P(N \le {stock - 1}) = "
            rf"{_at_most(stock - 1, mean):.4f}$, which is too little, and $P(N \le {stock}) = "
            f"{_at_most(stock, mean):.4f}$.",
        ),
        Proof(
            "Show that, by the hand rule, testing at twice the best interval raises the unavailability from "
            "seizures and tests by only a quarter.",
            [
                r"That unavailability is $Q(T) = \lambda T/2 + \tau/T$.",
                r"At the best interval $Q' = 0$, so $\lambda/2 = \tau/T^2$.",
                "So the two terms are equal there. Call each $u$, which makes $Q = 2u$.",
                "Doubling any interval doubles the first term, and halves the second.",
                "So twice the best interval gives $2u + u/2$, which is 1.25 times $2u$.",
            ],
            needs={4: [1], 5: [3, 4]},
            hints=[
                "How do the two terms compare at the best interval?",
                "See what doubling $T$ does to each.",
            ],
            slips=[
                Slip(
                    "Doubling any interval doubles both terms.",
                    "Q taken as proportional to T",
                    "Fewer tests take less time out of service.",
                ),
                Slip(
                    r"At the best interval the term $\tau/T$ is too small to matter.",
                    "test downtime left out",
                    "If it were, a shorter interval would be better still.",
                ),
            ],
            solution="The minimum is where the two terms are equal, and away from it one's rise is partly "
            "paid for by the other's fall. So the bottom is flat, and a convenient interval near it loses "
            "little.",
        ),
    )
