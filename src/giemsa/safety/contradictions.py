"""Adverse events and dispositions that contradict themselves, each other or the subject's sex."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.findings import ROW
from giemsa.sdtm.tidy import SUBJECT, endings, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.sdtm.tidy.events import CHECKLIST, SERIOUS_CRITERIA
from giemsa.validation.checks import groups, sites
from giemsa.validation.checks.inspection import Inspection, count

EVENT, ENDING = "EVENT-CONTRADICTS", "DISPOSITION-CONTRADICTS"


def events(inspection: Inspection) -> None:
    """One finding for a record: the first of its contradictions."""
    for whole in inspection.domains(endings.EVENT_DOMAINS):
        graded = [whole.column(n).notna() for n in ("--SER", "--OUT", "--SEV") if whole.has(n)]
        if not np.any(graded):
            continue
        domain = whole.only(np.logical_or.reduce(graded))
        seen = np.zeros(len(domain.rows), dtype=bool)
        for variable, but, which, may_be_habit in _contradictions(inspection, domain):
            which = np.asarray(which) & ~seen
            if may_be_habit:
                which = inspection.unless_usual(EVENT, domain.rows, which)
            inspection.report(EVENT, domain.rows, which, variable, but=but)
            seen |= which


def _contradictions(inspection: Inspection, domain: Domain) -> list[tuple[str, str, object, bool]]:
    terms, rows = inspection.plan.terms, domain.rows

    def answered(name: str, answer: str) -> np.ndarray:
        if not domain.has(name):
            return np.zeros(len(rows), dtype=bool)
        return np.asarray(vocabulary.standard(domain.text(name), terms.answers) == answer)

    severity = vocabulary.standard(domain.text("--SEV", "--TOXGR"), terms.severities)
    outcome = columns.upper(domain.text("--OUT"))
    fatal, slight = endings.fatal(domain).notna(), answered("--SER", "N")
    criteria = [answered(name, "Y") for name in SERIOUS_CRITERIA]
    denied = np.logical_and.reduce([answered(name, "N") for name in SERIOUS_CRITERIA])
    denied &= ~answered("--SCAN", "Y") & ~answered("--SOD", "Y")
    over = columns.matches(outcome, "^(?:RECOVERED|RESOLVED)")
    ended = domain.text("--ENDTC", "--ENDY", "--DUR").notna()
    going_on = columns.matches(outcome, "^NOT RE|^ONGOING")
    going_on |= columns.matches(domain.text("--ENRF", "--ENRTPT"), "ONGOING")
    related = vocabulary.standard(domain.text("--REL"), terms.relations) == "POSSIBLY RELATED"
    term = columns.upper(domain.text("--DECOD", "--TERM"))
    same = rows[[SUBJECT, "ADAY"]].assign(term=term, grade=severity, place=domain.text("--LOC"))
    twice = columns.repeats(columns.group_numbers(same)) & rows["ADAY"].notna()
    twice &= ~answered("--PRESP", "Y") & domain.text("--GRPID").isna()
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
        ("--OCCUR", "it has a severity", answered("--OCCUR", "N") & severity.notna(), True),
        ("--REL", "it began before enrolment", related & (rows["ADAY"] < 0), True),
        ("--TERM", "another row has the same term, onset and severity", twice, True),
    ]


def against_results(inspection: Inspection) -> None:
    """An event such as anaemia, while the subject's results of those days show none."""
    if not inspection.domains(endings.EVENT_DOMAINS):
        return
    rule, reported = "EVENT-AGAINST-RESULTS", inspection.records.events
    reported = reported[(reported["AEFL"] == "Y") & (reported["OCCUR"] == 1)]
    settings = inspection.settings(rule)
    for test, sign in settings["tests"].items():
        rows = reported[columns.matches(reported["TERM"], sign["term"])].reset_index(drop=True)
        if rows.empty or test not in inspection.measurements:
            continue
        # A result that another check doubts still bears the event out.
        results = inspection.records.results("LB")
        results = results[(results["PARAMCD"] == test) & results["AVAL"].notna()]
        near = rows[[SUBJECT, "SEV"]].assign(onset=rows["ADAY"], event=rows.index)
        near = near.merge(results[[SUBJECT, "ADAY", "AVAL", "AVALU", ROW]], on=SUBJECT)
        near = near[(near["ADAY"] - near["onset"]).abs() <= settings["days"]]
        severe = near["SEV"].isin(["SEVERE", "LIFE-THREATENING"])
        against = near["AVAL"].between(*sign["normal"])
        against |= severe & near["AVAL"].between(*sign["not_severe"])
        shown = near[against.groupby(near["event"]).transform("all")].drop_duplicates("event")
        shown = shown.set_index("event").reindex(rows.index)
        which = inspection.unless_usual(rule, rows, shown["AVAL"].notna())
        variable = columns.per_value(rows["SRCDOM"], lambda codes: codes + "TERM")
        facts = {"result": shown["AVAL"], "unit": shown["AVALU"], "row": shown[ROW]}
        inspection.report(rule, rows, which, variable, rows["VERBATIM"], test=test, **facts)


