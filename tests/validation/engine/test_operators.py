"""Each operator on a few records, with the answers worked on paper."""

import pytest

from giemsa.validation.engine.operators import OPERATORS

PAIRS = "A,B; x,x; x,X; x,; ,; ,x"
SIZES = "A,B; 1,2; 2.0,2; 10,2; ,2; n,2"
WORDS = "A,B; ABC1,AB; abc,c; XAB,AB; ,AB"
DATES = "A,B; 2020-01-09,2020-01-10; 2020-01-10,2020-01-10; 2020-01-11,2020-01-10; ,2020; no,2020"
PARTIAL = "A,B; 2020-01-10,2020-01; 2020-02,2020-01-31; 2020-01-10T09:00,2020-01-10T08"
NUMBERED = "A,A1,A2,A10; a,b,c,; ,b,,; a,,c,; a,b,,d; ,,,"
STEPS = "S,N,A,B; 1,2,,y; 1,1,y,x; 1,10,,z; 2,1,q,p; 2,2,,r"
LISTS = "A,B; a/b,a/c/b; b/a,a/b; d,a; a/d,a"
ORDER = "S,A,B; 1,1,2020-02; 1,2,2020-01; 1,3,2020-03; 2,1,2020; 2,2,2020-05; 3,5,2020; 3,7,2021"

