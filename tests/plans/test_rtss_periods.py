"""Table 1 of section 5.4, and the two gaps, worked on a calendar."""

from datetime import date

import pytest

from tests.patients import values
from tests.plans.rtss_children import (
    CONSENT,
    derive,
    disposition,
    dose,
    episode,
    report,
    visit,
)  # fmt: skip

MONTH_20 = [visit(22, "2011-09-01"), dose(22, "2011-09-01")]
VISIT_34 = [visit(34, "2012-09-01"), disposition("MAL-055", "COMPLETED", "2012-09-01")]
EXTENDS = [*VISIT_34, disposition("MAL-055 EXTENSION", CONSENT, "2012-09-01")]
VISIT_38 = visit(38, "2013-12-10")
MAL_055 = [*MONTH_20, *EXTENDS, VISIT_38]
JOINS = disposition("MAL-076", CONSENT, "2014-03-01")
COMPLETES = [JOINS, visit(45, "2016-12-05"), disposition("MAL-076", "COMPLETED", "2016-12-05")]
LATE = [*MONTH_20, *VISIT_34, disposition("MAL-055 EXTENSION", CONSENT, "2012-10-01"), VISIT_38]
CHILDREN = {
    "completes": [*MAL_055, *COMPLETES],
    "completes in 2017": [*MAL_055, JOINS, disposition("MAL-076", "COMPLETED", "2017-01-20")],
    "declines": [*MAL_055, disposition("MAL-076", "WITHDRAWAL BY PARENT/GUARDIAN", "2014-03-01")],
    "leaves in 2015": [*MAL_055, JOINS, disposition("MAL-076", "LOST TO FOLLOW-UP", "2015-01-01")],
    "dies in 2014": [*MAL_055, JOINS, disposition("MAL-076", "DEATH", "2014-06-01")],
    "no conclusion": [*MAL_055, JOINS, visit(41, "2014-12-02"), visit(43, "2015-12-02", "N")],
    "dies unconcluded": [*MAL_055, JOINS, ("DM", {"DTHDTC": "2014-06-01"})],
    "dies early unconcluded": [visit(5, "2010-04-01"), ("DM", {"DTHDTC": "2010-06-01"})],
    "found dead": [*MAL_055, ("DM", {"DTHDTC": "2015-02-01"})],
    "leaves the extension": [
        *MONTH_20, *EXTENDS, disposition("MAL-055 EXTENSION", "MIGRATED", "2013-02-01"),
    ],
    "no extension": [*MONTH_20, *VISIT_34],
    "leaves early": [disposition("MONTH 20", "MIGRATED", "2010-06-01")],
    "no dose 4": [visit(22, "2011-09-01"), *VISIT_34],
    "late dose 4": [visit(22, "2011-09-01"), dose(22, "2011-09-05"), *VISIT_34],
    "misses month 20": [visit(5, "2010-04-01"), visit(22, "2011-09-01", "N"), *VISIT_34],
    "last contact recorded": [disposition("MONTH 20", "COMPLETED", "2011-07-01"), *VISIT_34],
    "never seen again": [],
    "not randomised": [("DM", {"ARMCD": "SCRNFAIL"})],
    "both gaps": [*LATE, *COMPLETES],
}  # fmt: skip
ON_A_DAY = {
    "2009-12-31": "",
    "2010-01-01": "A A6 AS B",
    "2011-09-01": "A A6 AS B C D",
    "2011-09-02": "A A6 AS C D",
    "2012-09-01": "A A6 AS C D",
    "2012-09-02": "",
    "2012-09-30": "",
    "2012-10-01": "A A6 AS C D",
    "2013-12-10": "A A6 AS C D",
    "2013-12-11": "A A6 D",
    "2014-01-01": "A A6 D E E6 ER F",
    "2014-02-28": "A A6 D E E6 ER F",
    "2014-03-01": "A A6 AS D E E6 ES F",
    "2014-12-31": "A A6 AS D E E6 ES F",
    "2015-01-01": "A A6 AS D E E6 ES G",
    "2015-12-31": "A A6 AS D E E6 ES G",
    "2016-01-01": "A A6 AS D E E6 ES H",
    "2016-12-05": "A A6 AS D E E6 ES H",
    "2016-12-31": "A A6 AS D",
    "2017-01-01": "",
}
CHILDREN |= {day: [*CHILDREN["both gaps"], *episode(day), report("Burn", day)] for day in ON_A_DAY}

