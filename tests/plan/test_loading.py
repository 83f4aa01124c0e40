import re

import pytest

from giemsa.errors import PlanError
from giemsa.plan import built_in_plans, load_plan
from giemsa.plan.printing import plan_text


@pytest.fixture
def written(tmp_path):
    def write(text, name="mine"):
        (tmp_path / f"{name}.yaml").write_text(text)
        return tmp_path / f"{name}.yaml"

    return write


def test_a_plan_inherits_and_its_changes_reach_what_refers_to_them(written):
    written("extends: vivax\nrecurrence: {horizons: [28]}", "parent")
    path = written("extends: parent.yaml\nterms: {symptoms: {FEVER: [HOT]}}\ndrop: analyses")
    plan = load_plan(path, ["recurrence.first_day=14"])
    assert (plan.name, plan.recurrence.first_day, plan.recurrence.species) == ("mine", 14, "vivax")
    assert list(plan.datasets["adtte"].parameters) == ["REC28", "SREC28"]
    assert {"HOT", "PYREXIA"} <= set(plan.terms.symptoms["FEVER"])
    assert not plan.analyses
    assert "HOT" not in load_plan("vivax").terms.symptoms["FEVER"]


@pytest.mark.parametrize(
    ("plan", "change", "message"),
    [
        ("vivax", "recurrence.max_smear_gap=30", "Did you mean 'recurrence.max_smear_gap_days'"),
        ("vivax", "recurence.first_day=7", "Did you mean 'recurrence'"),
        ("vivax", "settings.haemolysis.fall_ovr=4", "Did you mean 'settings.haemolysis.fall_over'"),
        ("vivax", "limits.HBG.possible=[1,30]", "Did you mean 'HGB'"),
        ("vivax", "fever.thresholds.orl=38", "Did you mean 'oral'"),
        ("vivax", "primaquine.drug=PRIMAQIN", "Did you mean 'PRIMAQUINE'"),
        ("vivax", "recurrence.first_day=soon", "valid integer"),
        ("vivax", "recurrence.first_day", "KEY=VALUE"),
        ("core", "recurrence.first_day=7", "Use --plan vivax"),
        ("vivx", "baseline.days_before=1", "Did you mean 'vivax'"),
    ],
)
def test_a_slip_is_an_error_that_suggests_the_remedy(plan, change, message):
    with pytest.raises(PlanError, match=message):
        load_plan(plan, [change])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("format: 2", "Upgrade giemsa"),
        ("format: one", "Write `format: 1`"),
        ("extends: mine.yaml", "extends itself"),
        ("- a", "not a plan"),
    ],
)
def test_a_file_that_cannot_be_used(written, text, message):
    with pytest.raises(PlanError, match=message):
        load_plan(written(text))


@pytest.mark.parametrize("name", built_in_plans())
def test_a_printed_plan_is_the_same_plan(written, name):
    plan = load_plan(name)
    text = plan_text(plan)
    assert not re.search(r"\$|[&*]id\d|<<:|\beach:", text)
    assert load_plan(written(text)) == plan.model_copy(update={"settings": {}})


def test_a_setting_that_would_change_nothing_is_refused(written):
    without_its_user = written("extends: vivax\ndrop: [analyses]")
    assert "haemoglobin_windows" not in load_plan(without_its_user).settings
    with pytest.raises(PlanError, match=r"nothing uses 'settings\.haemoglobin_windows'"):
        load_plan(without_its_user, ["settings.haemoglobin_windows=[0, 3]"])
