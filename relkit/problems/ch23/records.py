"""The project's data, and the file that holds them. The figures are as published; the layout is ours."""

from itertools import cycle

FILE_NAME = "shock_absorbers.csv"
CREDIT = (
    "They are taken from the README of SMRD, the R package by Freels, Meeker and Escobar, which draws on "
    "Meeker and Escobar's book *Statistical Methods for Reliability Data*. We have not checked them against "
    "the book."
)

# fmt: off
MODE_AT = {6700: 1, 9120: 2, 12200: 1, 13150: 2, 14300: 1, 17520: 1, 20100: 2, 20900: 2, 22700: 1, 26510: 1,
           27490: 1}
CENSORED = (6950, 7820, 8790, 9660, 9820, 11310, 11690, 11850, 11880, 12140, 12870, 13330, 13470, 14040,
            17540, 17890, 18450, 18960, 18980, 19410, 20100, 20150, 20320, 23490, 27410, 27890, 28100)
# fmt: on
FAILED = tuple(MODE_AT)
DISTANCES = (*FAILED, *CENSORED)


def _file_text() -> str:
    broken = zip(FAILED, cycle(["Failed", "failed", "FAILED", "Failed"]))
    sound = zip(CENSORED, cycle(["running", "Running", "running"]))
    records = [(km, status, str(MODE_AT[km])) for km, status in broken]
    records += [(km, status, "") for km, status in sound]
    rows = [
        f"{unit};{km:,};{status};{mode}".replace(",", " " if unit % 3 else "")
        for unit, (km, status, mode) in enumerate(sorted(records, key=lambda record: record[0]), start=1)
    ]
    top = [
        "Vehicle shock absorbers",
        "Source: README of the R package SMRD (Freels, Meeker and Escobar)",
        "",
        "Unit;Distance (km);Status;Mode",
    ]
    return "\n".join([*top, *rows[:20], "", *rows[20:], ""])


FILE_TEXT = _file_text()
