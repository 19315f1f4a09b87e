"""One page's exercises and progress. Its script passes on what the student does, and shows the reply."""

import base64
import json
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from relkit.course.site.browser.form_html import form_html
from relkit.course.site.browser.links import led_to_pages
from relkit.course.site.browser.merging import merge, other_answers, seed_named, version_name
from relkit.course.site.browser.pictures import Pictures, next_drawn_seed, picture_html
from relkit.course.site.browser.storage import PROGRESS, BrowserProgress, BrowserStore
from relkit.practice.exercise import version_of
from relkit.practice.form import Form
from relkit.practice.kinds.code import Code
from relkit.practice.markup import self_contained
from relkit.practice.records import Records, decode, encode
from relkit.practice.versions import Version
from relkit.problems.catalogue import find
from relkit.study.handing_in import names_for
from relkit.study.overview import overview
from relkit.study.rounds import next_exercise

Request = Mapping[str, Any]
Reply = dict[str, Any]


def pictures_on_disk(number: str) -> Pictures:
    """They are listed in a file that comes with the chapter's exercises."""
    path = Path(__file__).with_name(f"pictures-{number.partition('.')[0]}.json")
    return json.loads(path.read_bytes()).get(number, {})


class Desk:
    """`root` is the way from the page to the top of the site."""

    def __init__(
        self, root: str, solutions: bool, pictures: Callable[[str], Pictures] = pictures_on_disk
    ) -> None:
        self._root, self._pictures = root, pictures
        self._store = BrowserStore()
        self._progress = BrowserProgress(self._store, solutions)
        self._forms: dict[str, Form] = {}
        self._dealt: set[str] = set()
        self._with_drafts: set[str] = set()
        self._last_stored: str | None = None

    def serve(self, request_json: str, stored: str | None = None) -> str:
        """Do as asked, given the progress that the browser holds. The reply is JSON, with any of these:

        `forms`, the HTML of exercises by number; `written`, the texts to store by name; `saved`, whether
        those hold all that was typed; `overview` and `dealt`, as HTML; `message`; and `file`, to download.
        """
        request = json.loads(request_json)
        self._store.begin(stored)
        before, self._last_stored = self._last_stored, stored
        forms = {} if stored == before else self._reopened(_or_nothing(before), _or_nothing(stored))
        if "exercise" in request:
            reply = {"forms": {request["exercise"]: self._act(request["exercise"], request)}}
        else:
            reply = self._on_all(request)
        if self._store.unsaved:
            self._progress.load()
        saved = not self._with_drafts and not self._store.unsaved
        forms |= reply.get("forms", {})
        return json.dumps(reply | {"forms": forms, "written": self._store.written, "saved": saved})

    def confirm(self) -> None:
        """The browser has stored what the last reply asked it to."""
        self._store.confirm()
        self._last_stored = self._store.written.get(PROGRESS, self._last_stored)

    def html(self, number: str) -> str:
        return self._drawn(self._form(number).view())

    def _act(self, number: str, request: Request) -> str:
        form = self._form(number)
        if request["action"] == "show":
            return self.html(number)
        # What was typed belongs to the numbers that were on the page, which may not be the latest.
        if "part" in request and request["version"] != version_name(form.version.seed):
            seed = seed_named(request["version"])
            form.act({"action": "original"} if seed is None else {"action": "seed", "seed": seed})
        if request["action"] == "new" and form.version.problem.figure is not None:
            form.save_drafts()
            request = {"action": "seed", "seed": next_drawn_seed(form.version, self._progress.load()[number])}
        # Check sends the box's text again, and typing would put an end to Undo.
        if request["action"] == "type" and _holds(form, request["part"], request["text"]):
            return self.html(number)
        view = form.act(request)
        (self._with_drafts.add if view["unsaved"] else self._with_drafts.discard)(number)
        return self._drawn(view)

    def _on_all(self, request: Request) -> Reply:
        if request["action"] == "refresh":
            return {}
        self._save_drafts()
        records = self._progress.load()
        match request:
            case {"action": "save"}:
                return {}
            case {"action": "overview"}:
                return {
                    "overview": led_to_pages(overview(records), self._root),
                    "notice": self._progress.notice,
                }
            case {"action": "practise"}:
                return {"dealt": self._deal(records)}
            case {"action": "download"}:
                return _download(PROGRESS, encode(records))
            case {"action": "hand-in", "name": str(name)}:
                return _hand_in(Records(records), name)
            case {"action": "load", "name": str(name), "base64": str(data)}:
                return self._load(name, base64.b64decode(data))
        raise ValueError(f"The desk knows no request like {request!r:.80}.")

    def _save_drafts(self) -> None:
        while self._with_drafts:
            self._forms[self._with_drafts.pop()].save_drafts()

    def _form(self, number: str) -> Form:
        if number not in self._forms:
            self._open(Version(find(number, {})))
        return self._forms[number]

    def _open(self, version: Version) -> None:
        self._forms[version.number] = Form(
            version,
            self._progress,
            picture=lambda shown: picture_html(shown, self._pictures(shown.number), self._root),
            render=lambda markdown: led_to_pages(self_contained(markdown), self._root),
        )

    def _drawn(self, view: Mapping[str, Any]) -> str:
        form, record = self._forms[view["number"]], self._progress.load()[view["number"]]
        others = {letter: other_answers(record, version_name(view["seed"]), letter) for letter in form.parts}
        notebook = form.version.definition.notebooks[view["number"].partition(".")[0]]
        return form_html(view, f"{self._root}notebooks/exercises/{notebook}", others)

    def _reopened(self, before: Records, after: Records) -> dict[str, str]:
        """The open exercises whose answers another tab, or a loaded file, has changed."""
        changed = [number for number in self._forms if _typed(before, number) != _typed(after, number)]
        if changed:
            self._save_drafts()
        for number in changed:
            version = self._forms[number].version
            self._open(version if number in self._dealt else Version(version.definition))
        return {number: self.html(number) for number in changed}

    def _deal(self, records: Records) -> str:
        version = version_of(next_exercise(records))
        if version.problem.figure is not None:
            version = Version(version.definition, next_drawn_seed(version, records[version.number]))
        self._dealt.add(version.number)
        self._open(version)
        return self.html(version.number)

    def _load(self, name: str, data: bytes) -> Reply:
        try:
            loaded = decode(data)
        except ValueError as error:
            why = str(error).replace("upgrade relkit", "ask your instructor to build this site again")
            return {"message": f"{name} was not loaded, because {why}. Your answers here are as they were."}
        before = decode(encode(self._progress.load()))
        self._store.unsaved.append(lambda records: merge(records, loaded, _is_right))
        forms = self._reopened(before, self._progress.load())
        count = sum(bool(_typed(loaded, number)[1]) for number in loaded)
        message = (
            f"Loaded your answers to {count} exercise{'s' * (count != 1)}. All that was here is kept too."
        )
        return {"forms": forms, "message": message}


