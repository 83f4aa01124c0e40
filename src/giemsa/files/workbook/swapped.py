"""Dates typed day first into a spreadsheet that expects the month first, or the other way round.

It makes date cells of those that it can, with day and month swapped, and leaves the rest as text.
"""

import re
from collections.abc import Sequence

import pandas as pd

from giemsa import findings
from giemsa.files.workbook.grid import Date

_TYPED = re.compile(r"\s*(\d\d?)([-/.])(\d\d?)\2(?:\d{4}|\d\d)(?:\s.*)?")
_EARLY = 12 / 30.4  # the share of days that could be a month
_CHANCE = 0.01
_REMEDY = "Check them against the source, and type the column as text, such as 2014-03-27."


def unswap(place: str, header: Sequence[str], columns: list[list[str]]) -> list[pd.DataFrame]:
    """Changes the date cells back, or empties them if so few dates could fall so by chance."""
    stored = [{cell[:10] for cell in column if type(cell) is Date} for column in columns]
    early = [at for at, dates in enumerate(stored) if dates and max(d[8:] for d in dates) <= "12"]
    typed = {at: _refused(columns[at]) for at in early}
    showing = [at for at in early if typed[at]]
    if not showing:
        return []
    cells = set().union(*(stored[at] for at in showing))
    texts = set().union(*(typed[at] or () for at in showing))
    certain = _EARLY ** len(cells) * (1 - _EARLY) ** len(texts) < _CHANCE
    # A column with only early days was typed in the same way, unless the sheet has proper dates.
    if certain and len(early) == sum(map(bool, stored)):
        showing = [at for at in early if typed[at] is not None]
    found = []
    for at in showing:
        moved = [
            n
            for n, cell in enumerate(columns[at])
            if type(cell) is Date and cell[5:7] != cell[8:10]
        ]
        if not moved:
            continue
        first = columns[at][moved[0]]
        for n in moved:
            columns[at][n] = _back(columns[at][n]) if certain else ""
        name = header[at].strip()
        outcome = (
            f"They were changed back: {first} was read as {_back(first)}"
            if certain
            else f"There are too few to be sure, so they were set aside, such as {first}"
        )
        message = (
            f"The spreadsheet seems to have swapped day and month in {name} of {place}: its date "
            "cells all have days of 12 or less, and the dates left as text all have days over 12. "
            f"{outcome} ({len(moved):,} in all)."
        )
        found.append(
            findings.general(
                "FILE-DATES-SWAPPED", "warning", message, _REMEDY,
                file=place, variable=name, value=first,
                effect="changed" if certain else "set aside",
            )
        )  # fmt: skip
    return found


def _refused(column: list[str]) -> set[str] | None:
    """The dates left as text. None if the spreadsheet could have read one of them."""
    typed = [date for cell in set(column) if (date := _TYPED.fullmatch(cell))]
    orders = {(int(date[1]) > 12, int(date[3]) > 12) for date in typed} - {(True, True)}
    return None if len(orders) > 1 or (False, False) in orders else {date[0] for date in typed}


def _back(date: str) -> str:
    return Date(f"{date[:5]}{date[8:10]}-{date[5:7]}{date[10:]}")
