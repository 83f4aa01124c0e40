"""Parasitology from MB: the species, stage and method, whether positive, and the density."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.tidy import results, screening, vocabulary
from giemsa.sdtm.tidy.by_domain import RecordsByDomain
from giemsa.sdtm.tidy.domain import Domain
from giemsa.sdtm.tidy.subjects import SUBJECT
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
_PER_CELLS = r"^(?:PARASITES?|[IP]RBCS?)?(?:/|PER)([\d,]+)(?:{})S?$"
_PER_CENT = 100


def read_parasites(domain: Domain, laboratory: pd.DataFrame) -> pd.DataFrame:
    """SPECIES, STAGE, METHOD, POSITIVE (1, 0 or missing) and AVAL, per microlitre, beside each
    record. `unread` marks a result that was set aside. Other organisms have no SPECIES."""
    code = columns.upper(domain.text("--TESTCD"))
    written = results.written_results(domain)
    word, named = _read_words(written["words"], domain.plan.terms)
    species, stage = _organism(domain, code, named)
    ours = species.notna()
    method = _method(domain, ours)
    count = written["number"].where(ours)
    counted = ~columns.matches(domain.text("--TSTDTL"), "DETECTION") | written["unit"].notna()
    density = _density(domain, count.where(counted), written, method, laboratory)
    limit = columns.choose([(stage == "SEXUAL", "GAMETO"), (ours, "PARASITE")], code.index)
    unit = columns.constant(PER_MICROLITRE, code.index)
    coded = screening.missing_codes(
        domain, count.where(counted), density, limit, written["variable"]
    )
    count, density = count.mask(coded), density.mask(coded)
    possible = _within_limits(domain, density, limit, unit, written["variable"])
    impossible = density.notna() & possible.isna()

    yes = (
        (count > 0) | (word == "POSITIVE") | (ours & (named.astype("str") == species.astype("str")))
    )
    no = (count == 0) | (word == "NEGATIVE")
    unread = ours & ~yes & ~no & (word != results.NO_RESULT)
    domain.report(
        unread & ~impossible & (written["words"].notna() | count.notna()),
        "PARASITE-RESULT-UNREAD",
        "error",
        "The result is neither a count nor positive or negative, so it was set aside. A zero for "
        "another species does not stand in for it.",
        "Give a count, POSITIVE or NEGATIVE, or add the wording under terms.parasites.results.",
        written["variable"],
        columns.coalesce(written["words"], columns.as_text(count.where(count < 0))),
        effect="set aside",
    )
    results.report_undated(domain, ours & (yes | no))
    return domain.rows.assign(
        PARAMCD=code,
        SPECIES=species,
        STAGE=stage,
        METHOD=method,
        POSITIVE=yes.astype(float).where(yes | no),
        AVAL=possible.where(ours, written["number"]),
        AVALC=written["words"],
        AVALU=columns.choose([(ours, unit), (True, written["unit"])], code.index),
        VISIT=domain.text("VISIT"),
        unread=unread & (written["words"].notna() | written["number"].notna()),
    )


def _within_limits(
    domain: Domain, density: pd.Series, limit: pd.Series, unit: pd.Series, variable: pd.Series
) -> pd.Series:
    """As for any result, but the finding adds that the parasites were seen all the same."""
    found: list[pd.DataFrame] = []
    possible = results.within_limits(replace(domain, found=found), density, limit, unit, variable)
    for part in found:
        too_high = (part["rule"] == "VALUE-IMPOSSIBLE") & (columns.number(part, "value") > 0)
        longer = part["message"].astype("str") + " The slide still counts as positive."
        cases = [(too_high, longer), (True, part["message"])]
        domain.found.append(part.assign(message=columns.choose(cases, part.index)))
    return possible


def _read_words(words: pd.Series, terms: Terms) -> tuple[pd.Series, pd.Series]:
    """POSITIVE, NEGATIVE or NO RESULT for each worded result, and the species if it is a name."""
    if not words.notna().any():
        return words, words
    # "Positive (++)" and "neg." are their first words.
    bare = columns.per_value(
        words, lambda cells: cells.str.replace(r"\s*\(.*\)$|\.$", "", regex=True)
    )
    tables = (terms.results, terms.parasites.results)
    cases = [
        (columns.matches(words, _NONE), "NEGATIVE"),
        (columns.matches(words, _SOME), "POSITIVE"),
    ]
    spelt = [vocabulary.standard(each, table) for each in (words, bare) for table in tables]
    word = columns.coalesce(*spelt, columns.choose(cases, words.index))
    return word, columns.upper(vocabulary.standard(bare, terms.parasites.names))


def _organism(domain: Domain, code: pd.Series, found: pd.Series) -> tuple[pd.Series, pd.Series]:
    """Each test's species and stage. One that asks for no species takes the one `found`."""
    terms = domain.plan.terms.parasites
    stages = {"": "unstaged", **terms.stages}
    codes = [(stem, suffix) for stem in terms.species for suffix in stages]

    def named(names: dict[str, str]) -> pd.Series:
        return columns.per_value(code, lambda cells: cells.map(names).astype("str"))

    species = named({stem + suffix: terms.species[stem].upper() for stem, suffix in codes})
    stage = named({stem + suffix: stages[suffix].upper() for stem, suffix in codes})
    identified = found.notna() & ((species == UNSPECIFIED) | code.isin(terms.identifications))
    if identified.any():
        species = columns.choose([(identified, found), (True, species)], code.index)
        stage = columns.choose([(stage.notna(), stage), (identified, "UNSTAGED")], code.index)
    malarial = columns.matches(domain.text("--TEST"), r"PLASMOD|MALARIA|VIVAX|FALCIP")
    domain.report(
        species.isna() & (malarial | found.notna()),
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


def _method(domain: Domain, ours: pd.Series) -> pd.Series:
    written = domain.text("--METHOD")
    method = vocabulary.holding(written, domain.plan.terms.parasites.methods)
    domain.report(
        ours & written.notna() & method.isna(),
        "PARASITE-METHOD-UNKNOWN",
        "warning",
        "The method is not known, so the result was left out of the smears.",
        "If it is microscopy, add it to the plan under terms.parasites.methods.MICROSCOPY.",
        "--METHOD",
        tally=True,
        effect="set aside",
    )
    cases = [(written.isna(), MICROSCOPY), (method.notna(), method), (True, "OTHER")]
    return columns.choose(cases, written.index)


def _density(
    domain: Domain,
    count: pd.Series,
    written: pd.DataFrame,
    method: pd.Series,
    laboratory: pd.DataFrame,
) -> pd.Series:
    terms = domain.plan.terms
    units = vocabulary.Units(terms)
    factor = units.factors(written["unit"], terms.parasites.units).astype(float)
    keys = units.keys(written["unit"])
    cells_read = _cells_read(keys, terms.parasites.leukocytes, units)
    against_cells = (cells_read > 0) & (count > 0)
    if against_cells.any():
        assumed = terms.parasites.leukocytes_per_microlitre
        measured = _that_day("WBC", domain.rows, against_cells, laboratory) * 1000
        factor = factor.mask(against_cells, measured.fillna(assumed) / cells_read)
        domain.report(
            against_cells & measured.isna(),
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
    red_cells = red_cells.mask(columns.matches(keys, "^%"), _PER_CENT)
    thin_film = (red_cells > 0) & (count > 0) & (method == MICROSCOPY)
    if thin_film.any():
        haematocrit = _that_day("HCT", domain.rows, thin_film, laboratory)
        each_microlitre = haematocrit * (terms.parasites.red_cells_per_haematocrit or np.nan)
        factor = factor.mask(thin_film, each_microlitre / red_cells)
        domain.report(
            thin_film & factor.isna(),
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
        (count > 0) & factor.isna() & (method == MICROSCOPY) & ~thin_film,
        "UNIT-UNKNOWN",
        "error",
        "The count has no known unit. The smear is positive, and its density was set aside.",
        "Give a known unit, or add this one to the plan under terms.parasites.units.",
        written["variable"],
        written["unit"],
        effect="set aside",
    )
    return np.round(count * factor, results.DECIMALS).mask(count == 0, 0.0)


def _cells_read(keys: pd.Series, names: tuple[str, ...], units: vocabulary.Units) -> pd.Series:
    """How many of these cells each count is against: 200 for `/200 WBC`."""
    pattern = _PER_CELLS.format("|".join(re.escape(units.key(name)) for name in names))
    return columns.per_value(
        keys,
        lambda cells: pd.to_numeric(
            cells.str.extract(pattern)[0].str.replace(",", ""), errors="coerce"
        ).astype(float),
    ).astype(float)


def _that_day(
    test: str, slides: pd.DataFrame, which: pd.Series, laboratory: pd.DataFrame
) -> pd.Series:
    """For the slides that `which` marks, the first result of the test on the slide's day."""
    keys = [SUBJECT, "ADAY"]
    measured = laboratory[(laboratory["PARAMCD"] == test) & (laboratory["AVAL"] > 0)]
    first = measured[[*keys, "AVAL"]].dropna().drop_duplicates(keys)
    values = slides.loc[which, keys].merge(first, how="left", on=keys)["AVAL"]
    return values.set_axis(slides.index[which]).reindex(slides.index)


def read_mb(records: RecordsByDomain) -> pd.DataFrame:
    """The results of MB. A count against blood cells takes their number from LB."""
    return read_parasites(records.domain("MB"), records.results("LB"))
