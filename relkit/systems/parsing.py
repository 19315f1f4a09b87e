"""Systems from text such as `(1 | 2) & 2 of (A, B, C)`."""

import re
from dataclasses import dataclass, field

from relkit.basics.names import Name
from relkit.systems.building import k_out_of_n, parallel, series
from relkit.systems.structure import System

LONGEST_TEXT = 200_000
TOKEN = re.compile(
    r"""\s*(?:
        (?P<vote>(?P<k>[0-9]{1,6})\s*(?:oo|-?\s*(?:out\s?-?\s?)?of\s?-?)\s*(?P<n>[0-9]{1,6})?\s*[(\[])
      | (?P<series>&&?|∧|and\b) | (?P<parallel>\|\|?|∨|or\b)
      | (?P<open>[(\[]) | (?P<close>[)\]]) | (?P<comma>,)
      | (?P<number>[0-9]{1,18}\b) | (?P<word>\w+) | (?P<quoted>"[^"]+"|'[^']+') | (?P<other>\S)
    )""",
    re.VERBOSE | re.IGNORECASE,
)


@dataclass
class _Bracket:
    """What has been read since a bracket opened: votes among parallels of series."""

    opener: re.Match[str] | None
    voters: list[System] = field(default_factory=list)
    branches: list[System] = field(default_factory=list)
    chain: list[Name | System] = field(default_factory=list)

    def end_branch(self) -> None:
        self.branches.append(series(*self.chain))
        self.chain = []

    def end_voter(self) -> None:
        self.end_branch()
        self.voters.append(parallel(*self.branches))
        self.branches = []

    def close(self) -> System:
        self.end_voter()
        if self.opener is None or not self.opener["vote"]:
            return self.voters[0]
        k, n = int(self.opener["k"]), len(self.voters)
        if int(self.opener["n"] or n) != n or not 1 <= k <= n:
            raise _error(self.opener, f"can't be met by the {n} listed. A vote looks like 2 of (A, B, C)")
        return k_out_of_n(k, *self.voters)


def parse(text: str) -> System:
    """Read a system: `&` is series, `|` is parallel, and `2 of (A, B, C)` is a vote.

    `&` binds more tightly than `|`. A name with spaces goes in quotes.
    """
    if not isinstance(text, str) or not text.strip():
        raise ValueError("There is no text to read. Write a system such as (1 | 2) & 3.")
    if len(text) > LONGEST_TEXT:
        raise ValueError(
            f"The text is over {LONGEST_TEXT:,} characters long. Build it with rk.series and the like."
        )
    brackets = [_Bracket(None)]
    part_expected = True
    for token in TOKEN.finditer(" ".join(text.split())):
        kind, inner = token.lastgroup, brackets[-1]
        if kind == "other":
            raise _error(token, "has no meaning here. Use & for series, | for parallel, and round brackets")
        if (kind in ("number", "word", "quoted", "open", "vote")) != part_expected:
            raise _error(token, "needs a component before it" if part_expected else "needs & or | before it")
        part_expected = kind in ("open", "vote", "series", "parallel", "comma")
        if kind in ("open", "vote"):
            brackets.append(_Bracket(token))
        elif kind == "close":
            if inner.opener is None:
                raise _error(token, "closes a bracket that was never opened. Remove it, or add its partner")
            brackets.pop()
            brackets[-1].chain.append(inner.close())
        elif kind == "comma":
            if inner.opener is None or not inner.opener["vote"]:
                raise _error(token, "belongs only in a vote, such as 2 of (A, B, C). Use & or | here")
            inner.end_voter()
        elif kind == "parallel":
            inner.end_branch()
        elif kind == "number":
            inner.chain.append(int(token["number"]))
        elif kind != "series":
            inner.chain.append(token["word"] or token["quoted"][1:-1])
    if part_expected:
        raise _error(token, "needs a component after it")
    if brackets[-1].opener:
        raise _error(brackets[-1].opener, "is never closed. Add a closing bracket")
    return brackets[0].close()


def _error(token: re.Match[str], complaint: str) -> ValueError:
    start = token.start(token.lastgroup or 0)
    before = token.string[max(0, start - 20) : start].strip()
    place = f"after “{before}”" if before else "at the start"
    return ValueError(f"The “{token[0].strip():.40}” {place} {complaint}.")
