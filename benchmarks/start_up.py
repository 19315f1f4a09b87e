"""A fresh Python that imports relkit and finds one reliability, against one that imports numpy."""

import math
import sys
from collections.abc import Iterator

from timing import Result, output_of, race

PROGRAM = "import relkit as rk; print(rk.series(rk.parallel(1, 2), rk.parallel(3, 4)).reliability(0.9))"


def results() -> Iterator[Result]:
    (ours, printed), (theirs, _) = race(
        lambda: output_of(sys.executable, "-c", PROGRAM),
        lambda: output_of(sys.executable, "-c", "import numpy"),
    )
    assert math.isclose(float(printed), 0.9801)
    yield Result("import and one reliability", ours, theirs, target=1 / 1.5)
