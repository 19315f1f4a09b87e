import json
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import relkit as rk
from relkit.practice.exercise import version_of
from relkit.practice.panel import Panel
from relkit.practice.progress import ProgressFile
from relkit.practice.records import decode
from relkit.practice.verdicts import EXACTLY_RIGHT

VERSION_1 = Path(__file__).with_name("progress_version_1.json")


def panel(number="3.2"):
    return Panel(version_of(rk.exercise(number)))


def answer(row, text):
    row.field.value = text
    row.buttons["Check"].click()


def test_answers_drafts_and_verdicts_come_back(workbook):
    first = panel()
    answer(first.rows["b"], "0.99")
    assert "One wing only" in first.rows["b"].feedback.value
    first.rows["b"].buttons["Hint"].click()
    answer(first.rows["b"], "0.99^2")
    first.rows["a"].field.value = "p1*"
    assert json.loads((workbook / "progress.json").read_bytes()) == json.loads(VERSION_1.read_bytes())


def test_a_version_1_file_opens_whole(workbook):
    shutil.copy(VERSION_1, workbook / "progress.json")
    opened = panel()
    rows, parts = opened.rows, opened.form.parts
    assert (rows["a"].field.value, parts["a"].verdict) == ("p1*", None)
    assert (rows["b"].field.value, parts["b"].verdict.status) == ("0.99^2", "right")


def test_new_numbers_are_remembered_and_lose_no_answer(workbook):
    first = panel()
    answer(first.rows["b"], "0.9801")
    first.new_numbers.click()
    assert first.exercise.figures != {"p": 0.9}
    assert first.rows["b"].field.value == ""
    later = panel()
    assert later.exercise.seed == first.exercise.seed
    later.original.click()
    assert later.rows["b"].field.value == "0.9801"


def test_python_answers_are_kept_too(workbook):
    rk.exercise("3.2").check(a=rk.parse("(1|2)&(3|4)").reliability(), b=0.9801)
    assert [part.verdict.status for part in panel().form.parts.values()] == ["right", "right"]


def test_typed_markup_stays_text(workbook):
    row = panel().rows["a"]
    answer(row, "<b>$x$</b>")
    assert "relkit-unreadable" in row.feedback.value
    assert "<b>" not in row.feedback.value


def test_notebooks_that_save_at_once_lose_nothing(workbook):
    def work(notebook):
        for count in range(10):
            ProgressFile(workbook).record_answer(f"{notebook}.{count}", None, "a", "1", EXACTLY_RIGHT)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))
    assert len(ProgressFile(workbook).load()) == 40


@pytest.mark.parametrize(
    "damage",
    [
        b"",
        b"\xff\xfe\x00",
        b"[]",
        VERSION_1.read_bytes()[:200],
        VERSION_1.read_bytes().replace(b"true", b"7"),
    ],
)
def test_a_damaged_file_is_set_aside_with_a_message(workbook, damage):
    (workbook / "progress.json").write_bytes(damage)
    opened = panel()
    assert "set aside as progress.backup-1.json" in opened.status.value
    answer(opened.rows["b"], "0.9801")
    assert (workbook / "progress.backup-1.json").read_bytes() == damage
    assert ProgressFile(workbook).load()["3.2"].parts["b"].solved


def test_a_newer_file_is_left_alone(workbook):
    newer = b'{"format": "relkit-progress", "version": 2}'
    (workbook / "progress.json").write_bytes(newer)
    opened = panel()
    answer(opened.rows["b"], "0.9801")
    assert "upgrade relkit" in opened.status.value
    assert (workbook / "progress.json").read_bytes() == newer


def test_a_full_disk_keeps_the_old_file_and_says_so(workbook, monkeypatch):
    shutil.copy(VERSION_1, workbook / "progress.json")
    opened = panel()

    def full(_descriptor):
        raise OSError("No space left on device")

    monkeypatch.setattr("os.fsync", full)
    answer(opened.rows["a"], "p1")
    assert "could not be saved" in opened.status.value
    assert (workbook / "progress.json").read_bytes() == VERSION_1.read_bytes()


def test_solutions_record_nothing(workbook, monkeypatch):
    (workbook / "solutions").mkdir()
    monkeypatch.chdir(workbook / "solutions")
    assert rk.exercise("3.2").check(b=0.9801).correct
    assert not (workbook / "progress.json").exists()


def test_the_solution_button_goes_with_the_solutions(workbook):
    assert "Solution" in panel().rows["a"].buttons
    (workbook / ".relkit-workbook.json").write_text('{"solutions": false}', encoding="utf-8")
    assert "Solution" not in panel().rows["a"].buttons


def test_practise_deals_first_what_went_wrong(workbook):
    rk.exercise("3.2").check(b=0.9801)
    rk.exercise("3.7").check(a=0.5)
    dealt = [rk.practise(seed=seed) for seed in range(5)]
    assert {exercise.number for exercise in dealt} == {"3.7"}
    assert all(exercise.figures != {"p": 0.9} for exercise in dealt)
    for exercise in dealt[:2]:
        exercise.check(a=exercise.answers["a"])
    numbers = {rk.practise(seed=seed).number for seed in range(20)}
    assert len(numbers) > 3 and all(number.startswith("3.") for number in numbers)


def test_the_progress_page_says_where_to_go_on(workbook):
    assert 'Read next:</b> <a href="../chapters/01_' in rk.progress()._table.value
    rk.exercise("3.1").check(**rk.exercise("3.1").answers)
    rk.exercise("3.7").check(a=0.5)
    table = rk.progress()._table.value
    assert "exercise 3.2, The aircraft" in table
    assert "<td>2 of " in table and "<td>3.7</td>" in table


def test_handing_in_never_overwrites(workbook):
    with pytest.raises(ValueError, match="nothing to hand in"):
        rk.hand_in("Zoë")
    rk.exercise("3.2").check(b=0.9801)
    first, second = rk.hand_in("../Zoë Ng"), rk.hand_in("../Zoë Ng")
    assert first != second and first.parent == second.parent == workbook / "hand-in"
    assert decode(first.read_bytes()).student == "../Zoë Ng"
