"""The words with which people head and fill their lifetime tables, as `cells.words` spells them."""

import re

from relkit.files.tables.cells import number_in, words


def _phrases(text: str) -> frozenset[str]:
    return frozenset(phrase.strip() for phrase in text.split(","))


FAILED_WORDS = _phrases("""f, d, fail, fails, failed, failure, failures, broken, broke, dead, died, death,
    event, exact, observed, uncensored, not censored, defect, defective, faulty, ausfall,
    ausgefallen, defekt, panne, defaillance, defaillant, fallo, falla, falha, guasto, feil, sviktet""")
SURVIVOR_WORDS = _phrases("""s, c, rc, cens, censor, censored, right, right censored, susp, suspend,
    suspended, suspension, suspensions, survived, survivor, survivors, surviving, alive, running, working,
    still running, still working, operating, in service, ok, pass, passed, runout, run out, withdrawn,
    unfailed, not failed, no failure, did not fail, zensiert, intakt, censure, censurado, censurato,
    sensurert""")
INTERVAL_WORDS = _phrases("left, left censored, interval, interval censored")
INTERVAL_CODES = _phrases("l, i, lc, ic")
YES = _phrases("yes, y, true, t, ja, wahr, oui, vrai, si, verdadero")
NO = _phrases("no, n, false, nein, nei, falsch, non, faux, falso")
MISSING = _phrases("na, n a, nan, null, none, missing, unknown, tbd, inf, value, ref, div 0")
TOTALS = _phrases("total, totals, grand total, sum, mean, average, median, mttf, mtbf, summe, mittelwert")
UNITS = _phrases("""h, hr, hrs, hour, hours, s, sec, seconds, min, mins, minutes, d, days, weeks, months,
    yr, yrs, years, km, mi, miles, cycles, kcycles, revolutions, revs, stunden, tage, heures, jours, horas,
    dias, timer""")

# What a heading says of its column. The first pattern that matches the whole heading decides.
HEADINGS = [
    (
        "index",
        r"|(unit |item |serial |row |sample |obs )?(id|no|nr|index)|rownames?|row|unnamed 0|obs|rank|i"
        r"|unit|item|serial|sample|(unit|item|serial|row|sample) number|observation|specimen|order",
    ),
    (
        "count",
        r"counts?|qty|quantity|freq|frequency|(number|no) of (units|items)|number in (state|group)"
        r"|anzahl",
    ),
    ("maybe count", r"n|num|number|units|items|weights?|wt|antall|(number|no|n|num) (of )?fail\w*"),
    (
        "failed",
        r"(is |has )?(status|event|fail|failed|failures?|broken|dead|died|death|delta|observed|ausfall"
        r"|ausgefallen)( flag| indicator| observed)?",
    ),
    (
        "censored",
        r"(is )?(right )?(censored|suspended|suspensions?|survived|survivors?|alive|running|zensiert)"
        r"( flag| indicator)?",
    ),
    ("mode", r"(failure )?(mode|cause)( of failure)?"),
    ("bound", r"(.* )?(lower|upper|left|right|interval start|interval end|last inspected)( .*)?"),
    (
        "time",
        r"t|(.* )?(\w*time|times|life\w*|lives|ttf|tbf|ttr|duration|survival|mileage|distance|odometer"
        r"|kilomet\w+|\w*dauer|\w*zeit|\w*stunden|duree|temps|tiempo|tempo|\w*tid|czas|время|наработка"
        rf"|{'|'.join(sorted(UNITS - {'s', 'd', 'min'}))})( .*)?",
    ),
    ("age", r"(.* )?age( .*)?"),
    ("maybe count", r"(number|num|no|of) .*|(.* )?(counts?|qty|quantity|units)( .*)?"),
    # Programs disagree on what 1 means under "censoring", so such a heading settles nothing.
    (
        "status",
        r"(.* )?(cens\w*|status|state|event|fail\w*|susp\w*|outcome|result|f s|f or s|zustand|etat)"
        r"( .*)?",
    ),
]


def kind_of_heading(heading: str) -> str:
    """A kind from HEADINGS, or "" for a heading that says nothing."""
    text = words(heading[:200])
    return next((kind for kind, pattern in HEADINGS if re.fullmatch(pattern, text)), "")


def kind_of_code(cell: str) -> str:
    """One of failed, survivor, interval, yes, no and blank, or "" for anything else."""
    if not cell:
        return "blank"
    if cell in ("+", "*"):
        return "survivor" if cell == "+" else "yes"
    value, text = number_in(cell), words(cell)
    if "?" in cell:
        return ""
    if value == 1 or text in YES or text == "x":
        return "yes"
    if value == 0 or text in NO:
        return "no"
    if text in INTERVAL_WORDS or text in INTERVAL_CODES:
        return "interval"
    return "failed" if text in FAILED_WORDS else "survivor" if text in SURVIVOR_WORDS else ""
