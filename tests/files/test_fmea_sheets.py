"""FMEA sheets as teams keep them. A slash ends a row."""

import io

import pandas as pd
import pytest

import relkit as rk

HEADER = "Item,Failure mode,Severity,Occurrence,Detection"
LINES = "Pump,Leaks,7,4,3 / Valve,Sticks,5,2,6"


def read(rows):
    return rk.read_fmea(rows.replace(" / ", "\n") + "\n")


@pytest.mark.parametrize(
    "rows",
    [
        f"Item,Failure mode,Severity,Current process, / ,,,Occurrence,Detection / {LINES}",
        f"Item,Failure mode,Ratings,, / ,,S,O,D / {LINES}",
        f",Failure,Risk,, / Item,Mode,S,O,D / {LINES}",
        f"Item,Potential failure,Severity,Occurrence,Detection / ,mode,rating,rating,rating / {LINES}",
        f"{HEADER} / ,,1-10,(1-10),1 to 10 / {LINES}",
        f"{HEADER} / Which part?,What goes wrong?,How bad?,How often?,How hidden? / {LINES}",
        f"{HEADER} / Suction side / Pump,Leaks,7,4,3 / {HEADER} / Valve,,,, / ,Sticks,5,2,6",
        f"{HEADER},RPN / {LINES} / Total,,,,,144",
        f"{HEADER},RPN / {LINES} / Total:,2 modes,12,6,9 / Total risk priority number,,,,,144",
        f"{HEADER} / ,WET END,,, / {LINES}",
        f"Item,Failure Mode（s）,Sev,Occurrence rate,Undetectability / {LINES}",
        f"{HEADER},RPN / {LINES} / ,,,,Total RPN:,144 / Average,,6,3,4.5,72",
        f"{HEADER},RPN / {LINES} / ,Total,,,,144 / ,,,,,144",
        f"Item,Potential Failiure Mdoe,Sevrity,Occurence,Detecton / {LINES}",
        f"Step,Mode(s),Severity of effect,Probability of Occurrence,Probability of detection / {LINES}",
        *(f"Item,Mode,S,{name},D / {LINES}" for name in ("Prob.", "Frequency of Occurrence", "P", "O C C")),
        "Item,Mode,SEV,OCC,DET,RPN,Severity,Occurrence,Detection / Pump,Leaks,7,4,3,84,7,1,1"
        " / Valve,Sticks,5,2,6,60,5,1,1",
    ],
)
def test_headers_sub_headings_and_totals(rows):
    lines = [(m.item, m.mode, m.severity, m.rate_class, m.detection) for m in read(rows).values()]
    assert lines == [("Pump", "Leaks", 7, 4, 3), ("Valve", "Sticks", 5, 2, 6)]


def test_rows_that_continue_the_mode_above():
    rows = (
        "Item,Mode,Effect,Severity,Cause,Occurrence,Detection,Control / Pump,Leaks,Spill,7,Seal,4,3,Look"
        " / ,,,,,,,Weigh / ,,,,Flange,2,5, / ,,Fire,9,,,,"
    )
    fmea = read(rows)
    assert [(m.mode, m.effect, m.risk_priority_number) for m in fmea.values()] == [
        ("Leaks", "Spill", 84),
        ("Leaks", "Spill", 70),
        ("Leaks", "Fire", 90),
    ]
    assert [fmea[1].extra, fmea[2].extra] == [
        {"Cause": "Seal", "Control": "Look\nWeigh"},
        {"Cause": "Flange"},
    ]
    assert "further cause or effect of the mode above: row 4, 5" in repr(fmea)
    assert rk.read_fmea(pd.read_csv(io.StringIO(rows.replace(" / ", "\n")))) == fmea


@pytest.mark.parametrize(
    "rows",
    [
        "Mode,MTTF,Severity / ,years, / Leaks,2,7",
        "Mode,MTTF,Severity / -,[years],- / Leaks,2,7",
        "Mode,MTTF,Severity / Leaks,2 years,7",
        "Mode,MTTF (h),Severity / Leaks,730d,7",
        'Mode,MTTF,Severity / Leaks,"17,520 h",7 / Jams,900 h,1',
        "Mode,Failure rate,Severity / ,per year, / Leaks,0.5,7",
        "Mode,Failure rate,Severity / Leaks,5e-1/yr,7",
    ],
)
def test_units_in_a_row_or_a_cell(rows):
    assert read(rows)[1].mttf == 17520


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (f"{HEADER} / Pump,Leaks,7,B,3", "Row 2 .* scale of letters.* direction"),
        (f"{HEADER} / Pump,Leaks,High,Low,Low", "Row 2 .* scale of letters"),
        (f"{HEADER} / Pump,Leaks,7,4,3 / Valve,,5,2,6", "Row 3 .* mode is empty"),
        (f"{HEADER} / Pump,Leaks,7,4,3 / ,Seizes,,2,6", "Row 3 .* severity is empty"),
        (f"{HEADER} / Pump,Leaks,7,4,3 / ,,,2,", "Row 3 .* detection rating is empty"),
        ("Mode,MTTF,Severity / Leaks,2 years,7 / Jams,3,1", "Row 3 .* unit"),
        ("Item,Mode,S,O / ,Detection / a,b,1,2", "Row 2 .* severity is empty"),
        ("Mode,MTTF,Severity / Leaks,2000 cycles,7", "Row 2 .* unit"),
        ("Mode,MTTF,Severity / ,cycles, / Leaks,2000,7", "unit"),
    ],
)
def test_what_is_not_guessed(rows, message):
    with pytest.raises(ValueError, match=message):
        read(rows)


