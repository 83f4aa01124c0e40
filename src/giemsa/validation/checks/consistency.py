"""Results against the subject's age, sex and other results."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.findings import ROW
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.sdtm.tidy.subjects import positions
from giemsa.validation.checks.inspection import Inspection

DAY = [SUBJECT, "ADAY"]


def jumps(inspection: Inspection) -> None:
    """A stray value makes two jumps, there and back. The finding goes to the stray."""
    for test, most in inspection.settings("VALUE-JUMP").items():
        if (rows := inspection.measurements.get(test)) is None:
            continue
        rows = rows[rows["ADAY"].notna()]
        value, follows = rows["AVAL"], rows[SUBJECT].diff() == 0
        allowed = most["by"] + most["and_each_day"] * rows["ADAY"].diff()
        allowed += most.get("and_share", 0) * np.fmin(value, value.shift())
        allowed = allowed.mask(rows["ADAY"].diff() == 0, most.get("same_day", np.inf)).clip(
            upper=allowed
        )
        into = columns.rounded(value.diff().abs() - allowed) > 0
        into = follows & (into | (columns.rounded(-value.diff()) > most.get("fall", np.inf)))
        # A lone peak or trough is in doubt if the results around it agree, and are not too far off.
        before, after = value.shift(), value.shift(-1)
        height = np.fmin((value - before).abs(), (value - after).abs()) - (before - after).abs()
        near = follows & (rows["ADAY"].diff() <= most.get("back_within_days", 0))
        lone = near & near.shift(-1, fill_value=False)
        lone &= columns.rounded(height) > most.get("and_back", np.inf)
        into |= lone | lone.shift(fill_value=False)
        inspection.examined("VALUE-JUMP", rows[SUBJECT][follows])
        if not into.any():
            continue

        def moved(marks: pd.Series, by: int) -> pd.Series:
            return marks.shift(by, fill_value=False)

        stray = into & moved(into, -1)
        stray &= ~moved(stray, 1)
        first = ~follows & moved(into & ~stray, -1) & moved(follows, -2)
        which = stray | first | (into & ~moved(stray | first, 1))
        other = rows[["AVAL", ROW]].shift(-1).where(first, rows[["AVAL", ROW]].shift())
        inspection.report(
            "VALUE-JUMP",
            rows[which],
            which[which],
            rows["variable"],
            rows["number"],
            test=test,
            result=value,
            unit=rows["AVALU"],
            other=other["AVAL"],
            row=other[ROW],
        )
        inspection.doubt(test, which)


def size_against_age(inspection: Inspection) -> None:
    """One finding a subject, since it may be the age that is wrong."""
    years = inspection.measurements["AGE"]["AVAL"].reindex(inspection.subjects.index)
    # An age in whole years may be short by nearly one.
    slack = columns.matches(columns.text(inspection.subjects, "AGEU"), "^Y") & (years % 1 == 0)
    scored = positions(inspection.reported("WEIGHT-FOR-AGE"), inspection.subjects)
    for test in ("WEIGHT", "HEIGHT"):
        if (rows := inspection.measurements.get(test)) is None:
            continue
        rule = f"{test}-AGAINST-AGE"
        table = np.array(inspection.settings(rule)["years_low_usual_high"])
        rows = rows[years.notna().to_numpy()[rows[SUBJECT]]]
        age = inspection.of_subject(years, rows) + rows["ADAY"].fillna(0) / 365.25
        low = np.interp(age, table[:, 0], table[:, 1])
        high = np.interp(age + inspection.of_subject(slack, rows), table[:, 0], table[:, 3])
        odd = (rows["AVAL"] < low) | (rows["AVAL"] > high)
        if test == "WEIGHT":
            odd |= rows[SUBJECT].isin(scored) & (rows["ADAY"] <= 0)
        first = odd & (odd.groupby(rows[SUBJECT]).cumsum() == 1)
        facts = {"result": rows["AVAL"], "age": age.round(1)}
        inspection.report(rule, rows, first, rows["variable"], rows["number"], **facts)
        inspection.doubt(test, odd)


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
    inspection.report(rule, rows, which, rows["variable"], rows["number"], index=index.round(1))


def pregnancy(inspection: Inspection) -> None:
    settings, terms = inspection.settings("PREGNANCY-AGAINST-AGE"), inspection.plan.terms
    male = vocabulary.standard(columns.text(inspection.subjects, "SEX"), terms.sexes) == "M"
    years = inspection.measurements["AGE"]["AVAL"].reindex(inspection.subjects.index)
    unlikely = years.notna() & ~years.between(*settings["years"])
    for domain in inspection.domains(("RP", "LB")):
        tested = columns.upper(domain.text("--TESTCD")).isin(settings["tests"])
        if not tested.any():
            continue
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
