"""One table of events and checklist answers, from SA, AE, CE and MH."""

import re

import pandas as pd

from giemsa import columns
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import endings, event_days, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.settings.terms import Terms

DOMAINS = ("AE", "CE", "MH", "SA")
ADVERSE_EVENT, CHECKLIST, HISTORY, OTHER = "ADVERSE EVENT", "CHECKLIST", "HISTORY", "OTHER"
SERIOUS_CRITERIA = ("--SDTH", "--SLIFE", "--SHOSP", "--SDISAB", "--SCONG", "--SMIE")
_DENIAL = r"(?:NO|NOT|DENIES|WITHOUT)\b"
_PARTS = r"\s*(?:[,;+&/]|\bAND\b|\bWITH\b)\s*"


def read_events(domain: Domain, subjects: pd.DataFrame) -> pd.DataFrame:
    """KIND, the term and the SYMPTOMS it names, OCCUR (1, 0 or missing), what grades it, and the
    days on which it holds. AEFL marks an adverse event, which may be a checklist answer too."""
    terms = domain.plan.terms
    term = domain.text("--DECOD", "--MODIFY", "--TERM")
    symptoms = columns.per_value(term, lambda cells: _symptoms(cells, terms))
    asked = domain.answer("--PRESP") == "Y"
    category = vocabulary.holding(domain.text("--CAT"), terms.categories)
    history = (category == HISTORY) | (domain.code == "MH")
    serious = _serious(domain)
    claimed = (category == ADVERSE_EVENT) | (serious == "Y") | (domain.code == "AE")
    adverse = ~history & (claimed | (~asked & (domain.code in domain.plan.adverse_events.domains)))
    kinds = [(asked, CHECKLIST), (history, HISTORY), (adverse, ADVERSE_EVENT), (True, OTHER)]
    occurred = _occurred(domain, adverse, serious)
    domain.report(
        claimed & history & (occurred == 1) & (domain.code != "MH"),
        "EVENT-HISTORY",
        "warning",
        "The row is in AE or is serious, but is categorised as medical history, so it was left out "
        "of the adverse events.",
        "Correct the category if it is an adverse event.",
        "--CAT",
        effect="set aside",
    )
    if domain.plan.rests_on("symptoms"):
        domain.report(
            asked & term.notna() & symptoms.isna(),
            "TERM-UNMATCHED",
            "note",
            "The checklist term matches no symptom, so it was left out of every endpoint.",
            "If it should, add it to the plan under terms.symptoms.",
            value=columns.upper(term),
            tally=True,
            effect="set aside",
        )
        _report_near_misses(domain, term.where(adverse & (occurred == 1)), symptoms)
    onset = parse_iso(domain.text("--STDTC"))
    source = domain.rows["DAYSRC"]
    # The date on which an adverse event was collected says nothing of when it began.
    collected = source.isin([domain.name("--DTC"), "VISITDY"]) & (domain.code == "AE")
    events = domain.rows.assign(
        KIND=columns.choose(kinds, asked.index),
        AEFL=columns.flag(adverse, "N"),
        GRPID=domain.text("--GRPID"),
        TERM=columns.upper(term),
        VERBATIM=domain.text("--TERM"),
        BODSYS=columns.upper(domain.text("--BODSYS", "--SOC")),
        SYMPTOMS=symptoms,
        OCCUR=occurred,
        SEV=_graded(domain, ("--SEV", "--TOXGR"), "severities"),
        REL=_graded(domain, ("--REL",), "relations"),
        SER=serious,
        FATAL=endings.fatal(domain).notna().astype(float),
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
    return events.join(event_days.known_days(domain, events, history, subjects))


def _occurred(domain: Domain, adverse: pd.Series, serious: pd.Series) -> pd.Series:
    """A row of AE always occurred, and so did a serious event that nothing denies."""
    occurred, answer = domain.occurred(), domain.answer("--OCCUR")
    if domain.code == "AE":
        certain, doubted = pd.Series(True, index=occurred.index), answer.isin(["N", "U"])
    else:
        certain = doubted = adverse & (serious == "Y") & answer.isna() & occurred.isna()
    domain.report(
        doubted,
        "EVENT-PRESPECIFIED",
        "warning",
        "The row is in AE or is serious, so it was read as an adverse event that occurred, "
        "though its answer is not yes.",
        "Answer Y if it occurred. If not, remove the row from AE, or answer N in SA or CE.",
        "--OCCUR",
        effect="changed",
    )
    domain.report(
        adverse & ~certain & (occurred.isna() | ((occurred == 0) & (serious == "Y"))),
        "EVENT-OCCURRENCE-UNKNOWN",
        "warning",
        "The row is marked as an adverse event or as serious, but does not say that it occurred, "
        "so it was left out of the adverse events.",
        "Answer Y if it occurred.",
        "--OCCUR",
        effect="set aside",
    )
    return occurred.mask(certain, 1.0)


def _symptoms(cells: pd.Series, terms: Terms) -> pd.Series:
    """The symptoms that each term names, joined by +."""
    known = vocabulary.spellings(terms.symptoms)
    qualifiers = vocabulary.plain(pd.Series(terms.qualifiers, dtype="str"))
    qualifier = "|".join(map(re.escape, sorted(qualifiers, key=len, reverse=True)))
    whole = vocabulary.plain(cells)
    # "No nausea and vomiting" denies both, so a term that opens with a denial is not split.
    parts = whole.mask(whole.str.match(_DENIAL), "").str.split(_PARTS, regex=True)
    each = parts.explode().astype("str")
    bare = each.str.replace(rf"\b(?:{qualifier})\b|[()]", "", regex=True)
    bare = bare.str.replace(r"\s+", " ", regex=True).str.strip()
    named = columns.joined(each.map(known).fillna(bare.map(known)), cells.index)
    return whole.map(known).astype("str").fillna(named).str.upper()


def _report_near_misses(domain: Domain, term: pd.Series, symptoms: pd.Series) -> None:
    """Query adverse events that read like a symptom, and yet did not match it."""
    if not term.notna().any():
        return
    words = columns.per_value(term, vocabulary.plain)
    affirmed = ~columns.matches(words, f"^{_DENIAL}")
    for symptom, stems in domain.plan.terms.symptom_stems.items():
        openings = "|".join(re.escape(stem.upper()) for stem in stems)
        if not stems or not (alike := columns.matches(words, rf"\b(?:{openings})")).any():
            continue
        matched = columns.matches(symptoms, rf"(?:^|\+){re.escape(symptom.upper())}(?:\+|$)")
        domain.report(
            alike & affirmed & ~matched,
            "EVENT-TERM-SIMILAR",
            "warning",
            f"The term resembles {symptom.lower()} but is not one of its synonyms, so the event "
            "was left out of that symptom's endpoints. It still counts as an adverse event.",
            f"If it is the same thing, add it to the plan under terms.symptoms.{symptom}.",
            value=words,
            tally=True,
            effect="set aside",
        )


def _graded(domain: Domain, variables: tuple[str, ...], table: str) -> pd.Series:
    terms = domain.plan.terms
    written = domain.text(*variables)
    grades = vocabulary.ranked(written, getattr(terms, table))
    domain.report(
        written.notna() & grades.isna() & (vocabulary.standard(written, terms.answers) != "U"),
        "EVENT-GRADE-UNKNOWN",
        "warning",
        "The wording is not known, so it was set aside.",
        f"Add it to the plan under terms.{table}.",
        variables[0],
        written,
        tally=True,
        effect="set aside",
    )
    return grades


def _serious(domain: Domain) -> pd.Series:
    """The answer as given; where there is none, yes if any criterion of seriousness is met."""
    answer = domain.answer("--SER")
    met = [(domain.answer(name) == "Y", "Y") for name in SERIOUS_CRITERIA if domain.has(name)]
    return columns.choose([(answer.isin(["Y", "N"]), answer), *met], answer.index)
