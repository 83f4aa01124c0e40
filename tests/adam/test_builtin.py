import pandas as pd
import pytest

from tests.patients import derived, on_demand, rules, values


def test_age_site_and_arm():
    datasets = derived(
        DM="""
        USUBJID, SITEID, AGE,  AGEU,   BRTHDTC,    ARM
        A,       01,     1826, DAYS,   ,           X
        B,       01,     180,  Months, ,           X
        C,       ,       ,     ,       2021-01-10, Screen Failure
        D,       02,     30,   ,       ,
        E,       02,     999,  YEARS,  ,           X
        """
    )
    adsl = datasets["adsl"]
    assert values(adsl, "AGEGR1", "SITE", "TRT01P", "ITTFL") == [
        ("<5", "S/01", "X", "Y"),
        (">=15", "S/01", "X", "Y"),
        ("<5", "S", None, "N"),
        (None, "S/02", None, "N"),
        (None, "S/02", "X", "Y"),
    ]
    errors = datasets.findings[datasets.findings["severity"] == "error"]
    assert values(errors, "USUBJID", "rule") == [("D", "UNIT-UNKNOWN"), ("E", "VALUE-SENTINEL")]


@pytest.mark.study(
    "core",
    EX="EXTRT, EXDOSE, EXDOSU, EXSTDTC\nX, 1, mg, 2022-01-15T10:00",
    AE="""
    AETERM, AESTDTC,          AEENDTC,    AEDTC
    Rash,   2022-01,          ,           2022-03-01
    Rash,   2022-02,          ,           2022-03-01
    Rash,   2021-12,          ,           2022-03-01
    Rash,   2022,             ,           2022-03-01
    Rash,   ,                 2022-01-14, 2022-03-01
    Rash,   ,                 ,           2022-01-11
    Rash,   2022-01,          2022-01-14,
    Rash,   2022-01-15,       ,
    Rash,   2022-01-15T09:59, ,
    """,
)
def test_onset_and_emergence(study):
    adae = study["adae"].sort_values("AESEQ")
    adae["ASTDT"] = adae["ASTDT"].dt.strftime("%F")
    assert values(adae, "ASTDT", "ASTDTF", "TRTEMFL") == [
        ("2022-01-15", "D", "Y"),
        ("2022-02-01", "D", "Y"),
        ("2021-12-01", "D", "N"),
        (None, None, "Y"),
        (None, None, "N"),
        (None, None, "Y"),
        ("2022-01-01", "D", "N"),
        ("2022-01-15", None, "Y"),
        ("2022-01-15", None, "N"),
    ]


HAEMOGLOBIN = """
    LBTESTCD, LBSEQ, LBORRES, LBORRESU, LBDTC
    HGB,      1,     13,      g/dL,     2022-01-08
    HGB,      2,     12,      g/dL,     2022-01-10T14:00
    HGB,      3,     9,       g/dL,     2022-01-10T08:00
    HGB,      4,     11,      g/dL,     2022-01-12T09:00
    HGB,      5,     10,      g/dL,     2022-01-12T11:00
    HCT,      6,     7.96,    %,        2022-01-13
"""


@pytest.mark.parametrize(("plan", "sequence"), [("vivax", 3), ("core", 4)])
def test_baseline(plan, sequence):
    adlb = on_demand(plan, LB=HAEMOGLOBIN, EX="EXTRT, EXSTDTC\nX, 2022-01-12T10:00")["adlb"]
    assert values(adlb.query("ABLFL == 'Y'"), "SRCSEQ") == [sequence]


def test_a_fall_between_two_methods_is_flagged_and_traced():
    datasets = derived(settings={"limits.HGB.possible": [0, 30]}, LB=HAEMOGLOBIN)
    fall = datasets["adhem"].query("PARAMCD == 'HBPCT23'")
    assert values(fall, "AVAL", "MIXEDFL", "DTYPE", "SRCSEQ") == [(90, "Y", "HCT", 6)]
    assert values(datasets["adsrc"].query("VARIABLE == 'HBBL'"), "SRCDOM", "SRCSEQ") == [("LB", 3)]


def test_g6pd_in_units_is_put_in_per_cent_of_the_sites_adjusted_male_median():
    # The men's median is 7, so 0.5 is left out, and the median of 6, 8 and 10 is 8.
    activity = {"A": 0.5, "B": 6, "C": 8, "D": 10, "E": 2.4, "F": 5}
    datasets = derived(
        settings={"g6pd.median_least_men": 3},
        DM={"USUBJID": list("ABCDEFG"), "SEX": list("MMMMFFF"), "SITEID": list("1111121")},
        LB=[
            *(
                {"USUBJID": k, "LBTESTCD": "G6PD", "LBORRES": v, "LBORRESU": "U/g Hb"}
                for k, v in activity.items()
            ),
            *({"USUBJID": k, "LBTESTCD": "G6PD", "LBORRES": "Positive"} for k in "EG"),
        ],
    )
    assert values(datasets["adsl"], "G6PDPCT", "G6PDCAT") == [
        (6.25, "DEFICIENT"), (75, "NORMAL"), (100, "NORMAL"), (125, "NORMAL"),
        (30, "INTERMEDIATE"), (62.5, "INTERMEDIATE"), (None, "DEFICIENT"),
    ]  # fmt: skip
    assert {"G6PD-OTHER-MEDIAN", "G6PD-DISAGREE", "G6PD-POSITIVE-READ"} <= set(
        rules(datasets.findings)
    )


