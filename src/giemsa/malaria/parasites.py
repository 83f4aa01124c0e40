"""Parasitology from MB: the species, stage and method, whether positive, and the density."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.timeline import same_day
from giemsa.columns import Array
from giemsa.rows import Rows, filled, known, looked_up, only
from giemsa.sdtm.tidy import results, screening, vocabulary
from giemsa.sdtm.tidy.by_domain import RecordsByDomain
from giemsa.sdtm.tidy.domain import Domain
from giemsa.settings.terms import Terms

MICROSCOPY = "MICROSCOPY"
UNSPECIFIED = "UNSPECIFIED"
PER_MICROLITRE = "/uL"
# `>=40`, `>0`, `1-10` and `1,200/uL` say that there were parasites, though not how many.
_UNIT = r"(?:\s*(?:/|PER\b|PARASITES)\s*\d*\s*[^\d\s].*)?"
_SOME = (
    r"^(?:>\s*\d[\d., ]*|(?:>=|≥|~)?\s*[0.,]*[1-9][\d., ]*\+?|0*[1-9]\d*\s*(?:-|TO)\s*\d+)"
    rf"{_UNIT}$"
)
_NONE = rf"^0+(?:[.,]0+)?{_UNIT}$"
_PER_CELLS = r"^(?:PARASITES?|[IP]RBCS?)?(?:/|PER)(,*[0-9][0-9,]*)(?:{})S?$"
_PER_CENT = 100


def read_parasites(domain: Domain, laboratory: pd.DataFrame) -> pd.DataFrame:
    """SPECIES, STAGE, METHOD, POSITIVE (1, 0 or missing) and AVAL, per microlitre, beside each
    record. `unread` marks a result that was set aside. Other organisms have no SPECIES."""
    code = columns.upper(domain.cells("--TESTCD"))
    written, size = Rows(results.written_results(domain)), len(code)
    words, number, variable = written["words"], written["number"], written["variable"]
    word, named = _read_words(words, domain.plan.terms)
    species, stage = _organism(domain, code, named)
    ours = pd.notna(species)
    method = _method(domain, ours)
    count = only(ours, number)
    is_count = ~columns.matching(domain.cells("--TSTDTL"), "DETECTION") | pd.notna(written["unit"])
    counted = only(is_count, count)
    density = _density(domain, counted, written, method == MICROSCOPY, Rows(laboratory))
    limit = columns.chosen([(stage == "SEXUAL", "GAMETO"), (ours, "PARASITE")], size)
    coded = screening.missing_codes(domain, counted, density, limit, variable)
    count[coded] = density[coded] = np.nan
    possible = _within_limits(domain, density, limit, variable)
    impossible = known(density) & np.isnan(possible)

    yes = (count > 0) | (word == "POSITIVE") | (ours & columns.same(named, species))
    no = (count == 0) | (word == "NEGATIVE")
    unread = ours & ~yes & ~no & (word != results.NO_RESULT)
    domain.report(
        unread & ~impossible & (pd.notna(words) | known(count)),
        "PARASITE-RESULT-UNREAD",
        "error",
        "The result is neither a count nor positive or negative, so it was set aside. A zero for "
        "another species does not stand in for it.",
        "Give a count, POSITIVE or NEGATIVE, or add the wording under terms.parasites.results.",
        variable,
        columns.coalesce(words, only(count < 0, count)) if (count < 0).any() else words,
        effect="set aside",
    )
    results.report_undated(domain, ours & (yes | no))
    return (
        Rows(domain.rows)
        .assign(
            PARAMCD=code,
            SPECIES=species,
            STAGE=stage,
            METHOD=method,
            POSITIVE=only(yes | no, yes),
            AVAL=np.where(ours, possible, number),
            AVALC=words,
            AVALU=columns.chosen([(ours, PER_MICROLITRE), (True, written["unit"])], size),
            VISIT=domain.cells("VISIT"),
            unread=unread & (pd.notna(words) | known(number)),
        )
        .frame()
    )


def _within_limits(
    domain: Domain, density: Array, limit: pd.Categorical, variable: pd.Categorical
) -> Array:
    """As for any result, but the finding adds that the parasites were seen all the same."""
    found: list[pd.DataFrame] = []
    unit = columns.repeated(PER_MICROLITRE, len(density))
    possible = results.within_limits(replace(domain, found=found), density, limit, unit, variable)
    for part in found:
        too_high = (part["rule"] == "VALUE-IMPOSSIBLE") & (columns.number(part, "value") > 0)
        longer = part["message"].astype("str") + " The slide still counts as positive."
        cases = [(too_high, longer), (True, part["message"])]
        domain.found.append(part.assign(message=columns.choose(cases, part.index)))
    return np.asarray(possible)


def _read_words(words: pd.Categorical, terms: Terms) -> tuple[pd.Categorical, pd.Categorical]:
    """POSITIVE, NEGATIVE or NO RESULT for each worded result, and the species if it is a name."""
    if pd.isna(words).all():
        return words, words
    each = pd.Categorical.from_codes([*range(len(words.categories)), -1], dtype=words.dtype)
    # "Positive (++)" and "neg." are their first words.
    bare = columns.reworded(each, lambda cell: re.sub(r"\s*\(.*\)$|\.$", "", cell))
    tables = (terms.results, terms.parasites.results)
    cases = [
        (columns.matching(each, _NONE), "NEGATIVE"),
        (columns.matching(each, _SOME), "POSITIVE"),
    ]
    listed = [vocabulary.standard(form, table) for form in (each, bare) for table in tables]
    word = columns.coalesce(*listed, columns.chosen(cases, len(each)))
    name = columns.upper(vocabulary.standard(bare, terms.parasites.names))
    return word.take(words.codes), name.take(words.codes)


def _organism(
    domain: Domain, code: pd.Categorical, found: pd.Categorical
) -> tuple[pd.Categorical, pd.Categorical]:
    """Each test's species and stage. One that asks for no species takes the one `found`."""
    terms = domain.plan.terms.parasites
    stages = {"": "unstaged", **terms.stages}
    codes = [(stem, suffix) for stem in terms.species for suffix in stages]
    species = columns.reworded(code, {a + b: terms.species[a].upper() for a, b in codes}.get)
    stage = columns.reworded(code, {a + b: stages[b].upper() for a, b in codes}.get)
    vague = (species == UNSPECIFIED) | columns.among(code, terms.identifications)
    if (identified := vague & pd.notna(found)).any():
        species = columns.chosen([(identified, found), (True, species)], len(code))
        stage = columns.chosen([(pd.notna(stage), stage), (identified, "UNSTAGED")], len(code))
    malarial = columns.matching(domain.cells("--TEST"), r"PLASMOD|MALARIA|VIVAX|FALCIP")
    domain.report(
        pd.isna(species) & (malarial | pd.notna(found)),
        "PARASITE-CODE-UNKNOWN",
        "warning",
        "The record names a malaria parasite, but its code is not known, so it was left out of "
        "the smears.",
        "Use a known code, or add this one to the plan under terms.parasites.species.",
        "--TESTCD",
        tally=True,
        effect="set aside",
    )
    return species, stage


