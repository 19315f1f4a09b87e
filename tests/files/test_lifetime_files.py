import datetime
import io
import random
import re
import zipfile

import numpy as np
import openpyxl
import pytest
from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS

import relkit as rk
from relkit.files.tables import separators, sources, workbooks

ROWS = [("Durée (h)", "Status"), (120.5, "F"), (1340.25, "S"), (87, "F")]
EXPECTED = rk.LifeData(failures=[120.5, 87], censored=[1340.25])


def workbook(*sheets):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def repacked(content, edited, added):
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(result, "w") as new:
        for name, part in ({name: edited(name, old.read(name)) for name in old.namelist()} | added).items():
            new.writestr(name, part)
    return result.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("separator", [",", ";", "\t", "|", "    "])
def test_encodings_separators_and_decimal_marks(tmp_path, encoding, separator):
    for mark in "." if separator == "," else ".,":
        lines = [separator.join(str(cell).replace(".", mark) for cell in row) for row in ROWS]
        for title in ([], ["Pump test, March 2024", ""]):
            path = tmp_path / "lives.txt"
            path.write_bytes("\r\n".join([*title, *lines[:2], "", *lines[2:], ""]).encode(encoding))
            assert rk.read_lifetimes(path) == EXPECTED


@pytest.mark.parametrize(
    ("text", "failures", "censored"),
    [
        ("12\n7.5\n120+\n>130", [12, 7.5], [120, 130]),
        ("12, 45, 78+", [12, 45], [78]),
        ("84,4, 126,5", [84.4, 126.5], []),
        ("```csv\nhours,status\n-,-\n10,F\n20,S\n```", [10], [20]),
        ("Life test 3, March 2024\n\nhours\n93,5\n92,6", [93.5, 92.6], []),
        ("Life test, pumps\n\n1,5   S\n2,5   F", [2.5], [1.5]),
        ("Life test 3 of 2024\nNo hours censored\n1 39 1\n2 10 0\n3 12 0", [10, 12], [39]),
        ("hours, status\n10,1\n20,0", [10], [20]),
        ("12 45 78", [12, 45, 78], []),
        ("Time to failure\n84,4\n126,5", [84.4, 126.5], []),
        ("84,4\n126\n399,1", [84.4, 126, 399.1], []),
        ("10,F\n20,C", [10], [20]),
        ("Pumps\n10,F\n20,C", [10], [20]),
        ("1,5 F\n2,5 S", [1.5], [2.5]),
        ("hours,status\n10,1\n20,0", [10], [20]),
        ("hours,censored\n10,1\n20,0", [20], [10]),
        ("hours,censored\n10,T\n20,F", [20], [10]),
        ("hours,censored\n10,S\n20,F", [20], [10]),
        ("hours;failed\n10;yes\n20;No", [10], [20]),
        ("hours,\n10,\n20,+", [10], [20]),
        (",x\n0,10\n1,20\n2,30", [10, 20, 30], []),
        ('"t" "status"\n"1" 10 1\n"2" 20 0', [10], [20]),
        ("1 10.5\n2 20\n3 30", [10.5, 20, 30], []),
        ("Hours\tEvent\tCount\n.1\tFailure\t2.\n5.\tCensored\t3.", [0.1, 0.1], [5, 5, 5]),
        ("Cycles,Failure Mode\n10,Surge\n20,Suspended\n30,Wear", [10, 30], [20]),
        ("Unit name  Hours run  Status\nPump A  10  failed\nPump B  20  still running", [10], [20]),
        ("Failure times,Suspension times\n10,30\n20,", [10, 20], [30]),
        ("time,failures,censored\n10,2,0\n20,1,3", [10, 10, 20], [20, 20, 20]),
        ("Operator:,17\nDate:,2024-03-01\n\nhours,status\n10,F\n20,S", [10], [20]),
        ("time,status\n(h),\n10,F\n20,S\n\nSource: our log of 2024", [10], [20]),
        ("| hours | status |\n|---|---|\n| 10 | F |\n| 20 | S |", [10], [20]),
        ("sep=;\nhours;status\n1.200,5;F\n1.300;S", [1200.5], [1300]),
        ('hours,status\n"1,200",F\n950,S', [1200], [950]),
        ("Hours\tStatus\tCount\n20\tF\t1\n35\tF\t\t2\n40 S 1\n50\tS\t1", [20, 35, 35], [40, 50]),
        ("Hours Status Count\n20\tF\t2\n50\tS\t1", [20, 20], [50]),
        ("Hours,Status,Count\n20;F;2\n50;S;1", [20, 20], [50]),
        ("Life (h)\tStatus\tCount\n20,F,2\n50,S,1", [20, 20], [50]),
        ("Hours,Status,Count\n20 F 2\n50 S 1", [20, 20], [50]),
        ("Serial\tHours\tStatus\tCost\nA1   410 Failed     5.5\nA2   920 Censored   0.7", [410], [920]),
        ("Km\tMode\t\tEvent\n500\tSeal\t\tFailure\n700\tCensored\tCensored", [500], [700]),
        ("time\tfailures\tcensored\n10\t2\t\n20\t\t3", [10, 10], [20, 20, 20]),
        ("MPa,Megacycles,Event\n380,3,Failed\n300,90,Runout", [3], [90]),
        ("Hours,Event\n2,Flaw\n50,Censored\n300,Wear", [2, 300], [50]),
        ("Hours,Mode\n1,A\n2,B\n3,C\n4,Censored", [1, 2, 3], [4]),
        ("hours;status\n1,200;F\n1\u00a0300;S", [1.2], [1300]),
    ],
)
def test_layouts(text, failures, censored):
    assert rk.read_lifetimes(text + "\n") == rk.LifeData(failures=failures, censored=censored)


