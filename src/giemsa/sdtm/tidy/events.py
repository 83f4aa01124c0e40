"""One table of events and checklist answers, from SA, AE, CE and MH."""

import re

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Array
from giemsa.rows import Rows, flagged, only
from giemsa.sdtm.dates import iso_part
from giemsa.sdtm.tidy import days, endings, event_days, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.settings.terms import Terms

DOMAINS = ("AE", "CE", "MH", "SA")
ADVERSE_EVENT, CHECKLIST, HISTORY, OTHER = "ADVERSE EVENT", "CHECKLIST", "HISTORY", "OTHER"
SERIOUS_CRITERIA = ("--SDTH", "--SLIFE", "--SHOSP", "--SDISAB", "--SCONG", "--SMIE")
_DENIAL = r"(?:NO|NOT|DENIES|WITHOUT)\b"
_PARTS = re.compile(r"\s*(?:[,;+&/]|\bAND\b|\bWITH\b)\s*")


def read_events(domain: Domain) -> Rows:
    """KIND, the term and the SYMPTOMS it names, OCCUR (1, 0 or missing), what grades it, and the
    days on which it holds. AEFL marks an adverse event, which may be a checklist answer too."""
    terms, rows = domain.plan.terms, Rows(domain.rows)
    term = domain.cells("--DECOD", "--MODIFY", "--TERM")
    symptoms = _symptoms(term, terms)
    asked = domain.answers("--PRESP") == "Y"
    category = vocabulary.holding(domain.cells("--CAT"), terms.categories)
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
            asked & ~term.isna() & symptoms.isna(),
            "TERM-UNMATCHED",
            "note",
            "The checklist term matches no symptom, so it was left out of every endpoint.",
            "If it should, add it to the plan under terms.symptoms.",
            value=columns.upper(term),
            tally=True,
            effect="set aside",
        )
        _report_near_misses(domain, columns.text_where(term, adverse & (occurred == 1)), symptoms)
    onset, source = domain.cells("--STDTC"), rows["DAYSRC"]
    # The date on which an adverse event was collected says nothing of when it began.
    collected = columns.among(source, ["AEDTC", "VISITDY"]) & (domain.code == "AE")
    undated = collected | (source.isna() & np.isnat(iso_part(onset, "date")))
    events = rows.assign(
        KIND=columns.chosen(kinds, len(rows)),
        AEFL=flagged(adverse, "N"),
        GRPID=domain.cells("--GRPID"),
        TERM=columns.upper(term),
        VERBATIM=domain.cells("--TERM"),
        BODSYS=columns.upper(domain.cells("--BODSYS", "--SOC")),
        SYMPTOMS=symptoms,
        OCCUR=occurred,
        SEV=_graded(domain, ("--SEV", "--TOXGR"), "severities"),
        REL=_graded(domain, ("--REL",), "relations"),
        SER=serious,
        FATAL=endings.fatal(domain).notna().to_numpy(float),
        OUT=columns.upper(domain.cells("--OUT")),
        ACN=columns.upper(domain.cells("--ACN")),
        **{
            name: only(~collected, rows[name]) for name in ("ADAY", "ADY", "ATM") if collected.any()
        },
        ADT=np.where(undated, days.NO_DATE, rows["ADT"]),
        DAYSRC=columns.text_where(source, ~collected),
        STDTC=onset,
        ENDTC=domain.cells("--ENDTC"),
    )
    events = events.assign(**event_days.known_days(domain, events, history))
    return events if "AENDAY" in events else events.assign(AENDAY=np.nan, AENDT=days.NO_DATE)


def _occurred(domain: Domain, adverse: Array, serious: pd.Categorical) -> Array:
    """A row of AE always occurred, and so did a serious event that nothing denies."""
    occurred, answer = domain.occurred().to_numpy(), domain.answers("--OCCUR")
    if domain.code == "AE":
        certain, doubted = np.ones(len(answer), bool), columns.among(answer, ["N", "U"])
    else:
        certain = doubted = adverse & (serious == "Y") & answer.isna() & np.isnan(occurred)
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
        adverse & ~certain & (np.isnan(occurred) | ((occurred == 0) & (serious == "Y"))),
        "EVENT-OCCURRENCE-UNKNOWN",
        "warning",
        "The row is marked as an adverse event or as serious, but does not say that it occurred, "
        "so it was left out of the adverse events.",
        "Answer Y if it occurred.",
        "--OCCUR",
        effect="set aside",
    )
    return np.where(certain, 1.0, occurred)


def _symptoms(term: pd.Categorical, terms: Terms) -> pd.Categorical:
    """The symptoms that each term names, joined by +."""
    listed = vocabulary.spellings(terms.symptoms)
    qualifiers = sorted(map(vocabulary.plain_word, terms.qualifiers), key=len, reverse=True)
    qualifier = re.compile(rf"\b(?:{'|'.join(map(re.escape, qualifiers))})\b|[()]", re.ASCII)

    def named(part: str) -> str | None:
        return listed.get(part) or listed.get(" ".join(qualifier.sub("", part).split()))

    def symptoms(cell: str) -> str | None:
        whole = vocabulary.plain_word(cell)
        if whole in listed:
            return listed[whole].upper()
        # "No nausea and vomiting" denies both, so a term that opens with a denial is not split.
        parts = [] if re.match(_DENIAL, whole, re.ASCII) else _PARTS.split(whole)
        return "+".join(sorted(set(filter(None, map(named, parts))))).upper() or None

    return columns.reworded(term, symptoms)


def _report_near_misses(domain: Domain, term: pd.Categorical, symptoms: pd.Categorical) -> None:
    """Query adverse events that read like a symptom, and yet did not match it."""
    if term.isna().all():
        return
    words = columns.reworded(columns.in_use(term), vocabulary.plain_word)
    affirmed = ~columns.matching(words, f"^{_DENIAL}")
    for symptom, stems in domain.plan.terms.symptom_stems.items():
        openings = "|".join(re.escape(stem.upper()) for stem in stems)
        if not stems or not (alike := columns.matching(words, rf"\b(?:{openings})")).any():
            continue
        matched = columns.matching(symptoms, rf"(?:^|\+){re.escape(symptom.upper())}(?:\+|$)")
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


def _graded(domain: Domain, variables: tuple[str, ...], table: str) -> pd.Categorical:
    terms = domain.plan.terms
    written = domain.cells(*variables)
    grades = vocabulary.ranked(written, getattr(terms, table))
    domain.report(
        ~written.isna() & grades.isna() & (vocabulary.standard(written, terms.answers) != "U"),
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


def _serious(domain: Domain) -> pd.Categorical:
    """The answer as given; where there is none, yes if any criterion of seriousness is met."""
    answer = domain.answers("--SER")
    met = [(domain.answers(name) == "Y", "Y") for name in SERIOUS_CRITERIA if domain.has(name)]
    return columns.chosen([(columns.among(answer, ["Y", "N"]), answer), *met], len(answer))
