import pickle
import subprocess
import sys

import pandas as pd
import pytest

import giemsa
from giemsa import analyses
from giemsa.analyses.modules import module_of
from giemsa.errors import GiemsaError, PlanError
from giemsa.plan import built_in_plans, load_plan
from giemsa.validation.checks import GENERAL_CHECKS, checks_in_order
from tests.patients import derived


@pytest.mark.parametrize("name", built_in_plans())
def test_every_analysis_of_a_shipped_plan_states_its_module(name):
    stated = {key: each.module for key, each in analyses.check(load_plan(name)).items()}
    assert stated and [key for key, module in stated.items() if module is None] == []


def test_the_modules_share_out_the_results():
    datasets = derived(
        "core", DM="ARM,AGE\nX,30", AE="AETERM,AESTDY\nRash,3", EX="EXTRT,EXDOSE,EXSTDY\nX,1,1"
    )
    whole, safety = giemsa.analyse(datasets), giemsa.safety.analyse(datasets)
    expected = whole[~whole["analysis"].isin(["flow", "baseline", "baseline-safety"])].reset_index(
        drop=True
    )
    assert len(safety)
    pd.testing.assert_frame_equal(safety, expected)
    for module in (giemsa.efficacy, giemsa.haematology):
        none = module.analyse(datasets)
        assert none.empty and list(none) == list(whole)


def test_a_module_analyses_only_datasets():
    with pytest.raises(GiemsaError, match=r"giemsa\.derive"):
        giemsa.efficacy.analyse({})


@pytest.mark.parametrize(
    ("entry", "module"),
    [
        ({"kind": "kaplan-meier", "parameter": "REC180"}, "efficacy"),
        ({"dataset": "adhem", "parameter": []}, "haematology"),
        ({"dataset": "adae"}, "safety"),
        ({"dataset": "admine", "parameter": "LOW"}, "haematology"),
        ({"dataset": "admine", "parameter": "AGAIN"}, "efficacy"),
        ({"variables": ["AAGE"]}, "patients"),
        ({"variables": ["AAGE"], "module": "safety"}, "safety"),
    ],
)
def test_a_users_analysis_belongs_where_its_dataset_does(entry, module):
    parameters = {
        "LOW": {"kind": "value", "label": "Lowest", "from": "adlb", "parameter": "HGB"},
        "AGAIN": {"kind": "episodes", "label": "Episodes"},
    }
    entry = {"kind": "summary", "title": "Mine"} | entry
    plan = load_plan("vivax", {"datasets.admine.parameters": parameters, "analyses.mine": entry})
    assert module_of(analyses.check(plan)["mine"], plan) == module


def test_a_misspelt_module_is_refused():
    with pytest.raises(PlanError, match="Did you mean 'safety'"):
        analyses.check(load_plan("core", {"analyses.flow.module": "safty"}))


def test_a_modules_check_runs_in_the_place_that_it_asks_for():
    order = [check.__name__ for check in checks_in_order(load_plan("core"))]
    assert order[order.index("units_at_sites") - 1] == "limits"
    # One that asks for no place runs after all the general checks.
    assert order.index("against_smears") > order.index(GENERAL_CHECKS[-1].__name__)


def test_a_plan_brings_its_modules_to_a_new_process():
    code = (
        "import pickle, sys; plan = pickle.load(sys.stdin.buffer); "
        "print(plan.recurrence.species, *sorted(each.name for each in plan.modules))"
    )
    sent = pickle.dumps(load_plan("vivax"))
    done = subprocess.run([sys.executable, "-c", code], input=sent, capture_output=True, check=True)
    assert done.stdout.split() == [b"vivax", b"efficacy", b"haematology", b"malaria", b"safety"]
