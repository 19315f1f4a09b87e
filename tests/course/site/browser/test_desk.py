"""The browser's Python, run here against a stand-in for the browser's storage."""

import base64
import json
import re
from html.parser import HTMLParser

import pytest

import relkit as rk
from relkit.course.site.browser.desk import Desk
from relkit.course.site.browser.pictures import DRAWN_SEEDS, NOT_DRAWN
from relkit.course.site.browser.storage import DAMAGED, PROGRESS
from relkit.practice.records import Records, decode, encode
from relkit.practice.verdicts import Verdict

HOSTILE = "\"'></textarea><img src=x onerror=alert(1)><script>$\\href{javascript:1}{x}$ [a](javascript:1)"


def pictures(_number):
    names = ["original", *map(str, DRAWN_SEEDS)]
    return {name: {"file": f"{name}.png", "width": 9, "height": 9, "alt": "A diagram"} for name in names}


class Tab:
    def __init__(self, storage=None, solutions=True):
        self.storage = {} if storage is None else storage
        self.desk, self.full = Desk("../", solutions, pictures), False

    def ask(self, action, **details):
        reply = json.loads(
            self.desk.serve(json.dumps({"action": action, **details}), self.storage.get(PROGRESS))
        )
        if not self.full:
            self.storage |= reply["written"]
            self.desk.confirm()
        return reply

    def on(self, number, action, **details):
        return self.ask(action, exercise=number, **details)["forms"][number]

    def check(self, text, part="a", number="3.3", version="original"):
        self.on(number, "type", part=part, version=version, text=text)
        return self.on(number, "check", part=part, version=version)

    def load(self, data):
        return self.ask("load", name="mine.json", base64=base64.b64encode(data).decode())

    @property
    def records(self):
        return decode(self.storage[PROGRESS].encode())


def statuses(form):
    return re.findall(r'data-status="(\w*)"', form)


def file_with(text, number="3.3", seed=None):
    records = Records()
    records[number].seed = seed
    records[number].note_answer(seed, "a", text, Verdict("wrong", ""))
    return encode(records)


def test_a_wrong_answer_links_to_the_site_and_both_tries_are_kept():
    tab = Tab()
    wrong = tab.check("0.0523")
    assert statuses(wrong)[0] == "wrong" and 'href="../chapters/01_probability_rules.html#the-' in wrong
    tab.check("0.9477")
    assert statuses(Tab(tab.storage).on("3.3", "show"))[0] == "right"
    assert tab.records["3.3"].parts["a"].tries == 2


def test_two_tabs_add_up_and_each_shows_the_others_work():
    first = Tab()
    second = Tab(first.storage)
    second.on("3.3", "type", part="b", version="original", text="a draft")
    first.check("0.9477")
    form = second.ask("refresh")["forms"]["3.3"]
    assert statuses(form)[0] == "right" and "a draft" in form
    assert "a draft" in first.ask("refresh")["forms"]["3.3"]
    assert first.ask("refresh")["forms"] == {}


def test_an_answer_belongs_to_the_numbers_that_were_on_the_page():
    tab = Tab()
    assert 'data-version="1"' in tab.on("3.3", "new")
    assert statuses(Tab(tab.storage).check("0.9477", version="original"))[0] == "right"
    assert not tab.records["3.3"].saved(1)


def test_what_a_full_browser_refused_is_saved_once_there_is_room_and_counted_once():
    tab = Tab()
    tab.check("0.1")
    tab.full = True
    tab.check("0.2")
    tab.check("0.9477")
    assert tab.records["3.3"].parts["a"].tries == 1
    assert decode(tab.ask("download")["file"]["text"].encode())["3.3"].parts["a"].tries == 3
    tab.full = False
    assert tab.ask("refresh")["saved"] and tab.ask("refresh")["written"] == {}
    assert tab.records["3.3"].parts["a"].tries == 3


def test_damaged_storage_is_set_aside_and_newer_storage_left_alone():
    damaged = Tab({PROGRESS: '{"format": "relk'})
    assert "was damaged" in damaged.check("0.9477")
    assert damaged.storage[DAMAGED] == '{"format": "relk' and damaged.records["3.3"].parts["a"].solved
    later = '{"format": "relkit-progress", "version": 99}'
    newer = Tab({PROGRESS: later})
    assert "not being saved" in newer.check("0.9477")
    assert newer.storage == {PROGRESS: later} and not newer.ask("save")["saved"]


