"""Where to put parallel spares when there is only so much to spend."""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from numbers import Real
from typing import Any

import numpy as np

from relkit.basics.component_values import Probabilities, by_component, probabilities_by_component
from relkit.basics.display import literal, markdown_table, number
from relkit.basics.mixed_values import single_numbers
from relkit.basics.names import Name
from relkit.basics.quantities import as_amount, check_choice
from relkit.systems.analysis.importance import importance
from relkit.systems.structure import System, components_of

MOST_SPARES = 1_000
MOST_PLANS = 100_000
# Results this close count as a tie, so that rounding never decides between equally good plans.
TIE = 1e-11


@dataclass(frozen=True)
class Allocation:
    """How many `spares` each component gets, what they `cost`, and what the system then achieves.

    For the greedy method, `steps` has each purchase in turn as (component, spent so far, reliability).
    """

    spares: dict[Name, int]
    cost: float
    reliability: float
    unreliability: float
    steps: list[tuple[Name, float, float]] = field(default_factory=list)

    def __repr__(self) -> str:
        return f"spares {self.spares}: cost {number(self.cost)}, reliability {number(self.reliability)}"

    def _repr_markdown_(self) -> str:
        if self.steps:
            table = markdown_table(
                ["Step", "Spare for", "Spent so far", "Reliability"],
                ([step, literal(name), *rest] for step, (name, *rest) in enumerate(self.steps, start=1)),
            )
        else:
            table = markdown_table(["Component", "Spares"], ([literal(c), n] for c, n in self.spares.items()))
        return f"{table}\n\nCost {number(self.cost)}; reliability **{number(self.reliability)}**."


def allocate_spares(
    system: System, p: Probabilities, *, budget: float, cost: Any = 1, method: str = "exact"
) -> Allocation:
    """The spares that give the most reliability within a budget.

    A spare is an independent copy of a component, working in parallel with it. `cost` is the price of one
    spare: a number, or a dict by name. The method "exact" tries every plan. "greedy" keeps buying the
    affordable spare that adds most reliability for its price, which is quick but can miss the best plan.
    """
    check_choice(method, "method", ("exact", "greedy"))
    values = probabilities_by_component(components_of(system), p)
    q = single_numbers({name: 1 - value for name, value in values.items()}, "Allocating spares")
    funds = _money(budget, "The budget")
    prices = {
        name: _money(price, f"The cost of component {name!r}")
        for name, price in by_component(system.components, cost).items()
    }
    if free := [name for name, price in prices.items() if price == 0]:
        raise ValueError(f"A spare for component {free[0]!r} costs nothing. Give every cost as more than 0.")
    critical = importance(system, q=q)
    useful = {name: price for name, price in prices.items() if 0 < q[name] < 1 and critical[name] > 0}
    if useful and funds / min(useful.values()) > MOST_SPARES:
        raise ValueError(
            f"The budget buys over {MOST_SPARES:,} spares. Give budget and cost in the same unit."
        )

    spares, steps = dict.fromkeys(q, 0), []
    if method == "exact":
        spares |= _best_plan(system, q, useful, funds)
    else:
        spent = Fraction(0)
        while affordable := {name: price for name, price in useful.items() if spent + price <= funds}:
            name = _best_buy(system, q, spares, affordable)
            spares[name] += 1
            spent += prices[name]
            steps.append((name, float(spent), 1 - system.unreliability(_with_spares(q, spares))))
    risk = system.unreliability(_with_spares(q, spares))
    return Allocation(spares, float(sum(prices[name] * spares[name] for name in q)), 1 - risk, risk, steps)


def _money(amount: Any, subject: str) -> Fraction:
    checked = as_amount(amount, subject)
    # Exact, so that three spares at 0.1 fit a budget of 0.3.
    return Fraction(str(amount if isinstance(amount, Real) else checked))


def _with_spares(q: dict[Name, float], spares: dict[Name, Any]) -> dict[Name, Any]:
    return {name: q[name] ** (1 + spares.get(name, 0)) for name in q}


def _best_buy(
    system: System, q: dict[Name, float], spares: dict[Name, int], prices: dict[Name, Fraction]
) -> Name:
    now = _with_spares(q, spares)
    critical = importance(system, q=now)
    # A spare helps when its position is critical, every unit there has failed, and the spare itself works.
    gains = {name: critical[name] * now[name] * (1 - q[name]) / price for name, price in prices.items()}
    best = max(gains.values())
    return next(name for name, gain in gains.items() if gain >= best * (1 - TIE))


def _best_plan(
    system: System, q: dict[Name, float], prices: dict[Name, Fraction], funds: Fraction
) -> dict[Name, int]:
    if not prices:
        return {}
    unit = math.lcm(funds.denominator, *(price.denominator for price in prices.values()))
    whole = {name: int(price * unit) for name, price in prices.items()}
    *dearer, cheapest = sorted(whole, key=lambda name: -whole[name])
    plans: list[tuple[tuple[int, ...], int]] = [((), int(funds * unit))]
    for name in dearer:
        price = whole[name]
        if sum(left // price + 1 for _, left in plans) > MOST_PLANS * min(1, 20 / len(whole)):
            raise ValueError("There are too many plans to try them all. Use method='greedy'.")
        plans = [((*plan, n), left - n * price) for plan, left in plans for n in range(left // price, -1, -1)]
    # A spare never does harm, so whatever is left goes on the cheapest.
    counts = np.array([(*plan, left // whole[cheapest]) for plan, left in plans])
    columns = dict(zip([*dearer, cheapest], counts.T, strict=True))
    risks = system.unreliability(_with_spares(q, columns))
    tied = np.flatnonzero(risks <= risks.min() * (1 + TIE))
    best = max(tied, key=lambda plan: plans[plan][1] % whole[cheapest])
    return {name: int(column[best]) for name, column in columns.items()}
