"""The shipped plans give no answer where a study's records give none."""

from copy import copy

import pytest

from giemsa.analyses import analyse
from tests.patients import derived, on_demand, values
from tests.plans import rtss_children as child

# BOTH answers yes and no, FLAGS marks only the yes, and NEVER does not say.
ANSWERS = [("BOTH", "Y"), ("BOTH", "N"), ("BOTH", ""), ("FLAGS", "Y"), ("FLAGS", ""), ("NEVER", "")]
EXPECTED = [1, 0, None, 1, 0, None]
WHO = {"STUDYID": [study for study, _ in ANSWERS], "USUBJID": list("ABCDEF")}
ANSWER = [answer for _, answer in ANSWERS]
DOMAINS = {
    "DM": WHO | {"ARM": "PQ14"},
    "EX": WHO | {
        "EXTRT": "PRIMAQUINE", "EXDOSE": "15", "EXDOSU": "mg", "EXSTDY": "1", "EXENDY": "1",
        "EXDOSFRQ": "ONCE", "DOSVOMIT": ANSWER,
    },
    "AE": WHO | {"AETERM": "Rash", "AESTDY": "4", "AESER": ANSWER},
}  # fmt: skip


def parameter(rows, code):
    return values(rows[rows["PARAMCD"] == code], "AVAL")


def notes(made, only):
    one = copy(made)
    one.plan = made.plan.model_copy(update={"analyses": {only: made.plan.analyses[only]}})
    return " ".join(analyse(one).table["note"].dropna())


def test_improv():
    made = derived("improv", **DOMAINS)
    assert "3 with an event whose seriousness was not recorded" in notes(made, "adverse-events-7")
    assert parameter(made["adhem"], "NSAE") == EXPECTED
    assert parameter(made["adtol"], "VOMDOSE") == EXPECTED
    # Nobody had a smear.
    assert values(made["adsl"], "FAILURE") == [None] * 6


def test_a_blank_seriousness_is_no_only_where_the_study_marks_just_the_serious():
    made = on_demand("paediatric-primaquine", **DOMAINS)
    assert parameter(made["adaesi"], "SAE") == EXPECTED
    assert parameter(made["adaecnt"], "SAE") == EXPECTED


def test_a_blank_is_not_vomited_only_where_the_study_marks_just_the_vomited():
    assert values(on_demand("vivax-haematology", **DOMAINS)["adsl"], "VOMITED") == EXPECTED


def test_an_undated_serious_event_is_not_said_to_be_outside_the_risk_periods():
    events = "AETERM, AESER, AESTDTC\nMalaria, Y, 2022-02-01\nMalaria, Y,"
    periods = values(on_demand("rtss-extension", AE=events)["adae"], "RISKPER")
    assert periods == ["In no period", "Onset unknown"]


def test_an_event_of_unknown_seriousness_is_reported_beside_what_it_could_change():
    followed = [child.visit(22, 600), child.admission(100, 103), child.slide(100)]
    made = child.derive(
        {answer or "blank": [*followed, child.report("Malaria", 100, serious=answer)]
         for answer in ("Y", "N", "")}
    )  # fmt: skip
    undecided = made.findings[made.findings["rule"] == "RECORD-UNDECIDED"]
    assert list(undecided["USUBJID"]) == ["blank"]
    for analysis in ("serious-B", "serious-malaria-B", "incidence-SEVERE2"):
        assert "1 with an event that was not counted" in notes(made, analysis), analysis


@pytest.mark.parametrize("plan", ["improv", "indian-primaquine"])
def test_a_study_has_the_same_values_alone_as_beside_one_with_more_domains(plan):
    bare = {"STUDYID": ["BARE"], "USUBJID": ["Z"], "ARM": ["PQ14"]}
    alone = derived(plan, DM=bare)
    pooled = derived(
        plan, **DOMAINS | {"DM": {k: [*WHO.get(k, ["PQ14"] * 6), *v] for k, v in bare.items()}}
    )
    for name, rows in alone.items():
        sides = [each[each["STUDYID"] == "BARE"] for each in (rows, pooled[name])]
        if "PARAMCD" in rows and "AVAL" in rows:
            # No row and an empty one both mean missing.
            first, second = (
                values(each.dropna(subset="AVAL"), "PARAMCD", "AVAL") for each in sides
            )
            assert first == second, name
        elif name == "adsl":
            first, second = ({n: values(each, n) for n in rows} for each in sides)
            assert first == second