def test_a_mode_may_be_called_total():
    assert read(f"{HEADER} / Power,Total,9,1,1")[1].mode == "Total"


def products(rows):
    return [mode.risk_priority_number for mode in read(rows).values()]


@pytest.mark.parametrize(
    "rows",
    [
        "Item,Mode,Sev,Occur,Detec,R.P.N.,Sev,Occ,Det,R.P.N. / Pump,Leaks,7,4,3,84,7,1,1,7"
        " / Valve,Sticks,5,2,6,60",
        "Item,Mode,S,O,Escape,RPN,S,O,D,RPN / Pump,Leaks,7,4,3,84,7,1,1,7 / Valve,Sticks,5,2,6,60,5,1,2,10",
        "Item,Mode,Residual risk,,,Initial risk,, / ,,S,O,D,S,O,D / Pump,Leaks,7,1,1,7,4,3"
        " / Valve,Sticks,5,1,1,5,2,6",
        ",,After action,,,Now,, / Item,Mode,S,O,D,S,O,D / Pump,Leaks,7,1,1,7,4,3 / Valve,Sticks,5,1,1,5,2,6",
        f"Revised FMEA / Item,Mode,S,O,Detection (after assembly) / {LINES}",
        f"Item,Mode,S1,O1,D1,RPN1,S2,O2,D2 / {LINES}",
        "Item,2. Failure Mode (FM) of the Focus Element,Severity (S) of FE,Ocurrance,Detection (D) of FC"
        f" / {LINES}",
        f'Item,Failure modes and causes,"Sever-\nity",Occurrence,"Detec-\ntion" / {LINES}',
        f"{HEADER} / 1,2,3,4,5 / {LINES}",
        f"{HEADER} / (1),(2),(3),(4),(5) / {LINES}",
        f"{HEADER} / {LINES} / ,Average,6,3,4 / ,Max,7,4,6",
        f"{HEADER} / Pump,Leaks,7,4,3 / Pump subtotal,,7,4,3 / Valve,Sticks,5,2,6",
        f"{HEADER} / {LINES} /  / Key / ,Low,1,1,1 / ,High,9,9,9",
        f"{HEADER} / {LINES} / Rating scale / ,Harmless,1,1,1",
        f"{HEADER} / Pump,Leaks,7,4,3 / Key / ,Shears,5,2,6",
        f"{HEADER} / {LINES} / Prepared by: J. Lee,,Approved:,M. Roy",
        f"{HEADER} / {LINES} / Prepared by:,J. Lee,,Approved by:,M. Roy",
        f"{HEADER} / {LINES} / ,System total,,6,",
        "Item,Mode,Stage,S,O,D / Pump,Leaks,Initial,7,4,3 / ,,After action,7,1,1 / Valve,Sticks,Initial,5,2,6"
        " / Valve,Sticks,Revised,5,1,1",
        "No.,Mode,S,O,D / 1,Pumping / 1.1,Leaks,7,4,3 / 2.0,Dosing / 2.1,Sticks,5,2,6",
        f"Asset,What could go wrong?,Impact (1-10),Pre-mitigation likelihood,Detection / {LINES}",
        "Mode,Failure rate (per month),S,O,D / Leaks,0.001,7,4,3 / Sticks,0.0001,5,2,6",
        f"Item,Mode,S,Frequency (1-5 by failures a year),D / {LINES}",
        "Item,Mode,S,Cause,O,D / Pump,Leaks,7,,, / ,,,Seal,4,3 / Valve,Sticks,5,,, / ,,,Dirt,2,6",
    ],
)
def test_ratings_from_before_the_action_and_no_line_from_the_forms_own_rows(rows):
    assert products(rows) == [7 * 4 * 3, 5 * 2 * 6]


def test_a_row_of_sums_needs_no_label():
    assert products(f"{HEADER} / Pump,Leaks,4,2,3 / Fan,Hums,3,4,5 / ,,7,6,8") == [24, 60]


