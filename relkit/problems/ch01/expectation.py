"""Expected values, and the decisions that rest on them."""

from fractions import Fraction

from relkit.basics.display import markdown_table, tex
from relkit.practice import Choice, Problem, Quantity, Slip, define

WINNING = {1, 2, 3, 5, 7, 11, 13, 17, 19}
WEIGHTED = "Multiply each gain by its probability, and add. A loss is a negative gain."


def not_weighted(value: Fraction) -> Slip:
    return Slip(
        value,
        "outcomes not equally likely",
        "That is a plain average. Some results are likelier than others.",
    )


def signed(score: int) -> int:
    return score if score in WINNING else -score


@define("1.19", "A game of primes", vary={"faces": [4, 6, 8, 10], "stake": [1, 2, 3, 4, 5, 6, 10, 20]})
def game_of_primes(faces: int = 6, stake: int = 1) -> Problem:
    scores = range(1, faces + 1)
    ways = {total: faces - abs(total - faces - 1) for total in range(2, 2 * faces + 1)}
    won, lost = (
        sum(total * n for total, n in ways.items() if (total in WINNING) == wins) for wins in (True, False)
    )
    one, two = stake * Fraction(sum(map(signed, scores)), faces), stake * Fraction(won - lost, faces**2)
    verdicts = {
        (True, True): "Both games",
        (True, False): "Only the game with one die",
        (False, True): "Only the game with two dice",
        (False, False): "Neither game",
    }
    right = verdicts[one > 0, two > 0]
    rule = "A game pays in the long run when its expected gain is above 0."
    return Problem(
        f"You roll fair dice numbered 1 to {faces}. If your score is 1 or a prime, you win €{stake} for each "
        f"point of it. Otherwise you lose €{stake} for each point.",
        Quantity(
            "Find your expected gain in euros, when the score is that of one die.",
            one,
            unit="euros",
            hints=[WEIGHTED, f"The winning scores are {', '.join(str(s) for s in scores if s in WINNING)}."],
            slips=[
                Slip(
                    stake * Fraction(sum(s for s in scores if s in WINNING), faces),
                    "the losses left out",
                    "The other scores cost you money.",
                ),
                Slip(
                    one - Fraction(2 * stake, faces),
                    "a score misplaced",
                    "The number 1 is not a prime, but the rules make it a win.",
                ),
            ],
            solution=f"Every score has probability 1/{faces}, so the mean is "
            f"$({''.join(f'{signed(s):+}' for s in scores)[1:]})/{faces}$ points, at €{stake} each.",
        ),
        Quantity(
            "Find it when the score is the total of two dice.",
            two,
            unit="euros",
            drift=0.002,
            hints=[
                f"Count how many of the {faces**2} pairs give each total.",
                f"The counts rise from 1 to {faces}, and fall to 1 again. Weight each gain by its count.",
            ],
            slips=[
                not_weighted(stake * Fraction(sum(map(signed, ways)), len(ways))),
                Slip(2 * one, "the gains added", "The rule is applied to the total, and not to each die."),
            ],
            solution="Count the pairs that give each total.\n\n"
            + markdown_table(["Points", *map(signed, ways)], [["Pairs", *ways.values()]])
            + f"\n\nWeighted by their counts, the wins come to {won} and the losses to {lost}. The mean is "
            f"$({won} - {lost})/{faces**2}$ points, at €{stake} each.",
        ),
        Choice(
            "Which would make you money, if you played many times?",
            right,
            options={
                text: rule if text == right else "Look at the sign of each expected gain."
                for text in verdicts.values()
            },
            ordered=True,
            hints="Over many games, the average gain settles near the expected gain.",
        ),
    )


