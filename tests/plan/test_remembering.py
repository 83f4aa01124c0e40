"""A plan is worked out once in a process, yet is never stale and never shared."""

import os

import pytest

from giemsa.errors import PlanError
from giemsa.plan import load_plan
from giemsa.plan.checking import check_plan
from giemsa.remembering import remembered

GIRL = {"kind": "formula", "label": "Girl", "formula": "SEX == 'female'"}


def test_the_same_question_is_worked_out_once():
    asked = []

    @remembered(4)
    def spelt(given):
        asked.append(given)
        return [repr(given)]

    questions = [{"a": 1}, {"a": 1.0}, {"a": True}, {"a": 1, "b": 2}, {"b": 2, "a": 1}]
    for each in questions:
        spelt(each).clear()
        assert spelt(each) == [repr(each)]
    assert len(asked) == len(questions)


def test_a_file_that_has_changed_is_read_again_whatever_its_size_and_date(tmp_path):
    parent, child = tmp_path / "parent.yaml", tmp_path / "child.yaml"
    child.write_text("extends: parent.yaml")
    for days in (3, 4):
        parent.write_text(f"baseline: {{days_before: {days}}}")
        os.utime(parent, (0, 0))
        assert load_plan(child).baseline.days_before == days


def test_no_caller_can_alter_the_plan_of_another():
    def opened():
        plan = load_plan("core", {"datasets.adsl.variables.GIRL": GIRL})
        return plan, *check_plan(plan)

    before = repr(opened())
    loaded, checked, search = opened()
    for plan in (loaded, checked):
        plan.datasets["adsl"].variables["GIRL"]["formula"] = "AAGE"
        plan.analyses.clear()
        plan.terms.tests.clear()
    search.claimed["SEX"] = frozenset()
    assert repr(opened()) == before


def test_a_plan_that_was_altered_is_checked_again():
    plan = load_plan("core", {"datasets.adsl.variables.GIRL": GIRL})
    check_plan(plan)
    plan.datasets["adsl"].variables["GIRL"]["formula"] = "SEX == 'Girl'"
    with pytest.raises(PlanError, match="never 'Girl'"):
        check_plan(plan)


def test_a_setting_that_cannot_be_copied_is_refused_like_any_other():
    with pytest.raises(PlanError, match=r"baseline\.days_before"):
        load_plan("core", {"baseline.days_before": lambda: 3})
