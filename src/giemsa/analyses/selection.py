"""From an entry of the plan to the data of each of its tasks."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam import measurements
from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Analysis, Subgroup
from giemsa.analyses.conditions import all_of, conditions
from giemsa.analyses.doubts import Doubts
from giemsa.analyses.grouping import crossed, nested
from giemsa.analyses.subset import ALL, GROUP, ID, Labels, Subset
from giemsa.errors import InsufficientData
from giemsa.expressions import Expression
from giemsa.sdtm.tidy import KEYS
from giemsa.settings.plan import reason_column

PLAIN_LABELS = {"STUDYID": "Study", "TRT01P": "Arm", "TRT01A": "Arm received"}
EVERYONE = Subgroup(label=ALL)
SUBGROUP = "_subgroup"
NONE = pd.Series(dtype="str")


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
        self._split_subjects: dict[Subgroup, pd.DataFrame] = {}
        self._members: dict[tuple[Subgroup, str], pd.DataFrame] = {}
        self.splits = [EVERYONE] * analysis.overall + list(analysis.subgroups)
        dividers = [name for split in self.splits for name in (*split.by, *self.groups(split))]
        tests = [test for split in self.splits for test in conditions(split.where)]
        self._dividers = list(dict.fromkeys([*dividers, *tests]))
        filters = filter(None, [analysis.where])
        self.labels = self._labels(
            [*self._columns, *dividers, *tests, *filters, *analysis.parameters()]
        )
        where = conditions(analysis.where)
        self._record_tests = [test for test in where if not self._of_subject(test)]
        self._tests = [*conditions(analysis.admits()), *where]
        own = [*conditions(analysis.admits()), *filter(self._of_subject, where)]
        facts = dict.fromkeys(filter(self._of_subject, [*self._dividers, *self._columns]))
        subjects = self._select("adsl", "", own, facts)
        recorded = datasets[analysis.dataset]["STUDYID"].unique()
        kept = subjects["STUDYID"].isin(recorded) | (analysis.studies == "all")
        self.unrecorded = subjects.loc[~kept, "STUDYID"]
        self.subjects = subjects[kept].reset_index(drop=True).assign(**{ID: np.arange(kept.sum())})
        self._subject_tests = [test for test in where if self._of_subject(test)]
        self._doubts = Doubts(analysis, datasets, self.subjects)

    def undecided(self, split: Subgroup) -> int:
        """How many subjects are left out because it is unknown whether they meet a `where`: the
        subgroup's own, or for the first block the entry's."""
        tests = [test for test in conditions(split.where) if test in self.subjects]
        number = _undecided(self.subjects[tests]) if tests else 0
        if split is self.splits[0] and self._subject_tests:
            admitted = conditions(self._analysis.admits())
            asked = self._datasets.select("adsl", None, all_of(admitted), self._subject_tests)
            number += _undecided(asked[self._subject_tests])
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

    def _rows(self, parameter: str) -> pd.DataFrame:
        analysis, subjects = self._analysis, self.subjects
        names = dict.fromkeys([*self._columns, *(n for n in self._dividers if n not in subjects)])
        if not parameter and self._datasets.definitions[analysis.dataset].parameters:
            names.setdefault("PARAMCD")
        if not parameter and analysis.dataset in measurements.OF_MANY_TESTS:
            self._refuse_a_mixture()
        rows = self._select(analysis.dataset, parameter, self._tests, names)
        if subjects.empty:
            raise InsufficientData(self._why_nobody())
        numbers = columns.group_numbers(columns.stack([subjects[KEYS], rows[KEYS]]))
        rows[ID] = numbers[len(subjects) :]
        whole = not self._record_tests and all(name in subjects for name in self._dividers)
        if analysis.counts_the_absent() and whole:
            absent = np.setdiff1d(subjects[ID], rows[ID])
            ids = np.concatenate([rows[ID], absent])
            rows = rows.reindex(range(len(ids))).assign(**{ID: ids})
        of_subjects = subjects.filter(dict.fromkeys([*KEYS, ID, *self._dividers]))
        of_subjects = of_subjects.take(rows[ID].to_numpy()).set_axis(rows.index)
        return pd.concat(
            [of_subjects, rows.drop(columns=of_subjects.columns, errors="ignore")], axis=1
        )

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
    ) -> pd.DataFrame:
        rows = self._datasets.select(dataset, parameter or None, all_of(tests), names)
        # An empty flag means no, unless the flag also takes N or the export cannot give it.
        for name in rows.columns[rows.columns.str.fullmatch(r"[\w.]+FL")]:
            flag = columns.text(rows, name)
            if "N" not in flag.cat.categories and name not in self.labels.reasons:
                rows[name] = columns.coalesce(flag, columns.constant("N", rows.index))
        return rows

    def _divide(
        self, rows: pd.DataFrame, split: Subgroup, parameter: str, context: object
    ) -> Iterator[Chosen]:
        subjects, groups, labels = self._subjects_of(split), self.groups(split), self.labels
        if tests := conditions(split.where):
            rows = rows[np.all([rows[test].to_numpy() == 1 for test in tests], axis=0)]
        if subjects.empty:
            why = next(filter(None, map(labels.reasons.get, tests)), "")
            message = f"No subject is in this subgroup. {why}".strip()
            yield Chosen(self.heading(split), InsufficientData(message))
            return
        for names in (split.by, () if self._analysis.total else groups):
            holder = subjects if all(name in subjects for name in names) else rows
            if names and len(holder) and not any(holder[name].notna().any() for name in names):
                yield Chosen(
                    self.heading(split) or ALL, InsufficientData(labels.why_missing(names[0]))
                )
                return
        # With no `parameter`, the rows that are chosen say which parameters' doubts apply.
        codes = [parameter] if parameter else list(rows.get("PARAMCD", NONE).dropna().unique())
        filters = [*tests, *self._subject_tests, *self._record_tests]
        by, joined = ((), split.by) if self._analysis.joins_subgroups() else (split.by, ())
        group = self._crossed(GROUP, groups, subjects, rows)
        subgroup = self._crossed(SUBGROUP, by, subjects, rows)
        kept = list(dict.fromkeys([*KEYS, ID, GROUP, *groups, *self._columns, *joined]))
        cells = {name: group if name == GROUP else rows[name].array for name in kept}
        if GROUP not in subjects:
            names_of = nested(pd.DataFrame(cells), groups, labels)
            self.group_names.setdefault(split, {}).update(names_of)
        if subgroup.categories.empty:
            yield Chosen(self.heading(split), InsufficientData("There are no records to divide."))
        for code, level in enumerate(subgroup.categories):
            name = ", ".join(filter(None, (_name(split), level))) if by else self.heading(split)
            at = np.flatnonzero(subgroup.codes == code)
            data = pd.DataFrame({key: each.take(at) for key, each in cells.items()}, copy=False)
            if SUBGROUP not in subjects:
                own = _alike(subjects, by, data[ID]).filter(kept).reset_index(drop=True)
            elif (own := self._members.get((split, level))) is None:
                own = subjects[subjects[SUBGROUP] == level].filter(kept).reset_index(drop=True)
                self._members[split, level] = own
            if own.empty:
                yield Chosen(name or ALL, InsufficientData("No subject is in this subgroup."))
                continue
            subset = Subset(data, own, labels, parameter, self._analysis.total, context, joined)
            if self._analysis.estimates:
                subset = self._doubts.apply(
                    subset, codes, (*groups, *split.by), filters, self._estimated
                )
            yield Chosen(name or ALL, subset)

    def _subjects_of(self, split: Subgroup) -> pd.DataFrame:
        """With their group and subgroup, where those divide subjects. Every parameter shares it."""
        if split not in self._split_subjects:
            subjects, groups = self.subjects, self.groups(split)
            for test in conditions(split.where):
                subjects = subjects[subjects[test] == 1] if test in subjects else subjects
            by = () if self._analysis.joins_subgroups() else split.by
            for column, names in ((GROUP, groups), (SUBGROUP, by)):
                if len(subjects) and all(name in subjects for name in names):
                    values = crossed(subjects, names, self.labels, named=column == SUBGROUP)
                    subjects = subjects.assign(**{column: values})
            if GROUP in subjects:
                self.group_names[split] = nested(subjects, groups, self.labels)
            self._split_subjects[split] = subjects
        return self._split_subjects[split]

    def _crossed(
        self, column: str, names: Sequence[str], subjects: pd.DataFrame, rows: pd.DataFrame
    ) -> pd.Categorical:
        if column in subjects:
            places = np.searchsorted(subjects.index, rows[ID].to_numpy())
            return subjects[column].array.take(places)
        return crossed(rows, names, self.labels, named=column == SUBGROUP).array

    def _of_subject(self, source: str) -> bool:
        own = set(self._datasets.get(self._analysis.dataset, ())) - set(self._datasets["adsl"])
        return own.isdisjoint(Expression(source).names)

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


def _alike(subjects: pd.DataFrame, by: Sequence[str], ids: pd.Series) -> pd.DataFrame:
    """Where a subgroup crosses facts about subjects with columns of their records, its
    denominator is everyone who shares those facts with the subjects `ids`."""
    facts = [name for name in by if name in subjects]
    if not facts:
        return subjects
    kinds = columns.group_numbers(subjects[facts])
    return subjects[np.isin(kinds, kinds[subjects[ID].isin(ids).to_numpy()])]


def _undecided(answers: pd.DataFrame) -> int:
    """Rows with no condition that is false, and one that is unknown."""
    values = answers.to_numpy(float)
    return int((np.isnan(values).any(axis=1) & ~(values == 0).any(axis=1)).sum())


def _name(split: Subgroup) -> str:
    return split.label or split.where or ""
