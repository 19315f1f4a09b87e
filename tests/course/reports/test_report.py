import csv
import shutil

import pytest

import relkit as rk
from relkit.course.cli import main
from relkit.course.reports import report
from relkit.practice.records import Records, encode


@pytest.fixture
def handed_in(workbook):
    """Three students on 3.2 (b): two give one wing's reliability, and one of those then gets it right."""
    for name, tries in {
        "Ana": [0.99, 0.9801],
        "=1+1 <script>": [0.99, 0.99001],
        "Cy\x1b[2J": [0.9801],
    }.items():
        for value in tries:
            rk.exercise("3.2").check(b=value)
        rk.exercise("3.3").check(a=0.9477)
        rk.hand_in(name)
        (workbook / "progress.json").unlink()
    return workbook / "hand-in"


def rows(path):
    return list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))


def test_it_counts_students_by_part_and_slip(handed_in):
    assert main(["report", str(handed_in)]) == 0
    assert rows(handed_in / "report-1/parts.csv")[1:] == [
        ["3.2 b", "3", "2", "2", "0", "one wing only"],
        ["3.3 a", "3", "3", "0", "0", ""],
    ]
    assert rows(handed_in / "report-1/slips.csv")[1:] == [["3.2 b", "one wing only", "2"]]
    picture = report.troubles(report.tally(report.read_class(handed_in)[0]))
    assert list(picture.data("troubled")[1]) == [2, 0]


def test_it_names_bad_files_and_goes_on(handed_in, capsys):
    (handed_in / "cut.json").write_text('{"format": "relk')
    (handed_in / "deep.json").write_text("[" * 100_000)
    shutil.copy(handed_in / "Ana-1.json", handed_in / "again.json")
    assert main(["report", str(handed_in)]) == main(["report", str(handed_in)]) == 0
    said = capsys.readouterr().out
    assert all(f"Skipped {name}.json" in said for name in ("cut", "deep", "again"))
    assert said.count("Read 3 files") == 2 and "Skipped report" not in said


def test_students_text_stays_text(handed_in):
    assert main(["report", str(handed_in)]) == 0
    page = (handed_in / "report-1/report.html").read_text(encoding="utf-8")
    assert "&lt;script&gt;" in page and "<script>" not in page and "\x1b" not in page
    assert "'=1+1 <script>" in [row[0] for row in rows(handed_in / "report-1/students.csv")]


def test_an_empty_folder_is_explained(tmp_path, capsys):
    assert main(["report", str(tmp_path)]) == 2
    assert "no readable progress file" in capsys.readouterr().err


@pytest.mark.parametrize("answers", [[], [0.9801]], ids=["nothing tried", "no slips"])
def test_a_class_with_little_to_report(workbook, answers):
    folder = workbook / "class"
    folder.mkdir()
    (folder / "blank.json").write_bytes(encode(Records()))
    for value in answers:
        rk.exercise("3.2").check(b=value)
        shutil.copy(rk.hand_in("Ana"), folder)
    assert main(["report", str(folder)]) == 0
    assert len(rows(folder / "report-1/parts.csv")) == 1 + len(answers)
    assert len(rows(folder / "report-1/slips.csv")) == 1
