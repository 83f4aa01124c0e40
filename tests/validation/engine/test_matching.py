"""Match Datasets in each of its forms."""

import pytest

DM = "USUBJID,ARM,AGE; 1,A,5; 2,B,6"
AE = "USUBJID,AESEQ,AETERM,AGE,AELNKID; 1,1,RASH,9,L1; 1,2,FEVER,9,L2; 2,1,COUGH,9,; 3,1,PAIN,9,L1"


@pytest.fixture
def beside(run):
    """The matched variable's value, by record of the first dataset."""

    def beside(name, data, match):
        check = f"{{name: '{name}', operator: exists}}"
        found, outcome = run(check, data, f"Match Datasets: [{match}]")
        assert outcome["status"] == "ran", outcome["reason"]
        return dict(zip(found["record"], found["value"].astype("str").fillna(""), strict=True))

    return beside


def test_inner_and_left_joins(beside):
    data = {"AE": AE, "DM": DM}
    assert beside("ARM", data, "{Name: DM, Keys: [USUBJID]}") == {1: "A", 2: "A", 3: "B"}
    assert beside("ARM", data, "{Name: DM, Keys: [USUBJID], Join Type: left}")[4] == ""


def test_a_name_that_both_have(beside):
    data, match = {"AE": AE, "DM": DM}, "{Name: DM, Keys: [USUBJID]}"
    assert [beside(name, data, match)[1] for name in ("AGE", "DM.AGE", "AGE.DM")] == ["9", "5", "5"]


def test_keys_of_different_names_and_numbers_of_different_spellings(beside):
    data = {"AE": AE, "TV": "VISITNUM,VISIT; 2.0,Second"}
    match = "{Name: TV, Keys: [{Left: --SEQ, Right: VISITNUM}]}"
    assert beside("VISIT", data, match) == {2: "Second"}


def test_a_record_with_many_partners_is_reported_once(flagged):
    check, match = "{name: AETERM, operator: non_empty}", "{Name: AE, Keys: [USUBJID]}"
    assert flagged(check, {"DM": DM, "AE": AE}, f"Match Datasets: [{match}]") == [1, 2]


@pytest.mark.parametrize("name", ["SUPPAE", "SUPP--"])
def test_qualifiers_become_variables(beside, name):
    supplement = (
        "RDOMAIN,USUBJID,IDVAR,IDVARVAL,QNAM,QVAL; AE,1,AESEQ,2.0,AESOSP,x;"
        "AE,2,AETERM,COUGH,AESOSP,y; AE,3,,,AESOSP,z; AE,1,AESEQ,1,OTHER,w; AE,1,NONE,1,AESOSP,v"
    )
    found = beside("AESOSP", {"AE": AE, "SUPPAE": supplement}, f"{{Name: {name}, Keys: [USUBJID]}}")
    assert found == {1: "", 2: "x", 3: "y", 4: "z"}


def test_a_child_finds_its_parent_in_any_domain(flagged):
    comments = "RDOMAIN,USUBJID,IDVAR,IDVARVAL; AE,1,AESEQ,2; AE,2,AESEQ,2; CM,1,CMSEQ,7; XX,1,A,1"
    check = "{name: IDVARVAL, operator: not_equal_to, value: IDVAR, value_is_reference: true}"
    match = "Match Datasets: [{Name: CO, Child: true, Keys: [USUBJID, IDVAR, IDVARVAL]}]"
    assert flagged(check, {"CO": comments, "AE": AE, "CM": "USUBJID,CMSEQ; 1,7"}, match) == [2, 4]


def test_a_child_by_plain_keys(beside):
    data = {"SUPPDM": "RDOMAIN,USUBJID; DM,2; DM,9", "DM": DM}
    assert beside("ARM", data, "{Name: SUPP--, Child: true, Keys: [USUBJID]}") == {1: "B", 2: ""}


@pytest.mark.parametrize(
    ("relations", "expected"),
    [
        ("FA,1,FASEQ,1,R; AE,1,AESEQ,2,R; FA,2,FASEQ,1,Q; AE,2,AESEQ,1,S", {1: "FEVER"}),
        ("FA,,FALNKID,,R; AE,,AELNKID,,R", {1: "RASH", 3: "PAIN"}),
        ("FA,3,FALNKID,,R; AE,3,AELNKID,,R", {3: "PAIN"}),
    ],
)
def test_related_records(beside, relations, expected):
    data = {
        "FA": "USUBJID,FASEQ,FALNKID; 1,1,L1; 2,1,; 3,1,L1",
        "AE": AE,
        "RELREC": f"RDOMAIN,USUBJID,IDVAR,IDVARVAL,RELID; {relations}",
    }
    assert beside("RELREC.**TERM", data, "{Name: RELREC}") == expected
    assert beside("RELREC.__TERM", data, "{Name: RELREC, Wildcard: __}") == expected