# The operator, its negation if it has one, the settings, the records, and those that are flagged.
CASES = [
    ("exists", "not_exists", "", "A; 1; 2", [1, 2]),
    ("exists", "not_exists", "", "B; 1; 2", []),
    ("empty", "non_empty", "", PAIRS, [4, 5]),
    ("equal_to", None, "value: B", PAIRS, [1]),
    ("equal_to", None, "value: B, value_is_literal: true", "A,B; B,x; x,x", [1]),
    ("equal_to", None, "value: 2", SIZES, [2]),
    ("equal_to", None, "value: NO", "A; NO; False", [1]),
    ("equal_to", None, "value: 007", "A; 007; 7", [1]),
    ("equal_to", None, "value: B", SIZES, []),
    ("equal_to", None, "value: B, type_insensitive: true", SIZES, [2]),
    ("equal_to", None, "value: B, round_values: true", "A,B; 1.9,2.2; 1.4,1.6", [1]),
    ("equal_to", None, "value: V, value_is_reference: true", "A,V,B,C; 1,B,1,2; 1,C,1,2", [1]),
    ("not_equal_to", None, "value: B", PAIRS, [2, 3, 5]),
    ("not_equal_to", None, "value: x", PAIRS, [4, 5]),
    ("not_equal_to", None, "value: --ABSENT", PAIRS, [1, 2, 3]),
    ("equal_to_case_insensitive", None, "value: B", PAIRS, [1, 2]),
    ("not_equal_to_case_insensitive", None, "value: B", PAIRS, [3, 5]),
    ("less_than", None, "value: B", SIZES, [1]),
    ("less_than_or_equal_to", None, "value: 2", SIZES, [1, 2]),
    ("greater_than", None, "value: 2", SIZES, [3]),
    ("greater_than_or_equal_to", None, "value: B", SIZES, [2, 3]),
    ("matches_regex", None, "value: AB", WORDS, [1]),
    ("not_matches_regex", None, "value: AB", WORDS, [2, 3]),
    ("matches_regex_case_insensitive", None, "value: AB", WORDS, [1, 2]),
    ("not_matches_regex_case_insensitive", None, "value: AB", WORDS, [3]),
    ("prefix_matches_regex", None, "value: B, prefix: 2", WORDS, [1]),
    ("not_prefix_matches_regex", None, "value: B, prefix: 2", WORDS, [2, 3]),
    ("prefix_matches_regex_case_insensitive", None, "value: B, prefix: 2", WORDS, [1, 2]),
    ("not_prefix_matches_regex_case_insensitive", None, "value: B, prefix: 2", WORDS, [3]),
    ("suffix_matches_regex", None, "value: C, suffix: 2", WORDS, [1]),
    ("not_suffix_matches_regex", None, "value: C, suffix: 2", WORDS, [2, 3]),
    ("suffix_matches_regex_case_insensitive", None, "value: C, suffix: 2", WORDS, [1, 2]),
    ("not_suffix_matches_regex_case_insensitive", None, "value: C, suffix: 2", WORDS, [3]),
    ("prefix_equal_to", "prefix_not_equal_to", "value: B, prefix: 2", WORDS, [1]),
    ("suffix_equal_to", "suffix_not_equal_to", "value: B, suffix: 2", WORDS, [3]),
    ("starts_with", "not_starts_with", "value: AB", WORDS, [1]),
    ("starts_with", "not_starts_with", "value: [X, a]", WORDS, [2, 3]),
    ("ends_with", "not_ends_with", "value: B", WORDS, [2, 3]),
    ("contains", "does_not_contain", "value: AB", WORDS, [1, 3]),
    ("contains_case_insensitive", "does_not_contain_case_insensitive", "value: C", WORDS, [1, 2]),
    ("is_substring_of", "is_not_substring_of", "value: xabcx", WORDS, [2]),
    ("equals_string_part", "does_not_equal_string_part", "value: B, regex: '.{4}(..)'",
     "A,B; AE,SUPPAE; DM,SUPPAE; AE,AE", [1]),
    ("longer_than", "shorter_than_or_equal_to", "value: 3", WORDS, [1]),
    ("longer_than_or_equal_to", "shorter_than", "value: 3", WORDS, [1, 2, 3]),
    ("has_equal_length", "has_not_equal_length", "value: B", "A,B; 2020,2021; 2020,4", [1]),
    ("split_parts_have_unequal_length", "split_parts_have_equal_length", "",
     "A,B; ab/cd,; ab/c,; ab,; ,; a/b/c,", [2, 5]),
    ("is_title_case", "is_not_title_case", "",
     "A; Date of Birth; Date Of Birth; Date of birth; Subject Id; Start Date/Time; the End; pH",
     [1, 5, 7]),
    ("date_less_than", None, "value: B", DATES, [1]),
    ("date_less_than_or_equal_to", None, "value: B", DATES, [1, 2]),
    ("date_equal_to", None, "value: 2020-01-10", DATES, [2]),
    ("date_not_equal_to", None, "value: B", DATES, [1, 3]),
    ("date_greater_than_or_equal_to", None, "value: B", DATES, [2, 3]),
    ("date_greater_than", None, "value: B", PARTIAL, [1, 2, 3]),
    ("date_greater_than", None, "value: B, date_component: auto", PARTIAL, [2, 3]),
    ("date_equal_to", None, "value: B, date_component: auto", PARTIAL, [1]),
    ("date_equal_to", None, "value: B, date_component: month", PARTIAL, [1, 3]),
    ("date_less_than", None, "value: 2021, date_component: year", DATES, [1, 2, 3]),
    ("is_complete_date", "is_incomplete_date", "",
     "A,B; 2020-01-10,; 2020-01-10T09,; 2020-01,; 2020---10,; ,; 2020-02-30,", [1, 2]),
    ("invalid_date", None, "",
     "A; 2014---03; 20220311; 2014-02-30; 2022-05-08T13:44:66; 2020/2021-03; 03/04/2014",
     [2, 3, 4, 6]),
    ("invalid_date_interval", None, "", "A; 2020/2021; 2020/P1D; P1D/2020; P1D/P2D; 2020", [4, 5]),
    ("invalid_duration", None, "negative: false",
     "A; P1Y2M; PT1.5H; P2W; -P1D; P; P1DT; P1.5Y2M; 10; P1W2D", [4, 5, 6, 7, 8, 9]),
    ("invalid_duration", None, "negative: true", "A; -P1D; --P1D", [2]),
    ("inconsistent_enumerated_columns", None, "", NUMBERED, [2, 3, 4]),
    ("additional_columns_empty", "additional_columns_not_empty", "", NUMBERED, [3, 4]),
    ("in_enumerated_columns", "not_in_enumerated_columns", "value: c", NUMBERED, [1, 3]),
    ("is_contained_by", "is_not_contained_by", "value: [abc, XAB, abc1]", WORDS, [2, 3]),
    ("is_contained_by", "is_not_contained_by", "value: [2, 10]", SIZES, [2, 3]),
    ("is_contained_by", "is_not_contained_by", "value: B", "A,B; x,y; y,z", [2]),
    ("is_contained_by_case_insensitive", "is_not_contained_by_case_insensitive",
     "value: [abc1]", WORDS, [1]),
    ("prefix_is_contained_by", "prefix_is_not_contained_by", "value: [AB], prefix: 2", WORDS, [1]),
    ("suffix_is_contained_by", "suffix_is_not_contained_by", "value: [AB], suffix: 2", WORDS, [3]),
    ("prefix_is_contained_by_case_insensitive", "prefix_is_not_contained_by_case_insensitive",
     "value: [AB], prefix: 2", WORDS, [1, 2]),
    ("suffix_is_contained_by_case_insensitive", "suffix_is_not_contained_by_case_insensitive",
     "value: [BC], suffix: 2", WORDS, [2]),
    ("contains_all", "not_contains_all", "value: [x, y]", "A; x; y; z", [1, 2, 3]),
    ("contains_all", "not_contains_all", "value: [x, w]", "A; x; y; z", []),
    ("is_not_unique_set", "is_unique_set", "value: [B, ABSENT]", "A,B; 1,; 1,; 1,x; 2,x", [1, 2]),
    ("is_not_unique_set", "is_unique_set", "value: B, regex: '\\d{4}'",
     "A,B; x,2020-01; x,2020-02; x,2021", [1, 2]),
    ("is_not_unique_relationship", "is_unique_relationship", "value: B",
     "A,B; a,1; a,2; b,3; c,4; d,4; e,5; e,; f,; b,3", [1, 2, 4, 5, 6, 7]),
    ("is_inconsistent_across_dataset", None, "value: B", "A,B; g,1; g,1; mg,1; g,2", [1, 2, 3]),
    ("is_inconsistent_across_dataset", None, "value: B, where_populated: true",
     "A,B; g,1; ,1; g,2; mg,2", [3, 4]),
    ("present_on_multiple_rows_within", "not_present_on_multiple_rows_within", "within: B",
     "A,B; x,1; x,1; x,2", [1, 2]),
    ("present_on_multiple_rows_within", None, "within: B, value: 2", "A,B; x,1; x,1", []),
    ("has_same_values", "has_different_values", "", "A; x; x", [1, 2]),
    ("has_same_values", "has_different_values", "", "A; x; y", []),
    ("empty_within_except_last_row", None, "value: S, ordering: N", STEPS, [1]),
    ("non_empty_within_except_last_row", None, "value: S, ordering: N", STEPS, [2, 4]),
    ("does_not_have_next_corresponding_record", "has_next_corresponding_record",
     "value: B, within: S, ordering: N", STEPS, [1, 4]),
    ("is_not_ordered_set", "is_ordered_set", "value: S", "S,A; 1,2; 2,9; 1,1; 2,10", [1, 3]),
    ("is_not_ordered_by", "is_ordered_by", "order: dsc", "A; 10; 1; 2", [2, 3]),
    ("target_is_not_sorted_by", "target_is_sorted_by", "within: S, value: [{name: B}]", ORDER,
     [1, 2, 4, 5]),
    ("target_is_not_sorted_by", None, "within: S, value: [{name: B, sort_order: desc}]",
     "S,A,B; 1,1,9; 1,2,3; 2,1,3; 2,2,9", [3, 4]),
    ("target_is_not_sorted_by", None, "within: S, value: [{name: B}]",
     "S,A,B; 1,1,; 1,2,3; 2,1,3; 2,2,", [1]),
    ("target_is_not_sorted_by", None, "within: S, value: [{name: B}, {name: C}]",
     "S,A,B,C; 1,1,1,9; 1,2,2,5; 1,3,2,4", [2, 3]),
    ("target_is_not_sorted_by", None,
     "within: S, value: [{name: B}], regex: '(\\d+)$', strict_incremental_ordering: true",
     "S,A,B; 1,M1,5; 1,M3,6; 2,M01,5", [2]),
]  # fmt: skip
LIST_CASES = [
    ("contains", "does_not_contain", "d", [3, 4]),
    ("contains_all", "not_contains_all", "$b", [2, 4]),
    ("is_contained_by", "is_not_contained_by", "$b", [1, 2, 4]),
    ("shares_at_least_one_element_with", "shares_no_elements_with", "$b", [1, 2, 4]),
    ("shares_exactly_one_element_with", None, "$b", [4]),
    ("is_ordered_subset_of", "is_not_ordered_subset_of", "$b", [1]),
]
REFERENCES = ("value_has_multiple_references", "value_does_not_have_multiple_references")


