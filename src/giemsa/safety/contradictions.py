"""Adverse events and dispositions that contradict themselves, each other or the subject's sex."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.timeline import within
from giemsa.columns import Array
from giemsa.findings import ROW
from giemsa.rows import Rows, between, known, only
from giemsa.sdtm.tidy import SUBJECT, endings, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.sdtm.tidy.events import CHECKLIST, SERIOUS_CRITERIA
from giemsa.validation.checks import groups, sites
from giemsa.validation.checks.inspection import Inspection, count

EVENT, ENDING = "EVENT-CONTRADICTS", "DISPOSITION-CONTRADICTS"
# What tells one question from another about the same term on the same day.
_QUESTION = ("--DY", "--DTC", "--HR", "--TPT", "--EVLINT", "--EVINTX", "--CAT", "VISIT")


def events(inspection: Inspection) -> None:
    """One finding for a record: the first of its contradictions."""
    for whole in inspection.domains(endings.EVENT_DOMAINS):
        graded = pd.notna(whole.cells("--SER", "--OUT", "--SEV"))
        if not graded.any():
            continue
        domain = whole.only(graded)
        rows, seen = Rows(domain.rows), np.zeros(len(domain.rows), dtype=bool)
        for variable, but, which, may_be_habit in _contradictions(inspection, domain):
            which = which & ~seen
            if may_be_habit:
                which = inspection.unless_usual(EVENT, rows, which)
            inspection.report(EVENT, rows, which, variable, but=but)
            seen |= which


def _contradictions(inspection: Inspection, domain: Domain) -> list[tuple[str, str, Array, bool]]:
    terms, rows = inspection.plan.terms, Rows(domain.rows)

    def answered(name: str, answer: str) -> Array:
        if not domain.has(name):
            return np.zeros(len(rows), dtype=bool)
        return np.asarray(vocabulary.standard(domain.cells(name), terms.answers) == answer)

    severity = vocabulary.standard(domain.cells("--SEV", "--TOXGR"), terms.severities)
    outcome = columns.upper(domain.cells("--OUT"))
    fatal, slight = pd.notna(endings.fatal(domain).array), answered("--SER", "N")
    criteria = [answered(name, "Y") for name in SERIOUS_CRITERIA]
    denied = np.logical_and.reduce([answered(name, "N") for name in SERIOUS_CRITERIA])
    denied &= ~answered("--SCAN", "Y") & ~answered("--SOD", "Y")
    over = columns.matching(outcome, "^(?:RECOVERED|RESOLVED)")
    ended = pd.notna(domain.cells("--ENDTC", "--ENDY", "--DUR"))
    going_on = columns.matching(outcome, "^NOT RE|^ONGOING")
    going_on |= columns.matching(domain.cells("--ENRF", "--ENRTPT"), "ONGOING")
    related = vocabulary.standard(domain.cells("--REL"), terms.relations) == "POSSIBLY RELATED"
    term = columns.upper(domain.cells("--DECOD", "--TERM"))
    same = rows.groups(SUBJECT, "ADAY", term, severity, domain.cells("--LOC"))
    twice = columns.repeats(same) & known(rows["ADAY"])
    twice &= ~answered("--PRESP", "Y") & pd.isna(domain.cells("--GRPID"))
    grave = np.logical_or.reduce(criteria) | (severity == "LIFE-THREATENING")
    return [
        ("--SER", "it was fatal", slight & fatal, False),
        ("--SER", "it meets a criterion of seriousness", slight & grave, False),
        (
            "--SER",
            "every criterion of seriousness is denied",
            answered("--SER", "Y") & denied,
            True,
        ),
        ("--OUT", "it is also recorded as fatal", fatal & (over | going_on), False),
        ("--SDTH", "its outcome is fatal", (outcome == "FATAL") & answered("--SDTH", "N"), False),
        ("--SEV", "it was fatal", fatal & (severity == "MILD"), False),
        ("--OUT", "it is both unresolved and ended", going_on & (ended | over), True),
        ("--OUT", "it is resolved and has no end", over & ~ended & ended.any(), True),
        ("--OCCUR", "it has a severity", answered("--OCCUR", "N") & pd.notna(severity), True),
        ("--REL", "it began before enrolment", related & (rows["ADAY"] < 0), True),
        ("--TERM", "another row has the same term, onset and severity", twice, True),
    ]


def against_results(inspection: Inspection) -> None:
    """An event such as anaemia, while the subject's results of those days show none."""
    if not inspection.domains(endings.EVENT_DOMAINS):
        return
    rule, reported = "EVENT-AGAINST-RESULTS", Rows(inspection.records.events)
    reported = reported.where((reported["AEFL"] == "Y") & (reported["OCCUR"] == 1))
    settings = inspection.settings(rule)
    for test, sign in settings["tests"].items():
        if test not in inspection.measurements:
            continue
        if not len(rows := reported.where(columns.matching(reported["TERM"], sign["term"]))):
            continue
        # A result that another check doubts still bears the event out.
        results = Rows(inspection.records.results("LB"))
        results = results.where(
            (results["PARAMCD"] == test) & known(results["AVAL"]) & known(results["ADAY"])
        )
        first, last = rows["ADAY"] - settings["days"], rows["ADAY"] + settings["days"]
        event, result = within(results, rows[SUBJECT], first, last)
        near = results.take(result).assign(event=event)
        severe = columns.among(rows["SEV"], ["SEVERE", "LIFE-THREATENING"])[event]
        against = between(near["AVAL"], *sign["normal"])
        against |= severe & between(near["AVAL"], *sign["not_severe"])
        shown = near.where(count(~against, event) == 0).by("event", len(rows))
        which = inspection.unless_usual(rule, rows, known(shown["AVAL"]))
        variable = columns.reworded(rows["SRCDOM"], lambda code: f"{code}TERM")
        facts = {"result": shown["AVAL"], "unit": shown["AVALU"], "row": shown[ROW]}
        inspection.report(rule, rows, which, variable, rows["VERBATIM"], test=test, **facts)


