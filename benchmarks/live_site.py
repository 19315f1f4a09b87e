"""The live site in Chromium: the download before the first verdict, its time, and that of later ones.

The host is on this machine and compresses nothing, so add the download's time on your own line.
Run it alone to time a site that is already built: `python benchmarks/live_site.py DIR [CHAPTER ...]`.
"""

import gzip
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from timing import Result

import relkit as rk
from relkit.practice import Choice, Code
from relkit.practice.records import Records, encode
from relkit.practice.verdicts import Verdict
from relkit.problems.chapters import CHAPTERS

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

TIMED = (3, 10, 12)
MOST_BYTES = 8e6
# From Enter until the page has the verdict. The typing before it has been read already.
CHECK = """async ([box, text]) => {
    const idle = () => new Promise(resolve => {
        const look = () => document.body.dataset.checker === "idle" && resolve();
        new MutationObserver(look).observe(document.body, {attributeFilter: ["data-checker"]});
        look();
    });
    box.value = text;
    box.dispatchEvent(new Event("input", {bubbles: true}));
    await idle();
    const start = performance.now();
    box.dispatchEvent(new KeyboardEvent("keydown", {key: "Enter", bubbles: true}));
    await idle();
    return (performance.now() - start) / 1000;
}"""


def results() -> Iterator[Result]:
    from live_site_tools import build

    with tempfile.TemporaryDirectory() as folder:
        build(Path(folder) / "site", TIMED)
        yield from measured(Path(folder) / "site", TIMED)


def measured(site: Path, chapters: Sequence[int]) -> Iterator[Result]:
    from browser_tools import PATIENCE_MS, chromium
    from live_site_tools import hosting

    with hosting({"course": site}) as host, chromium() as browser:
        for chapter in (each for each in CHAPTERS if each.number in chapters):
            address = f"{host.address}course/exercises/{Path(chapter.file_name).stem}.html"
            # What is kept for use offline comes afterwards, and would blur the count.
            with browser.new_context(service_workers="block") as context:
                context.set_default_timeout(PATIENCE_MS)
                page = context.new_page()
                host.sent.clear()
                seconds = _first_verdict(page, address)
                size = sum(len(gzip.compress(file.read_bytes())) for file in set(host.sent))
                note = f"{size / 1e6:.2f} MB compressed" + "   OVER 8 MB" * (size > MOST_BYTES)
                limit = 8 if size <= MOST_BYTES else 0
                yield Result(f"chapter {chapter.number}, first verdict", seconds, limit=limit, note=note)

                file = {"name": "progress.json", "mimeType": "application/json", "buffer": _a_terms_work()}
                page.set_input_files("#relkit-file", file)
                page.get_by_text("Loaded your answers").wait_for()
                times = sorted(_later_verdicts(page, chapter.number))
                note = f"median {1000 * statistics.median(times):.0f} ms, of {len(times)}"
                yield Result(
                    f"chapter {chapter.number}, slowest later verdict", times[-1], limit=0.2, note=note
                )


def _first_verdict(page: Any, address: str) -> float:
    start = time.perf_counter()
    page.goto(address, wait_until="domcontentloaded")
    box = page.locator("[data-part] input[type=text]").first
    box.fill("0.37")
    box.press("Enter")
    page.wait_for_selector("[data-part]:not([data-status=''])")
    return time.perf_counter() - start


def _later_verdicts(page: Any, chapter: int) -> Iterator[float]:
    """For each part, its right answer and one that is no known slip, which is the slowest to diagnose."""
    for exercise in rk.exercises(chapter):
        for letter, part in exercise.parts.items():
            if not isinstance(part, Choice | Code):
                place = page.locator(f'[data-exercise="{exercise.number}"] [data-part="{letter}"]')
                box = place.get_by_role("textbox").element_handle()
                for text in ("0.4321", part.as_text(part.answer, Verdict("right", ""))):
                    yield page.evaluate(CHECK, [box, text])


def _a_terms_work() -> bytes:
    """Every check rewrites the progress file, so it is timed with a full one."""
    records = Records()
    for exercise in rk.exercises():
        for letter in exercise.parts:
            for seed in (None, 1):
                records[exercise.number].note_answer(seed, letter, "0.123", Verdict("wrong", "", "a slip"))
    return encode(records)


if __name__ == "__main__":
    chosen = [int(each) for each in sys.argv[2:]] or TIMED
    for result in measured(Path(sys.argv[1]), chosen) if sys.argv[1:] else results():
        print(result, flush=True)