@pytest.mark.parametrize(
    ("text", "argument", "value", "failures", "censored"),
    [
        ("hours,Censoring\n10,1\n20,0", "censored", "Censoring", [20], [10]),
        ("hours,cens\n10,1\n20,0", "failed", "cens", [10], [20]),
        ("hours,status (0=failed)\n10,1\n20,0", "censored", "status (0=failed)", [20], [10]),
        ("hours,coated\n10,1\n20,0", "failed", True, [10, 20], []),
        ("hours,failed\n10,x\n20,", "failed", "failed", [10], [20]),
        ("hours,mode\n10,wear\n20,", "failed", "mode", [10], [20]),
        ("hours,status\n10,\n20,", "failed", True, [10, 20], []),
        ("hours,Number of fans\n10,2\n20,1", "count", "Number of fans", [10, 10, 20], []),
        ("Pumps\n1,18\n2,46+\n3,229", "time", 2, [18, 229], [46]),
        ("10,1\n20,0", "failed", 2, [10], [20]),
        ("10\t1\n20\t0", "censored", 2, [20], [10]),
        ("Tyre age,Survival\n1.2,10\n1.5,20", "time", "Survival", [10, 20], []),
        ("hours,n\n10,2\n20,1", "count", "n", [10, 10, 20], []),
        ("time,status\n30,2\n90,1", "failed", ("status", 2), [30], [90]),
        ("time,cens\n30,2\n90,1", "failed", ("cens", 2), [30], [90]),
        ("time,status\n3,Failed\n5,Sold\n9,Running", "failed", ("status", "Failed"), [3], [5, 9]),
        ("time,status\n3,Worn\n5,Lost\n9,Running", "failed", ("status", "Worn"), [3], [5, 9]),
        ("time,status\n3,Worn\n5,Cencored\n9,Censored", "failed", ("status", "Worn"), [3], [5, 9]),
        ("hours,weight\n10,2\n20,1", "count", False, [10, 20], []),
    ],
)
def test_a_doubt_names_an_argument_that_settles_it(text, argument, value, failures, censored):
    with pytest.raises(ValueError, match=re.escape(f"{argument}={value!r}")):
        rk.read_lifetimes(text)
    assert rk.read_lifetimes(text, **{argument: value}) == rk.LifeData(failures=failures, censored=censored)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Title\n\nhours\n10\n\n-5", "Row 6 .* negative"),
        ("10\n20\nlost\n30", "Row 3 .*'lost'"),
        ("12O\n20\n30", "Row 1 .*'12O'"),
        ("hours\nn/a\n30", "Row 2 .*'n/a'"),
        ("hours\nabout ten\n30", "Row 2 .*'about ten'"),
        ("hours\n10\nnan\n1e999", "Row 3"),
        ("hours,status\n,F\n20,S", "Row 2 .* empty"),
        ("hours,status\n10,F\n20,\n30,S", "Row 3 .* empty"),
        ("hours,status\n10,1\n20,2", "Row 3 .*'2'"),
        ("hours,status\n10+,F\n20,S", "Row 2 .* survivor"),
        ("hours,type\n10,Failed\n20,Interval", "Row 3 .* interval-censored"),
        (";\nx\t11\n1\t2\t2\n3\tx\t2", "not clear"),
        ("hours\n10\n30-20", "Row 3 .*'30-20'"),
        ("hours\n10\n2\x000\n30", "Row 3 .* NUL"),
        ("hours\n10\n" + "\x00" * 500, "Row 3 .* NUL"),
        ("hours\n12:30:00\n14:00:00", "duration"),
        ("hours\tstatus\tcount\n10\tF\t\t2\n20\tF\t1\tnote", "Row 2 .* slipped"),
        ("hours,count\n10,1.5", "Row 2 .* whole number"),
        ("hours,count\n10,1e15", "Row 2 .* whole number"),
        ("hours\tstatus\n950\tF\n1,200\tS", "Row 3 .* 1200 or 1.2"),
        ("hours;status\n950;F\n1.200;S", "Row 3 .* 1200 or 1.2"),
        ("84,4\n126,4", "one number or two"),
        ("hours,status\n10,5,F\n20,S", "Row 2 .* cells"),
        ("unit hours load\nA 10 5\nB 7\nC 30 5\nD 40 6", "Row 3 .* cells"),
        ("unit,hours\nA,10\nB,20\nTotal,30", "Row 4 .* summary"),
        ('hours,note\n10,"long\n20,b\n30,c', "Row 2 .* quotation"),
        ("time\n2024-03-01\n2024-04-01", "date"),
        (" \n", "nothing"),
    ],
)
def test_refusals_give_the_row_and_the_cause(text, message):
    with pytest.raises(ValueError, match=message):
        rk.read_lifetimes(text)


