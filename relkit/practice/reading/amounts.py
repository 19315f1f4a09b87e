"""Read one amount: perhaps some words, then a number or a calculation, then its unit."""

import re
from dataclasses import replace

from relkit.practice.reading.measures import Reading, cannot_use, measured
from relkit.practice.reading.setting import Setting
from relkit.practice.reading.working import NEGATION, ONE_VALUE, SOFTENERS, Bound, Contradiction

_FUNCTION = (
    r"(?:exp|ln|lg|log|sqrt|abs|gamma|factorial|comb|binomial|choose|ncr)(?![a-z]|.likelihood)"
    r"|(?:min|max|c)(?=[(\[{])"
)
_OPERAND = rf"[0-9]|\.[0-9]|[(\[{{]|\\frac|\\binom|{_FUNCTION}|pi\b|e(?=\^|$)"
_AMOUNT = re.compile(
    rf"(?P<lead>(?:[^\W\d][\w'.-]* )*?)(?P<sum>[-+]? ?(?={_OPERAND})"
    rf"(?:[-+*/^!%.,;() \[\]{{}}]|{_OPERAND}|e(?![a-z])|x(?= ?(?:{_OPERAND})))+)(?P<tail>.*)",
    re.IGNORECASE,
)
_CURRENCY = re.compile(r"(?<![0-9] )(?<![0-9])(€|£|\bEUR) ?(?=[-+]?[0-9.])", re.IGNORECASE)
_BOUNDS: list[tuple[str, Bound]] = [
    (
        r"at most|up to|not? (?:more|greater|longer|higher) than|not exceeding|max(?:imum)?(?: of)?\.?",
        "upper",
    ),
    (r"at least|not? (?:less|fewer|shorter|lower) than|min(?:imum)?(?: of)?\.?", "lower"),
    (r"(?:less|fewer|smaller|lower|shorter) than(?: or equal to)?|below|under", "upper"),
    (r"(?:more|greater|larger|higher|longer) than(?: or equal to)?|above|over|exceeds", "lower"),
]
_BOUNDS_AFTER: list[tuple[str, Bound]] = [
    (r"or (?:less|fewer|below|lower|shorter)|at (?:the )?most|max(?:imum)?$", "upper"),
    (r"or (?:more|above|higher|longer)|at (?:the )?least|minimum$", "lower"),
]
_NEGATED = re.compile(
    r"\b(?:not|never|cannot|neither|nor|except|anything but|other than|isnt|cant|no way)\b|n't\b|\bno $"
)
# Words that would change the value, and so must not be passed over as prose.
_OPERATIONS = re.compile(
    r"\b(?:twice|double[ds]?|triple[ds]?|half|halved|thirds?|quarters?|tenths?|(?:hundred|thousand|million)ths?"
    r"|squared?|cubed?|root|inverse|inverted|reciprocal|complement|opposite|divided|multiplied|subtracted"
    r"|plus|minus|log(?!.likelihood)|logarithm|ln|sin|cos|tan|dozen|trillion|wrong|incorrect|false)\b"
)
_RANGE = re.compile(r"[0-9%] ?[a-z]* (?:to|through) [-0-9.]+(?![0-9.]| ?(?:s\.?f|d\.?p|sig|dec|digit|place))")


def read_amount(text: str, setting: Setting) -> Reading:
    currency = _CURRENCY.search(text)
    text = _without_margin(_CURRENCY.sub("", text), setting)
    amount = _AMOUNT.fullmatch(re.sub(r"^(?:[*#]|x(?= ?[0-9])) ?", "", text))
    if not amount:
        raise cannot_use(text, setting)
    calculation, tail = _trimmed(amount["sum"], amount["tail"])
    if currency:
        tail = f"{currency[1]} {tail}"
    lead, words, bound = _without_bound(amount["lead"].lower(), tail)
    if _NEGATED.search(lead):
        raise Contradiction(NEGATION)
    if _RANGE.search(text) or re.search(r"\b(?:between|either)\b", lead):
        raise ValueError(ONE_VALUE)
    if _OPERATIONS.search(f"{lead} {words.lower()}") or (lead and re.match("[-+] ", calculation)):
        raise cannot_use(text, setting)
    is_gain = "euro" in setting.wanted.above and not setting.asks(r"\b(?:loss|cost|bill|save)")
    if is_gain and re.search(r"\b(?:loss|loses?|lost)\b", f"{lead} {words}"):
        calculation = calculation if calculation.startswith("-") else f"-{calculation}"
    reading = measured(calculation, words, setting)
    return replace(reading, bound=bound, lead=SOFTENERS.sub("", lead).strip())


def _without_margin(text: str, setting: Setting) -> str:
    """Of "0.006 ± 0.001", the half that the question asks for."""
    centre, sign, margin = text.partition("±")
    if not sign:
        return text
    if setting.asks("find (?:its|the) standard (?:error|deviation)"):
        return margin.strip()
    if not re.search("[0-9]", centre):
        raise ValueError(ONE_VALUE)
    unit = re.sub(r"^ ?[0-9.]+(?:e-?[0-9]+)?", "", margin)
    return centre.strip() if re.search("[a-z%€] ?$", centre) else centre.strip() + unit


def _trimmed(calculation: str, tail: str) -> tuple[str, str]:
    """Hand back to the unit what only looked like arithmetic, as the stroke of "0.2/h" does."""
    kept = calculation.rstrip("-*/., ([" if tail else "*. ")
    if kept.count("%") == 1 and kept.endswith("%"):
        kept = kept[:-1].rstrip()
    tail = (calculation[len(kept) :] + tail).strip()
    tail = re.sub(r"^[(\[]([^()\[\]]*)[)\]]$", r"\1", tail)
    return kept, re.sub(r"^[x*]$", "times", tail)


def _without_bound(lead: str, tail: str) -> tuple[str, str, Bound]:
    lead = re.sub(r"\b(?:just|a little|slightly|a bit) (?:over|under|above|below)|round\w* up to", "", lead)
    for pattern, bound in _BOUNDS:
        if match := re.search(rf"\b(?:{pattern})(?: about| roughly)? $", lead):
            return lead[: match.start()], tail, bound
    for pattern, bound in _BOUNDS_AFTER:
        if match := re.search(rf"\b(?:{pattern})", tail):
            return lead, tail[: match.start()], bound
    return lead, tail, ""
