"""One table of events and checklist answers, from SA, AE, CE and MH."""

import re

import pandas as pd

from giemsa import columns
from giemsa.plan.terms import Terms
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import vocabulary
from giemsa.sdtm.tidy.domain import Domain

DOMAINS = ("AE", "CE", "MH", "SA")
ADVERSE_EVENT, CHECKLIST, HISTORY, OTHER = "ADVERSE EVENT", "CHECKLIST", "HISTORY", "OTHER"
SERIOUS_CRITERIA = ("--SDTH", "--SLIFE", "--SHOSP", "--SDISAB", "--SCONG", "--SMIE")
_PARTS = r"\s*(?:[,;+&/]|\bAND\b|\bWITH\b)\s*"


def read_events(domain: Domain) -> pd.DataFrame:
    """KIND, the term and the SYMPTOMS it names, OCCUR (1, 0 or missing), and what grades it."""
    terms = domain.plan.terms
    term = domain.text("--DECOD", "--MODIFY", "--TERM")
    symptoms = columns.per_value(term, lambda cells: _symptoms(cells, terms))
    asked = domain.answer("--PRESP") == "Y"
    kind = _kind(domain, asked)
    occurred = domain.occurred()
    if domain.plan.fever:
        domain.report(
            asked & term.notna() & symptoms.isna(),
            "TERM-UNMATCHED",
            "note",
            "The checklist term matches no symptom, so it enters no endpoint.",
            "If it should, add it to the plan under terms.symptoms.",
            value=columns.upper(term),
            tally=True,
        )
    domain.report(
        asked & (occurred != 0) & (domain.code == "AE"),
        "EVENT-PRESPECIFIED",
        "warning",
        "A pre-specified row is a checklist answer, so it is not counted as an adverse event.",
        "Empty AEPRESP if it is one.",
        "--PRESP",
    )
    onset = parse_iso(domain.text("--STDTC"))
    source = domain.rows["DAYSRC"]
    # The date on which an adverse event was collected says nothing of when it began.
    collected = source.isin([domain.name("--DTC"), "VISITDY"]) & (domain.code == "AE")
    return domain.rows.assign(
        KIND=kind,
        TERM=columns.upper(term),
        VERBATIM=domain.text("--TERM"),
        BODSYS=columns.upper(domain.text("--BODSYS", "--SOC")),
        SYMPTOMS=symptoms,
        OCCUR=occurred,
        SEV=_graded(domain, ("--SEV", "--TOXGR"), "severities"),
        REL=_graded(domain, ("--REL",), "relations"),
        SER=_serious(domain),
        OUT=columns.upper(domain.text("--OUT")),
        ACN=columns.upper(domain.text("--ACN")),
        ADAY=domain.rows["ADAY"].mask(collected),
        ADY=domain.rows["ADY"].mask(collected),
        ADT=domain.rows["ADT"].mask(collected | (source.isna() & onset["date"].isna())),
        ATM=domain.rows["ATM"].mask(collected),
        DAYSRC=source.mask(collected),
        STDTC=domain.text("--STDTC"),
        ENDTC=domain.text("--ENDTC"),
    )


def _kind(domain: Domain, asked: pd.Series) -> pd.Series:
    category = vocabulary.holding(domain.text("--CAT"), domain.plan.terms.categories)
    history = (category == HISTORY) | (domain.code == "MH")
    adverse = domain.code in domain.plan.adverse_events.domains
    cases = [(asked, CHECKLIST), (history, HISTORY), (adverse, ADVERSE_EVENT), (True, OTHER)]
    return columns.choose(cases, asked.index)


def _symptoms(cells: pd.Series, terms: Terms) -> pd.Series:
    """The symptoms that each term names, joined by +."""
    known = vocabulary.spellings(terms.symptoms)
    qualifiers = vocabulary.plain(pd.Series(terms.qualifiers, dtype="str"))
    qualifier = "|".join(map(re.escape, sorted(qualifiers, key=len, reverse=True)))
    whole = vocabulary.plain(cells)
    # "No nausea and vomiting" denies both, so a term that opens with a denial is not split.
    parts = whole.mask(whole.str.match(r"(?:NO|NOT|DENIES|WITHOUT)\b"), "").str.split(
        _PARTS, regex=True
    )
    each = parts.explode().astype("str")
    bare = each.str.replace(rf"\b(?:{qualifier})\b|[()]", "", regex=True).str.strip()
    named = columns.joined(each.map(known).fillna(bare.map(known)), cells.index)
    return whole.map(known).astype("str").fillna(named).str.upper()


def _graded(domain: Domain, variables: tuple[str, ...], table: str) -> pd.Series:
    terms = domain.plan.terms
    written = domain.text(*variables)
    grades = vocabulary.ranked(written, getattr(terms, table))
    domain.report(
        written.notna() & grades.isna() & (vocabulary.standard(written, terms.answers) != "U"),
        "EVENT-GRADE-UNKNOWN",
        "warning",
        "The wording is not known, so it was read as not stated.",
        f"Add it to the plan under terms.{table}.",
        variables[0],
        written,
        tally=True,
    )
    return grades


def _serious(domain: Domain) -> pd.Series:
    """The answer as given; where there is none, yes if any criterion of seriousness is met."""
    answer = domain.answer("--SER")
    met = [(domain.answer(name) == "Y", "Y") for name in SERIOUS_CRITERIA if domain.has(name)]
    return columns.choose([(answer.isin(["Y", "N"]), answer), *met], answer.index)
