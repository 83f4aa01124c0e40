"""Parasitology from MB: the species, stage and method, whether positive, and the density."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.tidy import results, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.sdtm.tidy.subjects import SUBJECT

MICROSCOPY = "MICROSCOPY"
UNSPECIFIED = "UNSPECIFIED"
PER_MICROLITRE = "/uL"
# `>=40`, `>0` and `1-10` say that there were parasites, though not how many.
_SOME = r"^(?:>\s*\d+(?:\.\d+)?|(?:>=|≥)\s*0*[1-9]\d*|0*[1-9]\d*\s*(?:-|TO)\s*\d+)$"
_PER_LEUKOCYTES = r"^(?:PARASITES)?(?:/|PER)(\d+)(?:WBCS?|LEU[KC]OCYTES)$"


def read_parasites(domain: Domain, laboratory: pd.DataFrame) -> pd.DataFrame:
    """SPECIES, STAGE, METHOD, POSITIVE (1, 0 or missing) and AVAL, per microlitre, beside each
    record. Other organisms have no SPECIES."""
    terms = domain.plan.terms
    code = columns.upper(domain.text("--TESTCD"))
    species, stage = _organism(domain, code)
    written = results.written_results(domain)
    ours = species.notna()
    method = _method(domain, ours)
    count = written["number"].where(ours)
    counted = ~columns.matches(domain.text("--TSTDTL"), "DETECTION") | written["unit"].notna()
    density = _density(domain, count.where(counted), written, method, laboratory)
    limit = columns.choose([(stage == "SEXUAL", "GAMETO"), (ours, "PARASITE")], code.index)
    unit = columns.constant(PER_MICROLITRE, code.index)
    possible = results.within_limits(domain, density, limit, unit, written["variable"])
    count = count.mask(density.notna() & possible.isna())

    word = vocabulary.standard(written["words"], terms.results)
    yes = (count > 0) | (word == "POSITIVE") | columns.matches(written["words"], _SOME)
    no = (count == 0) | (word == "NEGATIVE")
    domain.report(
        ours & ~yes & ~no & (written["words"].notna() | count.notna()),
        "PARASITE-RESULT-UNREAD",
        "error",
        "The result is neither a count nor positive or negative, so it was set aside.",
        "Give a count, POSITIVE or NEGATIVE.",
        written["variable"],
        columns.coalesce(written["words"], columns.as_text(count.where(count < 0))),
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
    )


def _organism(domain: Domain, code: pd.Series) -> tuple[pd.Series, pd.Series]:
    terms = domain.plan.terms.parasites
    stages = {"": "unstaged", **terms.stages}
    codes = [(stem, suffix) for stem in terms.species for suffix in stages]

    def named(names: dict[str, str]) -> pd.Series:
        return columns.per_value(code, lambda cells: cells.map(names).astype("str"))

    species = named({stem + suffix: terms.species[stem].upper() for stem, suffix in codes})
    domain.report(
        species.isna() & columns.matches(domain.text("--TEST"), r"PLASMOD|MALARIA|VIVAX|FALCIP"),
        "PARASITE-CODE-UNKNOWN",
        "warning",
        "The test names a malaria parasite, but its code is not known, so it is not a smear.",
        "Use a known code, or add this one to the plan under terms.parasites.species.",
        "--TESTCD",
        tally=True,
    )
    return species, named({stem + suffix: stages[suffix].upper() for stem, suffix in codes})


def _method(domain: Domain, ours: pd.Series) -> pd.Series:
    written = domain.text("--METHOD")
    method = vocabulary.holding(written, domain.plan.terms.parasites.methods)
    domain.report(
        ours & written.notna() & method.isna(),
        "PARASITE-METHOD-UNKNOWN",
        "warning",
        "The method is not known, so the result is not a smear.",
        "If it is microscopy, add it to the plan under terms.parasites.methods.MICROSCOPY.",
        "--METHOD",
        tally=True,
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
    cells_read = columns.per_value(
        units.keys(written["unit"]),
        lambda cells: cells.str.extract(_PER_LEUKOCYTES)[0].astype(float),
    ).astype(float)
    against_cells = (cells_read > 0) & (count > 0)
    if against_cells.any():
        assumed = terms.parasites.leukocytes_per_microlitre
        measured = _leukocytes(domain.rows[against_cells], laboratory).reindex(count.index)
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
        )
    domain.report(
        (count > 0) & factor.isna() & (method == MICROSCOPY),
        "UNIT-UNKNOWN",
        "error",
        "The count has no known unit. The smear is positive, and its density was set aside.",
        "Give a known unit, or add this one to the plan under terms.parasites.units.",
        written["variable"],
        written["unit"],
    )
    return np.round(count * factor, results.DECIMALS).mask(count == 0, 0.0)


def _leukocytes(slides: pd.DataFrame, laboratory: pd.DataFrame) -> pd.Series:
    """The first count of the slide's day, per microlitre."""
    keys = [SUBJECT, "ADAY"]
    measured = laboratory[(laboratory["PARAMCD"] == "WBC") & (laboratory["AVAL"] > 0)]
    first = measured[[*keys, "AVAL"]].dropna().drop_duplicates(keys)
    return slides[keys].merge(first, how="left", on=keys)["AVAL"].set_axis(slides.index) * 1000
