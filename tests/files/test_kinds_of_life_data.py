"""Inspection records, life tables, and tables that are no list of lives. A slash ends a row."""

import re
from datetime import timedelta

import numpy as np
import pandas as pd
import pytest

import relkit as rk


def read(rows, **arguments):
    return rk.read_lifetimes(rows.replace(" / ", "\n") + "\n", **arguments)


@pytest.mark.parametrize(
    "rows",
    [
        "Years Lower,Years Upper,Censoring Indicator,Count / 0,1,Left,1 / 1,2,Interval,2 / 3, ,Right,2",
        "Lower Upper Event Count / 1 1 Left 1 / 1 2 Interval 2 / 3 3 Right 2 / 4 4 Right 0",
        "HoursL\tHoursU\tStatus\tCount / 1\t1\tL\t1 / 1\t2\tI\t2 / 3\t3\tR\t2",
        "Start,End,Frequency / *,1,1 / 1,2,2 / 3,*,2",
        "Start End Frequency / *\t1\t1 / 1\t2\t2 / 3\t*\t2",
        "left,right,qty / 0,1,1 / 1,2,2 / 3,-1,2",
        "from_days,to_days,failures / 0,1,1 / 1,2,2 / 3,,2",
        '"","l","u" / "1",NA,1 / "2",1,2 / "3",1,2 / "4",3,Inf / "5",3,Inf',
        "xl,xr,count / -inf,1,1 / 1,2,2 / 3,inf,2",
        "Number in State,Last Inspected,State F or S,State End Time / 1,0,F,1 / 2,1,F,2 / 2,2,S,3",
        "hours,count / <1,1 / 1-2,2 / 3+,2",
        'Interval,Count / "(0, 1]",1 / "(1, 2]",2 / >3,2',
        "Interval,Failures,Suspensions / 0-1,1,0 / 1-2,2,0 / 2-3,0,2",
        "From,To,Failures,Censored / 0,1,1,0 / 1,2,2,0 / 2,3,0,2",
        "From,To,At risk,Failures / 0,1,5,1 / 1,2,4,2 / 2,3,2,0",
        "Inspection (h),Failures,Survivors / 1,1,4 / 2,2,2 / 3,0,2",
    ],
)
def test_one_set_of_inspections_as_different_programs_lay_it_out(rows):
    assert read(rows) == rk.LifeData(censored=[3, 3], intervals=[(0, 1), (1, 2), (1, 2)])


@pytest.mark.parametrize(
    "rows",
    [
        "hours,status,count / 4,Left,1 / 4,Right,2 / 9,Left,2 / 9,Right,1",
        "hours,inspected,failed / 4,3,1 / 9,3,2",
        "hours,cracked,sound / 4,1,2 / 9,2,1",
    ],
)
def test_units_that_are_inspected_once(rows):
    assert read(rows) == rk.LifeData(censored=[4, 4, 9], intervals=[(0, 4), (0, 9), (0, 9)])


def test_equal_ends_are_an_exact_time():
    assert read("lower,upper / 10,10 / 20,30") == rk.LifeData([10], intervals=[(20, 30)])


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("lower,upper / 1,2 / 5,3", "Row 3 .* not in order"),
        ("lower,upper / 1,2 / *,*", "Row 3 .* no age"),
        ("lower,upper / 1,2 / 2,3 / 2,soon", "Row 4 .*'soon'"),
        ("lower,upper,event / 1,1,1 / 2,3,0", "Row 3 .* two ages"),
        ("lower,upper,event / 1,1,3 / 2,2,2", "Row 2 .*'3'"),
        ("Start,End / 100,250 / 130,900", r"time=\('Start', 'End'\).*difference"),
        ("start,end,failed / 0,250,1 / 0,900,0", "time='end'"),
        ("time1,time2 / 3,5 / 4,9", r"time=\('time1', 'time2'\)"),
        ("week,failures,at risk / 1,2,10 / 2,1,9 / 3,1,5", "Row 2 .* add up"),
        ("week,failures,survivors / 1,30,70 / 2,20,45 / 3,15,30", "running count"),
        ("Hours,Cracks / 100,3 / 250,0", "count='Cracks'"),
        ("days,fail / 186,5 / 606,16", "count='fail'"),
        ("Hours,Mode / 1,A / 2,B / 3,C", "'C'"),
    ],
)
def test_doubtful_records_are_refused(rows, message):
    with pytest.raises(ValueError, match=message):
        read(rows)


