"""The palette: Okabe and Ito's colours, which stay distinct under colour blindness."""

from matplotlib.colors import to_hex, to_rgb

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
    red, green, blue = (1 - strength * (1 - channel) for channel in to_rgb(colour))
    return to_hex((red, green, blue))
