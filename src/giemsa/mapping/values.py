"""Working out a mapping's values over the rows of one sheet."""

import re
from collections.abc import Mapping as Pairs
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.errors import PlanError, suggest
from giemsa.files.missing import is_missing
from giemsa.files.table import distinct, holding, respell
from giemsa.findings import FILE, ROW, Severity
from giemsa.mapping import conversion, names
from giemsa.mapping.account import Cause
from giemsa.mapping.lookup import Cells, Match, Source, absent_column, own_column
from giemsa.mapping.sheets import Mask, Sheet
from giemsa.mapping.spec import Join, Mapping, Recode, Value

MAX_DEPTH = 20


@dataclass(frozen=True, eq=False)
class Reader:
    """Reads values from a sheet. What cannot be read is accounted for within `scope` only."""

    mapping: Mapping
    sheets: Pairs[str, Sheet]
    sheet: Sheet
    scope: Mask
    each: Pairs[str, Pairs[str, str]] = field(default_factory=dict)
    binding: Pairs[str, str] = field(default_factory=dict)
    _within: tuple[tuple[str, str], ...] = ()

    def within(self, rows: Mask) -> "Reader":
        return replace(self, scope=self.scope & rows)

    def value(self, spec: Value, *, keep_na: bool = False) -> Cells:
        """Text. `keep_na` is for variables in which `NA` is a code like any other."""
        recode = self._recode_table(spec.recode)
        keep_na = keep_na or "na" in recode
        if spec.column is not None:
            cells = self.column(spec.column, keep_na=keep_na)
        elif spec.formula is not None:
            cells = self._formula(spec.formula, truth=False)
            cells = replace(cells, values=conversion.spelt(cells.values))
        else:
            text = names.PLACEHOLDER.sub(
                lambda m: self.binding.get(m[1], m[0]), spec.constant or ""
            )
            cells = Cells(columns.constant(text or None, self.sheet.cells.index))
        cells = self._without(cells, spec.missing)
        if spec.pick is not None or spec.recode is not None:
            cells = self._recoded(cells, spec, recode)
        return conversion.as_dates(self, cells, spec.format) if spec.format else cells

    def holds(self, formula: str) -> Mask:
        """The rows of the scope for which a filter is known to be true."""
        truth = self._formula(formula, truth=True).values
        return np.asarray(self.scope & truth.fillna(False).to_numpy(dtype=bool))

    def report(self, cells: Cells, rows: Mask, severity: Severity, kind: str, message: str) -> None:
        """Account for these values, which need then no other explanation."""
        cause = Cause(severity, kind, message, cells.label(self.sheet))
        rows = np.asarray(rows, dtype=bool) & self.scope
        if rows.any():
            self.sheet.account.add_rows(cause, self.sheet.cells, rows, cells.values)
            cells.use(rows)

    def column(self, name: str, *, keep_na: bool = False) -> Cells:
        sheet, index = self.sheet, self.sheet.cells.index
        if (alone := names.PLACEHOLDER.fullmatch(name)) and alone[1] in self.binding:
            return Cells(columns.constant(self.binding[alone[1]], index))
        found = name if name == ROW else sheet.find(name)
        if name in sheet.spec.columns and (sheet.name, name) not in self._within:
            spec = sheet.spec.columns[name]
            return self._inside(sheet, name).value(spec, keep_na=keep_na)
        if found is None and names.placeholders(name):
            fitting = names.fitting(name, sheet.columns, self.each)
            ours = [column for key, column in fitting.items() if set(key) <= self.binding.items()]
            if fitting and not ours:
                return Cells(columns.constant(None, index))
            found = next(iter(ours), None)
        if found is None:
            return self._joined(name, keep_na)
        cells = own_column(sheet, found)
        texts = distinct(cells.values)
        present = respell(cells.values, texts.mask(is_missing(texts, keep_na=keep_na)))
        return self._without(replace(cells, values=present), self.mapping.missing)

    def _inside(self, sheet: Sheet, name: str) -> "Reader":
        if len(self._within) > MAX_DEPTH:
            raise PlanError(f"The column '{name}' is defined by way of itself.")
        return replace(self, sheet=sheet, _within=(*self._within, (self.sheet.name, name)))

    def _joined(self, name: str, keep_na: bool) -> Cells:
        joined = []
        for join in self.sheet.spec.join:
            if join.table not in self.mapping.tables:
                near = suggest(join.table, self.mapping.tables)
                raise PlanError(f"There is no table '{join.table}' to join.{near}")
            right, short = self.sheets.get(join.table), name.removeprefix(f"{join.table}.")
            if right is None and short != name:
                return Cells(columns.constant(None, self.sheet.cells.index))
            if right is not None:
                joined.append(right)
                if short != name or right.find(name) or name in right.spec.columns:
                    theirs = replace(self._inside(right, name), scope=right.kept)
                    match = self._match(join, theirs)
                    cells = theirs.within(match.theirs(self.scope)).column(short, keep_na=keep_na)
                    return match.carry(cells, self.scope)
        return absent_column(self.sheet, name, joined)

    def _match(self, join: Join, theirs: "Reader") -> Match:
        ours = self._inside(self.sheet, join.table)
        keys = [
            (ours.column(left, keep_na=True), theirs.column(right, keep_na=True))
            for left, right in join.by.items()
        ]
        order = Cells(pd.Series(0.0, index=theirs.sheet.cells.index))
        if join.earliest is not None:
            order = conversion.moments(theirs, theirs.column(join.earliest))
        return Match(join, self.sheet, theirs.sheet, keys, order)

    def _formula(self, source: str, *, truth: bool) -> Cells:
        formula, read = names.RawFormula(source), {}
        for name in formula.names:
            read[name] = conversion.respelt_numbers(self, self.column(name))
        evaluate = formula.truth if truth else formula.values
        try:
            values = evaluate(
                lambda name: read[name].values.where(self.scope), self.sheet.cells.index
            )
        except PlanError as error:
            raise PlanError(f"{error}{self._culprit(str(error), list(read.values()))}") from None
        sources: list[Source] = [source for cells in read.values() for source in cells.sources]
        return Cells(values, tuple(sources), plain=True)

    def _culprit(self, message: str, read: list[Cells]) -> str:
        word = re.search(r"the text '(.*)' is not a number", message)
        for cells in read if word else ():
            rows = self.sheet.cells[self.scope & (cells.values == (word and word[1]))]
            if len(rows):
                return (
                    f" It stands in {rows[FILE].iloc[0]}, row {rows[ROW].iloc[0]}, column "
                    f"{cells.label(self.sheet)}. Correct it, or list it under `missing`."
                )
        return ""

    def _without(self, cells: Cells, missing: tuple[str, ...]) -> Cells:
        if not missing:
            return cells
        texts = distinct(cells.values)
        listed = set(map(_comparable, missing))
        gone = texts.map(_comparable).isin(listed)
        gone |= _codes(cells).isin(listed) & conversion.floats(texts).isna()
        message = "The mapping says that this value means missing."
        self.report(cells, holding(cells.values, gone), "note", "values read as missing", message)
        return replace(cells, values=respell(cells.values, texts.mask(gone)))

    def _recode_table(self, recode: Recode | str | None) -> Recode:
        if isinstance(recode, str) and recode not in self.mapping.recodes:
            near = suggest(recode, self.mapping.recodes)
            raise PlanError(f"There is no '{recode}' under `recodes`.{near}")
        given = self.mapping.recodes[recode] if isinstance(recode, str) else recode or {}
        table: Recode = {}
        for code, meaning in given.items():
            if table.setdefault(_comparable(code), meaning or None) != (meaning or None):
                raise PlanError(f"The recode gives '{code}' two meanings. Keep one.")
        return table

    def _recoded(self, cells: Cells, spec: Value, recode: Recode) -> Cells:
        texts, keep = distinct(cells.values), spec.otherwise == "keep"
        keys = texts.map(_comparable).astype("str")
        if not keys.isin(recode).any() and (codes := _codes(cells)).isin(recode).any():
            keys = codes
        covered, recoded = keys.isin(recode), keys.map(recode).astype("str")
        if spec.pick is not None:
            form = names.pattern(spec.pick, {}).pattern.replace(re.escape("*"), ".*?")
            picked = keys.str.extract(f"^{form}$").iloc[:, 0]
            recoded = recoded.where(covered, picked.astype("str"))
            covered |= picked.notna()
        blanked = holding(cells.values, covered & recoded.isna())
        message = "The recode leaves this value blank."
        self.report(cells, blanked, "note", "values read as missing", message)
        uncovered = holding(cells.values, ~covered)
        if keep:
            message = "No recode covers this value, so it was kept as it is."
            self.report(cells, uncovered, "note", "values kept as written", message)
        else:
            message = "No recode covers this value, so it was left blank. Add it to the recode."
            self.report(cells, uncovered, "warning", "values not recoded", message)
        values = respell(cells.values, recoded.mask(~covered & keep, texts))
        return replace(cells, values=values, written=cells.values)


def _codes(cells: Cells) -> pd.Series:
    """For each distinct value the code behind it, if it is a label. A mapping may name either."""
    stored = {
        label: code
        for source in cells.sources
        for part in source.sheet.parts
        for name, codes in part.codes.items()
        if source.sheet.find(name) == source.column
        for label, code in codes.items()
    }
    texts = distinct(cells.values)
    return texts.map(lambda text: _comparable(stored.get(text) or text)).astype("str")


def _comparable(code: str) -> str:
    """A code in one letter case, with `1.0` and `1,0` as `1`. `01` is a code of its own."""
    return re.sub(r"^(-?\d+)[.,]0{1,2}$", r"\1", names.folded(code))
