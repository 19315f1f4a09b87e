import json

import pytest
from new_kinds import parallel_reliability, pumps

import relkit as rk
from relkit.practice.exercise import Exercise, version_of
from relkit.practice.form import Form
from relkit.practice.markup import self_contained
from relkit.practice.progress import ProgressFile
from relkit.practice.versions import Version


@pytest.fixture
def reopen(workbook):
    return lambda: Form(Version(pumps), ProgressFile(workbook))


def part(view, letter):
    return next(each for each in view["parts"] if each["letter"] == letter)


def check(form, letter, text):
    form.act({"action": "type", "part": letter, "text": text})
    return form.act({"action": "check", "part": letter})


def test_a_view_is_plain_data_whose_formulas_need_no_script(reopen):
    view = reopen().view()
    assert json.loads(json.dumps(view)) == view
    assert "<math" in view["statement"] and "\\(" not in json.dumps(view)


def test_typing_writes_nothing_until_a_pause_and_costs_no_try(reopen, workbook):
    form = reopen()
    for text in ("1", "1/", "1/8"):
        view = form.act({"action": "type", "part": "a", "text": text})
    assert view["unsaved"] and not (workbook / "progress.json").exists()
    assert not form.act({"action": "save"})["unsaved"]
    assert (part(reopen().view(), "a")["text"], part(reopen().view(), "a")["status"]) == ("1/8", "")
    assert not form.progress.load()["N.1"].attempted


@pytest.mark.parametrize("action", ["new", "hint", "solution", "check"])
def test_a_draft_outlives_whatever_is_done_next(reopen, action):
    form = reopen()
    form.act({"action": "type", "part": "a", "text": "1/8"})
    form.act({"action": action, "part": "b"})
    assert form.progress.load()["N.1"].saved(None)["a"].text == "1/8"


def test_a_later_verdict_follows_the_earlier_answer(reopen):
    form = reopen()
    assert part(check(form, "b", "0.09"), "b")["status"] == "wrong"
    assert part(check(form, "a", "0.3"), "b")["status"] == "close"
    assert part(reopen().view(), "b")["status"] == "close"
    assert part(check(form, "a", "0.1"), "b")["status"] == "wrong"
    assert form.progress.load()["N.1"].parts["b"].tries == 1


def test_an_edit_leaves_the_old_verdict_to_read_but_not_to_count(reopen):
    form = reopen()
    assert "1 of 4 right" in check(form, "a", "0.1")["status"]
    view = form.act({"action": "type", "part": "a", "text": "0.12"})
    assert "0 of 4 right" in view["status"]
    assert "relkit-outdated" in part(view, "a")["feedback"] and "✓" not in part(view, "a")["feedback"]


def test_pointing_can_be_undone(reopen):
    form = reopen()

    def after(action, **more):
        return part(form.act({"action": action, "part": "c", **more}), "c")["text"]

    assert [after("point", row=0, column=column) for column in (2, 0, 99)] == ["C", "C, A", "C, A"]
    assert [after(action) for action in ("clear", "undo", "undo", "undo", "undo")] == [
        "",
        "C, A",
        "C",
        "",
        "",
    ]


def test_a_function_checked_in_a_cell_shows_and_counts_but_is_not_kept(reopen, workbook):
    form = reopen()
    form.act({"action": "new"})
    Exercise(pumps).check(d=lambda p: max(p) + 1, a=0.1)
    assert [part(form.view(), letter)["status"] for letter in "ad"] == ["", "wrong"]
    Exercise(pumps).check(d=parallel_reliability)
    assert part(form.view(), "d")["status"] == part(reopen().view(), "d")["status"] == "right"
    record = form.progress.load()["N.1"].parts["d"]
    assert (record.solved, record.tries) == (True, 2)
    assert "parallel_reliability" not in (workbook / "progress.json").read_text(encoding="utf-8")
    with pytest.raises(ValueError, match="from a cell"):
        form.act({"action": "type", "part": "d", "text": "right: Right."})


def test_withheld_solutions_cannot_be_asked_for(reopen, workbook):
    (workbook / ".relkit-workbook.json").write_text('{"solutions": false}', encoding="utf-8")
    assert part(reopen().act({"action": "solution", "part": "a"}), "a")["feedback"] == ""


@pytest.mark.parametrize("request_", [{}, {"action": "check", "part": "z"}, {"action": "type", "part": "a"}])
def test_a_strange_request_is_refused(reopen, request_):
    with pytest.raises(ValueError, match="no request|no part"):
        reopen().act(request_)


def test_typed_markup_stays_text_in_every_kind_of_part():
    examples = {type(each): (ex, letter) for ex in rk.exercises() for letter, each in ex.parts.items()}
    for exercise, letter in examples.values():
        form = Form(version_of(exercise), ProgressFile(None), picture=lambda _: "")
        if part(form.view(), letter)["entry"] == "text":
            view = part(check(form, letter, "<i>x</i> $\\href{y}{z}$ [a](b)"), letter)
            shown = view["reading"] + view["drawing"] + view["feedback"]
            assert "<i>" not in shown and 'href="b"' not in shown, exercise


def test_a_drawing_stays_while_the_text_is_half_typed(reopen):
    form = reopen()
    drawn = [part(form.act({"action": "type", "part": "c", "text": text}), "c") for text in ("A", "A, 7", "")]
    assert "<li>" in drawn[0]["drawing"] and drawn[0]["drawing"] in drawn[1]["drawing"]
    assert drawn[2]["drawing"] == ""


def test_a_formula_that_cannot_be_typeset_shows_as_its_source():
    assert self_contained("$x^ <b> ^$") == "<p><code>x^ &lt;b&gt; ^</code></p>\n"
