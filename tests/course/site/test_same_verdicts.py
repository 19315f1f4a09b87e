"""In a real browser, the site's Python says of every answer and slip just what this one does."""

import inspect
import json
import re

import pytest

import relkit as rk
from relkit.practice import Code, Proof, Quantity
from relkit.problems.chapters import CHAPTERS

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("live site")]

SEEDS = (None, 1, 2, 1234)
# The site's own worker, which will also run a line of Python.
START_WORKER = """async chapter => {
    const settings = JSON.parse(document.querySelector("[data-settings]").dataset.settings);
    settings.site = new URL("./", location.href).href;
    const source = await (await fetch(settings.worker)).text() + `
        const usual = self.onmessage;
        self.onmessage = event => {
            if (!event.data.code) return usual(event);
            try { postMessage(python.runPython(event.data.code)); }
            catch (error) { postMessage(String(error)); }
        };`;
    const script = URL.createObjectURL(new Blob([source], {type: "text/javascript"}));
    const worker = new Worker(script, {type: "module"});
    window.ask = message => new Promise(resolve => {
        worker.onmessage = ({data}) => resolve(data);
        worker.postMessage(message);
    });
    await ask({settings});
    return ask({action: "show", exercise: chapter + ".1"});
}"""


def what_is_said(cases):
    """All that a student may be shown. It is run here, and in the browser."""
    import relkit as rk
    from relkit.practice.exercise import version_of
    from relkit.practice.pointing import is_buildable

    said = []
    for number, seed, typed in cases:
        exercise = rk.exercise(number, seed)
        said.append([number, seed, str(exercise.statement), str(exercise.solution())])
        # With a slip in every earlier part, later ones are followed through.
        slipped = {letter: texts[-1] for letter, texts in typed.items()}
        for letter, texts in typed.items():
            for text in texts:
                verdict = version_of(exercise).mark(letter, text, slipped)
                part = exercise.parts[letter]
                shown = [verdict.status, verdict.slip, verdict.message, part.reading(text)]
                if seed is None and is_buildable(part):
                    shown += [part.drawing(text, ""), repr(part.moves(text, ""))]
                said.append([number, seed, letter, text, *shown])
    return said


def as_typed(part, value):
    if isinstance(part, Proof) and isinstance(value, str):
        value = [part.answer[0], value]
    return f"{float(value):.12g}" if isinstance(part, Quantity) else part.as_text(value, part.mark(value))


def alike(first, second):
    """Python 3.12 made `sum` more exact, so a decimal that is shown may round a tie the other way."""
    if first == second:
        return True
    one, other = (re.split(r"(\d+\.\d+)", str(text)) for text in (first, second))
    return one[::2] == other[::2] and all(
        abs(float(x) - float(y)) < 1.5 * 10 ** -max(len(each.partition(".")[2]) for each in (x, y))
        for x, y in zip(one[1::2], other[1::2], strict=True)
    )


def cases_of(chapter):
    versions = [rk.exercise(each.number, seed) for each in rk.exercises(chapter) for seed in SEEDS]
    for exercise in {(each.number, each.seed): each for each in versions}.values():
        typed = {
            letter: [
                "0.37",
                *(as_typed(part, value) for value in (part.answer, *(s.value for s in part.slips))),
            ]
            for letter, part in exercise.parts.items()
            if not isinstance(part, Code)
        }
        yield exercise.number, exercise.seed, typed


@pytest.mark.parametrize("chapter", [chapter.number for chapter in CHAPTERS])
def test_the_browser_marks_as_cpython_does(device, host, chapter):
    """Each chapter has a new worker, which shows that its download holds all that it needs."""
    page = device.new_page()
    page.goto(host.site + "search.html")
    assert f"{chapter}.1" in page.evaluate(START_WORKER, chapter)["forms"]
    cases = list(cases_of(chapter))
    code = f"{inspect.getsource(what_is_said)}\nimport json\njson.dumps(what_is_said({cases!r}))"
    page.evaluate("code => { window.reply = ask({code}); }", code)
    here, reply = what_is_said(cases), page.evaluate("reply")
    assert reply.startswith("["), reply
    pairs = zip(json.loads(reply), here, strict=True)
    assert [(theirs, ours) for theirs, ours in pairs if not all(map(alike, theirs, ours))] == []
    statuses = [each[4] for each in here if len(each) > 4]
    assert statuses.count("right") >= sum(len(typed) for _, _, typed in cases)