def _method(domain: Domain, ours: Array) -> pd.Categorical:
    written = domain.cells("--METHOD")
    method = vocabulary.holding(written, domain.plan.terms.parasites.methods)
    domain.report(
        ours & pd.notna(written) & pd.isna(method),
        "PARASITE-METHOD-UNKNOWN",
        "warning",
        "The method is not known, so the result was left out of the smears.",
        "If it is microscopy, add it to the plan under terms.parasites.methods.MICROSCOPY.",
        "--METHOD",
        tally=True,
        effect="set aside",
    )
    cases = [(pd.isna(written), MICROSCOPY), (pd.notna(method), method), (True, "OTHER")]
    return columns.chosen(cases, len(written))


def _density(domain: Domain, count: Array, written: Rows, slide: Array, laboratory: Rows) -> Array:
    terms = domain.plan.terms
    units = vocabulary.Units(terms)
    factor = units.factors(written["unit"], terms.parasites.units)
    keys = units.keys(written["unit"])
    cells_read = _cells_read(keys, terms.parasites.leukocytes, units)
    against_cells = (cells_read > 0) & (count > 0)
    if against_cells.any():
        assumed = terms.parasites.leukocytes_per_microlitre
        measured = _that_day("WBC", domain, against_cells, laboratory) * 1000
        factor[against_cells] = filled(measured, assumed)[against_cells] / cells_read[against_cells]
        domain.report(
            against_cells & np.isnan(measured),
            "PARASITE-LEUKOCYTES-ASSUMED",
            "note",
            f"A count against leukocytes was converted at {assumed:,.0f} of them per microlitre.",
            None,
            written["variable"],
            written["unit"],
            tally=True,
            effect="changed",
        )
    red_cells = _cells_read(keys, terms.parasites.red_cells, units)
    red_cells[columns.matching(keys, "^%")] = _PER_CENT
    thin_film = (red_cells > 0) & (count > 0) & slide
    if thin_film.any():
        haematocrit = _that_day("HCT", domain, thin_film, laboratory)
        each_microlitre = haematocrit * (terms.parasites.red_cells_per_haematocrit or np.nan)
        factor[thin_film] = each_microlitre[thin_film] / red_cells[thin_film]
        domain.report(
            thin_film & np.isnan(factor),
            "PARASITE-NO-HAEMATOCRIT",
            "note",
            "The count is against red cells, with no haematocrit that day. The smear is positive, "
            "and its density is unknown.",
            None,
            written["variable"],
            written["unit"],
            effect="set aside",
        )
    domain.report(
        (count > 0) & np.isnan(factor) & slide & ~thin_film,
        "UNIT-UNKNOWN",
        "error",
        "The count has no known unit. The smear is positive, and its density was set aside.",
        "Give a known unit, or add this one to the plan under terms.parasites.units.",
        written["variable"],
        written["unit"],
        effect="set aside",
    )
    return np.where(count == 0, 0.0, np.round(count * factor, results.DECIMALS))


def _cells_read(keys: pd.Categorical, names: tuple[str, ...], units: vocabulary.Units) -> Array:
    """How many of these cells each count is against: 200 for `/200 WBC`."""
    pattern = _PER_CELLS.format("|".join(re.escape(units.key(name)) for name in names))
    found = filter(None, (re.search(pattern, key) for key in keys.categories.tolist()))
    return looked_up(keys, {each.string: float(each[1].replace(",", "")) for each in found})


def _that_day(test: str, domain: Domain, which: Array, laboratory: Rows) -> Array:
    """For the slides that `which` marks, the first result of the test on the slide's day."""
    measured = laboratory.where((laboratory["PARAMCD"] == test) & (laboratory["AVAL"] > 0))
    values = np.full(len(which), np.nan)
    values[which] = same_day(measured, Rows(domain.rows).where(which))["AVAL"]
    return values


def read_mb(records: RecordsByDomain) -> pd.DataFrame:
    """The results of MB. A count against blood cells takes their number from LB."""
    return read_parasites(records.domain("MB"), records.results("LB"))