TO_MONTH_20 = {"B": "2010-01-01 2011-09-01"}
TO_2013 = TO_MONTH_20 | {"C": "2011-09-01 2013-12-10"}


def mal_055_only(month_20, month_21, stop):
    later = dict.fromkeys("CD", f"{month_21} {stop}") if month_21 else {}
    return {"A": f"2010-01-01 {stop}", "B": f"2010-01-01 {month_20}"} | later


def mal_076(whole, last, **years):
    both = {"A": f"2010-01-01 {whole}", "D": f"2011-09-01 {whole}", "E": f"2014-01-01 {last}"}
    return TO_2013 | both | years


YEAR_1, YEAR_2 = "2014-01-01 2014-12-31", "2015-01-01 2015-12-31"
EXPECTED = {
    "completes": mal_076("2016-12-31", "2016-12-05", F=YEAR_1, G=YEAR_2, H="2016-01-01 2016-12-05"),
    "completes in 2017": mal_076(
        "2016-12-31", "2017-01-20", F=YEAR_1, G=YEAR_2, H="2016-01-01 2017-01-20"
    ),
    "declines": mal_055_only("2011-09-01", "2011-09-01", "2013-12-10"),
    "leaves in 2015": mal_076("2015-01-01", "2015-01-01", F=YEAR_1, G="2015-01-01 2015-01-01"),
    "dies in 2014": mal_076("2014-06-01", "2014-06-01", F="2014-01-01 2014-06-01"),
    "no conclusion": mal_076("2014-12-02", "2014-12-02", F="2014-01-01 2014-12-02"),
    "dies unconcluded": mal_076("2014-06-01", "2014-06-01", F="2014-01-01 2014-06-01"),
    "dies early unconcluded": mal_055_only("2010-06-01", None, "2010-06-01"),
    "found dead": mal_076("2013-12-10", "2015-02-01", F=YEAR_1),
    "leaves the extension": mal_055_only("2011-09-01", "2011-09-01", "2013-02-01"),
    "no extension": mal_055_only("2011-09-01", "2011-09-01", "2012-09-01"),
    "leaves early": mal_055_only("2010-06-01", None, "2010-06-01"),
    "no dose 4": mal_055_only("2011-09-01", "2011-09-02", "2012-09-01"),
    "late dose 4": mal_055_only("2011-09-01", "2011-09-05", "2012-09-01"),
    "misses month 20": mal_055_only("2010-04-01", "2010-04-02", "2012-09-01"),
    "last contact recorded": mal_055_only("2011-07-01", "2011-07-02", "2012-09-01"),
    "never seen again": mal_055_only("2010-01-01", None, "2010-01-01"),
    "not randomised": {},
}


@pytest.fixture(scope="module")
def datasets():
    return derive(CHILDREN)


def of(datasets, name, dataset="adper"):
    return datasets[dataset][datasets[dataset]["USUBJID"] == name]


@pytest.mark.parametrize("name", EXPECTED)
def test_each_period_starts_and_stops_as_table_1_says(datasets, name):
    rows = of(datasets, name).query("PARAMCD in @LETTERS", local_dict={"LETTERS": list("ABCDEFGH")})
    spans = values(rows, "PARAMCD", "ASTDT", "AENDT")
    assert {code: f"{start:%F} {stop:%F}" for code, start, stop in spans} == EXPECTED[name]
    for code, days in values(rows, "PARAMCD", "PDAYS"):
        start, stop = map(date.fromisoformat, EXPECTED[name][code].split())
        assert days == (stop - start).days + 1
    flags = of(datasets, name, "adsl").iloc[0]
    assert {code for code in "ABCDEFGH" if flags[f"PER{code}FL"] == "Y"} == set(EXPECTED[name])


