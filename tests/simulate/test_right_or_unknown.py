"""Under any mix of habits, a derived value is right or plainly unknown."""

from typing import NamedTuple

import pandas as pd
import pytest

import giemsa
from giemsa.simulate.habits import HABITS
from giemsa.simulate.simulation import simulate_with_facts
from tests.simulate.by_hand import plain
from tests.simulate.scoring import derived_values, score

# Between them, these seeds draw every habit in each dialect.
SEEDS = (14, 19)
STUDIES, EACH = 26, 30


class Run(NamedTuple):
    tables: dict
    kept: list
    datasets: object
    scores: pd.DataFrame


@pytest.fixture(scope="module")
def runs():
    done = []
    for seed in SEEDS:
        pool, kept = simulate_with_facts(STUDIES * EACH, seed, "pool", STUDIES, "mixed", "random")
        datasets = giemsa.derive(pool.tables, "vivax")
        done.append(Run(pool.tables, kept, datasets, score(kept, datasets)))
    return done


@pytest.fixture(scope="module")
def scores(runs):
    return pd.concat([run.scores for run in runs])


def examples(rows):
    return rows.drop_duplicates("variable").to_dict("records")


def test_every_habit_is_tried_in_each_dialect(runs):
    for first in (0, 1):
        studies = [study for run in runs for study in run.kept[first::2]]
        assert {habit.name for study in studies for habit in study.habits} == set(HABITS)


def test_no_value_is_wrong(scores):
    assert examples(scores[scores["outcome"] == "wrong"]) == []


def test_no_value_is_missing_without_a_finding(scores):
    assert (scores["outcome"] == "unknown").any()
    assert examples(scores[scores["outcome"] == "silent"]) == []


def test_a_value_is_right_unless_a_habit_loses_a_fact_that_it_rests_on(scores):
    assert examples(scores[(scores["outcome"] != "right") & ~scores["fact lost"]]) == []


def test_no_habit_is_taken_for_a_fault(runs):
    for run in runs:
        errors = run.datasets.findings.query("severity == 'error'")
        assert errors.drop_duplicates("rule").to_dict("records") == []


def test_the_scoring_tells_a_wrong_value_and_a_silent_one(runs):
    class Spoilt(dict):
        findings = runs[0].datasets.findings

    datasets = Spoilt(runs[0].datasets)
    adsl = datasets["adsl"]
    datasets["adsl"] = adsl.assign(PQTOT=adsl["PQTOT"].fillna(0) + 0.01, WEIGHTBL=None)
    outcomes = score(runs[0].kept[:1], datasets).groupby("variable")["outcome"].agg(set)
    assert (outcomes["PQTOT"], outcomes["WEIGHTBL"]) == ({"wrong"}, {"silent"})


def test_changing_one_patient_changes_no_other(runs):
    """In each study one patient gains a dose, a new age and a fever, and one loses all doses."""
    tables = {name: plain(table) for name, table in runs[0].tables.items()}
    ids = tables["DM"].groupby("STUDYID")["USUBJID"]
    gains, loses = ids.nth(2), ids.nth(5)
    own = tables["DM"].loc[gains.index, ["STUDYID", "USUBJID"]]
    iddo = own["STUDYID"].isin(tables["SA"]["STUDYID"])

    def add(code, rows, **columns):
        named = {code + name: value for name, value in columns.items()}
        extra = rows.assign(DOMAIN=code, **{f"{code}SEQ": 900}, **named)
        tables[code] = pd.concat([tables[code], extra], ignore_index=True)

    dose = {"TRT": "PRIMAQUINE", "DOSE": 7.5, "DOSU": "mg", "STDY": 2, "ENDY": 2}
    add("IN", own[iddo].assign(RDIND="Y", DOTIND="Y"), **dose)
    add("EC", own[~iddo], **dose)
    add("VS", own, TESTCD="TEMP", STRESN=39.0, STRESU="C", DY=29)
    tables["DM"].loc[gains.index, ["AGE", "AGEU"]] = [30, "MONTHS"]
    for code in ("IN", "PT", "EC", "SUPPEC", "EX"):
        tables[code] = tables[code][~tables[code]["USUBJID"].isin(loses)]

    before = derived_values(runs[0].datasets)
    after = derived_values(giemsa.derive(tables, "vivax"))
    changed = before.fillna("") != after.fillna("")
    others = changed.drop([*gains, *loses])
    assert others.sum()[others.any()].to_dict() == {}
    assert changed.loc[gains, "PQTOT"].any() and changed.loc[loses, "PQTOT"].any()
