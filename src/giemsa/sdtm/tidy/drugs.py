"""Which drugs a treatment's name stands for."""

import re
from difflib import get_close_matches

import pandas as pd

from giemsa import columns
from giemsa.plan.terms import Terms
from giemsa.sdtm.tidy import vocabulary
from giemsa.sdtm.tidy.domain import Domain

NAME_VARIABLES = ("--DECOD", "--MODIFY", "--TRT", "--CLAS")
LONGEST_ABBREVIATION = 3
LIKENESS = 0.85
_PARTS = re.compile(r"[,;+&/]|\b(?:AND|OR|WITH|PLUS|THEN)\b")
_WORDS = re.compile(r"[A-Z]+")
_DENIAL = re.compile(r"\b(?:NO|NOT|WITHOUT)\b.*")


def name_drugs(domain: Domain) -> pd.Series:
    """The known drugs of each record, joined by +; else its name as written, in upper case."""
    names = _Names(domain.plan.terms)
    known = columns.coalesce(
        *(columns.per_value(domain.text(variable), names.drugs_in) for variable in NAME_VARIABLES)
    )
    written = columns.upper(domain.text(*NAME_VARIABLES))
    if domain.plan.primaquine:
        near = columns.per_value(written.where(known.isna()), names.nearly)
        domain.report(
            near.notna(),
            "DRUG-NEARLY-KNOWN",
            "warning",
            "The name is like " + near.astype("str") + ", but was not counted as it.",
            "Correct it, or add it to the plan under terms.drugs.",
            "--TRT",
            written,
            tally=True,
        )
        domain.report(
            known.isna() & written.notna() & near.isna(),
            "TERM-UNMATCHED",
            "note",
            "The treatment matches no known drug, so it is not counted as an antimalarial.",
            "If it is one, add it to the plan under terms.drugs.",
            "--TRT",
            written,
            tally=True,
        )
    return columns.coalesce(known, written)


class _Names:
    def __init__(self, terms: Terms) -> None:
        table = {name.upper(): drug.also for name, drug in terms.drugs.items()}
        table |= {name.upper(): also for name, also in terms.combinations.items()}
        self._drugs = {
            spelling: name.split("+") for spelling, name in vocabulary.spellings(table).items()
        }
        longest_first = sorted(self._drugs, key=len, reverse=True)
        self._names = re.compile(
            rf"(?<![A-Z])(?:{'|'.join(map(re.escape, longest_first))})(?![A-Z])"
        )
        self._placebos = terms.drugs_for("placebo")
        self._antimalarials = terms.drugs_for("blood stage", "hypnozoite")
        units = [*terms.dose_units, *terms.dose_forms, "kg", "days"]
        units += [other for unit in units for other in terms.unit_spellings.get(unit, ())]
        self._units = {unit.upper() for unit in units}

    def drugs_in(self, cells: pd.Series) -> pd.Series:
        return vocabulary.plain(cells).map(self._read).astype("str")

    def nearly(self, cells: pd.Series) -> pd.Series:
        def nearest(cell: str) -> str | None:
            words = _WORDS.findall(cell)
            alike = (get_close_matches(word, self._antimalarials, 1, LIKENESS) for word in words)
            return next((found[0] for found in alike if found), None)

        return cells.map(nearest).astype("str")

    def _read(self, cell: str) -> str | None:
        parts = _PARTS.split(_DENIAL.sub("", cell))
        drugs = {drug for part in parts for drug in self._read_part(part)}
        named = {drug for drug in drugs if not drug.startswith("UNSPECIFIED")} or drugs
        return "+".join(sorted(named)) or None

    def _read_part(self, part: str) -> list[str]:
        names = self._names.findall(part)
        # AS is artesunate on its own, but not in "paracetamol as needed".
        if set(_WORDS.findall(self._names.sub(" ", part))) - self._units:
            names = [name for name in names if len(name) > LONGEST_ABBREVIATION]
        drugs = [drug for name in names for drug in self._drugs[name]]
        return [drug for drug in drugs if drug in self._placebos] or drugs
