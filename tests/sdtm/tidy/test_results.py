import pytest

from tests.patients import records, rules, values


def test_the_value_takes_the_unit_of_its_own_pair():
    tidy = records(
        LB="""
        LBTESTCD, LBDY, LBSTRESN, LBSTRESC, LBSTRESU, LBMODIFY, LBORRES, LBORRESU
        HGB,      1,    120,      130,      g/L,      14,       15,      g/dL
        HGB,      2,    ,         130,      g/L,      14,       15,      g/dL
        HGB,      3,    ,         ,         g/L,      14,       15,      g/dL
        HGB,      4,    ,         ,         g/L,      ,         15,      g/dL
        HGB,      5,    ,         >=40,     g/L,      ,         15,      g/dL
        """
    )
    assert values(tidy.results("LB"), "AVAL", "AVALC") == [
        (12, None), (13, None), (14, None), (15, None), (None, ">=40"),
    ]  # fmt: skip
    assert rules(tidy.findings()) == ["RESULT-NOT-NUMBER"]


@pytest.mark.parametrize(
    ("domain", "test", "value", "unit", "code", "standard"),
    [
        ("LB", "hgb", 7.447, "MMOL/L", "HGB", 12.0),
        ("LB", "HB", 12, "gm / dl", "HGB", 12),
        ("LB", "HCT", 0.36, "L/L", "HCT", 36),
        ("LB", "PLAT", 181000, "/µL", "PLAT", 181),
        ("LB", "WBC", 5.2, "x10^3/uL", "WBC", 5.2),
        ("LB", "NEUT", 60, "%", "NEUTLE", 60),
        ("LB", "G6PD", 7.1, "IU/g Hb", "G6PDU", 7.1),
        ("LB", "ALT", 30, "U/L", "ALT", 30),
        ("VS", "TEMP", 99.5, "°F", "TEMP", 37.5),
        ("VS", "WEIGHT", 110, "LB", "WEIGHT", 49.895),
    ],
)
def test_units(domain, test, value, unit, code, standard):
    row = {"TESTCD": test, "ORRES": value, "ORRESU": unit, "DY": 1}
    rows = records(**{domain: [{domain + name: cell for name, cell in row.items()}]}).results(
        domain
    )
    assert values(rows, "PARAMCD", "AVAL") == [(code, pytest.approx(standard, abs=1e-3))]


def test_unknown_units_and_impossible_values_are_set_aside_and_unusual_ones_stay():
    rows = """
        LBTESTCD, LBDY, LBORRES, LBORRESU
        HGB,      1,    12,      stone
        HGB,      2,    12,
        HGB,      3,    999,     g/dL
        HGB,      4,    300,     g/L
        HGB,      5,    3.9,     g/dL
        HGB,      6,    4,       g/dL
    """
    tidy = records(LB=rows)
    assert values(tidy.results("LB"), "AVAL") == [None, None, None, 30, 3.9, 4]
    assert values(tidy.findings(), "rule", "record") == [
        ("UNIT-UNKNOWN", 1), ("UNIT-UNKNOWN", 2), ("VALUE-SENTINEL", 3),
        ("VALUE-UNUSUAL", 4), ("VALUE-UNUSUAL", 5),
    ]  # fmt: skip
    assert values(records("core", LB=rows).results("LB"), "AVAL")[2:4] == [None, 30]


def test_a_plan_adds_a_unit():
    tidy = records(
        settings={"terms.tests.HGB.units": {"dg/L": 0.01}},
        LB="LBTESTCD, LBDY, LBORRES, LBORRESU\nHGB, 1, 1200, dg/L",
    )
    assert values(tidy.results("LB"), "AVAL") == [12]


def test_leukocytes_in_urine_are_another_test():
    tidy = records(
        LB="LBTESTCD, LBORRES, LBORRESU, LBSPEC\nWBC, 1, 10^9/L, URINE\nWBC, 5, 10^9/L, Blood"
    )
    assert values(tidy.results("LB"), "PARAMCD") == ["UWBC", "WBC"]


def test_parasite_results():
    tidy = records(
        LB="LBTESTCD, LBDY, LBORRES, LBORRESU\nWBC, 2, 5, 10^9/L",
        MB="""
        MBTESTCD, MBDY, MBORRES,  MBORRESU,  MBTSTDTL
        PVIVAXA,  1,    50,       /200 WBC,
        PVIVAXA,  2,    50,       /500 WBC,
        PVIVAXA,  3,    0,        ,
        PVIVAXA,  4,    1-10,     ,
        PVIVAXA,  5,    ++,       ,
        PVIVAXA,  6,    1,        ,          DETECTION
        PVIVAXA,  7,    7,        /field,
        PVIVAXA,  8,    01-Oct,   ,
        PVIVAXA,  9,    -9,       10^6/L,
        PVIVAXA,  10,   2000001,  10^6/L,
        PVIVAXA,  11,   Not done, ,
        """,
    )
    assert values(tidy.results("MB"), "POSITIVE", "AVAL") == [
        (1, 2000), (1, 500), (0, 0), (1, None), (1, None), (1, None), (1, None),
        (None, None), (None, None), (1, None), (None, None),
    ]  # fmt: skip
    assert values(tidy.findings(), "rule", "record") == [
        ("PARASITE-RESULT-UNREAD", 8), ("UNIT-UNKNOWN", 7), ("VALUE-IMPOSSIBLE", 10),
        ("VALUE-SENTINEL", 9), ("PARASITE-LEUKOCYTES-ASSUMED", None),
    ]  # fmt: skip