@pytest.mark.parametrize(
    "rows",
    [
        "Weeks;Failures;Survivors / 1;3;6 / 2;2;4 / 3;1;3",
        "Week;NFailures;AliveAfter / 3;1;3 / 2;2;4 / 1;3;6",
        "time,n.risk,n.event,survival / 1,9,3,0.67 / 2,6,2,0.44 / 3,4,1,0.33",
        "Uke,Havarier,Igjen / 1,3,6 / 2,2,4 / 3,1,3",
        "Hours,Number surviving / 0,9 / 1,6 / 2,4 / 3,3",
        "Lot,Hours,Failures,Survivors / A,1,2,3 / A,2,1,2 / A,3,1,1 / B,1,1,3 / B,2,1,2 / B,3,0,2",
    ],
)
def test_life_tables(rows):
    assert read(rows) == rk.LifeData([1, 1, 1, 2, 2, 3], [3, 3, 3])


@pytest.mark.parametrize(
    "rows",
    [
        "time,at risk,failed / 1,9,3 / 2,4,2",
        "time,at risk,failed,withdrawn / 1,9,3,2 / 2,4,2,0",
        "time,failed,censored,remaining / 1,3,2,4 / 2,2,0,2",
        "time,failed,survivors / 1,3,2 / 2,2,2",
    ],
)
def test_units_that_leave_a_life_table_are_censored(rows):
    assert read(rows) == rk.LifeData([1, 1, 1, 2, 2], [1, 1, 2, 2])


@pytest.mark.parametrize(
    ("rows", "kind"),
    [
        ("Unit,Hours,Wear / 1,10,0.1 / 1,20,0.3 / 2,10,0.2 / 2,20,0.4", "repeated readings.*16"),
        ("Microns,Specimen,Cycles / 3.1,a,2 / 2.7,b,2 / 4.0,a,5 / 3.4,b,5", "repeated readings.*16"),
        ("Weeks,Newtons / 1,15 / 1,17 / 2,14 / 2,13 / 4,12 / 4,9", "repeated readings.*16"),
        ("Hours,A,B / 0,5.0,5.1 / 100,4.8,4.9 / 250,4.1,4.6 / 500,3.9,4.0", "repeated readings.*16"),
        ("Hours,Voltage / 0,5.0 / 100,4.9 / 200,4.7", "repeated readings"),
        ("Pump,Hours,Action / a,1,Repair / a,9,Repair / b,3,Repair", "several events"),
        ("Unit,Hours,Wear / -,-,mm / 1,10,0.1 / 1,20,0.3 / 2,10,0.2 / 2,20,0.4", "repeated readings"),
        ("Hours,Reliability / h,% / 10,97 / 20,91 / 50,60", "a curve"),
        ("t,rel / 1,0.97 / 2,0.95 / 3,0.92", "a curve.*7"),
        ("Months,Percent failed / 6,2 / 12,5 / 24,11", "a curve"),
        ("Months,Cumulative failures / 6,2 / 12,5 / 24,11", "a curve"),
        ("x,y / 10,0.9 / 25,0.6 / 30,0.55 / 70,0.1", "a curve"),
        ("Engine,Days,Event / E1,98,Replacement / E1,667,End / E2,759,End", "several events.*18"),
        ("id,time,event / 1,8,1 / 1,16,1 / 2,23,1 / 2,13,0", "several events"),
        ("System,Hours,Status / A,8,F / A,16,F / A,20,S / B,5,F / B,20,S", "several events"),
        ("Failure,Cumulative hours / 1,9 / 2,25 / 3,61", "several events"),
        ("time,event,entry / 15,1,9 / 11,0,0", "watch late.*15"),
        ("Lower,Upper,Event,TruncTime / 1,2,Interval,0 / 5,5,Right,3", "watch late"),
        ("start,stop,event / 0,50,1 / 3,16,0", "watch late"),
    ],
)
def test_what_is_no_list_of_lives_is_refused_by_name(rows, kind):
    with pytest.raises(ValueError, match=kind):
        read(rows)


def test_naming_the_columns_overrules_that_with_a_warning():
    data = read("time,event,entry / 15,1,9 / 11,0,0", time="time")
    assert data == rk.LifeData([15], [11]) and "late entry" in repr(data)


