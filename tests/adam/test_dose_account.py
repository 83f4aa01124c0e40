"""Ways of recording a course, each a study of its own. Worked on paper, for a child of 20 kg.

A row is `drug amount frequency first last`, with days from 0 and `-` for a blank, and then any
other cells. Subject A is the one asked about.
"""

import pandas as pd
import pytest

import giemsa
from giemsa.explain import courses
from tests.patients import derived, values

PLAN = ["PT PQ 10 QD 0 9"]
LOGGERS = [f"IN PQ 10 QD 0 9 who={who}" for who in "BC"] + [f"{PLAN[0]} who={w}" for w in "BC"]
MASKED = "EC Primaquine/Placebo 10 QD 0 9"
UNKNOWN = {"PQTOT": None, "PQTOTCAT": None, "PQDAYCAT": None}
NONE = {"PQTOT": 0, "PQTOTCAT": "NONE"}


def total(mg, **others):
    return {"PQTOT": mg / 20, **others}


CASES = {
    # The records over the plan.
    "plan alone": (PLAN, total(100, PQSRC="PROTOCOL")),
    "clinic doses": ([*PLAN, "IN PQ 10 - 0 -", "IN PQ 4 - 1 -"], total(94, PQSRC="PROTOCOL")),
    "half the days is a log": ([*PLAN, "IN PQ 10 QD 0 4"], total(50, PQSRC="RECORDED")),
    "under half is not": ([*PLAN, "IN PQ 10 QD 0 3"], total(100)),
    "half the subjects is not": ([*PLAN, LOGGERS[0], LOGGERS[2]], total(100)),
    "stated not to log": ([*PLAN, "IN PQ 10 QD 0 4"], total(100)),
    "silent in a logging arm": (
        [*PLAN, *LOGGERS, "IN CQ 200 - 0 -", "IN PQ 10 QD 40 49"],
        UNKNOWN | {"PQLATEFL": None, "rule": "DOSE-COURSE-UNKNOWN"},
    ),
    "refused in a logging arm": ([*PLAN, *LOGGERS, "IN PQ - - 0 - OCCUR=N"], NONE),
    "missed from the plan": ([*PLAN, "IN PQ - QD 4 - OCCUR=N"], total(90, PQDAYS=9)),
    "missed from a BID plan": (["PT PQ 5 BID 0 9", "IN PQ - - 4 - OCCUR=N"], total(95)),
    "one dose of a BID plan": (["PT PQ 5 BID 0 9", "IN PQ 7 ONCE 4 -"], total(102)),
    "missed on no day": ([*PLAN, "IN PQ - - - - OCCUR=N"], UNKNOWN),
    "replaced in the plan": ([*PLAN, "IN PQ 10 QD 2 - RDIND=Y"], total(100)),
    "ticks take the planned amount": (
        [*PLAN, *(f"IN PQ - - {day} -" for day in range(7))],
        total(70, PQSRC="PROTOCOL"),
    ),
    "later treatment": ([*PLAN, "IN PQ 10 QD 40 49"], total(100, PQLATEFL=None)),
    "death": (PLAN, total(40, PQDUR=4)),
    "undated death": (PLAN, UNKNOWN),
    "no weight": (["PT PQ 0.5 QD 0 9 DOSU=mg/kg", "IN PQ 12 QD 0 7"], total(80, PQSRC="PROTOCOL")),
    "table of arms": (
        ["IN CQ 200 - 0 -"],
        total(60, PQSTART=2, PQSRC="REGIMEN", PQDAYCAT="WEEKLY"),
    ),
    "protocol before table": (PLAN, total(100)),
    "weekly plan stopped": (
        ["PT PQ 15 QW 0 7", "IN PQ 15 ONCE 0 -"],
        total(15, PQDAYCAT="WEEKLY"),
    ),
    # Ends.
    "endless": (["IN PQ 10 QD 0 -"], UNKNOWN | {"rule": "DOSE-END-UNKNOWN"}),
    "endless with a plan": ([*PLAN, "IN PQ 8 QD 1 -"], total(72, PQSRC="PROTOCOL")),
    "endless, then another": ([*PLAN, "IN PQ 8 QD 0 -", "IN PQ 4 QD 5 -"], total(60)),
    "endless beside a replacement": (["IN PQ 10 QD 0 -", "IN PQ 10 - 1 - RDIND=Y"], UNKNOWN),
    "partial end against the plan": ([*PLAN, "IN PQ 10 QD 0 - ENDTC=2022-03"], UNKNOWN),
    "duration": (["IN PQ 10 QD 0 - DUR=P1W"], total(70, PQSRC="RECORDED")),
    "duration on every row": ([f"IN PQ 10 QD {day} - DUR=P3D" for day in range(3)], total(30)),
    "weekly rows": ([f"IN PQ 15 QW {day} -" for day in (0, 7, 14)], total(45)),
    "shared day": (["IN PQ 10 QD 0 4", "IN PQ 6 QD 4 9"], total(76)),
    "clock": (
        ["EX PQ 5 BID - - STDTC=2022-01-10T19:00 ENDTC=2022-01-13T07:30"],
        total(30, PQDUR=4),
    ),
    "hours": (["IN PQ 5 BID - - STHR=0 ENHR=48"], total(25)),
    # Totals.
    "total repeated": ([f"IN PQ 60 - {day} - TDOSIND=Y" for day in range(4)], total(60, PQDUR=4)),
    "total given again": (
        ["IN PQ 60 - 0 5 TDOSIND=Y", "IN PQ 60 - 20 25 TDOSIND=Y"],
        total(120),
    ),
    "totals differ": (["IN PQ 60 - 0 - TDOSIND=Y", "IN PQ 6 - 1 - TDOSIND=Y"], {"PQTOT": None}),
    "total alone": (["IN PQ 60 - 0 - TDOSIND=Y"], total(60, PQDUR=None, PQDAY=None)),
    "total over the plan": ([*PLAN, "IN PQ 80 - 0 - TDOSIND=Y"], total(80, PQDAY=0.4)),
    "total beside ticks": (
        ["IN PQ 30 - 0 2 TDOSIND=Y", *(f"IN PQ - - {day} - DOTIND=Y" for day in range(3))],
        total(30, PQSUP="SUPERVISED"),
    ),
    # Missed and vomited doses.
    "missed span": (["IN PQ 5 BID 0 9", "IN PQ - - 3 5 OCCUR=N"], total(70)),
    "perhaps given": (["IN PQ 10 QD 0 3", "IN PQ 10 - 4 - OCCUR=U"], UNKNOWN),
    "vomited within a span": (
        ["IN PQ 10 QD 0 4", "IN PQ 10 - 2 - DOSVOMIT=Y", "IN PQ 10 - 2 - RDIND=Y"],
        total(50),
    ),
    "vomited in a BID day": (["IN PQ 5 BID 0 0 DOSVOMIT=Y", "IN PQ 5 BID 0 - RDIND=Y"], total(10)),
    "day's total on each row": (
        ["IN PQ - - 0 0 DOSTOT=10 TPT=AM", "IN PQ - - 0 0 DOSTOT=10"],
        total(10),
    ),
    # Two domains, and masks.
    "EX before EC": (
        ["EX PQ 10 QD 0 4", "EC PQ 18 QD 0 4 DOTIND=Y"],
        total(50, PQSUP="SUPERVISED", rule="DOSE-AMOUNTS-DIFFER"),
    ),
    "placebo by EX": ([MASKED, "EX Placebo 0 QD 0 9"], NONE),
    "then placebo by EX": ([MASKED, "EX PQ 10 QD 0 4", "EX Placebo 0 QD 5 9"], total(50)),
    "bottle beside chloroquine": (["EC Bottle_B 10 QD 0 9", "EX CQ 200 QD 0 2"], UNKNOWN),
    "coded while masked": ([f"{MASKED} DECOD=PRIMAQUINE"], UNKNOWN | {"rule": "DOSE-MASKED"}),
    "active arm": ([MASKED], total(100)),
    "arm without": ([MASKED], NONE),
    "arm of both": ([MASKED], UNKNOWN),
    "moved arm": ([MASKED], NONE),
    # The first course.
    "twenty": (["IN PQ 40 QD 0 9"], total(400)),
    "over twenty": (["IN PQ 41 QD 0 9"], UNKNOWN | {"rule": "DOSE-COURSE-IMPOSSIBLE"}),
    "120 days": (["IN PQ 1 QD 0 119"], total(120)),
    "121 days": (["IN PQ 1 QD 0 120"], UNKNOWN),
    "tafenoquine": (["IN TQ 100 - 7 -"], UNKNOWN | {"TQFL": "Y"}),
    "tafenoquine too": (["IN TQ 100 - 0 -", "IN PQ 15 QW 0 7"], UNKNOWN | total(30)),
    "tafenoquine later": (["IN TQ 100 - 8 -"], NONE),
    "late, never seen again": (["IN PQ 10 QD 28 30"], NONE | {"PQLATEFL": None}),
    "schizontocide in doubt": (
        ["IN CQ 200 QD 0 1", "IN CQ 100 - 2 - OCCUR=U"],
        {"SCHIZ": "CHLOROQUINE", "SCHMGKG": None},
    ),
}
DM = {
    "death": {"DTHDTC": "2022-01-13"},
    "undated death": {"DTHFL": "Y"},
    "active arm": {"ARM": "CQ + PQ high dose"},
    "arm without": {"ARM": "Chloroquine alone"},
    "arm of both": {"ARM": "Primaquine then placebo"},
    "moved arm": {"ARM": "Primaquine", "ACTARM": "Placebo"},
}
SETTINGS = {
    "doses.logged": [{"study": "stated not to log", "logs": False}],
    "tables.arms.rows": [
        {
            "STUDYID": study,
            "ARMCD": "X",
            "PQPLDAY": 0.75,
            "PQPLDUR": 22,
            "PQPLSTRT": 2,
            "PQPLINT": 7,
        }
        for study in ("table of arms", "protocol before table")
    ],
}


