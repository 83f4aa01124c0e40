"""Files of format 1, as release 1.0.0 read and wrote them. Never edit those to make a test pass."""

import shutil
from pathlib import Path

import pytest

import giemsa

STORED = Path(__file__).parent / "1.0.0"


@pytest.fixture(scope="module")
def tables():
    return giemsa.standardise(STORED / "trial.csv", STORED / "mapping.yaml").tables


def test_the_mapping_opens(tables):
    assert list(tables["DM"]["SEX"]) == ["F", "M", "M", "M", "F", "F"]
    assert (len(tables["LB"]), len(tables["MB"])) == (30, 38)


def test_the_plan_opens_and_its_run_replaces_the_stored_folder(tables, tmp_path):
    out = shutil.copytree(STORED / "output", tmp_path / "output")
    done = giemsa.run(tables, out, STORED / "plan.yaml")
    assert list(done.datasets["adtte"].query("PARAMCD == 'TTLOW'")["AVAL"]) == [3, 7, 3, 7, 3, 7]
    assert list(done.datasets["adsl"]["ADULTFL"]) == ["Y", "Y", "N", "N", "Y", "N"]
    assert list(done.results.query("statistic == 'risk'")["value"]) == pytest.approx([0.5, 1])
    for old in STORED.glob("output/**/*.csv"):
        paths = (old, out / old.relative_to(STORED / "output"))
        then, now = (set(path.read_text().partition("\n")[0].split(",")) for path in paths)
        assert then <= now, old.name


def test_the_rule_and_the_waivers_open(tables):
    found = giemsa.validate(tables, rules=STORED / "rule.yaml").query("rule == 'SITE-001'")
    assert list(found["USUBJID"]) == ["TUTORIAL-001", "TUTORIAL-005"]
    assert set(found["severity"]) == {"warning"}
    found = giemsa.validate(tables, rules=STORED / "rule.yaml", waivers=STORED / "waivers.yaml")
    assert list(found.query("rule == 'SITE-001'")["severity"]) == ["note", "note"]


def test_the_output_folder_opens(command):
    done = command("explain", STORED / "output", "TUTORIAL-004")
    assert (done.returncode, done.stderr) == (0, "")
    assert "Time to low haemoglobin: event on day 7" in done.stdout
