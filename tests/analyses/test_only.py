"""A part of a plan gives the results that it gives in the whole, from fewer datasets."""

import pandas as pd
import pytest

import giemsa
from giemsa.analyses.choosing import chosen_analyses
from giemsa.plan import load_plan
from giemsa.plan.needs import datasets_needed
from giemsa.simulate import simulate


def entry(section, module):
    return {
        "kind": "summary",
        "title": "x",
        "variables": "AAGE",
        "section": section,
        "module": module,
    }


def test_a_word_is_a_module_a_section_or_a_name():
    own = {
        "a": entry("8.6", "efficacy"),
        "b": entry("8.6.1", "haematology"),
        "c": entry("8.60", "efficacy"),
    }
    plan = load_plan("core", {f"analyses.{name}": each for name, each in own.items()})
    assert list(chosen_analyses(plan, "8.6")) == ["a", "b"]
    assert list(chosen_analyses(plan, ["c", "Haematology"])) == ["b", "c"]
    with pytest.raises(giemsa.GiemsaError, match="Did you mean 'efficacy'"):
        chosen_analyses(plan, "eficacy")


def test_a_parameter_named_in_a_formula_brings_its_dataset():
    own = {"kind": "proportion", "title": "x", "outcome": "HBFALL > 2", "population": "ITTFL"}
    plan = load_plan("vivax", {"analyses.fall": own})
    needed = datasets_needed(plan, chosen_analyses(plan, "fall").values())
    assert {"adsl", "adhem"} <= set(needed) and not {"adtte", "adtol", "adae"} & set(needed)


def test_a_part_gives_the_same_results_and_notes_as_the_whole(tmp_path, command):
    simulate(subjects=80, seed=3).write(tmp_path / "export")
    done = command("run", "export", "--out", "part", "--only", "risk-by-dose", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    written = {path.stem for path in (tmp_path / "part" / "adam").glob("*.csv")}
    assert "adtte" in written and not {"adhem", "adtol", "adae"} & written
    part = pd.read_csv(tmp_path / "part" / "results.csv")
    whole = giemsa.analyse(giemsa.derive(tmp_path / "export"), only=["risk-by-dose"])
    assert set(part["analysis"]) == {"risk-by-dose"} and part["value"].notna().any()
    assert list(part["value"]) == pytest.approx(list(whole["value"]), nan_ok=True)
    assert list(part["note"].fillna("")) == list(whole["note"])
    person = pd.read_csv(tmp_path / "part" / "adam" / "adsl.csv", dtype=str).iloc[0]
    assert (
        command(
            "explain", tmp_path / "part", person["USUBJID"], "--study", person["STUDYID"]
        ).returncode
        == 0
    )
