"""Lengths of time, in years, so that rates and intervals can be written in whichever units they come in.

Multiply to put a unit on and divide to take it off: `rate=2e-6 / rk.HOUR`, `interval=4 * rk.WEEK`, and
`result / rk.DAY` is in days. Within one calculation, put a unit on every time and rate or on none.

A year has 12 months, 52 weeks, 365 days or 8760 hours, so a week here is slightly over seven days.
"""

YEAR = 1.0
MONTH = YEAR / 12
WEEK = YEAR / 52
DAY = YEAR / 365
HOUR = YEAR / 8760