@pytest.mark.parametrize(
    "rows",
    [
        "Hours,Median rank,F(t) / 12,0.159,0.159 / 30,0.386,0.386 / 41,0.614,0.614 / 95,0.841,0.841",
        "Unit,Celsius,Hours / 1,85,95 / 2,85,41 / 1,125,12 / 2,125,30",
        "Hours,Unit / 12,hours / 30,hours / 41,hours / 95,hours",
        "Entry,Hours / 1,12 / 2,30 / 3,41 / 4,95",
        "Hours,Entry age / 12,0 / 30,0 / 41,0 / 95,0",
        "Cycles,Stress / 12,400 / 30,380 / 41,350 / 95,300",
        "Hours,Cost / 12,5.5 / 30,1.2 / 41,9.9 / 95,3.1",
        "Fluid,Hours / a,12 / a,30 / b,41 / b,95",
        "Machine,Hours / A,12 / A,30 / B,41 / C,95",
        "Hours,Start temp,End temp / 12,20,55 / 30,21,71 / 41,19,64 / 95,22,60",
    ],
)
def test_lists_of_lives_that_resemble_other_data_are_read(rows):
    data = read(rows, failed=True)
    assert data == rk.LifeData([12, 30, 41, 95]) and "Take care" not in repr(data)


@pytest.mark.parametrize(
    ("rows", "note"),
    [
        ("Hours,Event / 2,Flaw / 50,Censored / 300,Wear", "2 failure modes were pooled"),
        ("Km,Mode,Event / 5,Seal,F / 7,,S / 9,Rod,F", "2 failure modes were pooled"),
        ("Kilocycles,MPa,Event / 34,380,F / 900,300,S", "stress differs between units"),
        ("Supplier,Hours / A,30 / A,33 / A,41 / B,52", "2 groups were pooled"),
    ],
)
def test_pooling_is_reported(rows, note):
    assert note in repr(read(rows))


def test_nothing_is_said_to_be_pooled_when_the_units_are_alike():
    assert "pooled" not in repr(
        read("Id,Km,Celsius,Mode,Event / a,5,85,Seal,F / b,7,85,,S / c,9,85,Seal,Failed")
    )


def test_a_column_that_happens_to_fall_with_the_failures_makes_no_life_table():
    assert read("Hours,Failed,Rig / 10,1,5 / 20,0,5 / 30,1,4 / 40,1,3") == rk.LifeData([10, 30, 40], [20])
    assert read("Hours,Count,Shift / 10,2,3 / 20,1,2 / 30,1,1") == rk.LifeData([10, 10, 20, 30])


def test_several_codes_may_be_named():
    rows = "time,status / 1,0 / 2,1 / 3,2.0"
    expected = rk.LifeData([2, 3], [1])
    assert read(rows, failed=("status", 1, 2)) == read(rows, censored=(2, 0)) == expected
    with pytest.raises(ValueError, match="No cell .* '7'"):
        read(rows, failed=("status", 7))
    with pytest.raises(ValueError, match="Row 5 .*'NA'"):
        read(rows + " / 4,NA", failed=("status", 1))


def test_data_frames_and_series():
    frame = pd.DataFrame({"hours": [1.234, 20, 30], "failed": [True, False, True]}, index=[7, 3, 9])
    expected = rk.LifeData([1.234, 30], [20])
    assert rk.read_lifetimes(frame) == rk.read_lifetimes(frame.set_index("hours")) == expected
    assert rk.read_lifetimes(frame.convert_dtypes()) == expected
    assert rk.read_lifetimes(pd.DataFrame(frame.to_numpy()), failed=2) == expected
    for name in (None, 85, "85"):
        assert rk.read_lifetimes(pd.Series([5, 7], name=name)) == rk.LifeData([5, 7])
    assert rk.read_lifetimes(pd.Series([5, 7, 5]).value_counts()) == rk.LifeData([5, 5, 7])
    assert "no values" in repr(rk.read_lifetimes(pd.Series([5, None, 7])))
    bounds = pd.DataFrame({"lower": [0, 4, 6], "upper": [4, np.inf, None]})
    assert rk.read_lifetimes(bounds) == rk.LifeData(censored=[4, 6], intervals=[(0, 4)])
    with pytest.raises(ValueError, match="Row 2 of the DataFrame: .* empty"):
        rk.read_lifetimes(frame.assign(hours=[1, None, 3]))
    with pytest.raises(ValueError, match="nothing"):
        rk.read_lifetimes(frame[:0])