def row(study, line):
    code, drug, amount, frequency, first, last, *others = line.split()
    cells = {"TRT": drug.replace("_", " "), "DOSE": amount, "DOSU": "mg", "DOSFRQ": frequency}
    cells |= {n: d if d == "-" else int(d) + 1 for n, d in (("STDY", first), ("ENDY", last))}
    cells |= dict(other.split("=") for other in others)
    keys = {"STUDYID": study, "USUBJID": cells.pop("who", "A")}
    flags = ("TDOSIND", "RDIND", "DOSVOMIT", "DOTIND")
    return code, keys | {
        n if n in flags else code + n: str(v) for n, v in cells.items() if v != "-"
    }


def derive(backwards=False):
    tables = {}
    for study, (lines, _) in CASES.items():
        for code, cells in (row(study, line) for line in lines):
            tables.setdefault(code, []).append(cells | {f"{code}SEQ": len(tables[code]) + 1})
    keys = sorted({(r["STUDYID"], r["USUBJID"]) for rows in tables.values() for r in rows})
    people = [{"STUDYID": study, "USUBJID": who} for study, who in keys]
    weight = {"VSSEQ": 1, "VSTESTCD": "WEIGHT", "VSSTRESN": 20, "VSSTRESU": "kg", "VSDY": 1}
    tables["VS"] = [each | weight for each in people if each["STUDYID"] != "no weight"]
    usual = {"RFSTDTC": "2022-01-10", "ARMCD": "X"}
    tables["DM"] = [each | usual | DM.get(each["STUDYID"], {}) for each in people]
    frames = {
        code: pd.DataFrame(rows[::-1] if backwards else rows) for code, rows in tables.items()
    }
    return giemsa.derive(frames, "vivax", settings=SETTINGS)


