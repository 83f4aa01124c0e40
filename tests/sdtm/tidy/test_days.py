import pytest

from tests.patients import records, rules, values


def test_each_record_takes_the_first_column_that_gives_a_day():
    tidy = records(
        settings={"days.contributor_origin": {"S": 1}},
        LB="""
        LBSEQ, LBDY, LBDTC,      LBHR, LBCDSTDY, VISITDY
        1,     -2,   ,           ,     ,         50
        2,     1,    2022-01,    99,   ,         50
        3,     ,     2022-01-13, 999,  ,         50
        4,     ,     2022-01,    116,  30,       50
        5,     ,     ,           ,     7,        50
        6,     ,     ,           ,     ,         50
        7,     ,     2022,       ,     ,
        """,
    )
    assert values(tidy.results("LB"), "ADAY", "ADY", "DAYSRC") == [
        (-2, -2, "LBDY"),
        (0, 1, "LBDY"),
        (3, 4, "LBDTC"),
        (4, 5, "LBHR"),
        (6, 7, "LBCDSTDY"),
        (49, 50, "VISITDY"),
        (None, None, None),
    ]
    assert rules(tidy.findings()) == ["DAY-PLANNED"]


@pytest.mark.parametrize(("origins", "day"), [({"S": 0}, 7), ({"S": 1}, 6), ({"T": 0}, None)])
def test_the_contributors_day_needs_its_origin(origins, day):
    tidy = records(settings={"days.contributor_origin": origins}, LB="LBCDSTDY\n7")
    assert values(tidy.results("LB"), "ADAY") == [day]
    assert rules(tidy.findings()) == ([] if day else ["DAY-ORIGIN-UNKNOWN"])


def test_a_study_day_of_zero_is_an_error_and_gives_way_to_the_date():
    tidy = records(LB="LBDY, LBDTC\n0, 2022-01-10\n0,")
    assert values(tidy.results("LB"), "ADAY") == [0, None]
    assert values(tidy.findings(), "rule", "severity", "record") == [
        ("DAY-ZERO", "error", 1),
        ("DAY-ZERO", "error", 2),
    ]


def test_clock_time_never_shifts_a_day():
    tidy = records(DM="RFSTDTC\n2022-05-20T13:44", LB="LBDTC\n2022-05-19T13:50\n2022-05-20T08:00")
    assert values(tidy.results("LB"), "ADY") == [-1, 1]


def test_of_a_study_day_and_a_date_that_disagree_the_one_nearer_the_visit_is_taken():
    tidy = records(
        LB="""
        LBDY, LBDTC,      VISITDY
        366,  2022-01-10,
        8,    2022-02-17, 8
        51,   2022-01-24, 15
        """
    )
    assert values(tidy.results("LB"), "ADY", "DAYSRC") == [(1, "LBDTC"), (8, "LBDY"), (15, "LBDTC")]
    assert str(tidy.results("LB")["ADT"][1].date()) == "2022-01-17"
    assert values(tidy.findings(), "effect") == ["changed", "used", "changed"]


def test_a_wrong_reference_date_gives_way_to_the_day_that_the_records_agree_on():
    tidy = records(
        DM="RFSTDTC\n2021-01-10",
        LB="LBDY, LBDTC\n1, 2022-01-10\n4, 2022-01-13\n8, 2022-01-17",
        VS="VSDTC\n2022-01-12",
    )
    assert values(tidy.results("LB"), "ADAY") == [0, 3, 7]
    assert values(tidy.results("VS"), "ADAY") == [2]
    assert values(tidy.findings(), "rule", "effect") == [("REFERENCE-DATE", "changed")]


def test_days_counted_from_zero_do_not_move_the_reference_date():
    rows = [f"{who}, {day}, 2022-01-{10 + day}" for who in "ABC" for day in (1, 3, 7)]
    tidy = records(LB="\n".join(["USUBJID, LBDY, LBDTC", *rows]))
    assert values(tidy.results("LB"), "ADAY") == [1, 3, 7] * 3


def test_times_are_moved_to_the_offset_of_enrolment():
    tidy = records(
        DM="RFSTDTC\n2022-01-10T09:00-05:00",
        LB="LBDTC\n2022-01-11T03:00Z\n2022-01-13T08:00+05:30\n2022-01-15T01:00",
    )
    assert values(tidy.results("LB"), "ADAY", "ATM") == [(0, 79200), (2, 77400), (5, 3600)]


def test_buddhist_years_are_converted_and_future_dates_set_aside():
    tidy = records(DM="RFSTDTC\n2567-02-28", LB="LBDTC\n2567-02-29\n2024-03-01\n2204-03-02")
    assert values(tidy.results("LB"), "ADAY") == [1, 2, None]
    assert rules(tidy.findings()) == ["DATE-BUDDHIST", "DATE-FUTURE"]


def test_onset_comes_before_the_day_of_collection():
    tidy = records(
        SA="""
        SASTDY, SASTDTC,    SADY
        3,      ,           40
        ,       2022-01-14, 40
        ,       2022-02,    40
        ,       2021-06,    40
        """
    )
    assert values(tidy.events, "ADAY") == [2, 4, 39, None]


def test_a_record_of_a_subject_not_in_dm_is_set_aside_and_reported():
    tidy = records(DM="USUBJID\nA", LB="STUDYID, USUBJID, LBDY\nS, A, 1\nS, B, 1\nT, A, 1")
    assert len(tidy.results("LB")) == 1
    assert values(tidy.findings(), "rule", "record") == [
        ("SUBJECT-NOT-IN-DM", 2),
        ("SUBJECT-NOT-IN-DM", 3),
    ]


def test_an_hour_up_to_three_early_counts_as_the_next_day():
    tidy = records(LB="LBHR\n-4\n-1\n0\n20.9\n21\n24\n44\n47")
    assert values(tidy.results("LB"), "ADAY") == [-1, 0, 0, 0, 1, 1, 1, 2]