def the_rest(records, chosen):
    return [number for number in range(1, records.count(";") + 1) if number not in chosen]


@pytest.mark.parametrize(("name", "opposite", "settings", "records", "expected"), CASES)
def test_operator(flagged, name, opposite, settings, records, expected):
    assert flagged(f"{{name: A, operator: {name}, {settings}}}", {"XX": records}) == expected
    if opposite:
        check = f"{{name: A, operator: {opposite}, {settings}}}"
        assert flagged(check, {"XX": records}) == the_rest(records, expected)


@pytest.mark.parametrize(("name", "opposite", "value", "expected"), LIST_CASES)
def test_operator_on_lists(flagged, name, opposite, value, expected):
    split = """Operations: [{id: $a, operator: split_by, name: A, delimiter: /},
                            {id: $b, operator: split_by, name: B, delimiter: /}]"""
    for operator, records in ((name, expected), (opposite, the_rest(LISTS, expected))):
        if operator:
            check = f"{{name: $a, operator: {operator}, value: {value}}}"
            assert flagged(check, {"XX": LISTS}, split) == records


def test_values_that_several_domains_hold(flagged):
    data = {"TU": "TULNKID; a; b; b", "TR": "TRLNKID; a"}
    counts = "Operations: [{id: $n, operator: variable_value_count, name: --LNKID}]"
    for operator, expected in zip(REFERENCES, ([1], [2, 3]), strict=True):
        check = f"{{name: --LNKID, operator: {operator}, value: $n}}"
        assert flagged(check, data, counts) == expected


@pytest.mark.parametrize("records", ["S,N,A,B,C,V; ,,,,,", "S,N,A,B,C,V; x,x,x,x,x,x; ,,,,,"])
def test_no_operator_fails_on_empty_or_odd_columns(flagged, records):
    for name, settings in {name: settings for name, _, settings, *_ in CASES}.items():
        assert set(flagged(f"{{name: A, operator: {name}, {settings}}}", {"XX": records})) <= {1, 2}


def test_every_operator_has_a_case():
    tried = {name for case in [*CASES, *LIST_CASES, REFERENCES] for name in case[:2]}
    assert set(OPERATORS) - tried == set()
