"""Two folders compared: their datasets, their results, and what they were made from."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from giemsa.comparison.datasets import SUBJECT, compare_datasets
from giemsa.comparison.matching import alike, pair_rows
from giemsa.comparison.sides import RESULT_NUMBERS, Side, open_side
from giemsa.errors import GiemsaError
from giemsa.files.write.delimited import write_csv
from giemsa.files.write.folder import check_destination, new_folder
from giemsa.notebook import Overview, Printable
from giemsa.plurals import counted
from giemsa.report.templating import environment

RESULT_KEYS = [
    "analysis", "subgroup", "group", "parameter", "term", "level", "at", "statistic",
]  # fmt: skip
ROWS_SHOWN = 50
NO_RESULTS = "Results were not compared, because a side has none."


@dataclass(frozen=True, repr=False)
class Comparison(Printable):
    """`differences`, `results` and `agreement` are the tables of the files with those names.

    `causes` says whether the inputs, the settings or the versions differ, and `notes` what was not
    compared. `differs` is true if any subject, row, value or result does.
    """

    differences: pd.DataFrame
    results: pd.DataFrame
    agreement: pd.DataFrame
    causes: tuple[str, ...]
    notes: tuple[str, ...]
    differs: bool

    def _overview(self) -> Overview:
        rows = self.differences
        subjects = rows[rows["variable"] == SUBJECT]
        changed = rows.drop(subjects.index)
        people = len(changed.drop_duplicates(["STUDYID", "USUBJID"]))
        said = [
            f"{counted(subjects['new'].count(), 'subject')} added, "
            f"{subjects['old'].count():,} removed.",
            f"{counted(len(changed), 'difference')} in {counted(people, 'other subject')}.",
            f"{counted(int(self.agreement['compared'].sum()), 'value')} compared.",
            NO_RESULTS
            if NO_RESULTS in self.notes
            else f"{counted(len(self.results), 'result')} moved.",
        ]
        removed, added = (subjects["USUBJID"][subjects[side].notna()] for side in ("old", "new"))
        if again := int(removed.isin(added).sum()):
            said.append(
                f"{counted(again, 'identifier')} left one study and joined another, as when a "
                "study is renamed. Their values were not compared."
            )
        heading = "The two sides differ." if self.differs else "The two sides agree."
        return Overview(heading, pd.DataFrame(), [*said, *self.causes])


def compare(
    old: str | Path,
    new: str | Path,
    out: str | Path | None = None,
    *,
    tolerance: float = 1e-6,
    keys: Mapping[str, Sequence[str]] | None = None,
) -> Comparison:
    """Find what differs between two data cuts, or between giemsa and another program.

    Parameters
    ----------
    old
        A folder that `run` or `derive` wrote, or a folder of ADaM in any format that is read.
    new
        The same, for the other side.
    out
        A folder for `differences.csv`, `results.csv`, `agreement.csv` and `comparison.html`.
    tolerance
        Two numbers agree if they are no further apart than this.
    keys
        By dataset, the columns on which to match rows, such as `{"adlb": ["USUBJID", "LBSEQ"]}`.

    Returns
    -------
    Comparison
        With `differs`, and the tables `differences`, `results` and `agreement`.

    Examples
    --------
    >>> for folder, age in (("ours", 7), ("theirs", 8)):
    ...     Path(folder).mkdir()
    ...     pd.DataFrame({"USUBJID": ["A"], "AGE": [age]}).to_csv(f"{folder}/adsl.csv", index=False)
    >>> compare("ours", "theirs").differences[["USUBJID", "variable", "old", "new"]].values.tolist()
    [['A', 'AGE', '7', '8']]
    """
    if not 0 <= tolerance < np.inf:
        raise GiemsaError(f"The tolerance is {tolerance}. Give 0 or a number above it.")
    if out is not None:
        check_destination(out, [old, new])
    sides = open_side(Path(old)), open_side(Path(new))
    given = {name.lower(): [key.upper() for key in each] for name, each in (keys or {}).items()}
    found = compare_datasets(*sides, tolerance, given)
    if not any(map(len, found.parts)) and all(each[1] == "STUDYID" for each in found.agreement):
        raise GiemsaError(
            "The two sides share no variable but their identifiers, so nothing was compared. "
            "Give the variables the same names."
        )
    differences, moved = found.table(), _moved(sides[0].results, sides[1].results, tolerance)
    notes = [*found.one_sided, *(f"{file} was not read." for side in sides for file in side.unread)]
    if any(side.results is None for side in sides):
        notes.append(NO_RESULTS)
    notes += [f"{name.upper()} was matched on {on}." for name, on in found.matched_on.items()]
    # Other programs are expected to derive other variables.
    reshaped = bool(found.one_sided) and not found.loosely
    comparison = Comparison(
        differences,
        moved,
        pd.DataFrame(found.agreement, columns=["dataset", "variable", "compared", "agree"]),
        tuple(_causes(*sides)),
        tuple(notes),
        bool(len(differences) or len(moved) or reshaped),
    )
    if out is not None:
        _write(comparison, Path(old), Path(new), out, tolerance)
    return comparison


def _moved(old: pd.DataFrame | None, new: pd.DataFrame | None, tolerance: float) -> pd.DataFrame:
    """The results with a number that differs, and those that only one side has."""
    if old is None or new is None:
        old = new = pd.DataFrame(columns=["section", *RESULT_KEYS, *RESULT_NUMBERS], dtype=float)
    pairs = pair_rows(old, new, [RESULT_KEYS])
    same = np.all(
        [
            alike(old[n].take(pairs.old), new[n].take(pairs.new), tolerance, False)
            for n in RESULT_NUMBERS
        ],
        axis=0,
    )
    order = np.argsort(pairs.new[~same])
    before, after = (
        rows.reindex(np.concatenate(at)).reset_index(drop=True)
        for rows, at in (
            (old, [pairs.old[~same][order], pairs.removed, np.full(len(pairs.added), -1)]),
            (new, [pairs.new[~same][order], np.full(len(pairs.removed), -1), pairs.added]),
        )
    )
    names = ["section", *RESULT_KEYS]
    moved = after[names].where(after["analysis"].notna(), before[names], axis=0)
    moved = moved.assign(old=before["value"], new=after["value"])
    return moved.assign(
        change=(moved["new"] - moved["old"]).round(10),
        **{
            f"{side}_{name}": rows[name]
            for name in RESULT_NUMBERS[1:]
            for side, rows in (("old", before), ("new", after))
        },
    )


def _causes(old: Side, new: Side) -> Iterator[str]:
    if old.manifest is None or new.manifest is None:
        return
    sides = old.manifest, new.manifest
    inputs = [{e["file"]: e.get("sha256") for e in side.get("inputs", ())} for side in sides]
    versions = [{"giemsa": side.get("version"), **side.get("libraries", {})} for side in sides]
    for what, (first, second) in (
        ("inputs", inputs),
        ("settings", [side["plan"] for side in sides]),
        ("versions", versions),
    ):
        changed = list(_changed(first, second, "", show=what != "inputs"))
        more = f"; and {len(changed) - 20:,} more" * (len(changed) > 20)
        if changed:
            yield f"The {what} differ: {'; '.join(changed[:20])}{more}."
        elif what == "inputs" and not all(first.values()):
            yield "The inputs were DataFrames, so it is not known whether they differ."
        else:
            yield f"The {what} are the same."


def _changed(old: Any, new: Any, path: str, show: bool) -> Iterator[str]:
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            if key in old and key in new:
                yield from _changed(old[key], new[key], f"{path}{key}.", show)
            else:
                yield f"{path}{key} {'removed' if key in old else 'added'}"
    elif old != new:
        values = f" from {old} to {new}"
        yield path.removesuffix(".") + (values if show and len(values) < 80 else " changed")


def _write(comparison: Comparison, old: Path, new: Path, out: str | Path, tolerance: float) -> None:
    heading, _, said = comparison._overview()
    moved, agreement = comparison.results, comparison.agreement
    size = (moved["change"].abs() / np.fmax(moved["old"].abs(), moved["new"].abs())).fillna(np.inf)
    largest = moved.loc[size.sort_values(ascending=False, kind="stable").index]
    tables = {
        "Subjects and values that differ": ("differences.csv", comparison.differences),
        "Results that moved, the largest first": ("results.csv", largest.loc[:, :"change"]),
        "Variables that differ": ("agreement.csv", agreement.query("agree < compared")),
    }
    page = (
        environment()
        .get_template("comparison.html")
        .render(
            heading=heading,
            said=said,
            notes=comparison.notes,
            old=old.resolve().name,
            new=new.resolve().name,
            tolerance=f"{tolerance:g}",
            tables=[
                (title, file, len(rows), _shown(rows)) for title, (file, rows) in tables.items()
            ],
        )
    )
    with new_folder(out, {"kind": "compare"}, [old, new]) as folder:
        write_csv(comparison.differences, folder / "differences.csv")
        write_csv(moved, folder / "results.csv")
        write_csv(agreement, folder / "agreement.csv")
        (folder / "comparison.html").write_text(page, encoding="utf-8")


def _shown(rows: pd.DataFrame) -> list[list[str]]:
    """The heading and the first rows, without the columns that are empty in them."""
    first = rows.head(ROWS_SHOWN).dropna(axis=1, how="all")
    cells = first.map(
        lambda c: "" if pd.isna(c) else f"{c:.5g}" if isinstance(c, float) else str(c)
    )
    return [list(first), *cells.to_numpy().tolist()]
