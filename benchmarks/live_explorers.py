"""From a key press to the new frame on the live site, in Chromium at a phone's width."""

import statistics
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from key_press import STOPWATCH
from timing import Result

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
from browser_tools import chromium, find_browser  # noqa: E402
from frame_tools import chapter, served, write_page  # noqa: E402

PRESSES = 30
# Two refreshes of a 60 Hz screen: a key may come just after one has begun.
LIMIT = 2 / 60
EXPLORERS = {"three panels": "rk.widgets.weibull_life()", "1,000 markers": "rk.widgets.screening_test()"}


def results() -> Iterator[Result]:
    if not find_browser():
        raise FileNotFoundError("this needs Chromium or Chrome")
    with tempfile.TemporaryDirectory() as scratch:
        write_page(chapter(*EXPLORERS.values()), Path(scratch))
        with served(Path(scratch)) as address, chromium() as browser:
            page = browser.new_page(viewport={"width": 390, "height": 1100})
            page.goto(address)
            for name, figure in zip(EXPLORERS, page.locator("figure").all(), strict=True):
                figure.evaluate("figure => figure.scrollIntoView()")
                slider, status = figure.get_by_role("slider").first, figure.get_by_role("status")
                slider.press("ArrowRight")
                figure.locator(".picture:not(.stale)").wait_for()
                page.wait_for_timeout(1000)
                times = []
                for press in range(PRESSES):
                    status.evaluate(STOPWATCH)
                    slider.press("ArrowRight" if press % 2 else "ArrowLeft")
                    times.append(page.evaluate("window.elapsed"))
                yield Result(f"key press to new frame, {name}", statistics.median(times), limit=LIMIT)