def answers(inspection: Inspection) -> None:
    """A symptom that is both reported and denied on one day, and sites with few adverse events."""
    if not inspection.domains(endings.EVENT_DOMAINS):
        return
    rule, rows = "ANSWERS-DISAGREE", inspection.records.events
    everyone = inspection.enrolled
    adverse = inspection.anyone(rows.loc[rows["AEFL"] == "Y", [SUBJECT]])
    sites.rates(inspection, {"have an adverse event": (adverse, everyone)}, None)
    for domain in inspection.domains(("CE", "SA")):
        if not domain.has("--OCCUR"):
            continue
        said, subject = domain.text("--OCCUR"), domain.rows[SUBJECT].to_numpy()
        yes, no = (said == "Y").to_numpy(), (said == "N").to_numpy()
        timing = (
            "--TERM",
            "--DY",
            "--DTC",
            "--HR",
            "--TPT",
            "--EVLINT",
            "--EVINTX",
            "--CAT",
            "VISIT",
        )
        names = [domain.name(name) for name in timing if domain.has(name)]
        same = columns.group_numbers(
            domain.table(names).assign(who=subject, day=domain.rows["ADAY"])
        )
        which = no & (count(yes, same) > 0) & domain.rows["ADAY"].notna().to_numpy()
        if (which := inspection.unless_usual(rule, domain.rows, which)).any():
            row = groups.highest(domain.rows[ROW].where(yes), same, len(same))[same]
            inspection.report(rule, domain.rows, which, "--OCCUR", row=pd.Series(row))
    asked = rows.loc[(rows["KIND"] == CHECKLIST) & (rows["ADAY"] > 0), [SUBJECT, "OCCUR"]]
    trait = inspection.anyone(asked[asked["OCCUR"] == 1]), inspection.anyone(asked)
    sites.rates(inspection, {"report any symptom in follow-up": trait}, None)


def against_sex(inspection: Inspection) -> None:
    rule, dm = "TERM-AGAINST-SEX", inspection.records.domain("DM")
    sex = vocabulary.standard(dm.text("SEX"), inspection.plan.terms.sexes)
    settings = inspection.settings(rule)
    for domain in inspection.domains(("LB", "RP")):
        tests = inspection.settings("PREGNANCY-AGAINST-AGE")["tests"]
        if (tested := domain.text("--TESTCD").isin(tests)).any():
            part = domain.only(tested)
            result = vocabulary.standard(
                part.text("--STRESC", "--ORRES"), inspection.plan.terms.results
            )
            which = (result == "NEGATIVE") & (inspection.of_subject(sex, part.rows) == "M")
            which = inspection.unless_usual(rule, part.rows, which)
            inspection.report(rule, part.rows, which, "--TESTCD", sex="M")
    for whole in inspection.domains(settings["domains"]):
        name = next(filter(whole.has, ("--DECOD", "--TERM", "--TRT")), None)
        for only, pattern in settings["only"].items() if name else ():
            term = whole.text(str(name), "--TERM", "--TRT")
            if not (named := columns.matches(term, pattern)).any():
                continue
            domain = whole.only(named & ~columns.matches(term, settings["of_another"]))
            theirs = inspection.of_subject(sex, domain.rows)
            which = theirs.notna() & (theirs != only)
            which &= ~columns.matches(domain.text("--OCCUR"), "^[NU]")
            inspection.report(rule, domain.rows, which, name, sex=theirs)


def dispositions(inspection: Inspection) -> None:
    settings, size = inspection.settings(ENDING), len(inspection.study)
    for ds in inspection.domains(["DS"]):
        rows, word = ds.rows, ds.text("--DECOD", "--TERM")
        subject, day = rows[SUBJECT].to_numpy(), rows["ADAY"].to_numpy()
        completed = columns.matches(word, "^COMPLETED(?: STUDY)?$").to_numpy()
        left = columns.matches(word, settings["left"]).to_numpy()
        stage = pd.DataFrame(
            {"study": inspection.study[subject], "part": ds.text("--SCAT", "EPOCH")}
        )
        part, own = columns.group_numbers(stage), columns.group_numbers(stage.assign(who=subject))
        usual = groups.quantile(np.where(completed, day, np.nan), part, len(part))[part]
        early = (day < settings["early_share"] * usual) & (
            count(completed, part) >= settings["subjects"]
        )
        died = inspection.records.endings["DTHDAY"].to_numpy()[subject]
        dead = inspection.records.endings["died"].to_numpy()[subject]
        told = groups.total(endings.fatal(ds).notna(), subject, size)[subject] > 0
        alone = np.bincount(subject)[subject] == 1
        for_event = columns.matches(word, "^ADVERSE EVENT").to_numpy()
        if for_event.any() and inspection.domains(endings.EVENT_DOMAINS):
            reported = inspection.records.events
            having = inspection.anyone(reported[reported["AEFL"] == "Y"])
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
