"""The subjects, rows and values that differ between two sets of analysis datasets."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.comparison.matching import alike, pair_rows
from giemsa.comparison.sides import Side
from giemsa.errors import GiemsaError, suggest
from giemsa.sdtm.tidy import KEYS

COLUMNS = ["dataset", "STUDYID", "USUBJID", "PARAMCD", "variable", "old", "new", "record"]
SUBJECT, ROW, PRESENT = "(subject)", "(row)", "present"
# What tells a subject's records apart in other people's ADaM, besides a sequence number.
TIMING = ("DTYPE", "BASETYPE", "ADY", "ADT", "ASTDY", "AVISITN", "ATPT")


@dataclass
class Differences:
    """`agreement` counts, for each variable, the pairs of rows and those that agree."""

    tolerance: float
    loosely: bool
    parts: list[pd.DataFrame] = field(default_factory=list)
    agreement: list[tuple[str, str, int, int]] = field(default_factory=list)
    matched_on: dict[str, str] = field(default_factory=dict)
    one_sided: list[str] = field(default_factory=list)

    def table(self) -> pd.DataFrame:
        blank = pd.DataFrame(columns=COLUMNS)
        whole = pd.concat([part.reindex(columns=COLUMNS) for part in self.parts] or [blank])
        return whole.astype("str").sort_values(COLUMNS, ignore_index=True)


def compare_datasets(
    old: Side, new: Side, tolerance: float, keys: Mapping[str, Sequence[str]]
) -> Differences:
    found = Differences(tolerance, loosely=old.manifest is None or new.manifest is None)
    names = sorted(old.datasets.keys() & new.datasets.keys(), key=lambda n: (n != "adsl", n))
    if not names:
        raise GiemsaError(
            f"The two sides share no dataset: one has {', '.join(old.datasets)}, and the other "
            f"{', '.join(new.datasets)}. Give the files the same names."
        )
    for name in keys.keys() - set(names):
        raise GiemsaError(f"Keys are given for '{name}', which a side lacks.{suggest(name, names)}")
    found.one_sided += _one_sided("", list(old.datasets), list(new.datasets))
    strangers = pd.DataFrame(columns=KEYS)
    for name in names:
        before, after = (_comparable(s.datasets[name]().reset_index(drop=True)) for s in (old, new))
        own = new.keys.get(name) or old.keys.get(name, ())
        rounds = _rounds(name, before, after, own, keys.get(name))
        subject = [key for key in KEYS if key in rounds[0]]
        if len(strangers) and subject:
            before, after = (rows[~_among(rows, strangers, subject)] for rows in (before, after))
        singles = _compare(name, before, after, rounds, found)
        if name == "adsl":
            strangers = singles
    return found


def _compare(
    name: str, old: pd.DataFrame, new: pd.DataFrame, rounds: list[list[str]], found: Differences
) -> pd.DataFrame:
    """Adds to `found`, and gives the keys of the subjects that only one side has."""
    found.matched_on[name] = ", ".join(rounds[0])
    found.one_sided += _one_sided(f"{name.upper()}.", list(old), list(new))
    pairs = pair_rows(old, new, rounds)
    record = [key for key in rounds[0] if key not in (*KEYS, "PARAMCD")]
    singles = [
        _placed(name, rows, record).assign(variable=_lone(name, rows, others), **{side: PRESENT})
        for side, rows, others in (
            ("old", old.take(pairs.removed), new),
            ("new", new.take(pairs.added), old),
        )
    ]
    found.parts += singles
    old, new = old.take(pairs.old), new.take(pairs.new)
    for variable in (each for each in new if each in old and each != "USUBJID"):
        same = alike(old[variable], new[variable], found.tolerance, found.loosely)
        found.agreement.append((name, variable, len(same), int(same.sum())))
        if not same.all():
            cells = {"old": old[variable][~same], "new": new[variable][~same]}
            spelt = {
                side: columns.as_text(each).astype("str").array for side, each in cells.items()
            }
            found.parts.append(_placed(name, new[~same], record).assign(variable=variable, **spelt))
    return pd.concat(singles).query("variable == @SUBJECT").reindex(columns=KEYS)


def _lone(name: str, rows: pd.DataFrame, others: pd.DataFrame) -> pd.Series | str:
    """What a row with no partner is. A second row of a subject on both sides is only a row."""
    if name != "adsl":
        return ROW
    subject = [key for key in KEYS if key in rows and key in others]
    return _among(rows, others, subject).map({True: ROW, False: SUBJECT})


def _comparable(rows: pd.DataFrame) -> pd.DataFrame:
    """Text as categories, which pair quickly."""
    return rows.assign(**{n: columns.as_text(v) for n, v in rows.items() if columns.is_text(v)})


def _rounds(
    name: str,
    old: pd.DataFrame,
    new: pd.DataFrame,
    own: Sequence[str],
    given: Sequence[str] | None,
) -> list[list[str]]:
    """The keys to pair on, in turn. A record that was renumbered still has its day, and one whose
    day was corrected still has its number."""
    shared = [each for each in new if each in old]
    if given:
        for key in (key for key in given if key not in shared):
            raise GiemsaError(f"{name} lacks the key '{key}' on a side.{suggest(key, shared)}")
        return [list(given)]
    base = [key for key in (*KEYS, "PARAMCD") if key in shared]
    if "STUDYID" in base and not old["STUDYID"].isin(new["STUDYID"].dropna().unique()).any():
        unambiguous = (
            rows.groupby("USUBJID")["STUDYID"].nunique().le(1).all() for rows in (old, new)
        )
        foreign = not all(key in shared for key in own) or not own
        if foreign and all(unambiguous):
            base.remove("STUDYID")
    within = [key for key in own if key not in (*KEYS, "PARAMCD")]
    if not within and not any(rows.duplicated(base).any() for rows in (old, new)):
        return [base]
    if not within or not all(key in shared for key in within):
        within = list(dict.fromkeys([*within, f"{name[2:].upper()}SEQ", *TIMING]))
    within = [key for key in within if key in shared]
    numbers = [key for key in within if key.endswith("SEQ")]
    days = [key for key in within if key in ("ADAY", *TIMING[2:])]
    rounds = [within]
    told = [f"{name[2:].upper()}{each}" for each in ("TERM", "TRT")]
    what = [key for key in (*told, "ASTDY") if key in shared and key not in within]
    if numbers and what and not days:
        unnumbered = [key for key in within if key not in numbers]
        rounds = [[*within, *what], [*unnumbered, *what], within]
    elif numbers and days:
        rounds += [[key for key in within if key not in less] for less in (numbers, days)]
    return [[*base, *keys] for keys in rounds]


def _placed(name: str, rows: pd.DataFrame, record: list[str]) -> pd.DataFrame:
    """Where each row is: its subject, its parameter, and its other keys in words."""
    place = {key: columns.text(rows, key).astype("str") for key in (*KEYS, "PARAMCD")}
    words = pd.Series("", index=rows.index, dtype="str")
    for key in record:
        words += (f"; {key} " + columns.text(rows, key).astype("str")).fillna("")
    words = words.str.removeprefix("; ")
    return pd.DataFrame({"dataset": name, **place, "record": words.mask(words == "")})


def _among(rows: pd.DataFrame, others: pd.DataFrame, keys: list[str]) -> pd.Series:
    group = columns.group_numbers(columns.stack([rows[keys], others[keys].astype("str")]))
    return pd.Series(np.isin(group[: len(rows)], group[len(rows) :]), index=rows.index)


def _one_sided(prefix: str, old: list[str], new: list[str]) -> Iterator[str]:
    for side, ours, theirs in (("old", old, new), ("new", new, old)):
        if only := [prefix + name.upper() for name in ours if name not in theirs]:
            yield f"Only in the {side}: {', '.join(only)}."
