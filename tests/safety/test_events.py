"""How long events last, which are adverse and emergent, and who died. Worked on paper."""

import pytest

from tests.patients import derived, records, table, values


def test_the_days_on_which_an_event_holds():
    tidy = records(
        DM="USUBJID, RFENDTC\nA, 2022-03-11",
        CE="""
        CETERM, CEOCCUR, CESTDY, CEENDY, CEDY, CEEVLINT, CEENRF, CEENRTPT, CEENTPT,    CEENDTC
        a,      Y,       2,      ,       ,     ,         ,       ,         ,
        b,      Y,       2,      ,       7,    ,         ,       ,         ,
        c,      Y,       2,      3,      7,    ,         ,       ,         ,
        d,      Y,       2,      3,      7,    -P7D,     ,       ,         ,
        e,      Y,       2,      ,       7,    ,         ,       BEFORE,   2022-01-16,
        f,      Y,       2,      ,       ,     ,         ,       ONGOING,  2022-01-20,
        g,      Y,       2,      ,       ,     ,         AFTER,  ,         ,
        h,      Y,       ,       3,      7,    ,         ,       ,         ,
        i,      Y,       2,      ,       50,   ,         ,       ,         ,           2022-02
        """,
        MH="MHTERM, MHSTDY, MHDY, MHENRF\nj, -30, 1,\nk, -30, 1, ONGOING",
    )
    assert sorted(values(tidy.events, "TERM", "FROMDAY", "UNTILDAY", "SEENDAY")) == [
        ("A", 1, 1, None), ("B", 1, 6, 6), ("C", 1, 2, None), ("D", 1, 2, 6), ("E", 1, 1, None),
        ("F", 1, 10, 10), ("G", 1, 60, 60), ("H", 2, 2, None), ("I", 1, 22, None),
        ("J", -30, -30, None), ("K", -30, 0, 0),
    ]  # fmt: skip


@pytest.mark.study(
    SA="""
    USUBJID, SATERM,   SAPRESP, SAOCCUR, SASTDY, SAENDY, SADY, SAEVLINT
    A,       Vomiting, Y,       Y,       1,      ,       6,
    B,       Vomiting, Y,       Y,       1,      1,      6,    -P7D
    C,       Vomiting, Y,       Y,       3,      5,      ,
    C,       Anorexia, Y,       N,       ,       ,       8,
    C,       Anorexia, Y,       ,        ,       ,       1,
    """
)
def test_tolerability_counts_each_window_that_a_symptom_reaches(study):
    rows = study["adtol"].dropna(subset="AVAL")
    assert set(values(rows, "USUBJID", "PARAMCD", "AVAL")) == {
        ("A", "GI0", 1),
        ("A", "GI12", 1),
        ("A", "GI57", 1),
        ("B", "GI0", 1),
        ("B", "GI57", 1),
        ("C", "GI12", 1),
        ("C", "GI57", 0),
    }


@pytest.mark.study(
    "core",
    AE="AETERM, AEPRESP, AESTDY\nin AE, Y, 2",
    CE="CETERM, CEPRESP, CEOCCUR, CESER, CEDY\nserious, Y, Y, Y, 2\nmild, Y, Y, N, 2",
    SA="""
    SATERM,      SAPRESP, SAOCCUR, SACAT,           SADY
    categorised, Y,       Y,       ADVERSE EVENTS,  2
    denied,      Y,       N,       ADVERSE EVENTS,  2
    answer,      Y,       Y,       ,                2
    past,        ,        ,        MEDICAL HISTORY, 2
    """,
)
def test_which_rows_are_adverse_events(study):
    assert sorted(values(study["adae"], "AETERM")) == ["categorised", "in AE", "serious"]


GROUPS = table(
    """
    AETERM, AEGRPID, AESEQ, AESEV,    AESER, AESTDY, AEENDY
    Rash,   eased,   1,     SEVERE,   N,     -3,     2
    Rash,   eased,   2,     MILD,     N,     3,      5
    Cough,  worse,   3,     MILD,     N,     -3,     2
    Cough,  worse,   4,     MODERATE, N,     3,
    Ache,   serious, 5,     MILD,     N,     -3,     2
    Ache,   serious, 6,     MILD,     Y,     3,      9
    Itch,   unsure,  7,     MILD,     N,     -3,     2
    Itch,   unsure,  8,     ,         N,     3,      4
    Cold,   later,   9,     MILD,     N,     2,      3
    Cold,   later,   10,    MILD,     N,     4,      6
    Sting,  ,        11,    MILD,     N,     -1,     -1
    """
)


@pytest.mark.parametrize("seed", [1, 2])
def test_records_of_one_group_are_one_event(seed):
    data = derived(
        "core",
        AE=GROUPS.sample(frac=1, random_state=seed).reset_index(drop=True),
        EX="EXTRT, EXDOSE, EXDOSU, EXSTDY, EXENDY\nAspirin, 100, mg, 1, 1",
    )
    assert values(
        data["adae"].sort_values("AESEQ"), "AESEQ", "ASEV", "ASTDAY", "AENDAY", "TRTEMFL"
    ) == [
        (1, "SEVERE", -3, 4, "N"),
        (4, "MODERATE", -3, None, "Y"),
        (6, "MILD", -3, 8, "Y"),
        (7, "MILD", -3, 3, None),
        (9, "MILD", 1, 5, "Y"),
        (11, "MILD", -1, -1, "N"),
    ]


def test_an_unknown_first_dose_leaves_emergence_unknown():
    data = derived(
        "core",
        DM="""
        USUBJID, ARM,            RFXSTDTC
        A,       Drug,
        B,       Drug,
        C,       Drug,           2022-01-20
        D,       Screen Failure,
        E,       Drug,
        """,
        EX="USUBJID, EXTRT, EXDOSE, EXDOSU, EXSTDY\nA, Aspirin, 100, mg,\nE, Aspirin, 100, mg, 1",
        AE={"USUBJID": list("ABCDE"), "AETERM": "Rash", "AESTDY": ["5", "5", "5", "5", ""]},
    )
    assert values(data["adae"], "TRTEMFL") == [None, None, "N", "N", "Y"]
    found = data.findings
    assert values(found[found["rule"] == "EVENT-FIRST-DOSE-UNKNOWN"], "USUBJID") == ["A", "B"]


def test_deaths_and_withdrawals():
    tidy = records(
        DM={"USUBJID": list("ABCDEFGH"), "DTHDTC": ["2022-01-15", *[""] * 7]},
        DS="""
        USUBJID, DSDECOD,               DSTERM,               DSSTDY
        A,       DEATH,                 Death,                9
        B,       OTHER,                 Patient died at home, 12
        B,       DEATH,                 Death,                14
        F,       WITHDRAWAL BY SUBJECT, Death of mother,      4
        G,       COMPLETED,             Completed,            43
        """,
        SA="""
        USUBJID, SATERM, SAOUT,     SASDTH, SASTDY, SAENDY
        C,       Shock,  Fatal,     ,       3,      7
        D,       Shock,  ,          Y,      3,      8
        E,       Shock,  ,          Y,      3,
        H,       Shock,  RECOVERED, N,      3,      8
        """,
    )
    assert values(tidy.endings, "died", "DTHDAY", "STOPDAY") == [
        (True, 5, 5), (True, 11, 11), (True, 6, 6), (True, 7, 7), (True, None, None),
        (False, None, 3), (False, None, None), (False, None, None),
    ]  # fmt: skip
    assert values(tidy.findings(), "rule", "USUBJID") == [("DEATH-DAY-UNKNOWN", "E")]
