"""From an entry of the plan to the data of each of its tasks."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam import measurements
from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Analysis, Subgroup
from giemsa.analyses.conditions import all_of, conditions
from giemsa.analyses.doubts import Doubts
from giemsa.analyses.grouping import crossed, nested
from giemsa.analyses.subset import ALL, GROUP, ID, Columns, Labels, Subset, places_of
from giemsa.errors import InsufficientData
from giemsa.expressions import Expression
from giemsa.ordering import Positions
from giemsa.rows import Rows
from giemsa.sdtm.tidy import KEYS, SUBJECT
from giemsa.settings.plan import reason_column

PLAIN_LABELS = {"STUDYID": "Study", "TRT01P": "Arm", "TRT01A": "Arm received"}
EVERYONE = Subgroup(label=ALL)
SUBGROUP = "_subgroup"
NONE = pd.Series(dtype="str")
FLAG = re.compile(r"[\w.]+FL")


@dataclass(frozen=True)
class Chosen:
    """A subgroup's data, or why it has none."""

    subgroup: str
    subset: Subset | InsufficientData


class Selection:
    """A condition or group that names only facts about the subject divides the subjects, and so
    the denominators. One that names a column of the dataset divides only its records."""

    def __init__(self, analysis: Analysis, datasets: Datasets) -> None:
        self._analysis, self._datasets = analysis, datasets
        flagged = [analysis.flag.where] if analysis.flag and analysis.flag.where else []
        self._estimated = list(dict.fromkeys(analysis.columns(datasets)))
        self._columns = list(dict.fromkeys([*self._estimated, *flagged]))
        self.definitions: dict[str, str] = {}
        self.group_names: dict[Subgroup, dict[str, tuple[str, ...]]] = {}
        self._split_subjects: dict[Subgroup, Rows] = {}
        self._members: dict[tuple[Subgroup, str], Columns] = {}
        self.splits = [EVERYONE] * analysis.overall + list(analysis.subgroups)
        dividers = [name for split in self.splits for name in (*split.by, *self.groups(split))]
        tests = [test for split in self.splits for test in conditions(split.where)]
        self._dividers = list(dict.fromkeys([*dividers, *tests]))
        filters = filter(None, [analysis.where])
        self.labels = self._labels(
            [*self._columns, *dividers, *tests, *filters, *analysis.parameters()]
        )
        where = conditions(analysis.where)
        self._subject_tests = [test for test in where if self._of_subject(test)]
        self._record_tests = [test for test in where if not self._of_subject(test)]
        self._tests = [*conditions(analysis.admits()), *where]
        own = [*conditions(analysis.admits()), *self._subject_tests]
        facts = filter(self._of_subject, [*self._dividers, *analysis.facts()])
        subjects = self._select("adsl", "", own, facts)
        studies, kept = subjects["STUDYID"], np.ones(len(subjects), bool)
        if analysis.studies != "all":
            kept = studies.isin(datasets[analysis.dataset]["STUDYID"].unique())
        self.unrecorded = pd.Series(studies[~kept])
        self.subjects = subjects.where(kept).assign(**{ID: np.arange(kept.sum())})
        # By place in ADSL, each subject's ID, or -1. The last is for a record of no subject.
        self._ids = np.full(len(datasets["adsl"]) + 1, -1)
        self._ids[self.subjects[SUBJECT]] = self.subjects[ID]
        self._doubts = Doubts(analysis, datasets, self.subjects[SUBJECT])

    def undecided(self, split: Subgroup) -> int:
        """How many subjects are left out because it is unknown whether they meet a `where`: the
        subgroup's own, or for the first block the entry's."""
        number = _undecided(self.subjects, conditions(split.where))
        if split is self.splits[0] and self._subject_tests:
            admitted = conditions(self._analysis.admits())
            asked = self._select("adsl", "", admitted, self._subject_tests)
            number += _undecided(asked, self._subject_tests)
        return number

    def groups(self, split: Subgroup) -> Sequence[str]:
        return self._analysis.groups if split.groups is None else split.groups

    def heading(self, split: Subgroup) -> str:
        if split is EVERYONE:
            return ""
        if split.label and not split.by:
            return split.label
        by = " and ".join(map(self.labels, split.by or split.groups or ()))
        return ", by ".join(filter(None, (_name(split), by))) if _name(split) else f"By {by}"

    def subsets(self, parameter: str) -> list[list[Chosen]]:
        """For each entry of `splits`, its subgroups."""
        try:
            rows = self._rows(parameter)
            context = self._analysis.context(self._datasets)
        except InsufficientData as lacking:
            return [[Chosen(self.heading(split) or ALL, lacking)] for split in self.splits]
        return [list(self._divide(rows, split, parameter, context)) for split in self.splits]

    def _rows(self, parameter: str) -> Rows:
        analysis, subjects = self._analysis, self.subjects
        names = dict.fromkeys([*self._columns, *(n for n in self._dividers if n not in subjects)])
        if not parameter and self._datasets.definitions[analysis.dataset].parameters:
            names.setdefault("PARAMCD")
        if not parameter and analysis.dataset in measurements.OF_MANY_TESTS:
            self._refuse_a_mixture()
        # The subjects have met every other test already.
        tests = [test for test in self._tests if not self._own.isdisjoint(Expression(test).names)]
        records = self._select(analysis.dataset, parameter, tests, names)
        if not subjects:
            raise InsufficientData(self._why_nobody())
        ids = self._ids[records[SUBJECT]]
        at = np.flatnonzero(ids >= 0)
        ids = ids[at]
        whole = not self._record_tests and all(name in subjects for name in self._dividers)
        if analysis.counts_the_absent() and whole:
            absent = np.flatnonzero(np.bincount(ids, minlength=len(subjects)) == 0)
            ids, at = np.append(ids, absent), np.append(at, np.full(len(absent), -1))
        owners = subjects.take(ids)
        shared = {name: owners[name] for name in (*KEYS, ID, *self._dividers) if name in owners}
        return records.take(at).assign(**shared)

    def _refuse_a_mixture(self) -> None:
        dataset = self._analysis.dataset
        if (
            self._analysis.estimates
            and any(map(measurements.is_amount, self._estimated))
            and not measurements.names_a_test([*self._columns, *self._dividers, *self._tests])
            and (why := measurements.mixture(dataset, self._datasets[dataset].get("PARAMCD", NONE)))
        ):
            raise InsufficientData(why)

    def _select(
        self, dataset: str, parameter: str, tests: Sequence[str], names: Iterable[str]
    ) -> Rows:
        rows = self._datasets.select(dataset, parameter or None, all_of(tests), [SUBJECT, *names])
        table = {}
        for name, values in rows.items():
            # An empty flag means no, unless the flag also takes N or the export cannot give it.
            if FLAG.fullmatch(name) and name not in self.labels.reasons:
                flag = columns.as_text(values)
                if "N" not in flag.array.categories:
                    values = columns.coalesce(flag, columns.constant("N", rows.index))
            table[name] = values
        return Rows(table)

    def _divide(
        self, rows: Rows, split: Subgroup, parameter: str, context: object
    ) -> Iterator[Chosen]:
        analysis, labels = self._analysis, self.labels
        subjects, groups = self._subjects_of(split), self.groups(split)
        tests = conditions(split.where)
        rows = _meeting(rows, tests)
        if not subjects:
            why = next(filter(None, map(labels.reasons.get, tests)), "")
            message = f"No subject is in this subgroup. {why}".strip()
            yield Chosen(self.heading(split), InsufficientData(message))
            return
        for names in (split.by, () if analysis.total else groups):
            holder = subjects if all(name in subjects for name in names) else rows
            if names and holder and all(pd.isna(holder[name]).all() for name in names):
                yield Chosen(
                    self.heading(split) or ALL, InsufficientData(labels.why_missing(names[0]))
                )
                return
        # With no `parameter`, the rows that are chosen say which parameters' doubts apply.
        codes = [parameter] if parameter else _parameters(rows)
        filters = [*tests, *self._subject_tests, *self._record_tests]
        by, joined = ((), split.by) if analysis.joins_subgroups() else (split.by, ())
        rows = rows.assign(**{GROUP: self._crossed(GROUP, groups, subjects, rows)})
        subgroup = self._crossed(SUBGROUP, by, subjects, rows)
        # An estimator knows a subject by number. The names would be most of what a worker is sent.
        common = [*(["STUDYID"] if analysis.estimates else KEYS), ID, GROUP, *groups]
        facts = [*common, *analysis.facts()]
        if GROUP not in subjects:
            self.group_names.setdefault(split, {}).update(nested(rows, rows[GROUP], groups, labels))
        if subgroup.categories.empty:
            yield Chosen(self.heading(split), InsufficientData("There are no records to divide."))
        levels = subgroup.categories.tolist()
        for code, (level, at) in enumerate(zip(levels, places_of(subgroup), strict=True)):
            name = ", ".join(filter(None, (_name(split), level))) if by else self.heading(split)
            if SUBGROUP not in subjects:
                own = _columns(subjects, _alike(subjects, by, rows[ID][at]), facts)
            elif (split, level) in self._members:
                own = self._members[split, level]
            else:
                members = np.flatnonzero(subjects[SUBGROUP].codes == code)
                own = self._members[split, level] = _columns(subjects, members, facts)
            if not len(own[ID]):
                yield Chosen(name or ALL, InsufficientData("No subject is in this subgroup."))
                continue
            cells = _columns(rows, at, [*common, *self._columns, *joined])
            subset = Subset(cells, own, labels, parameter, analysis.total, context, joined)
            if analysis.estimates:
                subset = self._doubts.apply(
                    subset, codes, (*groups, *split.by), filters, self._estimated
                )
            yield Chosen(name or ALL, subset)

    def _subjects_of(self, split: Subgroup) -> Rows:
        """With their group and subgroup, where those divide subjects. Every parameter shares it."""
        if split not in self._split_subjects:
            subjects, groups = _meeting(self.subjects, conditions(split.where)), self.groups(split)
            by = () if self._analysis.joins_subgroups() else split.by
            for column, names in ((GROUP, groups), (SUBGROUP, by)):
                if subjects and all(name in subjects for name in names):
                    values = crossed(subjects, names, self.labels, named=column == SUBGROUP)
                    subjects = subjects.assign(**{column: values})
            if GROUP in subjects:
                self.group_names[split] = nested(subjects, subjects[GROUP], groups, self.labels)
            self._split_subjects[split] = subjects
        return self._split_subjects[split]

    def _crossed(
        self, column: str, names: Sequence[str], subjects: Rows, rows: Rows
    ) -> pd.Categorical:
        if column not in subjects:
            return crossed(rows, names, self.labels, named=column == SUBGROUP)
        places = np.zeros(len(self.subjects), np.intp)
        places[subjects[ID]] = np.arange(len(subjects))
        return subjects[column].take(places[rows[ID]])

    @cached_property
    def _own(self) -> set[str]:
        """The columns of the dataset, unless it is ADSL."""
        dataset = self._analysis.dataset
        return set() if dataset == "adsl" else set(self._datasets[dataset].columns.tolist())

    def _of_subject(self, source: str) -> bool:
        adsl = self._datasets["adsl"]
        return all(name in adsl for name in self._own.intersection(Expression(source).names))

    def _why_nobody(self) -> str:
        """The commonest reason for exclusion, where the population gives reasons."""
        flag, message = self._analysis.admits(), "No subject is in the population."
        if flag in self._datasets.plan.populations and flag is not None:
            name = reason_column(flag)
            if name in self._datasets["adsl"]:
                everyone = self._datasets.select(columns=[name])[name]
                if len(everyone) and everyone.notna().all():
                    return f"{message} Most were excluded for this: {everyone.mode().iloc[0]}."
        return message

    def _labels(self, sources: Iterable[str]) -> Labels:
        analysis, known, reasons = self._analysis, {}, {}
        if analysis.dataset not in self._datasets:
            self._datasets.select(analysis.dataset)
        for source in sources:
            names = (source,) if source in analysis.parameters() else Expression(source).names
            for name in names:
                if variable := self._datasets.describe(name, analysis.dataset):
                    known[name] = variable.label
                    if variable.origin == "Derived" and variable.derivation:
                        self.definitions[name] = variable.derivation
                    if variable.why_empty:
                        reasons[name] = reasons[source] = variable.why_empty
        populations = {flag: each.label for flag, each in self._datasets.plan.populations.items()}
        return Labels(known | PLAIN_LABELS | populations | analysis.labels, reasons)