def _holds(form: Form, letter: str, text: str) -> bool:
    return letter in form.parts and form.parts[letter].text == text


def _or_nothing(stored: str | None) -> Records:
    with suppress(ValueError):
        return decode((stored or "").encode("utf-8", "replace"))
    return Records()


def _typed(records: Records, number: str) -> tuple[int | None, dict[str, Any]]:
    record = records[number]
    return record.seed, {name: saved for name, saved in record.answers.items() if saved}


def _is_right(number: str, version: str, letter: str, text: str) -> bool:
    """An instructor's own exercise is not here to be marked."""
    try:
        part = Version(find(number, {}), seed_named(version)).parts[letter]
    except (ValueError, KeyError):
        return False
    verdict = part.recall(text) if isinstance(part, Code) else part.mark(text)
    return verdict is not None and verdict.status == "right"


def _hand_in(records: Records, typed: str) -> Reply:
    try:
        records.student, file_name = names_for(typed)
    except ValueError as error:
        return {"message": str(error)}
    if not any(record.attempted for record in records.values()):
        return {"message": "There is nothing to hand in yet. Check an answer first."}
    return _download(file_name, encode(records))


def _download(name: str, data: bytes) -> Reply:
    return {
        "file": {"name": name, "text": data.decode("utf-8")},
        "message": f"Saved {name} in your downloads.",
    }
