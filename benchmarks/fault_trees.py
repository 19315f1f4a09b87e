"""Top-event probabilities of a folder of trees, in one fresh process, against SCRAM run on each.

The hardest trees of the Aralia set, if the folder has them, are also timed one by one.
"""

import math
import re
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from timing import Result, output_of, race

import relkit as rk

PROGRAM = "import sys, relkit as rk\nfor path in sys.argv[1:]: print(rk.read_fault_tree(path).probability())"
HARD = ("edf9203", "edf9204", "edfpa14")


def results(folder: Path | None) -> Iterator[Result]:
    if folder is None or not shutil.which("scram"):
        raise FileNotFoundError("this needs the scram command, and --trees with a folder of Open-PSA files")
    trees = []
    for path in sorted(folder.glob("*.xml")):
        try:
            rk.read_fault_tree(path)
            trees.append(path)
        except ValueError as error:
            print(f"  left out {path.name}: {error}")
    if not trees:
        raise FileNotFoundError(f"{folder} holds no Open-PSA file that relkit can read")
    yield Result(f"{len(trees)} trees, start-up included", *_times(trees), target=1 / 3)
    for path in trees:
        if path.stem.startswith(HARD):
            yield Result(f"{path.stem}, start-up included", *_times([path]))


def _times(trees: list[Path]) -> tuple[float, float]:
    (ours, printed), (theirs, reports) = race(
        lambda: output_of(sys.executable, "-c", PROGRAM, *trees),
        lambda: [output_of("scram", "--bdd", "--probability", "true", "-l", "1", path) for path in trees],
        budget=4,
    )
    for value, report in zip(printed.split(), reports, strict=True):
        assert math.isclose(
            float(value), float(re.findall(r' probability="([^"]+)"', report)[0]), rel_tol=1e-5
        )
    return ours, theirs