@pytest.mark.parametrize(
    ("data", "why"),
    [
        (b"", "cut short"),
        (b"\xff\xfe\x00", "cut short"),
        (file_with("1")[:-30], "cut short"),
        (b'{"cells": []}', "not a relkit progress file"),
        (file_with("1").replace(b'"tries": 1', b'"tries": "1"'), "wrong kind"),
        (file_with("1").replace(b'"version": 1', b'"version": 2'), "ask your instructor"),
    ],
)
def test_a_bad_file_is_refused_and_changes_nothing(data, why):
    tab = Tab()
    tab.check("0.9477")
    before = dict(tab.storage)
    assert why in tab.load(data)["message"] and tab.storage == before


def test_a_loaded_answer_that_loses_the_box_is_still_shown():
    tab = Tab()
    tab.check("0.9477")
    form = tab.load(file_with("0.123").decode().encode("utf-16"))["forms"]["3.3"]
    assert 'value="0.9477"' in form and "<code>0.123</code>" in form


def test_other_numbers_get_their_own_figure_or_none_and_keep_their_answers():
    """Exercise 3.3's figure shows the number of fans, and how many must run."""
    drawn = {f"{seed}.png": seed for seed in DRAWN_SEEDS} | {"original.png": None}
    met = set()
    for seed in range(1000, 1030):
        tab = Tab()
        tab.desk = Desk("", True, lambda number: {name: pictures(number)[name] for name in ("original", "1")})
        tab.load(file_with("0.123", seed=seed))
        form = tab.on("3.3", "show")
        assert 'value="0.123"' in form and f'data-version="{seed}"' in form
        met.add(NOT_DRAWN in form)
        for file in re.findall(r'<img src="([^"]+)"', form):
            assert rk.exercise("3.3", drawn[file]).diagram.alt == rk.exercise("3.3", seed).diagram.alt
    assert met == {True, False}


def test_new_numbers_never_run_out_of_figures():
    tab, seeds = Tab(), [None]
    for _ in range(2 * len(DRAWN_SEEDS)):
        form = tab.on("3.3", "new")
        seeds.append(int(re.search(r'data-version="(\d+)"', form)[1]))
        assert f"{seeds[-1]}.png" in form
        assert rk.exercise("3.3", seeds[-1]).figures != rk.exercise("3.3", seeds[-2]).figures
        tab.check("0.5", version=str(seeds[-1]))
    assert set(seeds[1:]) == set(DRAWN_SEEDS)


def test_a_move_can_still_be_undone_after_a_check():
    tab, place = Tab(), {"part": "a", "version": "original"}
    for column in (0, 1):
        tab.on("3.14", "point", row=0, column=column, **place)
    tab.check("A, B", number="3.14")
    assert "\nA</textarea>" in tab.on("3.14", "undo", **place)


def test_without_solutions_there_is_no_button_and_no_way_round():
    assert "0.9477" in Tab().on("3.3", "solution", part="a", version="original")
    form = Tab(solutions=False).on("3.3", "solution", part="a", version="original")
    assert "0.9477" not in form and "Solution" not in form


def test_a_hand_in_needs_a_name_and_some_work():
    tab = Tab()
    assert "nothing to hand in" in tab.ask("hand-in", name="Zoë")["message"]
    tab.check("0.9477")
    assert "Give your name" in tab.ask("hand-in", name=" / ")["message"]
    file = tab.ask("hand-in", name="Zoë  Ng")["file"]
    assert (file["name"], decode(file["text"].encode()).student) == ("Zoë-Ng.json", "Zoë Ng")
    assert decode(tab.ask("download")["file"]["text"].encode()).student == ""


class Tags(HTMLParser):
    def __init__(self, markup):
        super().__init__()
        self.found = []
        self.feed(markup)

    def handle_starttag(self, tag, attributes):
        self.found += [tag, *(f"{name}={value}" for name, value in attributes if name != "value")]


def test_typed_text_stays_text_in_every_kind_of_part():
    first_of_each_kind = {
        type(part): (exercise.number, letter)
        for exercise in reversed(rk.exercises())
        for letter, part in exercise.parts.items()
        if type(part).__name__ != "Code"
    }
    assert len(first_of_each_kind) > 8
    for number, letter in first_of_each_kind.values():
        tab = Tab()
        tab.check(HOSTILE, letter, number)
        tab.load(file_with(HOSTILE + "2", number))
        for found in Tags(tab.on(number, "show")).found:
            assert not re.match(r"script|on\w+=|src=x|href=javascript", found), (number, letter)