def test_bad_arguments(tmp_path):
    with pytest.raises(ValueError, match="no file"):
        rk.read_lifetimes(tmp_path / "absent.csv")
    with pytest.raises(ValueError, match="time='hours'"):
        rk.read_lifetimes("hours\n1\n", time="days")
    with pytest.raises(ValueError, match="two arguments"):
        rk.read_lifetimes("hours,x\n5,1\n", failed="x", censored="x")


def test_workbooks():
    assert rk.read_lifetimes(workbook([["Pump test"], [], *([None, *row] for row in ROWS)])) == EXPECTED
    data = rk.read_lifetimes(memoryview(workbook([["Cover"]], [[1.234], [5], ["2,5"]], ROWS)))
    assert data.failures.tolist() == [1.234, 5, 2.5]
    assert "Other sheets are not read" in repr(data)
    with pytest.raises(ValueError, match="Row 3 .* formula"):
        rk.read_lifetimes(workbook([["hours"], [5], ["=A2*2"], [7]]))


def test_a_duration_in_a_workbook_is_read_in_hours():
    rows = [["life"], [datetime.timedelta(days=2)], [datetime.timedelta(minutes=90)]]
    assert rk.read_lifetimes(workbook(rows)) == rk.LifeData([48, 1.5])
    with pytest.raises(ValueError, match="Row 4 .* mixes durations"):
        rk.read_lifetimes(workbook([*rows, [7]]))


