"""Each operation's value for each record, worked on paper."""

import pytest

from giemsa.validation.engine.operations import OPERATIONS

DATA = {
    "DM": "USUBJID,RFSTDTC,DMDTC,AGE,ARM; 1,2020-01-10T13:00,2020-01-09T14:00,10,a/b;"
    "2,2020-01-10,2020-01-10,4,; 3,2020-01,2020-01-12,,c",
    "EX": "USUBJID,EXTRT,EXDOSE,EXSTDTC,WHO; 1,PQ,10,2020-01-10T08,2; 1,CQ,9,2020-01-10T20,2;"
    "1,PQ2,2,2020-02,3; 2,PQ,,,3",
    "SUPPEX": "RDOMAIN,USUBJID,IDVAR; EX,1,EXTRT; EX,1,EXSEK",
}
BY_SUBJECT = "domain: EX, group: [USUBJID]"
EARLIER = f"""{{id: $drugs, operator: distinct, name: EXTRT, {BY_SUBJECT}}},
              {{id: $mean, operator: mean, name: AGE}},
              {{id: $to, operator: map, map: [{{output: SUPPEX}}]}}"""
CASES = [
    ("distinct", f"name: EXTRT, {BY_SUBJECT}", ["CQ, PQ, PQ2", "PQ", ""]),
    ("distinct", "name: EXDOSE, domain: EX, filter: {USUBJID: 1}", ["2, 9, 10"] * 3),
    ("distinct", "name: IDVAR, domain: SUPPEX, value_is_reference: true", ["EXTRT"] * 3),
    ("record_count", "", ["3"] * 3),
    ("record_count", BY_SUBJECT, ["3", "1", "0"]),
    ("record_count", f"{BY_SUBJECT}, filter: {{EXTRT: PQ}}", ["1", "1", "0"]),
    ("record_count", f"{BY_SUBJECT}, filter: {{EXTRT: PQ&}}", ["2", "1", "0"]),
    ("record_count", "domain: EX, group: [WHO], group_aliases: [USUBJID]", ["0", "2", "2"]),
    ("record_count", "group: [RFSTDTC], regex: '\\d{4}-\\d\\d-\\d\\d'", ["2", "2", "1"]),
    ("max", f"name: EXDOSE, {BY_SUBJECT}", ["10", "", ""]),
    ("min", "name: AGE", ["4"] * 3),
    ("mean", f"name: EXDOSE, {BY_SUBJECT}", ["7", "", ""]),
    ("max_date", f"name: EXSTDTC, {BY_SUBJECT}", ["2020-02", "", ""]),
    ("min_date", "name: --STDTC, domain: EX", ["2020-01-10T08"] * 3),
    ("min_date", "name: EXSTDTC, domain: EX, filter: {EXTRT: none}", [""] * 3),
    ("dy", "name: --DTC", ["-1", "1", ""]),
    ("calc", "value: '-(AGE - $mean) / (AGE - 4)'", ["-0.5", "", ""]),
    ("extract_metadata", "name: dataset_name", ["DM"] * 3),
    ("variable_count", "name: USUBJID", ["3"] * 3),
    ("variable_value_count", "name: --TRT", ["PQ, CQ, PQ2"] * 3),
    ("variable_exists", "name: EXDOSE, domain: EX", ["True"] * 3),
    ("variable_exists", "name: EXDOSE", ["False"] * 3),
    ("variable_is_null", "name: SEX", ["True"] * 3),
    ("variable_is_null", "name: AGE", ["False"] * 3),
    ("variable_is_null", "name: AGE, level: row", ["False", "False", "True"]),
    ("map", "map: [{AGE: 4, output: young}, {ARM: c, output: third}]", ["", "young", "third"]),
    ("split_by", "name: ARM, delimiter: /", ["a, b", "", "c"]),
    ("split", "name: ARM", ["a/b, c"] * 3),
    ("minus", "name: $drugs, subtract: [PQ]", ["CQ, PQ2", "", ""]),
    ("minus", "name: $drugs, subtract: [PQ, CQ], order_insensitive: false", ["PQ, PQ2", "", ""]),
    ("intersect", "name: $drugs, subtract: [pq], case_sensitive: false", ["PQ", "PQ", ""]),
    ("referenced_domain_variable_names", "name: $to", ["RDOMAIN, USUBJID, IDVAR"] * 3),
    ("get_column_order_from_dataset", "", ["USUBJID, RFSTDTC, DMDTC, AGE, ARM"] * 3),
    ("study_domains", "", ["DM, EX, SUPPEX"] * 3),
    ("dataset_names", "", ["DM, EX, SUPPEX"] * 3),
    ("domain_is_custom", "", ["False"] * 3),
    ("related_domain_is_custom", "domain: SUPPEX", ["False"] * 3),
    ("standard_domains", "domain_class: FINDINGS ABOUT", ["FA, SR"] * 3),
    ("get_library_class_domains", "domain_class: Special-Purpose", ["CO, DM, SE, SM, SV"] * 3),
]


def values(run, data, operations):
    shown = "{Message: Shown., Output Variables: [$x]}"
    found, outcome = run("{name: $x, operator: exists}", data, f"Operations: [{operations}]", shown)
    assert outcome["status"] == "ran", outcome["reason"]
    return found["value"].astype("str").fillna("").tolist()


@pytest.mark.parametrize(("name", "settings", "expected"), CASES)
def test_operation(run, name, settings, expected):
    assert values(run, DATA, f"{EARLIER}, {{id: $x, operator: {name}, {settings}}}") == expected


def test_every_operation_has_a_case():
    assert set(OPERATIONS) == {name for name, *_ in CASES}


def test_a_custom_domain_and_its_supplement(run):
    assert values(run, {"XY": "A; 1"}, "{id: $x, operator: domain_is_custom}") == ["True"]
    related = "{id: $x, operator: related_domain_is_custom}"
    assert values(run, {"SUPPXY": "RDOMAIN; XY"}, related) == ["True"]


def test_an_earlier_result_counts_once_for_each_group(run):
    steps = """{id: $top, operator: max, name: A, group: [S]},
               {id: $x, operator: mean, name: $top}"""
    assert values(run, {"XX": "S,A; 1,2; 1,4; 1,1; 2,10"}, steps) == ["7"] * 4
