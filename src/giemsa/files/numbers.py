"""Numbers as people type them: `1,5`, `1 234,5`, `1,234.5`. Works on distinct values."""

from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from giemsa.files.values import Respelt

REMEDY = "Say which is the decimal mark: --set input.decimal=point or --set input.decimal=comma."
_PLAIN = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?"
_SPACES = " '’\u00a0\u202f\u2009"
UNUSUAL = rf"−|[0-9][{_SPACES}][0-9]"
_NO_TEXT = pa.scalar(None, pa.large_string())
_BOUND = r"(?:[<>]=?|[≤≥])? ?"


def _pattern(mark: str, group: str) -> str:
    thousands = "|".join(rf"(?:[{each}][0-9]{{3}})+" for each in (group, _SPACES))
    lakhs = r"|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}" if group == "," else ""
    whole = rf"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:{thousands}){lakhs})"
    return rf"{_BOUND}[-+−]?(?:{whole}(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][-+]?[0-9]{{1,3}})?"


_WITH_POINT, _WITH_COMMA = _pattern(".", ","), _pattern(",", ".")


def to_floats(texts: pd.Series) -> Any:
    """Plainly spelt numbers as floats, correctly rounded; anything else is missing."""
    given = pa.array(texts, pa.large_string())
    plain = pc.if_else(pc.match_substring_regex(given, f"^{_PLAIN}$"), given, _NO_TEXT)
    numbers = pc.ascii_ltrim(plain, "+").cast(pa.float64()).to_numpy(zero_copy_only=False)
    return np.where(np.isfinite(numbers), numbers, np.nan)


def marks_shown(texts: pd.Series) -> set[str]:
    """The decimal marks that some value proves, by having no reading with the other."""
    point, comma = texts.str.fullmatch(_WITH_POINT), texts.str.fullmatch(_WITH_COMMA)
    return {mark for mark, only in ((".", point & ~comma), (",", comma & ~point)) if only.any()}


def respell_numbers(
    texts: pd.Series, setting: str | None, file_marks: set[str], *, comma_likely: bool = False
) -> Respelt:
    """Numbers with a decimal point and no grouping. A bound such as `<0,5` keeps its sign.

    `1,234` is settled by the rest of the column, else by the setting, else by the marks shown
    elsewhere in the file. `1.234` is in doubt only beside a sign of decimal commas: one in the
    file, or `comma_likely`.
    """
    point, comma = texts.str.fullmatch(_WITH_POINT), texts.str.fullmatch(_WITH_COMMA)
    has_point, has_comma = (texts.str.contains(mark, regex=False) for mark in ".,")
    proofs = {".": int((point & ~comma).sum()), ",": int((comma & ~point).sum())}
    shown = {mark for mark, count in proofs.items() if count}
    seen = shown or file_marks
    usual = "," if comma_likely else "."
    in_doubt = "," in seen or (not seen and (comma_likely or bool((comma & has_comma).any())))
    two_ways = point & comma & (has_comma | (has_point & in_doubt))
    proven = next(iter(seen)) if len(seen) == 1 else None
    # One slip such as `12,00` must not turn a column of thousands into decimals.
    if proven and proven != usual and proofs[proven] < (two_ways & has_comma).sum():
        proven = None
    mark = proven if shown and proven else setting or proven
    unsettled = two_ways & (mark is None)
    if mark == "," and setting != "," and not (comma & ~point & has_point).any():
        # Nor does `1,5` make `1.234` a thousand, unless some value shows points used so.
        two_ways, unsettled = two_ways & has_comma, two_ways & has_point & (setting is None)
    by_comma = (comma & ~point) | (two_ways & (mark == ","))
    spelt = texts.str.replace(",", "", regex=False).where(
        ~by_comma, texts.str.replace(".", "", regex=False).str.replace(",", ".", regex=False)
    )
    spelt = spelt.str.replace(rf"([0-9])[{_SPACES}]", r"\1", regex=True).str.replace("−", "-")
    spelt = spelt.where((point | comma) & ~unsettled)
    changed = spelt.notna() & (spelt != texts)
    choice = ("," if (changed & by_comma).any() else ".") if changed.any() else None
    return Respelt(spelt, unsettled, choice)
