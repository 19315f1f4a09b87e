from relkit import parallel
from relkit.practice import Probability, Problem, Slip, define


@define("H.1", "Two alarms", vary={"p": [0.6, 0.7, 0.75, 0.85, 0.9, 0.95]})
def two_alarms(p: float = 0.8) -> Problem:
    return Problem(
        f"A kitchen has two smoke alarms. Each sounds in a fire with probability {p}, independently.",
        Probability(
            "How likely is it that at least one sounds?",
            1 - (1 - p) ** 2,
            hints=["What is the opposite event?", "Find the chance that both stay silent."],
            slips=[Slip(p**2, "both required", "That is the chance that both sound. One is enough.")],
            solution=f"Both stay silent with probability ${1 - p:.2f}^2$. Take that from 1.",
        ),
        figure=parallel("alarm 1", "alarm 2"),
    )
