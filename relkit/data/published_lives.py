"""Each data set's description, failure times and censored times."""

from collections.abc import Sequence

# fmt: off
PUBLISHED: dict[str, tuple[str, Sequence[float], Sequence[float]]] = {
    "vehicles": (
        "Distances at which ten vehicles failed, in km.",
        [84.4, 126.4, 399.1, 521.2, 628.2, 814.8, 983.8, 1619.8, 1776.3, 2970.4],
        [],
    ),
    "air_conditioners": (
        "Hours between air-conditioner failures on one aircraft (Proschan, 1963).",
        [3, 5, 7, 18, 43, 85, 91, 98, 100, 130, 230, 487],
        [],
    ),
    "devices": (
        "Lives of 50 devices (Aarset, 1987).",
        [0.1, 0.2, 1, 1, 1, 1, 1, 2, 3, 6, 7, 11, 12, 18, 18, 18, 18, 18, 21, 32, 36, 40, 45, 46, 47,
         50, 55, 60, 63, 63, 67, 67, 67, 67, 72, 75, 79, 82, 82, 83, 84, 84, 84, 85, 85, 85, 85, 85, 86, 86],
        [],
    ),
    "ball_bearings": (
        "Lives of 23 ball bearings, in millions of revolutions (Lieblein and Zelen, 1956)."
        " Reprints give the seventh as 48.40, 48.48 or 48.80.",
        [17.88, 28.92, 33.00, 41.52, 42.12, 45.60, 48.40, 51.84, 51.96, 54.12, 55.56, 67.80,
         68.64, 68.64, 68.88, 84.12, 93.12, 98.64, 105.12, 105.84, 127.92, 128.04, 173.40],
        [],
    ),
    "automotive": (
        "Automotive field data, with 21 of 31 units still running (Krivtsov and Case, 1999).",
        [5248, 7454, 16890, 17200, 38700, 45000, 49390, 69040, 72280, 131900],
        [3961, 4007, 4734, 6054, 7298, 10190, 23060, 27160, 28690, 37100, 40060,
         45670, 53000, 67000, 69630, 77350, 78470, 91680, 105700, 106300, 150400],
    ),
}
# fmt: on