def _columns(table: Rows, at: Positions, names: Iterable[str]) -> Columns:
    rows = table if len(at) == len(table) else table.take(at)
    return {name: rows[name] for name in names if name in rows}


def _parameters(rows: Rows) -> list[str]:
    return list(rows["PARAMCD"].unique().dropna()) if "PARAMCD" in rows else []


def _meeting(table: Rows, tests: Iterable[str]) -> Rows:
    """The rows that meet those of the tests that the table holds."""
    met = [table[test] == 1 for test in tests if test in table]
    return table.where(np.all(met, axis=0)) if met else table


def _undecided(table: Rows, tests: Iterable[str]) -> int:
    """How many rows have no such test that is false, and one that is unknown."""
    answers = np.array([table[test] for test in tests if test in table], float)
    return int(np.sum(np.isnan(answers).any(axis=0) & ~(answers == 0).any(axis=0)))


def _alike(subjects: Rows, by: Sequence[str], ids: Positions) -> Positions:
    """Where a subgroup crosses facts about subjects with columns of their records, its
    denominator is everyone who shares those facts with the subjects `ids`."""
    facts = [name for name in by if name in subjects]
    if not facts:
        return np.arange(len(subjects))
    kinds = subjects.groups(*facts)
    return np.flatnonzero(np.isin(kinds, kinds[np.isin(subjects[ID], ids)]))


def _name(split: Subgroup) -> str:
    return split.label or split.where or ""