def test_a_row_shares_the_cells_on_its_left():
    fmea = read("Item,Effect,S,Mode,O,D / Brake,No braking,10,Bursts,2,3 / ,,,Pad lost,1,5")
    assert (fmea[2].effect, fmea[2].risk_priority_number) == ("No braking", 50)
    assert "of the line above: row 3" in repr(fmea)
    assert products("Mode,S,Cause,O,Control,D / Leaks,7,Seal,4,By eye,8 / ,,,,Pressure test,3") == [224, 84]


@pytest.mark.parametrize(
    ("rows", "mttf"),
    [
        ("Mode,Failure rate,Severity / ,x 10^-6 /h, / Opens,8,3", 125_000),
        ("Mode,Failure mode ratio (α),Part failure rate (FPMH),Severity / Opens,0.8,10,3", 125_000),
        ("Mode,Mode ratio,λp (per million hours),Severity / Opens,80%,10,3", 125_000),
        ("Mode,α,Part failure rate (FPMH),Mode failure rate (FPMH),Severity / Opens,0.8,10,8,3", 125_000),
        ("Mode,Mode ratio,Failure rate (FPMH),Severity / Opens,0.8,10,3", 100_000),
    ],
)
def test_a_parts_rate_is_shared_among_its_modes(rows, mttf):
    assert read(rows)[1].mttf == mttf


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("Mode,Severity,Occurrence / Bursts,1 - Catastrophic,2", "1 is the worst"),
        ("Mode,Severity,Occurrence / Bursts,Critical (2),2 / Weeps,Minor (4),3", "1 is the worst"),
        ("Mode,Severity,Occurrence / Bursts,I - Catastrophic,2", "I to IV are then 4 to 1"),
        ("Item,Trouble,Severity,Occurrence / Pump,Leaks,7,4", "the heading 'failure mode'\\."),
        ("Mode,Severity,Occurrence / Bursts,1,2 / Severity: 1 = Catastrophic; 4 = Minor", "1 is the worst"),
        ("Mode,Severity (1 = worst),Occurrence / Bursts,1,2", "1 is the worst"),
        ("Mode,Severity,Frequency (years) / Bursts,9,5", "measurements, not ratings"),
        ("Mode,Severity,Probability (%) / Bursts,9,5", "measurements, not ratings"),
        ("Mode,Severity,Occurrence / Bursts,9,TBD", "Row 2 .* not a rating yet"),
        ("Mode,Severity,Occurrence / Bursts,about 9,2", "Row 2 .* whole number .* not 'about 9'"),
        ("Mode,Severity,Likelihood / Bursts,9,", "Row 2 .* under 'Likelihood' is empty"),
        ("Mode,Consequence,Harm,Occurrence / Bursts,Flood,9,2", "Head that column 'severity'"),
        ("Item,Mode,S,O / Pump,Leaks,7,4 / Date stamp,Smudges", "Row 3 .* severity is empty"),
        ("Mode,Mode ratio,Part failure rate (FIT),Severity / Opens,80,10,3", "Row 2 .* no share"),
    ],
)
def test_scales_that_run_backwards_and_other_doubts(rows, message):
    with pytest.raises(ValueError, match=message):
        read(rows)


@pytest.mark.parametrize(
    "rows",
    [
        "Mode,Frequency (per year),Severity / Tears,2,4 / Jams,6,2",
        "Mode,Occurrence,Severity / ,failures/year,1-5 / Tears,2,4 / Jams,6,2",
        "Mode,Frequency,Severity / Tears,2 per year,4 / Jams,0.5/month,2",
        "Item,Failure rate (per year),Mode,Distribution (%),Severity / Belt,8,Tears,25,4 / ,,Jams,75,2",
        "Item,Mode,α,Failure rate (per year),Severity / Belt,Tears,0.25,8,4 / Belt,Jams,0.75,8,2",
        "Item,Mode,α,Failure rate (per year),Severity / Belt,Tears,0.25,2,4 / Belt,Jams,0.75,6,2",
        "Mode,Distribution,Failure rate (per year),Severity / Tears,Weibull,2,4 / Jams,Exponential,6,2",
    ],
)
def test_twice_and_six_times_a_year(rows):
    assert [mode.mttf for mode in read(rows).values()] == [8760 / 2, 8760 / 6]


@pytest.mark.parametrize("ditto", ['""""', "Same as above", "ditto"])
def test_a_ditto_stands_for_the_cell_above(ditto):
    second = read(f"{HEADER} / Pump,Leaks,7,4,3 / {ditto},{ditto},{ditto},2,5")[2]
    assert (second.item, second.mode, second.risk_priority_number) == ("Pump", "Leaks", 70)
