"""Text cells to the types of their variables. What does not fit is set aside, with a finding."""

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.errors import FileError
from giemsa.files import dates, numbers
from giemsa.files.missing import missing_pattern
from giemsa.files.options import ReadOptions
from giemsa.files.table import RawTable, any_match, distinct, holding, matching, respell
from giemsa.findings import ROW
from giemsa.sdtm.dates import iso_part
from giemsa.sdtm.domains import Domain

NOT_A_NUMBER = "SCHEMA-NUMBER"
NOT_A_DATE = "SCHEMA-DATE"
_MEASURED = ("number", "integer", "result")
AMBIGUOUS = "FILE-AMBIGUOUS"
SETS_ASIDE = (NOT_A_NUMBER, NOT_A_DATE, AMBIGUOUS)
DATE_REMEDY = "Write it as 2014-03-27, 2014-03 or 2014-03-27T09:30."


def cleaned(table: RawTable, domain: Domain) -> tuple[RawTable, list[str]]:
    """The table with every spelling of missing made empty, and the spellings that were met.

    In an unknown column `NA` is missing only if the table uses it so in a known one.
    """
    variables = {name: domain.variable(name) for name in table.names}
    changed, written, met = {}, dict(table.written), set()
    for name in sorted(variables, key=lambda name: variables[name] is None):
        variable, values = variables[name], table.cells[name]
        typed = variable is not None and (variable.numeric or variable.type == "date")
        keep_na = variable.keep_na if variable else "NA" not in met
        missing = matching(values, missing_pattern(typed=typed, keep_na=keep_na))
        if missing.any():
            texts = distinct(values)
            met.update(texts.array[missing])
            changed[name] = respell(values, texts.mask(missing))
            written.setdefault(name, values)
    if changed:
        table = replace(table, cells=table.cells.assign(**changed), written=written)
    return table, sorted(met)


def _has_decimal_commas(values: pd.Series) -> bool:
    """Whether a column of unknown type holds only numbers, written with decimal commas."""
    if not any_match(values, r"^-?\d+,\d+$"):
        return False
    texts = distinct(values)
    return bool(texts.str.fullmatch(r"-?\d+(,\d+)?").all()) and numbers.marks_shown(texts) == {","}


def _with_unread_counts(cells: pd.DataFrame, written: pd.Series) -> pd.DataFrame:
    """A count such as `>100000` as a result in words, where the record has no other."""
    words = [columns.text(cells, name) for name in ("MBSTRESC", "MBMODIFY", "MBORRES")]
    unread = written.notna() & cells["MBSTRESN"].isna() & columns.coalesce(*words).isna()
    if not unread.any():
        return cells
    return cells.assign(MBSTRESC=columns.choose([(unread, written), (True, words[0])], cells.index))


class Conversion:
    """Gives the columns of one table their types, and keeps the findings and choices."""

    def __init__(self, table: RawTable, domain: Domain, options: ReadOptions) -> None:
        self.table, self.domain, self.options = table, domain, options
        self.findings: list[pd.DataFrame] = []
        self.choices: dict[str, dict[str, str]] = {}
        self._types = {
            name: variable.type for name in table.names if (variable := domain.variable(name))
        }
        unknown = (name for name in table.names if name not in self._types)
        self._types |= {
            name: "result" for name in unknown if _has_decimal_commas(table.cells[name])
        }
        # A count of organisms that gives no number may still show that there were some.
        self._of_organisms = domain.code == "MB"
        self._measured = [name for name, kind in self._types.items() if kind in _MEASURED]
        separator = table.choices.get("separator")
        self._comma_likely = separator == ";" or (separator == "\t" and options.decimal == ",")

    @cached_property
    def _marks(self) -> set[str]:
        """The decimal marks that the table shows."""
        texts = [distinct(self.table.cells[name]) for name in self._measured]
        return numbers.marks_shown(pd.concat(texts))

    @cached_property
    def _may_have_commas(self) -> bool:
        measured = (self.table.cells[name] for name in self._measured)
        return self._comma_likely or any(any_match(values, r",\d") for values in measured)

    def run(self) -> pd.DataFrame:
        convert = {
            "number": self._number,
            "integer": self._number,
            "result": self._result,
            "date": self._date,
        }
        typed = {name: convert[kind](name) for name, kind in self._types.items() if kind in convert}
        cells = self.table.cells.assign(**typed)
        if self._of_organisms and "MBSTRESN" in typed and self.findings:
            return _with_unread_counts(cells, self.table.cells["MBSTRESN"])
        return cells

    def _number(self, name: str) -> pd.Series:
        values = self.table.cells[name]
        spelt, ambiguous = self._spell_numbers(name)
        floats = numbers.to_floats(spelt)
        whole = self._types[name] == "integer"
        if whole:
            floats[floats != np.round(floats)] = np.nan
        self._report(
            name,
            np.isnan(floats) & ~ambiguous,
            NOT_A_NUMBER,
            f"{name} is not a {'whole ' * whole}number, and was set aside.",
            "Give a plain number, or leave the cell empty.",
        )
        return pd.Series(np.append(floats, np.nan)[values.array.codes], values.index, copy=False)

    def _result(self, name: str) -> pd.Series:
        values = self.table.cells[name]
        spelt, ambiguous = self._spell_numbers(name)
        if spelt.hasnans:
            spelt = spelt.fillna(distinct(values)).mask(ambiguous & (not self._of_organisms))
        return respell(values, spelt)

    def _spell_numbers(self, name: str) -> tuple[pd.Series, Any]:
        values = self.table.cells[name]
        texts = distinct(values)
        telling = r"[,.]\d" if self._may_have_commas else numbers.UNUSUAL
        plain = not any_match(values, f"{telling}|{numbers.UNUSUAL}")
        if plain or self.table.types.get(name) == "Num":
            return texts, np.zeros(len(texts), dtype=bool)
        read = numbers.respell_numbers(
            texts, self.options.decimal, self._marks, comma_likely=self._comma_likely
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
        if iso_part(texts, "valid").all():
            return values
        read = dates.respell_dates(texts, self.options.date_order)
        self._refuse_ambiguous(name, read.ambiguous, "more than one date", dates.REMEDY)
        spelt = read.values.where(iso_part(read.values, "valid"))
        self._report(
            name,
            spelt.isna() & ~read.ambiguous,
            NOT_A_DATE,
            f"{name} is not a real date in ISO 8601, and was set aside.",
            DATE_REMEDY,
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
        self._report(name, chosen, AMBIGUOUS, message, remedy)

    def _report(self, name: str, chosen: Any, rule: str, message: str, remedy: str) -> None:
        if chosen.any():
            records = self.table.cells[holding(self.table.cells[name], chosen)]
            self.findings.append(
                findings.about(
                    records,
                    rule,
                    "error",
                    message,
                    remedy,
                    domain=self.domain.code,
                    variable=name,
                    effect="set aside",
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
                f"{name} was read {how}: '{texts[example]}' was read as {spelt[example]} "
                f"({count:,} in all).",
                domain=self.domain.code,
                file=self.table.file,
                variable=name,
                value=texts[example],
                effect="changed",
            )
        )
