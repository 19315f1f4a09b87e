"""A proof of pivotal decomposition, and what it tells us about a system that we cannot see."""

from relkit.basics.display import tex
from relkit.practice import Probability, Problem, Proof, Slip, define


def _pivot_proof() -> Proof:
    return Proof(
        r"Show that $R = p_i\,R(1_i) + q_i\,R(0_i)$ for any component $i$ of any system of "
        r"independent components. Here $W_1$ is the event $\varphi(1_i, X) = 1$, and $W_0$ is the event "
        r"$\varphi(0_i, X) = 1$. Their probabilities are $R(1_i)$ and $R(0_i)$.",
        [
            r"By total probability, $R = p_i\,P(\text{works} \mid X_i = 1) + q_i\,P(\text{works} "
            r"\mid X_i = 0)$.",
            "When $X_i = 1$, the system works exactly if $W_1$ occurs. When $X_i = 0$, it works "
            "exactly if $W_0$ does.",
            r"So $R = p_i\,P(W_1 \mid X_i = 1) + q_i\,P(W_0 \mid X_i = 0)$.",
            "$W_1$ and $W_0$ depend only on the states of the components other than $i$.",
            "By independence, news of $X_i$ does not change the chance of any event about the "
            "other components.",
            r"So $P(W_1 \mid X_i = 1) = R(1_i)$ and $P(W_0 \mid X_i = 0) = R(0_i)$.",
            r"Substituting gives $R = p_i\,R(1_i) + q_i\,R(0_i)$.",
        ],
        needs={2: [], 3: [1, 2], 4: [], 5: [], 6: [4, 5], 7: [3, 6]},
        reasons={
            3: "It takes a sum over the two cases, and says what “works” means in each.",
            6: "A condition can be dropped only once we know that it has no bearing on the event.",
            7: "It needs a sum for $R$ in terms of $W_1$ and $W_0$, and the values to put into it.",
        },
        slips=[
            Slip(
                r"By independence, $P(\text{works} \mid X_i = 1) = P(\text{works})$.",
                "the system taken as independent of its part",
                "The components are independent of each other. The *system* depends on each of them.",
            ),
            Slip(
                "The two cases exclude each other, so $R = P(W_1) + P(W_0)$.",
                "the cases not weighted",
                "Each case must be weighted by its chance. And $W_1$ and $W_0$ can both occur, when "
                "the others keep the system going without $i$.",
            ),
            Slip(
                "The system needs its components, so $W_0$ cannot occur.",
                "every component taken as needed",
                "That is so only if $i$ is a single point of failure.",
            ),
        ],
        hints=[
            "Split into two cases by the state of component $i$. That gives conditional probabilities.",
            "Then get rid of the conditions. Which components do $W_1$ and $W_0$ depend on?",
        ],
        solution="This is the law of total probability, with the component's two states as the cases. "
        "That much holds for any components. Independence is used just once, to drop the conditions. "
        "Without it, news that $i$ has failed would change the others' chances too, and we could not "
        "keep their own $p$ in both cases.",
    )


@define(
    "3.14",
    "A system in a sealed box",
    vary={"p": [0.8, 0.85, 0.9], "up": [0.994, 0.996, 0.998], "down": [0.6, 0.7, 0.75, 0.82]},
    section="Pivoting",
    level="core",
)
def sealed_box(p: float = 0.9, up: float = 0.995, down: float = 0.8) -> Problem:
    now, target = round(p * up + (1 - p) * down, 6), 0.99
    best = (now - (1 - p) * down) / p
    needed = (target - down) / (best - down)
    return Problem(
        "The maker of a ship's steering system keeps its diagram secret, but says that its "
        f"components are independent. With its present gyro, of reliability {p}, it lasts a voyage with "
        f"probability {now}. With the gyro dead from the start, the figure is {down}. The owner wants "
        f"{target}, and can change only the gyro.",
        _pivot_proof(),
        Probability(
            "Find the system's reliability with a gyro that never fails.",
            best,
            hints=[
                "Pivot on the gyro. Which terms of the formula do you know?",
                "Only $R(1_i)$ is unknown. Solve for it.",
            ],
            slips=[
                Slip(now / p, "the pivot taken as in series", "The system can work without its gyro."),
                Slip(1.0, "the pivot taken as in parallel", "The other components can still fail."),
                Slip(now - (1 - p) * down, "not divided by the weight", r"That is $p_i\,R(1_i)$."),
                Slip(
                    p * now + (1 - p) * down,
                    "the whole for one case",
                    f"The figure {now} is $R$ itself, and not $R(1_i)$.",
                ),
                Slip(
                    (now - p * down) / (1 - p), "the weights swapped", "The dead gyro has the weight $q_i$."
                ),
            ],
            solution="Pivot on the gyro. We know $R$, $p_i$ and $R(0_i)$, so the formula has one unknown: "
            rf"${now} = {p}\,R(1_i) + {tex(1 - p)} \times {down}$. Hence $$R(1_i) = \frac{{{now} - "
            f"{tex((1 - p) * down)}}}{{{p}}} = {tex(best)}.$$ No gyro can give more than that. It is above "
            f"{target}, so a good enough one will do.",
        ),
        Probability(
            f"How reliable must the gyro be, for the system to reach {target}?",
            needed,
            follows=lambda b: (target - down) / (b - down),
            section="What pivoting reveals",
            hints=[
                "$R(1_i)$ and $R(0_i)$ don't depend on the gyro's reliability.",
                "Set the formula equal to the target, and solve for $p_i$. Remember that $q_i = 1-p_i$.",
            ],
            slips=[
                Slip(target, "the system's target for the part's", "That is for $R$. Solve for $p_i$."),
                Slip(target / best, "the pivot taken as in series", "The system can work without its gyro."),
                Slip(
                    (target - down) / (1 - down),
                    "the pivot taken as in parallel",
                    "Even with a perfect gyro, the system can fail.",
                ),
                Slip(
                    (target - (1 - p) * down) / best,
                    "the old weight kept",
                    "When $p_i$ changes, so does $q_i$.",
                ),
                Slip(
                    p + target - now,
                    "the gain passed on whole",
                    "The system gains only a share of what the gyro gains.",
                ),
            ],
            solution=f"As $p_i$ goes from 0 to 1, $R$ rises along a straight line from $R(0_i) = {down}$ to "
            f"$R(1_i) = {tex(best)}$. Find how far along that line the target lies: $$p_i = "
            rf"\frac{{{target} - {down}}}{{{tex(best)} - {down}}} = {tex(needed, 4)}.$$ Two points fixed "
            "the whole line, and we never needed the diagram.",
        ),
    )