def test_the_first_gap_is_always_removed_and_the_second_only_for_sensitivity(datasets):
    # 2 to 30 September 2012 is 29 days. 11 December 2013 to 28 February 2014 is 21 + 59.
    days = of(datasets, "both gaps").groupby("PARAMCD")["PDAYS"].sum().to_dict()
    assert days == {
        "A": 2557 - 29, "B": 609, "C": 832 - 29, "D": 1949 - 29, "E": 1070, "F": 365, "G": 365,
        "H": 340, "A6": 2557 - 29, "E6": 1070, "AS": 2557 - 29 - 80, "ES": 1070 - 59, "ER": 59,
    }  # fmt: skip


@pytest.mark.parametrize("day", ON_A_DAY)
def test_a_case_counts_in_the_periods_that_hold_its_day(datasets, day):
    rows = of(datasets, day)
    assert " ".join(sorted(rows.loc[rows["CLINICAL"] == 1, "PARAMCD"])) == ON_A_DAY[day]


def test_the_six_monthly_breakdowns(datasets):
    rows = of(datasets, "completes")
    assert values(rows[rows["PARAMCD"] == "E6"], "PDAYS") == [181, 184, 181, 184, 182, 158]
    from_dose_1 = values(rows[rows["PARAMCD"] == "A6"], "ASTDAY", "AENDAY")
    assert from_dose_1[:3] == [(0, 182), (183, 364), (365, 547)]
    assert from_dose_1[-1] == (2554, 2556)


def test_a_serious_event_is_listed_under_its_period_even_in_a_gap(datasets):
    found = dict(values(datasets["adae"], "USUBJID", "RISKPER"))
    days = ("2009-12-31", "2010-01-01", "2012-09-02", "2013-12-11", "2014-01-01", "2016-01-01")
    assert [found[day] for day in days] == [
        "In no period", "M0-M20", "M21-DEC13", "M0-DEC16 only", "JAN14-DEC14", "JAN16-DEC16",
    ]  # fmt: skip


def test_follow_up_is_in_months_of_30_4_days(datasets):
    months = of(datasets, "completes", "adsl")[["FUALL", "FU76", "FURETRO", "FUPROSP"]].iloc[0]
    assert list(months * 30.4) == pytest.approx([2531, 1092, 82, 1011])


def test_the_flow_gives_reasons(datasets):
    adsl = datasets["adsl"].set_index("USUBJID")
    assert adsl.loc["declines", "CONSRS"] == "Did not consent"
    assert adsl.loc["found dead", "CONSRS"] == "Death reported retrospectively"
    assert adsl.loc["no extension", "CONSRS"] == "Not approached"
    assert adsl.loc["leaves the extension", "V38STAT"] == "Missed: MIGRATED"
    assert adsl.loc["dies in 2014", "V41STAT"] == "Missed: DEATH"
    assert adsl.loc["completes", "V45STAT"] == "Attended"
    assert set(adsl.index[adsl["OPEN76FL"] == "Y"]) == {"no conclusion", "dies unconcluded"}
    unconcluded = {"never seen again", "dies early unconcluded", "not randomised"}
    assert set(adsl.index[adsl["OPEN55FL"] == "Y"]) == unconcluded


def test_a_count_is_unknown_when_the_export_lacks_its_domains():
    periods = derive({"completes": CHILDREN["completes"]})["adper"]
    assert len(periods) and periods[["CLINICAL", "SEVERE1", "FATAL2"]].isna().all().all()
