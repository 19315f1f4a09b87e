"""A proof that early replacement never pays when the hazard is constant."""

from math import exp

from relkit.basics.display import tex
from relkit.practice import Problem, Proof, Quantity, Slip, define
from relkit.problems.ch14.cycles import BOTH_COSTS, CUT_SHORT, FULL_CYCLES, PER_CYCLE, WHOLE_COST


def _proof() -> Proof:
    return Proof(
        r"Show that with a constant hazard $\lambda$, and any costs $c_p, c_f > 0$, "
        "replacing at a finite age $a$ costs more in the long run than running to failure.",
        [
            "A cycle ends as planned with probability $R(a)$, so its mean cost is $c_p R(a) + c_f F(a)$.",
            r"A cycle is still going at age $t \lt a$ with probability $R(t)$, so its mean "
            r"length is $\int_0^a R(t)\,dt$.",
            "Cycles are independent and alike, so the cost rate $C(a)$ is their mean cost over "
            "their mean length.",
            r"The hazard is constant, so $\int_0^a R(t)\,dt = (1-e^{-\lambda a})/\lambda = "
            r"F(a)/\lambda$.",
            r"Dividing, $C(a) = \lambda c_f + \lambda c_p R(a)/F(a)$.",
            r"Running to failure costs $c_f$ in each mean life of $1/\lambda$, which is the "
            r"rate $\lambda c_f$.",
            r"So replacing at age $a$ costs more than running to failure, by $\lambda c_p "
            "R(a)/F(a) > 0$.",
        ],
        needs={2: [], 3: [], 4: [], 5: [1, 2, 3, 4], 6: [], 7: [5, 6]},
        reasons={
            5: "It needs a cycle's mean cost, its mean length worked out, and the reason for dividing them.",
            7: "It compares the cost rates of the two policies, so it needs both.",
        },
        slips=[
            Slip(
                "Each item is replaced at age $a$, so the mean length of a cycle is $a$.",
                FULL_CYCLES,
                CUT_SHORT,
            ),
            Slip(
                "The cost rate $C(a)$ is the mean, over cycles, of a cycle's cost divided by its own length.",
                "the mean of the ratios",
                "That gives a short cycle as much weight as a long one. Divide the total cost by "
                "the total time.",
            ),
            Slip(
                r"Replacement keeps the items young, so failures come at a rate below $\lambda$.",
                "a new item taken as better",
                r"The item in service has the hazard $\lambda$, whatever its age.",
            ),
        ],
        hints=[
            "Find the cost rate of each policy, and compare them.",
            "For age replacement you need the mean cost of a cycle, and its mean length.",
        ],
        solution="Work out both cost rates. That of age replacement splits into two terms: the "
        "failures, which cost just what they did before, and the planned replacements, which buy "
        "nothing.",
    )


@define(
    "14.10",
    "A contract that buys nothing",
    vary={
        "mttf": [5, 6, 10, 12],
        "age": [2, 3, 4],
        "planned": [300, 400, 600],
        "failure": [2500, 4000, 5000],
    },
    section="Age replacement",
    level="core",
)
def needless_contract(mttf: int = 8, age: int = 3, planned: int = 500, failure: int = 3000) -> Problem:
    survives = exp(-age / mttf)
    spent, length = planned * survives + failure * (1 - survives), mttf * (1 - survives)
    cost, to_failure = spent / length, failure / mttf
    return Problem(
        f"A lift's control board has an exponential life, with a mean of {mttf} years. A "
        f"contractor offers to replace each board when it is {age} years old, for €{planned}, "
        f"“before it can fail”. A failure costs €{failure} in all, new board included.",
        _proof(),
        Quantity(
            "Find the long-run cost of the contractor's policy, failures included.",
            cost,
            unit="euros per year",
            hints=[PER_CYCLE, f"Use the result of (a), with $R(a) = e^{{-{age}/{mttf}}}$."],
            slips=[
                Slip(spent / age, FULL_CYCLES, CUT_SHORT),
                Slip((planned + failure * (1 - survives)) / length, BOTH_COSTS, WHOLE_COST),
                Slip(planned / age, "failures left out", "Some boards fail before they reach that age."),
                Slip(spent / mttf, "the mean life for the cycle", "Stop the area under $R$ at $a$."),
                Slip(spent, "the cost of a cycle for the cost rate", "Divide by a cycle's mean length."),
            ],
            solution=f"A board reaches {age} years with probability $e^{{-{age}/{mttf}}} = "
            rf"{tex(survives)}$. The mean cycle lasts $F(a)/\lambda = {tex(length)}$ years, so $$C = "
            rf"\frac{{{planned} \times {tex(survives)} + {failure} \times "
            f"{tex(1 - survives)}}}{{{tex(length)}}} = {tex(cost)}.$$ This is what the owner pays, "
            "on average, for planned changes and failures together.",
        ),
        Quantity(
            "How much would the owner save by running the boards to failure?",
            cost - to_failure,
            unit="euros per year",
            follows=lambda b: b - to_failure,
            hints=["Running to failure costs one failure in each mean life.", "Take that from (b)."],
            slips=[
                Slip(to_failure, "the cost for the saving", "That is what running to failure costs."),
                Slip(
                    planned / age,
                    FULL_CYCLES,
                    "A failure restarts the clock, so planned changes come less often than once in "
                    f"{age} years.",
                ),
            ],
            solution=f"Running to failure costs ${failure}/{mttf} = {tex(to_failure)}$ a year, so the "
            f"saving is ${tex(cost)} - {tex(to_failure)} = {tex(cost - to_failure)}$. That is the "
            r"term $\lambda c_p R/F$ of the proof: the whole of the contractor's bill. Under either "
            f"policy, a board fails once in {mttf} years.",
        ),
    )
