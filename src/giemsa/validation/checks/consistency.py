"""Results against the subject's age, sex and other results."""

import numpy as np

from giemsa import columns, runs
from giemsa.findings import ROW
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.sdtm.tidy.subjects import positions
from giemsa.validation.checks.groups import first_of_each, shifted
from giemsa.validation.checks.inspection import Inspection

DAY = [SUBJECT, "ADAY"]


def jumps(inspection: Inspection) -> None:
    """A stray value makes two jumps, there and back. The finding goes to the stray."""
    for test, most in inspection.settings("VALUE-JUMP").items():
        if (rows := inspection.measurements.get(test)) is None:
            continue
        subject, day, value = (rows[name].to_numpy() for name in (SUBJECT, "ADAY", "AVAL"))
        dated = np.flatnonzero(~np.isnan(day))
        subject, day, value = subject[dated], day[dated], value[dated]
        follows, before, after = ~runs.opens(subject), shifted(value), shifted(value, -1)
        gap, rise = day - shifted(day), value - before
        allowed = most["by"] + most["and_each_day"] * gap
        allowed += most.get("and_share", 0) * np.fmin(value, before)
        allowed = np.minimum(allowed, np.where(gap == 0, most.get("same_day", np.inf), np.inf))
        into = columns.rounded(np.abs(rise) - allowed) > 0
        into = follows & (into | (columns.rounded(-rise) > most.get("fall", np.inf)))
        # A lone peak or trough is in doubt if the results around it agree, and are not too far off.
        height = np.fmin(np.abs(rise), np.abs(value - after)) - np.abs(before - after)
        near = follows & (gap <= most.get("back_within_days", 0))
        lone = near & shifted(near, -1) & (columns.rounded(height) > most.get("and_back", np.inf))
        into |= lone | shifted(lone)
        inspection.examined("VALUE-JUMP", subject[follows])
        if not into.any():
            continue
        stray = into & shifted(into, -1)
        stray &= ~shifted(stray)
        first = ~follows & shifted(into & ~stray, -1) & shifted(follows, -2)
        at = np.flatnonzero(stray | first | (into & ~shifted(stray | first)))
        other = at + np.where(first[at], 1, -1)
        jumping, every = rows.take(dated[at]), np.ones(len(at), dtype=bool)
        inspection.report_results(
            "VALUE-JUMP",
            jumping,
            every,
            test=test,
            result=value[at],
            unit=jumping["AVALU"],
            other=value[other],
            row=rows[ROW].to_numpy()[dated[other]],
        )
        inspection.doubt(test, jumping, every)


def size_against_age(inspection: Inspection) -> None:
    """One finding a subject, since it may be the age that is wrong."""
    years = inspection.first_result("AGE")
    # An age in whole years may be short by nearly one.
    slack = columns.matching(columns.cells(inspection.subjects, "AGEU"), "^Y") & (years % 1 == 0)
    for test in ("WEIGHT", "HEIGHT"):
        if (rows := inspection.measurements.get(test)) is None:
            continue
        rule = f"{test}-AGAINST-AGE"
        table = np.array(inspection.settings(rule)["years_low_usual_high"])
        rows = rows[~np.isnan(years[rows[SUBJECT].to_numpy()])]
        subject, day, value = (rows[name].to_numpy() for name in (SUBJECT, "ADAY", "AVAL"))
        age = years[subject] + np.where(np.isnan(day), 0, day) / 365.25
        low = np.interp(age, table[:, 0], table[:, 1])
        high = np.interp(age + slack[subject], table[:, 0], table[:, 3])
        odd = (value < low) | (value > high)
        if test == "WEIGHT" and len(scored := inspection.reported("WEIGHT-FOR-AGE")):
            odd |= np.isin(subject, positions(scored, inspection.subjects)) & (day <= 0)
        first = first_of_each(odd, subject)
        inspection.report_results(rule, rows, first, result=value, age=age.round(1))
        inspection.doubt(test, rows, odd)


def body_mass_index(inspection: Inspection) -> None:
    tests, rule = inspection.measurements, "BMI-AGAINST-SIZE"
    if not {"BMI", "WEIGHT", "HEIGHT"} <= set(tests):
        return
    rows = tests["BMI"].dropna(subset="ADAY")
    for test in ("WEIGHT", "HEIGHT"):
        sizes = tests[test].drop_duplicates(DAY)[[*DAY, "AVAL"]].rename(columns={"AVAL": test})
        rows = rows.merge(sizes, on=DAY)
    index = rows["WEIGHT"] / (rows["HEIGHT"] / 100) ** 2
    which = (rows["AVAL"] / index - 1).abs() > inspection.settings(rule)["share"]
    inspection.report_results(rule, rows, which, index=index.round(1))


def pregnancy(inspection: Inspection) -> None:
    settings, terms = inspection.settings("PREGNANCY-AGAINST-AGE"), inspection.plan.terms
    for domain in inspection.domains(("RP", "LB")):
        tested = columns.among(columns.upper(domain.cells("--TESTCD")), settings["tests"])
        if not tested.any():
            continue
        male = vocabulary.standard(columns.text(inspection.subjects, "SEX"), terms.sexes) == "M"
        years = inspection.first_result("AGE")
        unlikely = (years < settings["years"][0]) | (years > settings["years"][1])
        rows, result = domain.rows[tested], domain.text("--STRESC", "--ORRES")
        pregnant = vocabulary.standard(result[tested], terms.results) == "POSITIVE"
        pregnant |= columns.matches(result[tested], "^PREGNANT$")
        standard = domain.text("--STRESC").notna()
        cases = [(standard, domain.name("--STRESC")), (True, domain.name("--ORRES"))]
        variable, man = columns.choose(cases, result.index), inspection.of_subject(male, rows)
        inspection.report("PREGNANCY-AGAINST-SEX", rows, pregnant & man, variable, result)
        which = pregnant & ~man & inspection.of_subject(unlikely, rows)
        age = inspection.of_subject(years.round(1), rows)
        inspection.report("PREGNANCY-AGAINST-AGE", rows, which, variable, result, age=age)