def test_a_date_in_a_workbook_is_not_taken_for_its_serial_number():
    with pytest.raises(ValueError, match=r"Row 3 .*'2024-03-01' is a date"):
        rk.read_lifetimes(workbook([["hours"], [5], [datetime.date(2024, 3, 1)]]))
    rows = [["hours", "failed", "seen"], [5, True, datetime.date(2024, 3, 1)], [7, False]]
    assert rk.read_lifetimes(workbook(rows)) == rk.LifeData(failures=[5], censored=[7])


def test_shared_strings_and_saved_results_as_excel_writes_them():
    def edited(name, content):
        if name == "[Content_Types].xml":
            part = f'<Override PartName="/xl/strings.xml" ContentType="{SHARED_STRINGS}"/>'
            return re.sub(b"<Override[^>]*sharedStrings[^>]*>|(?=</Types>)", part.encode(), content)
        return sheet if "sheet2" in name else content

    sheet = (
        f'<worksheet xmlns="{SHEET_MAIN_NS}"><sheetData>'
        '<row r="2"><c r="B2" t="s"><v>0</v></c></row>'
        '<row r="4"><c r="A4" s="0"/><c r="B4"><f>1+1.5</f><v>2.5</v></c></row>'
        '<row r="5"><c r="B5" t="str"><f>""</f><v></v></c></row></sheetData></worksheet>'
    )
    strings = '<si><r><t>ho</t></r><r><t>urs</t></r><rPh sb="0" eb="1"><t>x</t></rPh></si>'
    strings = f'<sst xmlns="{SHEET_MAIN_NS}">{strings}</sst>'
    data = rk.read_lifetimes(repacked(workbook(ROWS), edited, {"xl/strings.xml": strings}), time="hours")
    assert data.failures.tolist() == [2.5]
    with pytest.raises(ValueError, match="damaged"):
        entities = '<!DOCTYPE sst [<!ENTITY a "b">]>' + strings
        rk.read_lifetimes(repacked(workbook(ROWS), edited, {"xl/strings.xml": entities}))


@pytest.mark.parametrize("declared", [b"A1:XFD1048576", b"A1:A2"])
def test_the_size_that_a_sheet_declares_is_ignored(declared):
    content = repacked(workbook(ROWS), lambda _, part: part.replace(b"A1:B4", declared), {})
    assert declared in content and rk.read_lifetimes(content) == EXPECTED


def test_a_small_workbook_with_a_far_cell_is_past_the_limit():
    with pytest.raises(ValueError, match="limit"):
        rk.read_lifetimes(workbook([[1], {"XFD": 2}]))


def test_an_error_in_a_cell_is_not_taken_for_an_empty_row():
    with pytest.raises(ValueError, match="Row 3 .*'#N/A'"):
        rk.read_lifetimes(workbook([["hours"], [5], ["#N/A"], [7]]))


def test_the_display_shows_the_reading_and_keeps_text_as_text():
    shown = rk.read_lifetimes("hours;censored;<b>\n10;1;a\n20;0;b\n")._repr_markdown_()
    assert "semicolons" in shown
    assert "Censored: where column 'censored' holds '1'" in shown
    assert "Not used" in shown and "<b>" not in shown


@pytest.mark.parametrize("read", [rk.read_lifetimes, rk.read_fmea])
def test_a_wide_row_is_refused_before_it_is_parsed(read, monkeypatch):
    monkeypatch.delattr(separators, "_delimited_rows")
    with pytest.raises(ValueError, match="Row 2 .* 2,000 columns"):
        read("a;b\n" + '"1";' * 2001)


def test_empty_and_quoted_separators_are_no_columns():
    text = f'hours,status,note{"," * 3000}\n10,F,"{"a," * 3000}"\n'
    assert rk.read_lifetimes(text) == rk.LifeData([10])


