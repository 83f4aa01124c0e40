"""Text cells to the types of their variables. What does not fit is set aside, with a finding."""

from typing import Any

import numpy as np
import pandas as pd

from giemsa import findings
from giemsa.errors import FileError
from giemsa.files import dates, numbers
from giemsa.files.missing import is_missing
from giemsa.files.options import ReadOptions
from giemsa.files.table import PLACE, RawTable, distinct, holding, respell
from giemsa.findings import ROW
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.domains import Domain

NOT_A_NUMBER = "SCHEMA-NUMBER"
NOT_A_DATE = "SCHEMA-DATE"


def blank_missing(cells: pd.DataFrame, domain: Domain) -> tuple[pd.DataFrame, list[str]]:
    """The cells with every spelling of missing made empty, and the spellings that were met.

    In an unknown column `NA` is missing only if the table uses it so in a known one.
    """
    variables = {name: domain.variable(name) for name in cells.columns if name not in PLACE}
    blanked, met = {}, set()
    for name in sorted(variables, key=lambda name: variables[name] is None):
        variable, texts = variables[name], distinct(cells[name])
        missing = is_missing(
            texts,
            typed=variable is not None and (variable.numeric or variable.type == "date"),
            keep_na=variable.keep_na if variable else "NA" not in met,
        )
        if missing.any():
            met.update(texts[missing])
            blanked[name] = respell(cells[name], texts.mask(missing))
    return cells.assign(**blanked), sorted(met)


class Conversion:
    """Gives the columns of one table their types, and keeps the findings and choices."""

    def __init__(self, table: RawTable, domain: Domain, options: ReadOptions) -> None:
        self.table, self.domain, self.options = table, domain, options
        self.findings: list[pd.DataFrame] = []
        self.choices: dict[str, dict[str, str]] = {}
        self._types = {
            name: variable.type for name in table.names if (variable := domain.variable(name))
        }
        measured = [name for name, kind in self._types.items() if kind in ("number", "result")]
        self._marks = set().union(
            *(numbers.marks_shown(distinct(table.cells[name])) for name in measured)
        )

    def run(self) -> pd.DataFrame:
        convert = {
            "number": self._number,
            "integer": self._number,
            "result": self._result,
            "date": self._date,
        }
        typed = {name: convert[kind](name) for name, kind in self._types.items() if kind in convert}
        return self.table.cells.assign(**typed)

    def _number(self, name: str) -> pd.Series:
        values = self.table.cells[name]
        spelt, ambiguous = self._spell_numbers(name)
        floats = numbers.to_floats(spelt)
        self._report(
            name,
            np.isnan(floats) & ~ambiguous,
            NOT_A_NUMBER,
            f"{name} is not a number, and was set aside.",
            "Give a plain number, or leave the cell empty.",
        )
        return pd.Series(np.append(floats, np.nan)[values.array.codes], values.index, copy=False)

    def _result(self, name: str) -> pd.Series:
        values = self.table.cells[name]
        spelt, ambiguous = self._spell_numbers(name)
        return respell(values, spelt.fillna(distinct(values)).mask(ambiguous))

    def _spell_numbers(self, name: str) -> tuple[pd.Series, Any]:
        texts = distinct(self.table.cells[name])
        stored_as_number = (
            self.table.types.get(name) == "Num" and "separator" not in self.table.choices
        )
        if stored_as_number or not texts.str.contains(r"[^-0-9]").any():
            return texts, np.zeros(len(texts), dtype=bool)
        semicolons = self.table.choices.get("separator") == ";"
        read = numbers.respell_numbers(
            texts, self.options.decimal, self._marks, comma_likely=semicolons
        )
        self._refuse_ambiguous(name, read.ambiguous, "a decimal or a thousand", numbers.REMEDY)
        if read.choice:
            self.choices.setdefault("decimal", {})[name] = read.choice
            mark = "comma" if read.choice == "," else "point"
            self._note(name, read.values, "FILE-NUMBER-FORM", "note", f"with a decimal {mark}")
        return read.values, read.ambiguous.to_numpy()

    def _date(self, name: str) -> pd.Series:
        values = self.table.cells[name]
        texts = distinct(values)
        read = dates.respell_dates(texts, self.options.date_order)
        self._refuse_ambiguous(name, read.ambiguous, "more than one date", dates.REMEDY)
        spelt = read.values.where(parse_iso(read.values)["valid"])
        self._report(
            name,
            spelt.isna() & ~read.ambiguous,
            NOT_A_DATE,
            f"{name} is not a real date in ISO 8601, and was set aside.",
            "Write it as 2014-03-27, 2014-03 or 2014-03-27T09:30.",
        )
        if (spelt.notna() & (spelt != texts)).any():
            self.choices.setdefault("date_order", {})[name] = read.choice or "as spelt"
            how = f"in the order {read.choice}" if read.choice else "as spelt"
            self._note(name, spelt, "FILE-DATE-FORM", "warning", f"{how}, not being ISO 8601")
        return respell(values, spelt)

    def _refuse_ambiguous(self, name: str, chosen: pd.Series, reading: str, remedy: str) -> None:
        """A stray ambiguous value is set aside. Losing most of a column would mislead."""
        if not chosen.any():
            return
        cells = self.table.cells
        rows = holding(cells[name], chosen)
        if 2 * rows.sum() > cells[name].count():
            first = cells.iloc[rows.argmax()]
            raise FileError(
                f"{self.table.file}, row {first[ROW]}: '{first[name]}' in {name} could be "
                f"{reading}, and the rest of the column does not settle it. {remedy}"
            )
        message = f"{name} could be {reading}, and was set aside."
        self._report(name, chosen, "FILE-AMBIGUOUS", message, remedy)

    def _report(self, name: str, chosen: Any, rule: str, message: str, remedy: str) -> None:
        if chosen.any():
            records = self.table.cells[holding(self.table.cells[name], chosen)]
            self.findings.append(
                findings.about(
                    records, rule, "error", message, remedy, domain=self.domain.code, variable=name
                )
            )

    def _note(
        self, name: str, spelt: pd.Series, rule: str, severity: findings.Severity, how: str
    ) -> None:
        texts = distinct(self.table.cells[name])
        changed = spelt.notna() & (spelt != texts)
        example = texts[changed].sort_values().index[0]
        count = holding(self.table.cells[name], changed).sum()
        self.findings.append(
            findings.general(
                rule,
                severity,
                f"{name} was read {how}: '{texts[example]}' as {spelt[example]} "
                f"({count:,} in all).",
                domain=self.domain.code,
                file=self.table.file,
                variable=name,
                value=texts[example],
            )
        )
