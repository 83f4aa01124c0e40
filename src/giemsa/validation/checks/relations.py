"""A result against the others of its record, its day and its study."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.findings import ROW
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.validation.checks import groups
from giemsa.validation.checks.consistency import DAY
from giemsa.validation.checks.inspection import Inspection

RECORD = "RECORD-CONTRADICTS"


def within_results(inspection: Inspection) -> None:
    for domain in inspection.domains(("LB", "VS", "MB", "RP", "PC", "IS", "EG")):
        _text_against_number(inspection, domain)
        if domain.has("--NRIND") and domain.has("--STNRLO") and domain.has("--STNRHI"):
            value, low, high = (domain.number(f"--{n}") for n in ("STRESN", "STNRLO", "STNRHI"))
            said = columns.upper(domain.text("--NRIND"))
            # Rounding in conversion can move a result across its limit.
            slack = (high - low).abs() * inspection.settings(RECORD)["range_share"]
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
    terms, rows = inspection.plan.terms, domain.rows
    if domain.has("--STRESN"):
        number = domain.number("--STRESN")
        apart = (domain.number("--STRESC") - number).abs()
        which = apart > inspection.settings(RECORD)["share"] * number.abs() + 0.051
        but = f"{domain.name('--STRESN')}, which comes first, holds another number"
        inspection.report(RECORD, rows, which, "--STRESC", but=but)
    worded = columns.matches(domain.text("--STRESC"), "^[a-z]")
    if domain.has("--ORRES") and worded.any():
        part = domain.only(worded)
        for words in (terms.results, terms.g6pd_results):
            ours, theirs = (
                vocabulary.standard(columns.alphabetical(part.text(name)), words).astype("str")
                for name in ("--STRESC", "--ORRES")
            )
            which = ours.notna() & theirs.notna() & (ours != theirs)
            but = f"{domain.name('--ORRES')} says the opposite"
            inspection.report(RECORD, part.rows, which, "--STRESC", but=but)


def parts_and_wholes(inspection: Inspection) -> None:
    """Of a day's results, even the lowest of the one is above the highest of the other."""
    rule, tests = "RESULTS-OUT-OF-ORDER", inspection.every_test
    for lesser, greater in inspection.settings(rule)["lesser_greater"]:
        if lesser not in tests or greater not in tests:
            continue
        rows = tests[lesser].dropna(subset="ADAY")
        other = tests[greater].sort_values("AVAL", kind="stable").drop_duplicates(DAY, keep="last")
        rows = rows.merge(other[[*DAY, "AVAL", "AVALU", ROW]], on=DAY, suffixes=("", "_other"))
        alike = rows["AVALU"].astype("str") == rows["AVALU_other"].astype("str")
        which = alike & (rows["AVAL"] > rows["AVAL_other"])
        facts = {"test": lesser, "other": greater, "row": rows[f"{ROW}_other"]}
        inspection.report(rule, rows, which, rows["variable"], rows["number"], **facts)


def weight_against_height(inspection: Inspection) -> None:
    rule, tests = "WEIGHT-AGAINST-HEIGHT", inspection.measurements
    if "WEIGHT" not in tests or "HEIGHT" not in tests:
        return
    settings, rows = inspection.settings(rule), tests["WEIGHT"]
    rows = rows[groups.starts(rows[SUBJECT].to_numpy())]
    subject = rows[SUBJECT].to_numpy()
    height, then = (inspection.first_result("HEIGHT", n)[subject] for n in ("AVAL", "ADAY"))
    age = np.nan_to_num(inspection.years.to_numpy()[subject], nan=np.inf)
    table = np.array(settings["years_low_high"])
    low, high = (np.interp(age, table[:, 0], table[:, side]) for side in (1, 2))
    index = rows["AVAL"] / (height / 100) ** 2
    which = (index < np.where(np.isinf(age), table[0, 1], low)) | (index > high)
    which &= ~((rows["ADAY"] - then).abs() > settings["within_days"])
    facts = {"height": pd.Series(height, index=rows.index), "index": index.round(1)}
    inspection.report(rule, rows, which, rows["variable"], rows["number"], **facts)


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
        inspection.report(rule, rows, which, rows["variable"], rows["number"], test=test)