def answers(inspection: Inspection) -> None:
    """A symptom that is both reported and denied on one day, and sites with few adverse events."""
    if not inspection.domains(endings.EVENT_DOMAINS):
        return
    rows = Rows(inspection.records.events)
    adverse = inspection.anyone(rows.where(rows["AEFL"] == "Y"))
    sites.rates(inspection, {"have an adverse event": (adverse, inspection.enrolled)}, None)
    for domain in inspection.domains(("CE", "SA")):
        if domain.has("--OCCUR"):
            _both_ways(inspection, domain)
    asked = rows.where((rows["KIND"] == CHECKLIST) & (rows["ADAY"] > 0))
    trait = inspection.anyone(asked.where(asked["OCCUR"] == 1)), inspection.anyone(asked)
    sites.rates(inspection, {"report any symptom in follow-up": trait}, None)


def _both_ways(inspection: Inspection, domain: Domain) -> None:
    rule, rows, said = "ANSWERS-DISAGREE", Rows(domain.rows), domain.cells("--OCCUR")
    yes, no = said == "Y", said == "N"
    # Few terms have both answers on a day, and only those need the other columns.
    term = rows.groups(SUBJECT, "ADAY", domain.column("--TERM"))
    mixed = (count(yes, term) > 0) & (count(no, term) > 0) & known(rows["ADAY"])
    part = domain.only(mixed)
    same = columns.groups_of(term[mixed], *map(part.column, filter(part.has, _QUESTION)))
    which, row = mixed & no, np.full(len(rows), np.nan)
    which[mixed] &= count(yes[mixed], same) > 0
    if (which := inspection.unless_usual(rule, rows, which)).any():
        row[mixed] = groups.highest(only(yes, rows[ROW])[mixed], same, len(same))[same]
        inspection.report(rule, rows, which, "--OCCUR", row=row)


