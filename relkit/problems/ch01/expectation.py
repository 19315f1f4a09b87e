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


@define(
    "1.19",
    "A game of primes",
    vary={"faces": [4, 6, 8, 10], "stake": [1, 2, 3, 4, 5, 6, 10, 20]},
    section="Expectation",
    level="further",
)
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
    gains = "".join(f"{signed(s):+}" for s in scores)[1:]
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
                Slip(
                    stake * Fraction(faces + 1, 2),
                    "losses counted as gains",
                    "A losing score is a negative gain.",
                ),
                Slip(one * faces, "the cases not weighted", f"Each score comes only once in {faces} rolls."),
                Slip(one / stake, "points for euros", f"Each point is worth €{stake}."),
            ],
            solution="List the gain in points for each score, with a minus sign for a loss. Every score has "
            f"probability 1/{faces}, so the expectation is a plain average, at €{stake} a point: $${stake} "
            rf"\times \frac{{{gains}}}{{{faces}}} = {tex(one)}.$$ That is your average gain per game, over "
            "many games.",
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
                Slip(
                    stake * Fraction(won, faces**2), "the losses left out", "The other totals cost you money."
                ),
                Slip(two / stake, "points for euros", f"Each point is worth €{stake}."),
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
            follows=lambda a, b: verdicts[a > 0, b > 0],
            solution="Over many games the average gain settles near its expectation, so only the sign "
            f"matters. One die gives ${tex(float(one), 3)}$ euros a game, and two dice give "
            f"${tex(float(two), 3)}$. A game makes money only if its figure is above 0.",
        ),
    )


@define(
    "1.20",
    "Two coins and a stake",
    vary={"one": [1, 2, 3], "two": [4, 5, 6], "loss": [5, 7, 8, 10, 12]},
    section="Expectation",
    level="further",
)
def two_coins(one: int = 1, two: int = 2, loss: int = 5) -> Problem:
    gain = Fraction(2 * one + two - loss, 4)
    options = ["Yes: I gain on average", "No: I lose on average", "It makes no difference: the game is fair"]

    def verdict(mean: float | Fraction) -> str:
        return options[0 if mean > 0 else 1 if mean < 0 else 2]

    right = verdict(gain)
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
                Slip(Fraction(one + two - loss, 4), "order ignored", "The one head may be on either coin."),
                Slip(
                    Fraction(2 * one + two + loss, 4), "losses counted as gains", "A loss is a negative gain."
                ),
            ],
            solution="The four tosses HH, HT, TH and TT are equally likely, and two of them have exactly "
            r"one head. Weight each gain by its chance, and count the loss as negative: $$\frac12 \times "
            rf"{one} + \frac14 \times {two} - \frac14 \times {loss} = {tex(float(gain))}.$$ That is the "
            "average gain per game, in euros.",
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
            follows=lambda a: verdict(a),
            solution="How often you win is only half of the story: the sizes of the gains matter too. In "
            f"100 games you can expect 75 wins, worth €{50 * one + 25 * two} in all, and 25 losses, which "
            f"cost €{25 * loss}. The difference is 100 times (a), so the sign of (a) decides.",
        ),
        Quantity(
            "What loss for no head, in euros, would make the game fair?",
            2 * one + two,
            unit="euros",
            hints=[
                "A fair game has an expected gain of 0.",
                "Call the loss $L$, write the expected gain, and solve.",
            ],
            slips=[
                Slip(one + two, "outcomes not equally likely", "One head is twice as likely as no head."),
                Slip(
                    Fraction(2 * one + two, 4),
                    "the loss not weighted",
                    "The loss comes in only one game of four.",
                ),
            ],
            solution=r"A game is fair when its expected gain is 0. Call the loss $L$, and solve $$\frac12 "
            rf"\times {one} + \frac14 \times {two} - \frac14 L = 0.$$ Multiplying by 4 gives $L = {2 * one} "
            f"+ {two}$. In four average games, the one loss must cancel the three wins.",
            follows=lambda a: loss + 4 * a,
        ),
    )


@define(
    "1.23",
    "The repair bill",
    vary={"trucks": [20, 25, 60], "q": [0.04, 0.1, 0.15], "cheap": [200, 400], "dear": [1500, 2500, 3000]},
    section="Three facts that save work",
    level="core",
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
            solution="Give each lorry an indicator, which is 1 if it breaks down and 0 if not. Its "
            f"expectation is the probability, {q}. The number of breakdowns is the sum of the {trucks} "
            rf"indicators, and expectations add: ${trucks} \times {q} = {tex(trucks * q)}$. This is an "
            "average over many winters, so it need not be a whole number.",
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
                ),
                Slip(q * cost, "one for the whole fleet", "That is the bill for one lorry."),
                Slip(
                    cost,
                    "one repair for the whole bill",
                    "That is the mean cost of one repair. How many are expected?",
                ),
                Slip(
                    trucks * cost, "every lorry repaired", "Only the lorries that break down need a repair."
                ),
                Slip(
                    trucks * q * (0.2 * cheap + 0.8 * dear),
                    "the weights swapped",
                    "It is the cheap repair that has probability 0.8.",
                ),
            ],
            solution=rf"One repair costs $0.8 \times {cheap} + 0.2 \times {dear} = {tex(cost)}$ euros on "
            "average. A lorry's bill is its indicator times that cost. The two are independent, so their "
            rf"expectations multiply. Then add over the fleet: $${trucks} \times {q} \times {tex(cost)} = "
            f"{tex(trucks * q * cost)}.$$ That is the expected number of breakdowns times the expected cost "
            "of each.",
            follows=lambda a: a * cost,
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
            solution="In (a) we only added expectations, and that rule needs no independence. So the mean "
            f"is still ${tex(trucks * q)}$. What changes is the spread: more winters have no breakdown, and "
            "more have a great many. The average is enough for a budget, but not for deciding how many "
            "spare lorries to keep.",
        ),
    )