@pytest.mark.parametrize("kind", ["timedelta64[ns]", "timedelta64[s]", object])
def test_durations_are_read_in_hours_and_said_to_be(kind):
    durations = pd.Series([timedelta(days=2), timedelta(minutes=90)], dtype=kind)
    data = rk.read_lifetimes(durations)
    assert data == rk.LifeData([48, 1.5]) and "read in hours" in repr(data)
    with pytest.raises(ValueError, match=re.escape("np.timedelta64(1, 'h')")):
        rk.LifeData(durations)
    assert rk.LifeData(np.array(durations) / np.timedelta64(1, "h")) == data


@pytest.mark.parametrize(
    ("rows", "kind"),
    [
        ("Hours,LED1,LED2 / 500,99.1,98.7 / 1000,97.9,97.2 / 2000,95.5,94.8 / 3500,93.2,92.1", "readings"),
        ("Sample,0 h,168 h,500 h / C1,47.2,46.8,45.9 / C2,46.9,46.1,45.0", "readings"),
        (
            "Wheel,Miles,Tread / FL,51,7.4 / FL,113,6.5 / FL,198,5.1 / FR,48,7.5 / FR,120,6.3 / FR,210,4.9"
            " / RL,60,7.7 / RL,134,7.0 / RL,229,6.1",
            "readings of the same units",
        ),
        (
            "Serial,Hours,uA,Result / A,168,2,Pass / A,500,4,Pass / B,168,3,Pass / B,500,14,Fail",
            "readings of the same units",
        ),
        ("timeline,KM_estimate / 0,1.0 / 6,0.93 / 13,0.81", "curve"),
        ("0.98 / 0.91 / 0.77 / 0.52", "curve"),
        ("Percent,Time,Standard Error,Lower,Upper / 1,10.1,2.8,5.8,17.5 / 5,20.4,3.7,14.3,29.2", "curve"),
        ("Zyklen;Ausfallwahrscheinlichkeit / 1000;2 % / 2000;9 % / 5000;38 %", "curve"),
        ("Hours,Failure rate (FIT) / 10,950 / 100,310 / 1000,98 / 9000,120", "curve"),
        ("Age,MCF / 61,0.024 / 76,0.049 / 653,1.54", "curve"),
        ("Bus;km;Evento / 12;154;Falla / 12;600;Fin / 15;221;Falla / 15;580;Fin", "several events"),
        ("System,Event,Time / 1,S,0 / 1,F,68 / 1,E,126 / 2,S,0 / 2,F,68 / 2,E,130", "several events"),
        ("Asset,Hour meter,Downtime / P1,1210,4 / P2,1530,9 / P1,2875,3 / P2,4120,5", "several events"),
        (
            "Cap,Hours,ESR,Status / C1,250,0.11,OK / C1,500,0.14,OK / C1,750,0.25,Fail / C2,250,0.10,OK"
            " / C2,500,0.12,OK / C2,750,0.16,OK",
            "readings of the same units",
        ),
        ("Asset,Hour meter / P1,1210 / P2,1530 / P1,2875 / P2,4120", "several events"),
        ("Fan,Failure No.,Hours / K1,1,410 / K1,2,1320 / K2,1,760 / K2,2,2150", "several events"),
        ("id,start,stop,event,enum / 1,0,12,1,1 / 1,12,18,0,2 / 2,0,10,1,1 / 2,10,23,0,2", "several events"),
        ("Age when records began,Age,Status / 12,31,Failed / 0,18,In service", "late"),
        ("Odometer at purchase,Odometer,Failed / 42000,118000,1 / 61000,150000,0", "late"),
        ("id,_t0,_t,_d / 1,3,12,1 / 2,0,8,0", "late"),
    ],
)
def test_other_data_under_headings_that_do_not_give_them_away(rows, kind):
    with pytest.raises(ValueError, match=f"not a list of lives.*{kind}"):
        read(rows)


