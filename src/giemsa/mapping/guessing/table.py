"""What has been made of one raw table so far, and what all the tables show together."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

import pandas as pd

from giemsa.files.table import RawTable
from giemsa.mapping.guessing.column import MOST, Column, Doubt, columns_of
from giemsa.mapping.guessing.words import DAYS_A_WEEK, Plain

# A visit may be so many days off its schedule and still bear the schedule out.
WINDOW = 3


@dataclass
class Trial:
    """Facts by subject, against which the columns of any table are held."""

    date_order: str | None = None
    has_counts: bool = False
    known: dict[str, pd.Series] = field(default_factory=dict)
    results: dict[str, list[tuple[str, str, pd.DataFrame]]] = field(default_factory=dict)


class Table:
    """A column leaves `left` once it is mapped, or once there is a reason not to map it."""

    def __init__(self, name: str, raw: RawTable, trial: Trial) -> None:
        self.name, self.raw, self.trial = name, raw, trial
        self.columns = [column for column in columns_of(raw) if len(column.texts)]
        self.left = list(self.columns)
        self.doubts: list[tuple[Column, Doubt]] = []
        self.entries: list[tuple[str, Plain]] = []
        self.spec: Plain = {"files": raw.name}
        self.site: Column | None = None
        # By row: the subject, and the day counted from 0.
        self.who = pd.Series(dtype="str")
        self.days = pd.Series(dtype=float)
        # How an entry says when a row was, and the value that gives its hour.
        self.when: Plain = {}
        self.hour: Plain | None = None
        self.first_rows: tuple[str, pd.Index] | None = None
        self.dates: dict[Column, tuple[Plain, pd.Series]] = {}
        self.origin = 0
        self.describes_people = False

    @property
    def long(self) -> bool:
        """A few repeated subjects are slips in a table of one row for each."""
        return bool(self.who.nunique() < MOST * len(self.who))

    def named(self, role: str) -> list[Column]:
        found = [c for c in self.left if not c.at and c.rank(role) is not None]
        return sorted(found, key=lambda column: column.rank(role) or 0)

    def take(self, *taken: Column) -> None:
        self.left = [column for column in self.left if column not in taken]

    @contextmanager
    def judging(self, column: Column) -> Iterator[None]:
        """The column is used up, whether it is mapped or a doubt is raised."""
        self.take(column)
        try:
            yield
        except Doubt as doubt:
            self.doubts.append((column, doubt))

    def decline(self, column: Column, reason: str, suggestion: Plain | None = None) -> None:
        self.take(column)
        self.doubts.append((column, Doubt(reason, suggestion)))

    def each(self, wanted: Callable[[Column], object], judge: Callable[[Column], None]) -> None:
        for column in [column for column in self.left if wanted(column)]:
            with self.judging(column):
                judge(column)

    def subjects(self, values: pd.Series) -> pd.Series:
        return self.who.reindex(values.index)

    def by_subject(self, values: pd.Series) -> pd.Series:
        return values.groupby(self.subjects(values).to_numpy()).first().dropna()

    def beside(self, values: pd.Series, fact: str) -> pd.Series:
        """For each value, what is known of its subject."""
        known = self.trial.known.get(fact)
        if known is None:
            return pd.Series(float("nan"), index=values.index)
        return known.reindex(self.subjects(values)).set_axis(values.index)

    def steady(self, column: Column) -> bool:
        """Whether nearly every subject has just one value."""
        counts = [part.groupby(self.subjects(part)).nunique() for part in column.parts]
        return not (pd.concat(counts) > 1).mean() > 1 - MOST

    def repeated(self, column: Column) -> bool:
        """Whether one value is copied down each subject's rows."""
        rows = self.subjects(max(column.parts, key=len))
        return len(rows) >= 1.5 * rows.nunique() and self.steady(column)

    def refuse_repeats(self, code: str, column: Column, values: pd.Series, days: pd.Series) -> None:
        """A workbook often has the same results on several sheets."""
        keys = {"who": self.subjects(values), "value": values.astype("str"), "day": days}
        ours = pd.DataFrame({key: each.to_numpy() for key, each in keys.items()}).drop_duplicates()
        earlier = self.trial.results.setdefault(code, [])
        for file, name, theirs in earlier:
            met = ours.reset_index().merge(theirs, on=["who", "value"])
            # One sheet may give a visit's planned day, and another the day that it was.
            leeway = WINDOW * (met["day_x"] >= DAYS_A_WEEK) * (file != self.raw.file)
            near = ~((met["day_x"] - met["day_y"]).abs() > leeway)
            if met["index"][near].nunique() >= MOST * len(ours):
                raise Doubt(f"it repeats {name} of {file}")
        earlier.append((self.raw.file, column.name, ours))

    def add(self, domain: str, entry: Plain) -> None:
        self.entries.append((domain, {"from": self.name, **entry}))

    def add_test(self, domain: str, when: Plain, code: str, test: Plain) -> None:
        for its_domain, entry in self.entries:
            timing = {key: entry[key] for key in entry if key not in ("from", "tests")}
            if its_domain == domain and timing == when and code not in entry.get("tests", [code]):
                entry["tests"][code] = test
                return
        self.add(domain, {**when, "tests": {code: test}})
