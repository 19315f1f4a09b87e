"""From a story to a Markov chain: a survivor under strain, and a common cause."""

from relkit.basics.display import tex
from relkit.practice import Chain, Problem, Quantity, Slip, define
from relkit.problems.ch11.chains import FIRST_STEP, as_ratio, share_in_last


def _chain(first: str = "2λ", last: str = "3λ + s", storm: str = "s", restored: str = "both work") -> str:
    return (
        f"both work <-> one works: {first}, μ; one works -> neither works: {last}; "
        f"both work -> neither works: {storm}; neither works -> {restored}: r; down: neither works"
    )


@define(
    "11.13",
    "Strain and storms",
    vary={
        "mttf": [1000, 1500, 2500],
        "mttr": [40, 50, 80],
        "storms": [4000, 5000, 8000],
        "swap": [10, 12, 20],
    },
    section="Chains of your own",
    level="challenge",
)
def strain_and_storms(mttf: int = 2000, mttr: int = 60, storms: int = 6000, swap: int = 16) -> Problem:
    fail, mend, storm = 1 / mttf, 1 / mttr, 1 / storms

    def weights(last: float = 3 * fail + storm, both: float = storm) -> list[float]:
        one = 2 * fail / (mend + last)
        return [1, one, (both + last * one) * swap]

    def hours(weights: list[float]) -> float:
        return 8760 * share_in_last(weights)

    def mean_up(weights: list[float]) -> float:
        return swap * (weights[0] + weights[1]) / weights[2]

    right = weights()
    strain = "the strain left out", "A lone rectifier fails three times as fast."
    spared = "a common cause that spares the survivor", "A storm also destroys a rectifier that works alone."
    errors = [
        (weights(last=fail + storm), *strain),
        (weights(last=3 * fail), *spared),
        (weights(3 * fail, 0), "the common cause left out", "Storms bring the mast down too."),
    ]
    return Problem(
        "A radio mast has two rectifiers, and either is enough. While they share the load, "
        rf"each fails at rate $\lambda = 1/{mttf}$ per hour. One alone runs hot, and fails at "
        rf"$3\lambda$. Storms come at rate $s = 1/{storms}$ per hour, and destroy every "
        r"rectifier that is working. A single failed rectifier is mended at rate $\mu = "
        f"1/{mttr}$ per hour. If both have failed, that work is dropped, and a helicopter brings "
        f"a new pair, at rate $r = 1/{swap}$ per hour. Both work at first, and a year has 8760 h.",
        Chain(
            "Draw the Markov chain.",
            _chain(),
            symbols={"lambda": fail, "mu": mend, "s": storm, "r": 1 / swap},
            unit="hour",
            slips=[
                Slip(_chain(last="λ + s"), *strain),
                Slip(_chain(last="3λ"), *spared),
                Slip(_chain(first="λ"), "only one unit can fail", "With both working, either can fail."),
                Slip(
                    _chain(storm="2s"),
                    "a common cause counted for each unit",
                    "One storm takes both, so its rate is not doubled.",
                ),
                Slip(
                    _chain(restored="one works"),
                    "one unit restored for two",
                    "The helicopter brings a whole new pair.",
                ),
            ],
            hints=[
                "Count the rectifiers that work. In each state, list everything that can happen next.",
                "A storm can come in either working state. Two causes of the same move add their rates.",
            ],
            solution=r"Count the rectifiers that work. With both, either can fail alone, at $2\lambda$ "
            "in all, or a storm takes the two at once, at $s$. The survivor is lost to strain or to "
            "a storm, so those rates add, and they race the repair. The helicopter leads straight "
            "back to the start.",
        ),
        Quantity(
            "For how many hours a year is the mast down?",
            hours(right),
            unit="h per year",
            drift=0.004,
            follows=lambda a: 8760 * a.unavailability(),
            hints=[
                "The arrows form a loop. "
                "Give both working the weight 1, and balance each of the other states.",
                "One arrow enters the middle state, and the total rate of leaving it is "
                r"$\mu+3\lambda+s$.",
            ],
            slips=[
                *(Slip(hours(wrong), name, why) for wrong, name, why in errors),
                Slip(
                    hours([1, 2 * fail / mend, (storm + (3 * fail + storm) * 2 * fail / mend) * swap]),
                    "flows balanced in pairs",
                    "The middle state is left by a failure as well as by a repair.",
                ),
            ],
            solution="Number the states by the rectifiers that work. Flow out equals flow in at states "
            r"1 and 0: $$(\mu+3\lambda+s)\,P_1 = 2\lambda P_2, \qquad r P_0 = s P_2 + "
            rf"(3\lambda+s)\,P_1.$$ So the weights are {as_ratio(right)}. The last is a share "
            f"${tex(share_in_last(right))}$ of their sum, which is {hours(right):.1f} h a year. "
            f"Storms that find both working cause {storm * swap / right[2]:.0%} of it, and "
            "redundancy is no help against those.",
        ),
        Quantity(
            "Find the mean time until the mast first goes down.",
            mean_up(right),
            unit="h",
            follows=lambda b: swap * (8760 - b) / b,
            section="The time to the first failure",
            hints=[
                FIRST_STEP,
                "Or notice that every outage ends with a new pair, so all spells up are like the first.",
            ],
            slips=[Slip(mean_up(wrong), name, why) for wrong, name, why in errors],
            solution="Every outage ends in the starting state, so each spell up is like the first. The "
            f"mast is then one repairable component with an MTTR of {swap} h, and "
            rf"$\text{{MTTF}}/\text{{MTTR}} = A/Q$. From (b), $$\text{{MTTF}} = {swap} \times "
            rf"\frac{{8760 - {tex(hours(right))}}}{{{tex(hours(right))}}} = {tex(mean_up(right))}.$$ "
            f"However good the rectifiers, it could not pass the {storms} h between storms.",
        ),
    )
