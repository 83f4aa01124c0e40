"""Files as each release read and wrote them. Never edit those to make a test pass."""

import shutil
from pathlib import Path

import pytest

import giemsa

HERE = Path(__file__).parent
SINCE_1_1 = pytest.mark.parametrize("stored", ["1.1.0"], indirect=True)


@pytest.fixture(scope="module", params=["1.0.0", "1.1.0"])
def stored(request):
    return HERE / request.param


@pytest.fixture(scope="module")
def tables(stored):
    return giemsa.standardise(stored / "trial.csv", stored / "mapping.yaml").tables


def test_the_mapping_opens(tables):
    assert list(tables["DM"]["SEX"]) == ["F", "M", "M", "M", "F", "F"]
    assert (len(tables["LB"]), len(tables["MB"])) == (30, 38)


def test_the_plan_opens_and_its_run_replaces_the_stored_folder(stored, tables, tmp_path):
    out = shutil.copytree(stored / "output", tmp_path / "output")
    done = giemsa.run(tables, out, stored / "plan.yaml")
    assert list(done.datasets["adtte"].query("PARAMCD == 'TTLOW'")["AVAL"]) == [3, 7, 3, 7, 3, 7]
    assert list(done.datasets["adsl"]["ADULTFL"]) == ["Y", "Y", "N", "N", "Y", "N"]
    assert list(done.results.query("statistic == 'risk'")["value"]) == pytest.approx([0.5, 1])
    for old in stored.glob("output/**/*.csv"):
        paths = (old, out / old.relative_to(stored / "output"))
        then, now = (set(path.read_text().partition("\n")[0].split(",")) for path in paths)
        assert then <= now, old.name


def test_the_rule_and_the_waivers_open(stored, tables):
    found = giemsa.validate(tables, rules=stored / "rule.yaml").query("rule == 'SITE-001'")
    assert list(found["USUBJID"]) == ["TUTORIAL-001", "TUTORIAL-005"]
    assert set(found["severity"]) == {"warning"}
    found = giemsa.validate(tables, rules=stored / "rule.yaml", waivers=stored / "waivers.yaml")
    assert list(found.query("rule == 'SITE-001'")["severity"]) == ["note", "note"]


def test_the_output_folder_opens(stored, command):
    done = command("explain", stored / "output", "TUTORIAL-004")
    assert (done.returncode, done.stderr) == (0, "")
    assert "Time to low haemoglobin: event on day 7" in done.stdout


@SINCE_1_1
@pytest.mark.parametrize("plan", ["plan.yaml", "whole-plan.yaml"])
def test_the_keys_of_1_1_0_hold_on_its_standardised_folder(stored, plan):
    datasets = giemsa.derive(stored / "standardised", stored / plan)
    assert list(datasets["adsl"]["NLOW"]) == [1, 1, 3, 1, 4, 1]
    # The one recurrence had no assessment of fever, so it is no symptomatic event.
    assert list(datasets["adtte"].query("PARAMCD == 'REC42'")["CNSR"]) == [1] * 6
    first = datasets["adlb"].query("PARAMCD == 'HGB' and USUBJID == 'TUTORIAL-001'")
    assert list(first.query("ANL01FL == 'Y'")["AVAL"]) == [11.3, 11.2]
    risks = giemsa.haematology.analyse(datasets).query("statistic == 'risk'")
    assert list(risks["value"]) == pytest.approx([0.5, 1])


@SINCE_1_1
def test_the_answered_queries_carry_over(stored):
    """The stored workbook answers the query about subject 001, and leaves that about 005."""
    given = {"rules": stored / "rule.yaml", "previous": stored / "checked"}
    found = giemsa.validate(stored / "standardised", **given).query("rule == 'SITE-001'")
    assert dict(zip(found["USUBJID"], found["severity"], strict=True)) == {
        "TUTORIAL-001": "note",
        "TUTORIAL-005": "warning",
    }