@pytest.mark.parametrize(
    ("read", "text", "arguments"),
    [
        (rk.read_lifetimes, "@,b@\n10,5\n20,3", {}),
        (rk.read_lifetimes, "t,status\n10,@\n20,F", {}),
        (rk.read_lifetimes, "t\n10", {"time": "x" * 5000}),
        (rk.read_lifetimes, "t\n10", {"time": 10**5000}),
        (rk.read_fmea, "mode,severity,occurrence\na,1@,2", {}),
        (rk.read_fmea, "mode,severity,MTTF\na,1,@", {}),
        (rk.read_fmea, "mode,severity,MTTF\na,1,2", {"encoding": "x" * 5000}),
    ],
    ids=range(7),
)
def test_messages_shorten_what_they_quote(read, text, arguments):
    with pytest.raises(ValueError) as error:
        read(text.replace("@", "x" * 5000), **arguments)
    assert len(str(error.value)) < 400


def test_size_limits(monkeypatch):
    monkeypatch.setattr(workbooks, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(ValueError, match="unpacks"):
        rk.read_lifetimes(workbook(ROWS))
    monkeypatch.setattr(sources, "MAX_ROWS", 10)
    with pytest.raises(ValueError, match="limit of 10 rows"):
        rk.read_lifetimes("1\n" * 20)
    monkeypatch.setattr(sources, "MAX_BYTES", 10)
    with pytest.raises(ValueError, match="MB"):
        rk.read_lifetimes(b"1\n" * 20)


def test_a_long_file_whose_only_survivor_is_last():
    times = np.random.default_rng(1).exponential(100, 20_000).round(4)
    data = rk.read_lifetimes("".join(f"{t},F\n" for t in times) + "7,S\n")
    assert data == rk.LifeData(failures=times, censored=[7])


def mutated(content, random_numbers):
    content = bytearray(content)
    for _ in range(random_numbers.randint(1, 4)):
        at = random_numbers.randrange(len(content) + 1)
        piece = random_numbers.choice([b"", *(bytes([c]) for c in b',;\t\n "+-.e019F\x00\xff'), b"9" * 400])
        content[at : at + random_numbers.choice([0, 1, 1, 9])] = piece
    return bytes(content)


def with_mutated_sheet(content, random_numbers):
    return repacked(
        content, lambda name, part: mutated(part, random_numbers) if "sheet2" in name else part, {}
    )


@pytest.mark.parametrize(
    ("read", "kind", "rows"),
    [
        (rk.read_lifetimes, rk.LifeData, [("t", "status", "count"), (1.5, "F", 2), ("20+", "S", 1)]),
        (rk.read_lifetimes, rk.LifeData, [("failures", "censored"), (1.234, 7), (20, 30)]),
        (rk.read_lifetimes, rk.LifeData, [("lower", "upper", "status"), (0, 7, "left"), (7, "*", "right")]),
        (rk.read_lifetimes, rk.LifeData, [("week", "failures", "at risk"), (1, 2, 9), (2, 3, 7), (3, 1, 4)]),
        (rk.read_fmea, rk.FMEA, [("no", "item", "mode", "MTTF", "S", "D"), (1, "a", "b", 1.5, 2, 3)] * 2),
    ],
)
def test_damaged_files_give_a_result_or_a_value_error(read, kind, rows):
    random_numbers = random.Random(1)
    texts = ["\n".join(gap.join(map(str, row)) for row in rows).encode() for gap in ",;\t "]
    book = workbook(rows)
    files = [mutated(text, random_numbers) for text in texts * 150 + [book] * 15]
    files += [with_mutated_sheet(book, random_numbers) for _ in range(15)]
    refused = 0
    for content in files:
        try:
            assert isinstance(read(content), kind)
        except ValueError as error:
            assert type(error) is ValueError and str(error).endswith((".", "?"))
            refused += 1
    assert 0 < refused < len(files)