def against_sex(inspection: Inspection) -> None:
    rule, dm = "TERM-AGAINST-SEX", inspection.records.domain("DM")
    sex = vocabulary.standard(dm.cells("SEX"), inspection.plan.terms.sexes)
    settings = inspection.settings(rule)
    for domain in inspection.domains(("LB", "RP")):
        tests = inspection.settings("PREGNANCY-AGAINST-AGE")["tests"]
        subject = domain.rows[SUBJECT].to_numpy()
        if (tested := columns.among(domain.cells("--TESTCD"), tests)).any():
            part, male = domain.only(tested), (sex == "M")[subject[tested]]
            written = columns.in_use(part.cells("--STRESC", "--ORRES"))
            result = vocabulary.standard(written, inspection.plan.terms.results)
            which = inspection.unless_usual(rule, part.rows, (result == "NEGATIVE") & male)
            inspection.report(rule, part.rows, which, "--TESTCD", sex="M")
    for domain in inspection.domains(settings["domains"]):
        if not (name := next(filter(domain.has, ("--DECOD", "--TERM", "--TRT")), None)):
            continue
        term = domain.cells(name, "--TERM", "--TRT")
        for whose, pattern in settings["only"].items():
            if not (named := columns.matching(term, pattern)).any():
                continue
            part = domain.only(named & ~columns.matching(term, settings["of_another"]))
            theirs = sex.take(part.rows[SUBJECT].to_numpy())
            which = pd.notna(theirs) & (theirs != whose)
            which &= ~columns.matching(part.cells("--OCCUR"), "^[NU]")
            inspection.report(rule, part.rows, which, name, sex=theirs)


def dispositions(inspection: Inspection) -> None:
    settings, size = inspection.settings(ENDING), len(inspection.study)
    for ds in inspection.domains(["DS"]):
        rows, word = Rows(ds.rows), ds.cells("--DECOD", "--TERM")
        subject, day = rows[SUBJECT], rows["ADAY"]
        completed = columns.matching(word, "^COMPLETED(?: STUDY)?$")
        left = columns.matching(word, settings["left"])
        part = rows.groups(inspection.study[subject], ds.cells("--SCAT", "EPOCH"))
        own = rows.groups(subject, part)
        usual = groups.quantile(np.where(completed, day, np.nan), part, len(part))[part]
        early = (day < settings["early_share"] * usual) & (
            count(completed, part) >= settings["subjects"]
        )
        died = inspection.records.endings["DTHDAY"].to_numpy()[subject]
        dead = inspection.records.endings["died"].to_numpy()[subject]
        told = groups.total(pd.notna(endings.fatal(ds).array), subject, size)[subject] > 0
        alone = np.bincount(subject)[subject] == 1
        for_event = columns.matching(word, "^ADVERSE EVENT")
        if for_event.any() and inspection.domains(endings.EVENT_DOMAINS):
            reported = Rows(inspection.records.events)
            having = inspection.anyone(reported.where(reported["AEFL"] == "Y"))
            for_event = for_event & (~having & (count(having, inspection.study) > 0))[subject]
        else:
            for_event = np.zeros(len(rows), dtype=bool)
        cases = {
            "the subject had died by then": (completed | left) & dead & ~told & (died <= day),
            "the subject died, and DS does not say so": completed & dead & alone & np.isnan(died),
            "another record says that the subject left early": completed & (count(left, own) > 0),
            "it is far earlier than the study's other subjects completed": completed & early,
            "the subject has no adverse event": for_event,
        }
        seen = np.zeros(len(rows), dtype=bool)
        for but, which in cases.items():
            which = inspection.unless_usual(ENDING, rows, which & ~seen)
            name = "--DECOD" if ds.has("--DECOD") else "--TERM"
            inspection.report(ENDING, rows, which, name, but=but)
            seen |= which
