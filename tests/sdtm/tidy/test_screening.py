import pytest

from tests.patients import records, rules, values

DM = "\n".join(["USUBJID, SITEID", *(f"{site}{n}, {site}" for site in "NS" for n in range(8))])


def laboratory(test, unit, north, south, **settings):
    rows = [
        f"{site}{n}, {test}, {value}, {unit}, 1"
        for site, results in (("N", north), ("S", south))
        for n, value in enumerate(results)
    ]
    lb = "\n".join(["USUBJID, LBTESTCD, LBSTRESN, LBSTRESU, LBDY", *rows])
    return records(DM=DM, LB=lb, **settings)


@pytest.mark.parametrize(
    ("test", "unit", "north", "south"),
    [
        ("HCT", "%", [11, 12.5, 9, 14, 13, 36], [33, 14, 41]),
        ("HGB", "g/dL", [31, 36, 28, 40, 19], [12, 9]),
        ("G6PD", "%", [7, 8, 9, 6, 1, 7.5, 8.2, 10], [100, 8, 95]),
    ],
)
def test_every_result_of_a_site_in_the_wrong_unit_is_set_aside(test, unit, north, south):
    tidy = laboratory(test, unit, north, south)
    assert values(tidy.results("LB"), "AVAL") == [None] * len(north) + south
    assert set(values(tidy.findings(), "rule", "effect")) == {("UNIT-AT-SITE", "set aside")}


def test_a_plan_can_trust_a_studys_units():
    north = [11, 12.5, 9, 14, 13]
    tidy = laboratory("HCT", "%", north, [], settings={"results.trusted_units": ["S"]})
    assert values(tidy.results("LB"), "AVAL") == north


def test_a_code_is_no_result_where_it_is_common_and_is_one_where_it_is_alone():
    tidy = laboratory("PLAT", "10^9/L", [999, 999, 999, 210], [999, 180, 99])
    assert values(tidy.results("LB"), "AVAL") == [None, None, None, 210, 999, 180, 99]


def test_an_impossible_code_is_no_result_even_in_a_plan_without_limits():
    tidy = laboratory("HGB", "g/L", [999, 99], [0], plan="core")
    assert values(tidy.results("LB"), "AVAL") == [None, 9.9, None]
    assert rules(tidy.findings()) == ["VALUE-SENTINEL"]


def test_a_result_without_a_usable_unit_yields_to_one_with():
    tidy = records(
        LB="""
        LBTESTCD, LBSTRESN, LBSTRESU, LBORRES, LBORRESU, LBDY
        HGB,      7.4,      ,         119,     g/L,      1
        HGB,      7.4,      furlongs, 118,     g/L,      2
        HGB,      11,       g/dL,     117,     g/L,      3
        HGB,      7.4,      ,         116,     ,         4
        """
    )
    assert values(tidy.results("LB"), "AVAL") == [11.9, 11.8, 11, None]
