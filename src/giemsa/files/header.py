"""Finding the header among the first rows of a text file or a sheet."""

import re
from collections.abc import Collection, Sequence

ROWS_SEARCHED = 60
_VALUE = re.compile(r"[-+]?\d[\d.,/:T -]*")


def headings_in(row: Sequence[str], headings: Collection[str]) -> int:
    return len(set(map(str.upper, map(str.strip, row))).intersection(headings))


def find_header(rows: Sequence[Sequence[str]], headings: Collection[str]) -> int | None:
    """The position of the header; what stands above it is a title. None if every row is empty.

    It is the row that holds most of the expected `headings`, else the first row of names that is
    about as wide as the table.
    """
    filled = [list(filter(None, map(str.strip, row))) for row in rows]
    widest = max(map(len, filled), default=0)
    if not widest:
        return None
    wide = [number for number, cells in enumerate(filled) if 2 * len(cells) > widest]
    known = max(wide, key=lambda number: headings_in(filled[number], headings))
    first = wide[0]
    # One heading under a full row of names is a value, as in a list of variables.
    if headings_in(filled[known], headings) > (len(filled[first]) >= len(filled[known])):
        return known
    for number in wide[1:3]:
        # A title such as "Site, A, Exported, 2020-01-01" is narrower than the names below it.
        cells = filled[number]
        all_names = len(set(cells)) == widest and not any(map(_VALUE.fullmatch, cells))
        if all_names and len(filled[first]) < widest and any(map(_VALUE.fullmatch, filled[first])):
            return number
    return first
