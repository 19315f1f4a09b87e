"""Top-event probabilities of a folder of trees, in one fresh process, against SCRAM run on each."""

import math
import re
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from timing import Result, output_of, race

import relkit as rk

PROGRAM = "import sys, relkit as rk\nfor path in sys.argv[1:]: print(rk.read_fault_tree(path).probability())"


def results(folder: Path | None) -> Iterator[Result]:
    if folder is None or not shutil.which("scram"):
        raise FileNotFoundError("this needs the scram command, and --trees with a folder of Open-PSA files")
    trees = []
    for path in sorted(folder.glob("*.xml")):
        try:
            rk.read_fault_tree(path)
            trees.append(path)
        except ValueError as error:
            print(f"  left out: {error}")
    (ours, printed), (theirs, reports) = race(
        lambda: output_of(sys.executable, "-c", PROGRAM, *trees),
        lambda: [output_of("scram", "--bdd", "--probability", "true", "-l", "1", path) for path in trees],
        budget=8,
    )
    for value, report in zip(printed.split(), reports, strict=True):
        assert math.isclose(
            float(value), float(re.findall(r' probability="([^"]+)"', report)[0]), rel_tol=1e-5
        )
    yield Result(f"{len(trees)} trees, start-up included", ours, theirs, target=1 / 3)