@pytest.fixture(scope="module")
def datasets():
    return derive()


@pytest.mark.parametrize("study", CASES)
def test_the_course_is_right_or_unknown(datasets, study):
    expected = dict(CASES[study][1])
    if rule := expected.pop("rule", None):
        found = datasets.findings.query("STUDYID == @study and USUBJID == 'A'")
        assert rule in set(found["rule"])
    subject = datasets["adsl"].query("STUDYID == @study and USUBJID == 'A'")
    assert {name: values(subject, name)[0] for name in expected} == pytest.approx(expected)


def test_row_order_changes_nothing(datasets):
    backwards = derive(backwards=True)
    for name in ("adsl", "adex", "adexplan"):
        pd.testing.assert_frame_equal(datasets[name], backwards[name])


def test_each_dose_says_where_it_came_from(datasets):
    rows = datasets["adex"].query("STUDYID == 'clinic doses'")
    assert values(rows, "DOSESRC", "DOSEMG")[:3] == [
        ("RECORDED", 10),
        ("RECORDED", 4),
        ("PROTOCOL", 10),
    ]


def test_planned_beside_taken(datasets):
    def told(study):
        rows = datasets["adexplan"].query("STUDYID == @study and USUBJID == 'A'")
        row = rows.iloc[0].dropna().to_dict()
        return courses.planned(row), courses.taken(row)[0]

    planned = "Planned: 100 mg = 5 mg/kg from day 0 to 9, on 10 days, by the protocol"
    assert told("clinic doses") == (
        planned,
        "Taken:   94 mg = 4.7 mg/kg from day 0 to 9, on 10 days, with a record for 2 of them",
    )
    assert told("refused in a logging arm") == (planned, "Taken:   nothing")
    assert told("silent in a logging arm")[1] == "Taken:   an unknown amount on unknown days"
    assert "100 mg" in told("later treatment")[1]


