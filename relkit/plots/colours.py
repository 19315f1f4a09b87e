"""The palette: Okabe and Ito's colours, which stay distinct under colour blindness."""

import re

from relkit.basics.exact_numbers import refuse_vast

BLUE = "#0072b2"
ORANGE = "#e69f00"
GREEN = "#009e73"
RED = "#d55e00"
PURPLE = "#cc79a7"
SKY = "#56b4e9"
INK = "#222222"
GREY = "#6b6b6b"
FAINT = "#e4e4e4"
WHITE = "#ffffff"

CYCLE = (BLUE, RED, GREEN, ORANGE, PURPLE, SKY, INK)


def tint(colour: str, strength: float = 0.2) -> str:
    """The colour mixed with white, to fill a shape that holds text."""
    refuse_vast(strength)
    mixed = [1 - strength * (1 - channel) for channel in _channels(colour)]
    if not all(0 <= channel <= 1 for channel in mixed):
        raise ValueError(f"The strength of a tint is {strength!r}. Give a number from 0 to 1.")
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in mixed)


def _channels(colour: str) -> tuple[float, ...]:
    if re.fullmatch("#[0-9a-fA-F]{6}", str(colour)):
        return tuple(channel / 255 for channel in bytes.fromhex(colour[1:]))
    from matplotlib.colors import to_rgb

    return to_rgb(colour)