def test_cyp2d6():
    rows = [("A", "*4/*5"), ("B", "N*2/*10"), ("C", "CYP2D6*1x2/*41"), ("D", "*1"), ("D", "*5")]
    rows += [("E", "*1/*1"), ("E", "*1/*4"), ("F", "*1")]
    adsl = on_demand(
        PF=pd.DataFrame(rows, columns=["USUBJID", "PFORRES"]).assign(PFGENRI="CYP2D6")
    )["adsl"]
    assert values(adsl, "CYPAS", "CYPPHEN") == [
        (0, "POOR"), (2.25, "NORMAL"), (2.5, "ULTRARAPID"), (1, "INTERMEDIATE"),
        (None, None), (None, None),
    ]  # fmt: skip


@pytest.mark.study(
    VS="USUBJID, VSTESTCD, VSORRES, VSORRESU, VSDY\nA, WEIGHT, 50, kg, 1",
    IN="""
    USUBJID, INTRT,       INSTDY, INDOSE, INDOSU, DOTIND
    A,       Artesunate,  1,      200,    mg,     Y
    A,       Mefloquine,  1,      400,    mg,     Y
    A,       Mefloquine,  2,      400,    mg,     Y
    A,       Chloroquine, 40,     600,    mg,     N
    B,       Coartem,     1,      4,      TABLET, Y
    B,       Coartem,     1,      4,      TABLET, N
    C,       Quinine,     1,      600,    mg,     N
    """,
)
def test_the_schizontocide_is_classed_by_its_longest_acting_partner(study):
    adsl = study["adsl"]
    assert values(adsl, "SCHIZ", "SCHHL", "SCHMGKG", "SCHSUP") == [
        ("ARTESUNATE+MEFLOQUINE", "SLOW", 16, "SUPERVISED"),
        ("ARTEMETHER+LUMEFANTRINE", "INTERMEDIATE", None, "PARTIAL"),
        ("QUININE", "RAPID", None, "UNSUPERVISED"),
    ]


@pytest.mark.study(
    IN="""
    USUBJID, INTRT,       INSTDY, INDOSE, INDOSU, INOCCUR, TDOSIND
    A,       Primaquine,  ,       0.5,    mg/kg,  ,
    B,       Chloroquine, 1,      10,     mg/kg,  ,
    B,       Primaquine,  1,      0.5,    mg/kg,  U,
    C,       Primaquine,  1,      7,      mg/kg,  ,        Y
    D,       Primaquine,  1,      ,       ,       N,
    """
)
def test_a_primaquine_dose_in_doubt_is_unknown_and_never_zero(study):
    adsl = study["adsl"]
    assert values(adsl, "PQTOTCAT", "PQDAYCAT", "PQDUR") == [
        (None, None, None),
        (None, None, None),
        ("HIGH", None, None),
        ("NONE", "NONE", None),
    ]


SMEARS = """
    MBTESTCD, MBDY, MBORRES,  MBORRESU
    POVALEA,  1,    POSITIVE,
    PVIVAXA,  1,    900,      10^6/L
    PLSMDM,   21,   POSITIVE,
    POVALEA,  21,   40,       10^6/L
    PVIVAXA,  31,   80,       10^6/L
"""


@pytest.mark.parametrize(
    ("species", "baseline", "outcome"),
    [("vivax", 900, (20, 1, 4)), ("ovale", None, (20, 0, 4)), ("any", None, (20, 0, 4))],
)
def test_the_species_is_a_setting(species, baseline, outcome):
    datasets = on_demand(settings={"recurrence.species": species}, MB=SMEARS)
    assert values(datasets["adsl"], "PARABL") == [baseline]
    assert values(datasets["adtte"].query("PARAMCD == 'REC42'"), "AVAL", "CNSR", "SRCSEQ") == [
        outcome
    ]


def test_dm_alone_gives_adsl_and_says_what_the_rest_lacked():
    datasets = derived(DM="USUBJID\nA")
    assert [name for name, rows in datasets.items() if len(rows)] == ["adsl"]
    assert datasets.definitions["adtte"].why_empty == "The export has no MB."
    assert "CNSR" in datasets["adtte"]
    assert "ADTTE is empty. The export has no MB." in set(datasets.findings["message"])


def test_names_and_labels_fit_transport_files():
    for definition in derived(DM="USUBJID\nA").definitions.values():
        for name, variable in definition.variables.items():
            assert len(name) <= 8 and len(variable.label) <= 40, name
            assert "$" not in variable.derivation
