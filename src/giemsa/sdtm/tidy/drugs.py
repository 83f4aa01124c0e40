"""Which drugs a treatment's name stands for."""

import re
from difflib import get_close_matches

import pandas as pd

from giemsa import columns
from giemsa.sdtm.tidy import vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.settings.terms import Terms

NAME_VARIABLES = ("--DECOD", "--MODIFY", "--TRT", "--CLAS")
LONGEST_ABBREVIATION = 3
LIKENESS = 0.85
# A masked name is read as MASK and the drugs that it suggests, joined by OR.
MASK, OR = "?", "|"
_TOGETHER = re.compile(
    r"[;+&]|,(?! ?(?:DOUBLE |SINGLE )?(?:BLIND|MASK))|\b(?:AND|WITH|PLUS|THEN)\b"
)
_EITHER = re.compile(r"\b(?:OR|VS|VERSUS)\b")
_PARTS = re.compile(rf"[/|]|{_EITHER.pattern}")
_ALONE = re.compile(r"\b(?:ALONE|ONLY|MONOTHERAPY)\b")
_WORDS = re.compile(r"[A-Z]+")
_DENIAL = re.compile(r"\b(?:NO|NOT|WITHOUT)\b.*")


def name_drugs(domain: Domain, term: pd.Categorical) -> pd.Categorical:
    """The known drugs of each record, joined by +; else its `written_name`, in upper case."""
    names = Names(domain.plan.terms)
    read = {name: columns.reworded(domain.cells(name), names.drugs_in) for name in NAME_VARIABLES}
    drug = columns.coalesce(*read.values())
    # A coder who was masked too codes "Primaquine/Placebo" as primaquine for everyone.
    suggests = columns.matching(read["--TRT"], re.escape(MASK) + "[A-Z]")
    suggests &= ~columns.among(drug, domain.plan.terms.drugs_for("placebo"))
    drug = columns.chosen([(suggests, read["--TRT"]), (True, drug)], len(drug))
    written = columns.upper(term)
    unknown = drug.isna() & ~written.isna()
    if unknown.any() and domain.plan.rests_on("doses"):
        near = columns.reworded(columns.in_use(columns.text_where(written, unknown)), names.nearly)
        domain.report(
            ~near.isna(),
            "DRUG-NEARLY-KNOWN",
            "warning",
            columns.reworded(near, "The name is like {}, but was kept as written.".format),
            "Correct it, or add it to the plan under terms.drugs.",
            "--TRT",
            written,
            effect="used",
            tally=True,
        )
        domain.report(
            unknown & near.isna(),
            "TERM-UNMATCHED",
            "note",
            "The treatment matches no known drug, so it is not counted as an antimalarial.",
            "If it is one, add it to the plan under terms.drugs.",
            "--TRT",
            written,
            tally=True,
        )
    return columns.coalesce(drug, written)


def written_name(domain: Domain) -> pd.Categorical:
    """The coded name, else the reported one. A word such as UNCODED is no name."""
    uncoded = dict.fromkeys(domain.plan.terms.uncoded_drugs, ())
    written = [domain.cells(variable) for variable in NAME_VARIABLES]
    cases = [(~each.isna() & vocabulary.standard(each, uncoded).isna(), each) for each in written]
    return columns.chosen(cases, len(domain.rows))


def masked_name(domain: Domain) -> pd.Categorical:
    """The name as the site wrote it, which no coding has made look like a drug's."""
    return columns.upper(domain.cells("--TRT", *NAME_VARIABLES))


class Names:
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
        self._blood_stage = set(terms.drugs_for("blood stage"))
        self._masking = re.compile("|".join(terms.masking_words) or "$^")
        self._masked = re.compile("|".join(terms.masked_names) or "$^")
        units = [*terms.dose_units, *terms.dose_forms, "kg", "days"]
        units += [other for unit in units for other in terms.unit_spellings.get(unit, ())]
        self._units = {unit.upper() for unit in units}

    def drugs_in(self, cell: str) -> str | None:
        cell = vocabulary.plain_word(cell)
        drugs = self._named(_DENIAL.sub("", cell))
        named = {drug for drug in drugs if not drug.startswith("UNSPECIFIED")} or drugs
        if not named and self._masked.fullmatch(cell):
            return MASK
        return "+".join(sorted(named)) or None

    def nearly(self, cell: str) -> str | None:
        words = _WORDS.findall(cell)
        alike = (get_close_matches(word, self._antimalarials, 1, LIKENESS) for word in words)
        return next((found[0] for found in alike if found), None)

    def given_in_arm(self, arm: str, perhaps: str, openly: str) -> str | None:
        """What a masked treatment was, by the name of the arm; None if that does not settle it.

        `perhaps` has the drugs that the masked name suggests, and `openly` those recorded by name.
        """
        arm = vocabulary.plain_word(arm)
        named = self._named(_DENIAL.sub("", arm), abbreviated=True)
        if any(drug.startswith(MASK) for drug in named):
            return None
        placebos = named.intersection(self._placebos)
        if perhaps:
            active = named.intersection(perhaps.split(OR))
            denied = self._named(arm, abbreviated=True) - named
            alone = named and _ALONE.search(arm) and named <= self._blood_stage
            if not active and (alone or denied.issuperset(perhaps.split(OR))):
                placebos = set(self._placebos)
        else:
            active = named - placebos - set(openly.split("+"))
            if active & self._blood_stage:
                return None
        either = active | placebos
        return min(either) if len(either) == 1 else None

    def _named(self, cell: str, abbreviated: bool = False) -> set[str]:
        drugs: set[str] = set()
        for together in _TOGETHER.split(cell):
            hidden = bool(self._masking.search(together))
            parts = _PARTS.split(together)
            named = {
                drug for part in parts for drug in self._read_part(part, abbreviated or hidden)
            }
            active = named.difference(self._placebos)
            # Alternatives are a drug and its placebo, or two that are not both schizontocides.
            either = len(named) > 1 and _EITHER.search(together) and not named <= self._blood_stage
            if either or (active and active != named) or (hidden and (active or not named)):
                named = {MASK + OR.join(sorted(active))}
            drugs |= named
        return drugs

    def _read_part(self, part: str, abbreviated: bool) -> list[str]:
        names = self._names.findall(part)
        # AS is artesunate on its own, but not in "paracetamol as needed".
        if not abbreviated and set(_WORDS.findall(self._names.sub(" ", part))) - self._units:
            names = [name for name in names if len(name) > LONGEST_ABBREVIATION]
        drugs = [drug for name in names for drug in self._drugs[name]]
        return [drug for drug in drugs if drug in self._placebos] or drugs
