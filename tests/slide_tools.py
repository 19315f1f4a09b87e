"""Step through a deck as a lecturer does, on a 1280 × 720 projector."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from browser_tools import PATIENCE_MS, jupyter_lab, wait_until_idle
from playwright.sync_api import Browser, Page

ON_SLIDE = ".jp-deck-mod-onscreen"
STILL_HIDDEN = f"{ON_SLIDE}:not(.relkit-revealed), {ON_SLIDE} details:not([open])"

MEASURE = """async (selector) => {
    const cells = [...document.querySelectorAll(selector)];
    const inside = (what) => cells.flatMap((cell) => [...cell.querySelectorAll(what)]);
    await Promise.allSettled(inside("img").map((image) => image.decode()));
    await document.fonts.ready;
    for (let frames = 0; frames < 3; frames++) await new Promise(requestAnimationFrame);
    const frame = cells[0].closest(".jp-WindowedPanel-outer");
    const content = cells[0].closest(".jp-WindowedPanel-viewport");
    const boxes = inside(".jp-RenderedHTMLCommon, .jp-OutputArea-output, .cm-scroller, mjx-container, pre");
    const sideways = [frame, ...boxes].filter((box) => box.clientWidth);
    return {
        text: cells.map((cell) => cell.innerText).join(" "),
        too_tall: Math.max(0, content.offsetHeight - frame.offsetHeight),
        too_wide: Math.max(...sideways.map((box) => box.scrollWidth - box.clientWidth)),
    };
}"""


@dataclass(frozen=True)
class Slide:
    """A slide with everything revealed, and by how many pixels it is too big."""

    number: int
    text: str
    too_tall: int
    too_wide: int

    @property
    def overflows(self) -> bool:
        # Italic letters and rounding overhang a box by a pixel or two.
        return self.too_tall > 0 or self.too_wide > 3

    def __str__(self) -> str:
        start = " ".join(self.text.split())[:60]
        return f"slide {self.number} ({start}): {self.too_tall} px too tall, {self.too_wide} px too wide"


@contextmanager
def presented(browser: Browser, folder: Path, chapter: str) -> Iterator[Page]:
    """Run `relkit present`, and open the address that it gives. Nothing is clicked."""
    with jupyter_lab(folder, "present", chapter, "--folder", str(folder)) as lab:
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        try:
            page.set_default_timeout(PATIENCE_MS)
            page.goto(lab.url())
            page.locator(".relkit-footer[data-ready]").wait_for()
            page.locator("#jupyterlab-splash").wait_for(state="detached")
            wait_until_idle(page)
            page.get_by_text("Loading widget...").first.wait_for(state="detached")
            yield page
        finally:
            page.close()


def failure(page: Page) -> str:
    """What the deck says about a cell that failed, if one did."""
    return page.locator(".relkit-footer [role=status]").inner_text()


def slide_number(page: Page) -> tuple[int, int]:
    """The slide that is showing, and how many there are."""
    number, total = page.locator(".relkit-footer output").inner_text().split("/")
    return int(number), int(total)


def slides(page: Page) -> Iterator[Slide]:
    """Show each slide in turn from the first, with its fragments and answers revealed."""
    page.evaluate("document.activeElement.blur()")
    page.keyboard.press("Home")
    _, total = slide_number(page)
    for number in range(1, total + 1):
        while page.locator(STILL_HIDDEN).count() and slide_number(page)[0] == number:
            page.keyboard.press("PageDown")
        assert slide_number(page) == (number, total)
        measured = page.evaluate(MEASURE, ON_SLIDE)
        yield Slide(number, **measured)
        page.keyboard.press("PageDown")


def overflowing(page: Page) -> list[str]:
    return [str(slide) for slide in slides(page) if slide.overflows]