@pytest.mark.parametrize(
    "rows",
    [
        "time,time2,event / 14,NA,1 / 30,NA,0 / 5,NA,2 / 8,12,3",
        "y,cens,y2 / 14,none,NA / 30,right,NA / 5,left,NA / 8,interval,12",
        'hours,count / 14,1 / "(0, 5]",1 / "(8, 12]",1 / "(30, Inf)",1',
        "Previous inspection,Current inspection,Result / 14,14,Failed / 25,30,OK / 0,5,Failed / 8,12,Failed",
    ],
)
def test_every_kind_of_censoring_in_one_table(rows):
    assert read(rows) == rk.LifeData([14], [30], [(0, 5), (8, 12)])


def test_the_numbers_beside_ranges_are_never_the_lives():
    with pytest.raises(ValueError, match="count='n'"):
        read("interval,n / 0-5,2 / 5-10,6 / 10-15,3")


@pytest.mark.parametrize(
    "rows",
    [
        "event_at,removed,observed,censored,entrance,at_risk / 0,0,0,0,8,8 / 4,2,2,0,0,8 / 5,1,1,0,0,6"
        " / 9,3,1,2,0,5 / 11,2,1,1,0,2",
        "strata,time,n.risk,n.event / old,4,5,2 / old,9,3,1 / new,5,3,1 / new,11,2,1",
    ],
)
def test_the_tables_that_survival_programs_print(rows):
    assert read(rows) == rk.LifeData([4, 4, 5, 9, 11], [9, 9, 11])


@pytest.mark.parametrize(
    "rows",
    [
        "Part,TSN,Removal reason / P7,0.9,Leak / P7,0.7,Crack / P8,0.5,Leak / P8,0.2,Leak"
        " / P8,1,Still installed",
        "T,E / 0.9,1 / 0.7,1 / 0.5,1 / 0.2,1 / 1,0",
        "Megacycles,Runout / 0.9,No / 0.7,No / 0.5,No / 0.2,No / 1,Yes",
        "Years to failure,Downtime,Runout (mm) / 0.9,6,0.1 / 0.7,2,0.3 / 0.5,9,0.2 / 0.2,4,0.5 / 1+,0,0.4",
        "Years / 0.9 / 0.7 / 0.5 / 0.2 / 1+",
    ],
)
def test_lives_that_come_near_to_those_signs_are_still_read(rows):
    assert read(rows) == rk.LifeData([0.2, 0.5, 0.7, 0.9], [1])


def test_an_age_greater_than_the_life_beside_it_is_no_late_entry():
    with pytest.raises(ValueError, match="not clear which column.*time='Life'"):
        read("Age at purchase,Life,Failed / 3,0.9,1 / 2,0.7,1 / 0.1,0.5,1 / 4,0.2,1 / 0,1,0")


@pytest.mark.parametrize(
    "rows",
    [
        "Inspection time,Failed since last inspection,Units remaining / 10,2,4 / 20,3,1",
        "Start time,End time,Survivors at start,Failures / 0,10,6,2 / 10,20,4,3",
        "Age interval,Units at start,Failures during interval / 0-10,6,2 / 10-20,4,3",
        "Months,Number failing / under 10,2 / 10-20,3 / over 20,1",
        "Last pass cycle,First fail cycle,Count / 0,10,2 / 10,20,3 / 20,,1",
        "L,R,Count / 0,10,2 / 10,20,3 / 20,Inf,1",
    ],
)
def test_one_inspected_batch_in_many_layouts(rows):
    assert read(rows) == rk.LifeData([], [20], [(0, 10)] * 2 + [(10, 20)] * 3)


def test_a_unit_found_failed_had_failed_before_its_inspection():
    assert read("Age at inspection,Found failed / 12,No / 25,Yes") == rk.LifeData([], [12], [(0, 25)])


def test_a_life_table_says_that_its_ages_are_exact_and_how_to_get_intervals():
    rows = ",Number surviving / 0,6 / 10,4 / 20,1"
    assert "head them 'Inspection time'" in repr(read("Time" + rows))
    assert read("Inspection time" + rows) == rk.LifeData([], [20], [(0, 10)] * 2 + [(10, 20)] * 3)


def test_a_bad_age_in_a_life_table_is_named_with_its_row():
    with pytest.raises(ValueError, match="Row 3 .* 'n/a' in column 'Week' is not a number"):
        read("Week,NFailures,AliveAfter / 1,30,70 / n/a,20,50 / 3,15,35")


def test_a_row_of_units_may_hold_only_a_dash():
    assert read("Hours,Event / -, / 2,Failed / 50,Censored") == rk.LifeData([2], [50])
