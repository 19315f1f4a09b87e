"""The words with which people head and fill their lifetime tables, as `cells.words` spells them."""

import re

from relkit.files.tables.cells import number_in, words


def _phrases(text: str) -> frozenset[str]:
    return frozenset(phrase.strip() for phrase in text.split(","))


FAILED_WORDS = _phrases("""f, d, fail, fails, failed, failure, failures, broken, broke, dead, died, death,
    event, exact, observed, uncensored, not censored, defect, defective, faulty, ausfall,
    ausgefallen, defekt, panne, defaillance, defaillant, fallo, falla, falha, guasto, feil, sviktet""")
SURVIVOR_WORDS = _phrases("""s, c, rc, cens, censor, censored, right, right censored, rightcensored,
    susp, suspend, suspended, suspension, suspensions, survived, survivor, survivors, surviving, alive,
    running, working, still running, still working, operating, in service, still in service, still installed,
    still in use, ok, pass, passed, runout, run out,
    withdrawn, unfailed, not failed, no failure, did not fail, zensiert, intakt,
    censure, censurado, censurato, sensurert""")
LEFT_WORDS = _phrases("l, lc, left, left censored, leftcensored")
INTERVAL_WORDS = _phrases("i, ic, interval, interval censored, intervalcensored")
# What programs write for the open end of an interval, in lower case.
OPEN_ENDS = {"", *_phrases("*, ., -, –, -1, ∞, na, n/a, #n/a, nan, null, none, inf, +inf, -inf, infinity")}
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
    ("mode", r"(fail(ure)? ?)?(mode|cause|mechanism)( of failure| id)?|failure type|type of failure"),
    ("bound", r"(.* )?(lower|upper|left|right|interval start|interval end|last inspected)( .*)?"),
    (
        "time",
        r"t|timeline|event at|(.* )?(\w*time|times|life\w*|lives|ttf|tbf|ttr|duration|survival|mileage"
        r"|distance|odometer|kilomet\w+|\w*dauer|\w*zeit|\w*stunden|duree|temps|tiempo|tempo|\w*tid|czas"
        rf"|время|наработка|{'|'.join(sorted(UNITS - {'s', 'd', 'min'}))})( .*)?",
    ),
    ("age", r"(.* )?age( .*)?"),
    (
        "usage",
        r"(.* )?(\w*(cycles|hours|miles|seconds|minutes|revs|revolutions|zyklen)|khrs?|kh|kcyc|operations"
        r"|actuations|starts|landings|flights|shots|rounds|lastwechsel)( .*)?",
    ),
    ("period", r"day|week|month|year|cycle|period|interval"),
    ("maybe count", r"(number|num|no|of) .*|(.* )?(counts?|qty|quantity|units)( .*)?"),
    # Programs disagree on what 1 means under "censoring", so such a heading settles nothing.
    (
        "status",
        r"(.* )?(cens\w*|status|state|event|fail\w*|susp\w*|outcome|result|reason|f s|f or s|zustand|etat)"
        r"( .*)?",
    ),
]

# Headings that say this only over a column of yes and no: a runout may also be measured in millimetres.
FLAG_HEADINGS = {"e": "failed", "found failed": "failed", "runout": "censored", "run out": "censored"}

START = re.compile(
    r"(.* )?(lower|left|t?start|begin|beginning|from|von|debut|desde"
    r"|(last|previous|prior) (inspect\w*|seen|good|ok|known|pass\w*|working))( .*)?|xl|lo|low|lb"
)
END = re.compile(
    r"(.* )?(upper|right|t?stop|t?end|until|finish|bis|hasta|(current|this) inspection)( .*)?"
    r"|first (fail\w*|bad)( .*)?"
    r"|(to|fin)( \w+)?|\w+ to|xr|hi|high|ub"
)
FAILURE_COUNT = re.compile(
    r"((n|no|num|number|qty|count|observed) ?)?(of )?(units |items )?(found )?"
    r"(fail(s|ed|ing|ures?)?|deaths?|dead|died|events?|observed|crack(s|ed)|broken|defectives?|returns)"
    r"( (count|units|qty|n|d|(in|during|since) (the |this )?(last |previous )?(interval|period|inspection)))?"
)
WORKING_COUNT = re.compile(
    r"((number|no|n) (of )?)?(units|items|survivors|surviving|working|operating|alive|number|no|n|population)"
    r"( \w+)? at (the )?(start|beginning|end)( .*)?"
)
CURVE = re.compile(
    r"[rfsqh]( [tx])?|rel|cdf|pdf|sf|surv|survival|(.* )?((un)?reliability|probability|prob"
    r"|fraction|proportion|survival function|(percent\w*|pct) (fail|surviv)\w*|km estimate|kaplan meier"
    r"|\w*wahrscheinlichkeit|probabili\w+|fiabili\w+)( .*)?"
)
# Curves whose values are not held below 1.
RATE_CURVE = re.compile(
    r"(.* )?(hazard|failure rate|rocof|mcf|mean cumulative|percentile|quantile)( .*)?|fits?"
)
STRESS = re.compile(
    r"\b(stress|strain|load|temp|temperature|celsius|kelvin|deg\w?|degrees\w?|volts?|voltage|kv\w*|mpa|ksi|psi"
    r"|kn|humidity|rh|pressure|amplitude|rpm|torque)\b"
)
GROUP = re.compile(
    r"\b(group|grp|supplier|vendor|manufacturer|maker|brand|provider|batch|lot|plant|site|design|model|material"
    r"|treatment|operator|team|subset|variant|version)\b"
)
_NUMBER = r"[0-9][0-9.,]{0,20}"
RANGES = [
    re.compile(rf"(?i)(?:<=?|≤|under|less than|up to|before) ?()({_NUMBER})"),
    re.compile(rf"({_NUMBER}) ?(?:-|–|to) ?({_NUMBER})"),
    re.compile(rf"[(\[]({_NUMBER}) ?[-–;,] ?({_NUMBER})[)\]]"),
]


def range_in(cell: str) -> tuple[str, str] | None:
    """The two ends of a cell such as 100-120, (100, 120] or <120."""
    found = next(filter(None, (pattern.fullmatch(cell) for pattern in RANGES)), None)
    return (found[1] or "0", found[2]) if found else None


def kind_of_heading(heading: str) -> str:
    """A kind from HEADINGS, or "" for a heading that says nothing."""
    text = words(heading[:200])
    return next((kind for kind, pattern in HEADINGS if re.fullmatch(pattern, text)), "")


def kind_of_code(cell: str) -> str:
    """One of failed, survivor, left, interval, yes, no and blank, or "" for anything else."""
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
    if text in LEFT_WORDS or text in INTERVAL_WORDS:
        return "left" if text in LEFT_WORDS else "interval"
    return "failed" if text in FAILED_WORDS else "survivor" if text in SURVIVOR_WORDS else ""