@pytest.mark.study(
    "core",
    DM="USUBJID, RFENDTC\nA, 2022-06-01\nB, 2022-06-01\nC, 2022-06-01\nD,\nE, 2021-12-01",
    EX="""
    USUBJID, EXTRT,   EXDOSFRQ, EXSTDTC,    EXENDTC
    A,       Aspirin, QW,       2022-01-10, 2022-01-20
    B,       Aspirin, QD,       2022-01-10, 2022-02
    C,       Aspirin, QD,       2022-01-10,
    D,       Aspirin, QD,       2022-01-10,
    E,       Aspirin, QD,       2022-01-10,
    """,
)
def test_the_last_dose(study):
    adsl = study["adsl"]
    dates = [day and f"{day:%m-%d}" for day in values(adsl, "TRTEDT")]
    assert dates == ["01-17", "02-28", "06-01", None, None]


def test_a_name_in_the_settings_is_looked_for():
    regimen = {"drug": "primaquine", "mg": 15, "days": 2}
    settings = {
        "doses.regimens": [regimen | {"arm": "pq7"}, regimen | {"arm": "PQ41"}],
        "doses.salt_studies": ["S", "T"],
    }
    made = derived("core", settings, DM="USUBJID, ARMCD\nA, PQ7\nB, PQ14")
    found = made.findings.query("rule == 'DOSE-SETTING-UNMATCHED'")
    assert values(found, "value") == ["PQ41", "T"]
    assert "Did you mean 'PQ14'?" in found["message"].iloc[0]
    assert values(made["adex"], "USUBJID", "DOSEMG") == [("A", 15)] * 2


def test_a_long_regimen_with_no_interval_is_weekly_only_if_the_records_are():
    arms = [{"STUDYID": study, "ARMCD": "X", "PQPLDAY": 0.5, "PQPLDUR": 29} for study in "ST"]
    made = derived(
        settings={"tables.arms.rows": arms},
        DM="STUDYID, ARMCD\nS, X\nT, X",
        IN="""
        STUDYID, INTRT, INDOSE, INDOSU, INDOSFRQ, INSTDY, INENDY
        S,       PQ,    0.5,    mg/kg,  QW,       1,      22
        T,       PQ,    0.5,    mg/kg,  QD,       1,      3
        """,
    )
    assert values(made["adsl"], "PQTOT") == [2, 14.5]
    assert values(made.findings.query("rule == 'DOSE-REGIMEN-WEEKLY'"), "STUDYID") == ["S"]