@define("1.20", "Two coins and a stake", vary={"one": [1, 2, 3], "two": [4, 5, 6], "loss": [5, 7, 8, 10, 12]})
def two_coins(one: int = 1, two: int = 2, loss: int = 5) -> Problem:
    gain = Fraction(2 * one + two - loss, 4)
    options = ["Yes: I gain on average", "No: I lose on average", "It makes no difference: the game is fair"]
    right = options[0 if gain > 0 else 1 if gain < 0 else 2]
    return Problem(
        f"Two fair coins are tossed. You win €{one} for exactly one head and €{two} for two heads, but lose "
        f"€{loss} if there is no head.",
        Quantity(
            "Find your expected gain in euros.",
            gain,
            unit="euros",
            hints=[WEIGHTED, "One head can come in two ways, so it has probability 1/2."],
            slips=[
                not_weighted(Fraction(one + two - loss, 3)),
                Slip(
                    Fraction(2 * one + two, 4), "the losses left out", "A toss with no head costs you money."
                ),
            ],
            solution=rf"Of the four equally likely tosses, two have one head. Weight each gain by its "
            rf"chance: $\frac12 \times {one} + \frac14 \times {two} - \frac14 \times {loss}$.",
        ),
        Choice(
            "You win three games in four. Is it worth playing all evening?",
            right,
            options={
                text: f"Over 100 games, your expected gain is {int(100 * gain)} euros. The sizes of the "
                f"gains matter as well as their chances."
                if text == right
                else "Go by the sign of the expected gain."
                for text in options
            },
            ordered=True,
            hints="What would you expect to be left with after 100 games?",
        ),
        Quantity(
            "What loss for no head, in euros, would make the game fair?",
            2 * one + two,
            unit="euros",
            hints=[
                "A fair game has an expected gain of 0.",
                "Call the loss $L$, write the expected gain, and solve.",
            ],
            slips=[Slip(one + two, "outcomes not equally likely", "One head is twice as likely as no head.")],
            solution=rf"$\frac12 \times {one} + \frac14 \times {two} - \frac14 L = 0$ gives $L = {2 * one} + "
            rf"{two}$.",
        ),
    )


@define(
    "1.23",
    "The repair bill",
    vary={"trucks": [20, 25, 60], "q": [0.04, 0.1, 0.15], "cheap": [200, 400], "dear": [1500, 2500, 3000]},
)
def repair_bill(trucks: int = 40, q: float = 0.05, cheap: int = 300, dear: int = 2000) -> Problem:
    cost = 0.8 * cheap + 0.2 * dear
    return Problem(
        f"Each of {trucks} lorries breaks down in a winter with probability {q}, and never more than once. A "
        f"repair costs €{cheap} with probability 0.8, and €{dear} otherwise, independently "
        f"of the breakdowns.",
        Quantity(
            "Find the expected number of breakdowns.",
            trucks * q,
            unit="breakdowns",
            hints=[
                "Give each lorry a variable that is 1 if it breaks down, and 0 if not.",
                "The number of breakdowns is their sum, and expectations add.",
            ],
            slips=[
                Slip(
                    1 - (1 - q) ** trucks,
                    "a probability for a mean",
                    "That is the chance of at least one breakdown.",
                )
            ],
            solution=rf"Each lorry's indicator has the mean {q}, so their sum has the mean ${trucks} \times "
            rf"{q}$.",
        ),
        Quantity(
            "Find the expected bill for the fleet, in euros.",
            trucks * q * cost,
            unit="euros",
            hints=[
                "Find the expected cost of one repair.",
                "A lorry's bill is its indicator times the cost of a repair, and the two are independent.",
            ],
            slips=[
                Slip(
                    trucks * q * (cheap + dear) / 2,
                    "outcomes not equally likely",
                    "The cheap repair is four times as likely as the dear one.",
                )
            ],
            solution=rf"A repair costs $0.8 \times {cheap} + 0.2 \times {dear} = {tex(cost)}$ on average. By "
            rf"independence, one lorry's bill has the mean ${q} \times {tex(cost)}$. Add up "
            rf"{trucks} of those.",
        ),
        Choice(
            f"In fact, hard frosts make lorries break down together, though each still has probability {q}. "
            f"What happens to the expected number of breakdowns?",
            "It stays the same",
            options={
                "It rises": "Very bad winters become likelier, but so do winters with no breakdown at all.",
                "It stays the same": "Expectations add whether or not the terms are independent. Only the "
                "spread grows.",
                "It falls": "Winters with no breakdown become likelier, but so do very bad ones.",
            },
            ordered=True,
            hints="Did your working for (a) use independence?",
        ),
    )
