"""A result against the others of its record, its day and its study."""

import numpy as np

from giemsa import columns, runs
from giemsa.findings import ROW
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.validation.checks import groups
from giemsa.validation.checks.inspection import Inspection

RECORD = "RECORD-CONTRADICTS"


def within_results(inspection: Inspection) -> None:
    for domain in inspection.domains(("LB", "VS", "MB", "RP", "PC", "IS", "EG")):
        _text_against_number(inspection, domain)
        if domain.has("--NRIND") and domain.has("--STNRLO") and domain.has("--STNRHI"):
            value, low, high = (
                domain.numbers(f"--{name}") for name in ("STRESN", "STNRLO", "STNRHI")
            )
            said = columns.upper(domain.cells("--NRIND"))
            # Rounding in conversion can move a result across its limit.
            slack = np.abs(high - low) * inspection.settings(RECORD)["range_share"]
            under, over = value < low - slack, value > high + slack
            wrong = (said == "NORMAL") & (under | over)
            wrong |= (said == "HIGH") & (value < high - slack)
            wrong |= (said == "LOW") & (value > low + slack)
            but = "the result and its reference range say otherwise"
            inspection.report(RECORD, domain.rows, wrong & (low <= high), "--NRIND", but=but)
            but = "the lower limit is above the upper"
            inspection.report(RECORD, domain.rows, low > high, "--STNRLO", but=but)


def _text_against_number(inspection: Inspection, domain: Domain) -> None:
    if not domain.has("--STRESC"):
        return
    terms, rows, said = inspection.plan.terms, domain.rows, domain.cells("--STRESC")
    if domain.has("--STRESN"):
        number = domain.numbers("--STRESN")
        apart = np.abs(columns.numbers(said) - number)
        which = apart > inspection.settings(RECORD)["share"] * np.abs(number) + 0.051
        but = f"{domain.name('--STRESN')}, which comes first, holds another number"
        inspection.report(RECORD, rows, which, "--STRESC", but=but)
    if not domain.has("--ORRES") or not (worded := columns.matching(said, "^[a-z]")).any():
        return
    original = domain.cells("--ORRES")
    at = np.flatnonzero(worded & (original.codes >= 0))
    pairs, pair = columns.distinct(said[at], original[at])
    plain = [tuple(map(vocabulary.plain_word, each)) for each in pairs]
    for words in map(vocabulary.spellings, (terms.results, terms.g6pd_results)):
        opposite = [
            ours in words and theirs in words and words[ours] != words[theirs]
            for ours, theirs in plain
        ]
        if any(opposite):
            which = np.zeros(len(rows), dtype=bool)
            which[at] = np.array(opposite)[pair]
            but = f"{domain.name('--ORRES')} says the opposite"
            inspection.report(RECORD, rows, which, "--STRESC", but=but)


def parts_and_wholes(inspection: Inspection) -> None:
    """Of a day's results, even the lowest of the one is above the highest of the other."""
    rule, tests = "RESULTS-OUT-OF-ORDER", inspection.every_test
    for lesser, greater in inspection.settings(rule)["lesser_greater"]:
        if lesser not in tests or greater not in tests:
            continue
        rows, others = tests[lesser], tests[greater]
        subject, day = (np.concatenate([rows[n], others[n]]) for n in (SUBJECT, "ADAY"))
        ours, theirs = np.split(columns.groups_of(subject, day), [len(rows)])
        value = others["AVAL"].to_numpy()
        highest = groups.highest(value, theirs, len(day))
        which = (rows["AVAL"].to_numpy() > highest[ours]) & ~np.isnan(day[: len(rows)])
        if not which.any():
            continue
        at = np.flatnonzero(value == highest[theirs])
        other = np.nan_to_num(groups.highest(at, theirs[at], len(day))).astype(int)[ours]
        unit = rows["AVALU"].array
        which &= ~unit.isna() & columns.same(unit, others["AVALU"].array[other])
        row = others[ROW].to_numpy()[other]
        inspection.report_results(rule, rows, which, test=lesser, other=greater, row=row)


def weight_against_height(inspection: Inspection) -> None:
    rule, tests = "WEIGHT-AGAINST-HEIGHT", inspection.measurements
    if "WEIGHT" not in tests or "HEIGHT" not in tests:
        return
    settings, rows = inspection.settings(rule), tests["WEIGHT"]
    subject, day, weight = (rows[name].to_numpy() for name in (SUBJECT, "ADAY", "AVAL"))
    height, then = (inspection.first_result("HEIGHT", n)[subject] for n in ("AVAL", "ADAY"))
    age = np.nan_to_num(inspection.years.to_numpy()[subject], nan=np.inf)
    table = np.array(settings["years_low_high"])
    low, high = (np.interp(age, table[:, 0], table[:, side]) for side in (1, 2))
    index = weight / (height / 100) ** 2
    which = (index < np.where(np.isinf(age), table[0, 1], low)) | (index > high)
    which &= runs.opens(subject) & ~(np.abs(day - then) > settings["within_days"])
    inspection.report_results(rule, rows, which, height=height, index=index.round(1))


def standing_alone(inspection: Inspection) -> None:
    """For a test with no limits: a result many times beyond nearly all the study's others."""
    rule, size = "VALUE-APART", len(inspection.study)
    settings = inspection.settings(rule)
    for test, rows in inspection.every_test.items():
        if len(rows) < settings["records"] or test in settings["except"]:
            continue
        subject, value = rows[SUBJECT].to_numpy(), rows["AVAL"].to_numpy()
        study = inspection.study[subject]
        positive = np.where(value > 0, value, np.nan)
        tops, bottoms = (end(positive, subject, size) for end in (groups.highest, groups.lowest))
        high = groups.quantile(tops, inspection.study, size, settings["quantile"])[study]
        low = -groups.quantile(-bottoms, inspection.study, size, settings["quantile"])[study]
        times = settings["times"] * np.fmax(1, high / low / settings["times"])
        which = (value > high * times) | (positive < low / times)
        below = groups.total(value < 0, study)[study]
        which |= (value < 0) & (below <= (1 - settings["quantile"]) * np.bincount(study)[study])
        which &= groups.total(~np.isnan(tops), inspection.study)[study] >= settings["records"]
        inspection.report_results(rule, rows, which, test=test)
