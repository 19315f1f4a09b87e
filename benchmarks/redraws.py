"""Every explorer of every chapter, against the same plot by `interact` and pyplot, in a real kernel."""

import itertools
import json
import statistics
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import ipywidgets
import nbformat
from nbclient import NotebookClient
from timing import Result

from relkit.course.workbook import packaged
from relkit.plots import rendering
from relkit.plots.frames import Area
from relkit.plots.plot import Plot
from relkit.widgets.kit import Explorer

MOVES = 7
MEASURE = f"""
import sys
sys.path.insert(0, {str(Path(__file__).parent)!r})
import redraws
redraws.measure_all(Out)
"""


def results() -> Iterator[Result]:
    redraws = []
    for path in sorted(packaged.root().glob("chapters/[0-9][0-9]_*.ipynb")):
        notebook = nbformat.read(path, as_version=4)
        notebook.cells.append(last := nbformat.v4.new_code_cell(MEASURE))
        client = NotebookClient(notebook, timeout=600, shutdown_kernel="immediate")
        client.extra_arguments = ["--log-level=ERROR"]
        start = time.time()
        client.execute(cwd=str(path.parent))
        report = json.loads("".join(output.get("text", "") for output in last.outputs).splitlines()[-1])
        yield Result(f"run {path.stem}", report["begun"] - start, limit=15)
        for name, ours, theirs in report["explorers"]:
            redraws.append(Result(f"  {name}", ours, theirs, target=4))
            yield redraws[-1]
    middle = sorted(redraws, key=lambda result: result.ratio)[(len(redraws) - 1) // 2]
    yield Result(f"the median of {len(redraws)} explorers", middle.seconds, middle.peer_seconds, target=8)


def measure_all(outputs: dict[int, Any]) -> None:
    """Runs in the chapter's kernel, after its last cell."""
    begun = time.time()
    explorers = [output for output in outputs.values() if isinstance(output, Explorer)]
    rows = [(each._draw.__qualname__.partition(".")[0], *measure(each)) for each in explorers]
    print(json.dumps({"begun": begun, "explorers": rows}))


def measure(explorer: Explorer) -> tuple[float, float]:
    """The median times as the first slider, or else another control, moves a step at a time."""
    from matplotlib import pyplot

    controls = explorer.sliders
    name = next((name for name in controls if hasattr(controls[name], "step")), next(iter(controls)))
    values = list(itertools.islice(itertools.cycle(nearby_values(controls[name])), MOVES))

    def with_pyplot(move: int) -> None:
        plot, size = Plot(), explorer._size
        explorer._draw(plot, **{key: each.value for key, each in controls.items()} | {name: values[move]})
        figure = pyplot.figure(figsize=[side / rendering.PIXELS_PER_INCH for side in size], dpi=rendering.DPI)
        figure.add_axes((0, 0, 1, 1)).set_axis_off()  # Jupyter skips a figure that has no axes.
        rendering.fill(figure, list(rendering.place(plot._pane, Area(0, 0, *size))), size)
        pyplot.show()

    slider = ipywidgets.IntSlider(MOVES - 1, max=MOVES)
    ipywidgets.interact(with_pyplot, move=slider)
    ours = [time_to_set(controls[name], value) for value in values]
    theirs = [time_to_set(slider, move) for move in range(MOVES)]
    assert not explorer.error, explorer.error
    return statistics.median(ours), statistics.median(theirs)


def nearby_values(control: Any) -> list[Any]:
    now = control.value
    if isinstance(control, ipywidgets.FloatLogSlider):
        steps = [now * 10 ** (n * control.step) for n in range(-MOVES, MOVES)]
        return [value for value in steps if value != now and 10**control.min <= value <= 10**control.max]
    if hasattr(control, "step"):
        steps = [now + n * control.step for n in range(-MOVES, MOVES) if n]
        return [value for value in steps if control.min <= value <= control.max] + [now]
    if isinstance(control, ipywidgets.Dropdown):
        return [*control._options_values[1:], now]
    return [not now if isinstance(now, bool) else now + " " if isinstance(now, str) else now + 1, now]


def time_to_set(control: Any, value: Any) -> float:
    start = time.perf_counter()
    control.value = value
    return time.perf_counter() - start
