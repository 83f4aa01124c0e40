"""The derived datasets, with what they mean and what was found on the way."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cached_property

import pandas as pd

from giemsa.adam.definition import Definition, Variable
from giemsa.adam.lineage import Lineage, Placed
from giemsa.adam.names import Names
from giemsa.adam.record_set import RecordSet
from giemsa.errors import InsufficientData, PlanError, suggest
from giemsa.notebook import Overview, Printable, enrolment, severities, sizes
from giemsa.sdtm.tidy import KEYS, SUBJECT
from giemsa.sdtm.tidy.subjects import positions
from giemsa.settings.plan import Plan


class Datasets(Printable, Mapping[str, pd.DataFrame]):
    """Analysis datasets by lower-case name, such as `adsl`.

    Text is categorical, and ordered where the plan defines the categories. Numbers are floats and
    dates are datetimes. Rows are sorted by study and subject.
    """

    def __init__(
        self,
        frames: Mapping[str, pd.DataFrame],
        definitions: Mapping[str, Definition],
        plan: Plan,
        findings: pd.DataFrame,
        tables: Mapping[str, pd.DataFrame],
    ) -> None:
        self._frames = dict(frames)
        self.definitions = definitions
        self.plan = plan
        self.findings = findings
        self.tables = tables
        self._names = _FinishedNames(self)
        self._doubtful: dict[Placed, pd.DataFrame] = {}

    def __getitem__(self, name: str) -> pd.DataFrame:
        return self._frames[name.lower()]

    def __iter__(self) -> Iterator[str]:
        return iter(self._frames)

    def __len__(self) -> int:
        return len(self._frames)

    def _overview(self) -> Overview:
        heading = f"Datasets of the plan {self.plan.name}: {enrolment(self['adsl'])}"
        table = sizes(self).assign(label=[self.definitions[name].label for name in self])
        return Overview(heading, table, [severities(self.findings)])

    def select(
        self,
        dataset: str = "adsl",
        parameter: str | None = None,
        where: str | None = None,
        columns: Iterable[str] = (),
    ) -> pd.DataFrame:
        """Take rows of a dataset, with any of the subject's values beside them.

        `where` and `columns` are formulas, as in a plan. They may name the dataset's columns, the
        columns of ADSL, or any parameter that has one row for each subject.

        Parameters
        ----------
        dataset
            The name of the dataset.
        parameter
            Keep only the rows with this `PARAMCD`.
        where
            Keep only the rows for which this is known to be true.
        columns
            The names or formulas to give a column each.

        Returns
        -------
        DataFrame
            `STUDYID`, `USUBJID` and the `columns`. A condition is given as 1 or 0.

        Examples
        --------
        >>> import giemsa
        >>> dm = pd.DataFrame({"STUDYID": "S1", "USUBJID": ["A", "B"], "SEX": ["F", "M"]})
        >>> export = {"DM": dm.assign(AGE=[18, 30], AGEU=["MONTHS", "YEARS"])}
        >>> datasets = giemsa.derive(export, "core")
        >>> datasets.select("adsl", where="AAGE < 5", columns=["SEX", "AAGE * 12"])
          STUDYID USUBJID SEX  AAGE * 12
        0      S1       A   F       18.0
        """
        rows = self._names.parameter_rows(dataset.lower(), parameter)
        definition = self.definitions[dataset.lower()]
        if rows.index.empty and (
            reason := definition.parameters.get(parameter or "", definition).why_empty
        ):
            raise InsufficientData(reason)
        rows = rows.where(where)
        selected = {name: rows.values(name) for name in (*KEYS, *columns)}
        return pd.DataFrame(
            {name: v.astype(float) if v.dtype.kind == "b" else v for name, v in selected.items()}
        )

    def describe(self, name: str, dataset: str = "adsl") -> Variable | None:
        """The definition of a column or parameter, as seen from `dataset`."""
        head, _, rest = name.partition(".")
        if rest and head in self.definitions:
            return self.describe(rest.partition(".")[0], head)
        own = self.definitions[dataset.lower()]
        places = [own.variables, own.parameters, self.definitions["adsl"].variables]
        places += [definition.parameters for definition in self.definitions.values()]
        return next((place[head] for place in places if head in place), None)

    @cached_property
    def _lineage(self) -> Lineage:
        return Lineage(self.plan, self.definitions)

    def _meeting(self, placed: Placed) -> pd.DataFrame:
        """The rows that a doubt is about: SUBJECT (the place in ADSL), `by` and `count`."""
        if placed not in self._doubtful:
            doubt, found = placed.doubt, pd.DataFrame({SUBJECT: []}, dtype=int)
            rows = self._names.parameter_rows(placed.dataset, placed.parameter)
            if len(rows.index):
                rows = rows.where(doubt.where)
                formulas = {"by": doubt.by, "count": doubt.count}
                values = {key: rows.values(each) for key, each in formulas.items() if each}
                found = pd.DataFrame({SUBJECT: rows.subjects, **values})
            self._doubtful[placed] = found
        return self._doubtful[placed]


class _FinishedNames(Names):
    def __init__(self, datasets: Datasets) -> None:
        self._datasets, self.plan = datasets, datasets.plan
        self._rows: dict[tuple[str, str | None], pd.DataFrame] = {}

    def subject_columns(self) -> Collection[str]:
        return self._datasets["adsl"].columns  # type: ignore[no-any-return]

    def subject_column(self, name: str) -> pd.Series:
        described = self._datasets.definitions["adsl"].variables.get(name)
        return self._datasets["adsl"][described.read_as or name if described else name]

    def _read_as(self, dataset: str) -> dict[str, str]:
        variables = self._datasets.definitions[dataset].variables
        return {name: each.read_as for name, each in variables.items() if each.read_as}

    def parameter_codes(self) -> Mapping[str, Collection[str]]:
        return {name: each.parameters for name, each in self._datasets.plan.datasets.items()}

    def parameter_rows(self, dataset: str, code: str | None) -> RecordSet:
        return RecordSet.of(self._frame(dataset, code), self)

    def _frame(self, dataset: str, code: str | None) -> pd.DataFrame:
        if (dataset, code) not in self._rows:
            self._rows[dataset, code] = self._find(dataset, code)
        return self._rows[dataset, code]

    def _find(self, dataset: str, code: str | None) -> pd.DataFrame:
        if dataset not in self._datasets:
            raise PlanError(f"There is no dataset '{dataset}'.{suggest(dataset, self._datasets)}")
        if code is None:
            rows, adsl = self._datasets[dataset], self._datasets["adsl"]
            copies = {name: rows[copy] for name, copy in self._read_as(dataset).items()}
            return rows.assign(**copies, **{SUBJECT: positions(rows, adsl)})
        # Where the plan defines the parameters, one outside its list is a slip.
        defined = self.parameter_codes().get(dataset)
        rows = self._frame(dataset, None)
        if "PARAMCD" not in rows or (defined and code not in defined):
            raise PlanError(f"{dataset} has no parameter '{code}'.{suggest(code, defined or ())}")
        rows = rows[rows["PARAMCD"] == code]
        described = self._datasets.definitions[dataset].parameters.get(code)
        if described and described.levels:
            return rows.assign(
                AVALC=rows["AVALC"].cat.set_categories(described.levels, ordered=True)
            )
        return rows
