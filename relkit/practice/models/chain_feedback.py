"""A situation in which a student's chain and the story differ, in words."""

import math

from relkit.basics.display import literal
from relkit.practice.models.chain_behaviour import Process, difference
from relkit.practice.models.chain_notation import Diagram
from relkit.practice.models.chain_rates import label


def situation(diagram: Diagram, typed: Process, story: Process, tolerance: float) -> str:
    """It says which way a rate is wrong, and leaves the right one to be found."""
    if (typed.start in typed.down) != (story.start in story.down):
        mine, theirs = ("down", "up") if typed.start in typed.down else ("up", "down")
        return f"Your chain starts in {_named(typed.start)}, which is {mine}, but the story starts {theirs}."
    found = difference(typed, story, tolerance)
    state = found.route[-1]
    place = (
        f"Start in {_named(state)}"
        if len(found.route) == 1
        else f"Follow {' → '.join(map(_named, found.route))}"
    )
    change = {
        (False, True): "go down",
        (True, False): "come back up",
        (False, False): "move to another up state",
        (True, True): "move to another down state",
    }[state in typed.down, found.down]
    rate = literal(
        " + ".join(label(diagram.rates[state, target]) for target in typed.ways(state, found.down))
    )
    if not found.rate:
        how = f"the system can {change} in one step, but your chain has no such arrow"
    elif not found.story_rate:
        how = f"the system can't {change} in one step, but yours does, at rate {rate}"
    elif math.isclose(found.rate, found.story_rate, rel_tol=tolerance):
        how = (
            f"the system can {change} at the same total rate as yours, {rate}, but what follows is "
            "different. Look at where those arrows lead, and whether one of your states stands for two "
            "situations with different futures"
        )
    else:
        than = "higher" if found.story_rate > found.rate else "lower"
        how = f"the system can {change} at a {than} total rate than your {rate}"
    text = f"{place}. In the story that is {_named(found.situation)}, and from there {how}."
    if stranded := [state for state in typed.moves if state not in typed.reached()]:
        text += (
            f" Also, no arrows lead from the start to {_named(stranded[0])}: is it spelt the same throughout?"
        )
    return text


def _named(state: str) -> str:
    return f"“{literal(state)}”"
