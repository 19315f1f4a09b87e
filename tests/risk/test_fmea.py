import csv

import openpyxl
import pytest

import relkit as rk

MTTFS = [6e2, 2e5, 5e3, 2e4, 8e3, 6e8, 5e5, 2e3, 9e3, 8e4, 9e3, 8e4]
SEVERITIES = [3, 2, 1, 4, 2, 2, 3, 3, 1, 4, 1, 4]
OIL = rk.FMEA(
    rk.FailureMode("part", "fails", mttf=t, severity=s) for t, s in zip(MTTFS, SEVERITIES, strict=True)
)


def test_rate_classes_at_their_boundaries():
    classes = [rk.FailureMode("a", "b", mttf=t, severity=1).rate_class for t in (999, 1e3, 9999, 1e4, 1e5)]
    assert classes == [4, 3, 3, 2, 1]


def test_grid_and_ranking():
    assert OIL.grid()[2, 4] == [4, 10, 12]
    assert OIL.grid()[4, 4] == []
    assert sorted(line for lines in OIL.grid().values() for line in lines) == list(range(1, 13))
    assert list(OIL.risk_priority_numbers().items())[:3] == [(1, 12), (8, 9), (4, 8)]
    assert rk.FailureMode("a", "b", rate_class=7, severity=5, detection=3).risk_priority_number == 105


def test_revising_leaves_the_original():
    added = rk.FailureMode("strainer", "blocked", mttf=3e4, severity=1)
    after = OIL.revised({1: {"mttf": 2e4}, 3: {"rate_class": 1}, 4: {"severity": 2}, 10: None, 13: added})
    assert (after[1].rate_class, after[3].mttf, after[4].severity, after[13]) == (2, None, 2, added)
    assert 10 not in after
    assert [mode.mttf for mode in OIL.values()] == MTTFS


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({99: None}, "no line 99"),
        ({1: {"sevrity": 1}}, "'severity'"),
        ({1: {"severity": 2.5}}, "whole number"),
        ({1: {"mttf": -1}}, "positive"),
        ({1: {"mttf": 10**400}}, "positive"),
        ({1: {"severity": 10**5000}}, "whole number"),
        ({1: {"mttf": 600, "rate_class": 1}}, "is rate class 4"),
        ({1: {"detection": 2}}, "every line or none"),
    ],
)
def test_bad_changes(changes, message):
    with pytest.raises(ValueError, match=message):
        OIL.revised(changes)


def test_a_sheet_as_people_save_it():
    sheet = (
        "Oil supply, 2024;;;\r\n\r\n"
        "No.;COMPONENT;Potential Failure Mode;Effect(s) of failure;MTBF [years];Sev;Detection;Owner\r\n"
        "Suction side\r\n"
        "1.1;Filter;blocked;no oil, pump dry;0,5;3 - critical;gauge;Søren\r\n;;;;;\r\n"
        "1.2;;draws air;;20;2;noise;\r\n"
    )
    fmea = rk.read_fmea(sheet.encode("cp1252"))
    extra = {"Detection": "gauge", "Owner": "Søren"}
    assert fmea == {
        "1.1": rk.FailureMode(
            "Filter", "blocked", effect="no oil, pump dry", mttf=4380, severity=3, extra=extra
        ),
        "1.2": rk.FailureMode("Filter", "draws air", mttf=175200, severity=2, extra={"Detection": "noise"}),
    }
    assert "row 4" in repr(fmea)


def test_ratings_rates_and_code_pages():
    fmea = rk.read_fmea(
        "Item\tFailure mode\tS\tO\tD\tRPN\nŁożysko\twear\t7\t5\t2\t99\n".encode("cp1250"), encoding="cp1250"
    )
    assert (fmea[1].item, fmea.risk_priority_numbers()) == ("Łożysko", {1: 70})
    assert "RPN differs" in repr(fmea)
    for unit, rate in [("per hour", "1e-5"), ("FIT", "10000"), ("per million hours", "10")]:
        assert rk.read_fmea(f"item,mode,failure rate ({unit}),severity\na,b,{rate},1")[1].mttf == 1e5


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b\n1,2", "headings"),
        ("item,mode,failure rate,severity\na,b,3,1", "how often"),
        ("item,mode,MTTF (kh),severity\na,b,3,1", "unit"),
        ("item,mode,MTTF,severity\n\na,b,often,1", "Row 3 .*'often'"),
        ("item,mode,MTTF,severity\na,b,30,II", "Row 2 .*'II'"),
        ("item,mode,MTTF,severity\na,b,30,", "Row 2 .* empty"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(ValueError, match=message):
        rk.read_fmea(text)


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_round_trip_with_formulas_kept_as_text(tmp_path, suffix):
    texts = ["=1+1", "+5", "-", "@x", "'=a", "'b", 'a; "b", c\nd', "Ω 007", "#N/A", "1,234", "---"]
    modes = [
        rk.FailureMode(text, text, effect=text, mttf=1.234 * n, severity=2, extra={"=Note": text})
        for n, text in enumerate(texts, start=1)
    ]
    rated = rk.FMEA({"A1": rk.FailureMode("a", "b", rate_class=9, severity=10, detection=3, effect="5")})
    for n, fmea in enumerate([OIL.revised({2: None}), rated, rk.FMEA(modes)]):
        path = tmp_path / f"{n}.{suffix}"
        fmea.save(path)
        assert rk.read_fmea(path) == fmea
    if suffix == "xlsx":
        assert {cell.data_type for row in openpyxl.load_workbook(path).active for cell in row} == {"s", "n"}
    else:
        with path.open(encoding="utf-8-sig", newline="") as file:
            assert not any(cell.startswith(tuple("=+-@")) for row in csv.reader(file) for cell in row)


def test_a_file_is_overwritten_only_when_asked(tmp_path):
    path = tmp_path / "oil.csv"
    path.write_bytes(b"mine")
    with pytest.raises(ValueError, match="overwrite=True"):
        OIL.save(path)
    assert path.read_bytes() == b"mine"
    OIL.save(path, overwrite=True)
    assert rk.read_fmea(path) == OIL
    assert list(tmp_path.iterdir()) == [path]


def test_the_table_keeps_text_as_text():
    shown = rk.FMEA([rk.FailureMode("<b>|", "x", mttf=600, severity=3)])._repr_markdown_()
    assert "<b>" not in shown
    assert shown.endswith("| x | 600 | 4 | 3 | 12 |")


def test_the_figure_moves_lines_between_cells():
    plot = rk.plots.criticality_grid(
        OIL.revised({1: {"mttf": 2e4}, 8: {"severity": 1}, 12: None}), before=OIL
    )
    x, y = (
        {n: plot.data(f"_{n}")[axis].mean() for n in ("line 1", "before 1", "line 8", "before 8")}
        for axis in (0, 1)
    )
    assert y["line 1"] < y["line 8"] == y["before 8"] < y["before 1"]
    assert x["line 8"] < x["before 8"] == x["line 1"] == x["before 1"]
    assert "moved by the design changes: 2; removed: 1" in plot.alt
    assert plot._repr_png_()[0].startswith(b"\x89PNG")
