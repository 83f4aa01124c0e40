from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

from giemsa.analyses import analyse
from giemsa.analyses.models import diagnostics
from giemsa.analyses.models.fitted import Fitted
from giemsa.errors import PlanError
from giemsa.stats import cox, logistic
from tests.analyses.by_hand import datasets, one, results
from tests.stats.reference import from_r
from tests.stats.simulated import pool

Z = 1.959964
COX = {"kind": "regression", "family": "cox", "time": "TIME", "outcome": "EVENT", "formula": "DOSE"}
LOGISTIC = {"kind": "regression", "family": "logistic", "outcome": "UPSET", "formula": "DOSE"}
LINEAR = {"kind": "regression", "family": "linear", "outcome": "FALL", "formula": "DOSE"}


def link(model, term):
    estimate, se = from_r("tied", model).loc[term]
    return estimate + se * np.array([0, -Z, Z])


def interval(row):
    return pytest.approx([row["value"], row["lower"], row["upper"]], rel=2e-4)


def test_a_frailty_model_with_its_checks(adsl):
    table = results(
        COX | {"formula": "DOSE * ARM", "adjust": "log(AGE)", "frailty": "SITE", "per": 2},
        adsl=adsl,
    )
    found = one(table, "hazard ratio", level="ARM: control; per 2")
    assert list(np.exp(2 * link("frailty", "dose"))) == interval(found)
    assert (found["n"], found["events"]) == (700, adsl["EVENT"].sum())
    assert list(np.exp(link("frailty", "log(age)"))) == interval(
        one(table, "hazard ratio of term", term="log(AGE)")
    )
    assert one(table, "variance")["value"] == pytest.approx(
        from_r("tied", "frailty").iloc[-1, 0], 1e-3
    )
    assert one(table, "proportional hazards test", term="All terms")["level"] == "6 df"


def test_effects_within_each_group_and_the_interaction_test(adsl):
    table = results(LINEAR | {"formula": "DOSE * ARM"}, adsl=adsl)
    for arm in ("control", "long", "short"):
        expected = from_r("tied", "slopes by arm").loc[f"arm{arm}:dose", "estimate"]
        assert one(table, "difference", level=f"ARM: {arm}; per 1")["value"] == pytest.approx(
            expected
        )
    assert one(table, "interaction test")["p"] == pytest.approx(
        from_r("tied", "interaction").iloc[0, 0]
    )


@pytest.mark.parametrize(
    "how", [{"reference": "LONG"}, {"compare": "all"}, {"compare": [["short", "long"]]}]
)
def test_chosen_contrasts(adsl, how):
    table = results(LOGISTIC | {"formula": "ARM + DOSE"} | how, adsl=adsl)
    assert list(np.exp(link("against long", "armshort"))) == interval(
        one(table, "odds ratio", level="short vs long")
    )


def test_efficacy_from_a_negative_binomial_model(adsl):
    entry = {
        "kind": "regression",
        "family": "negative_binomial",
        "outcome": "EPISODES",
        "days": "PYO * 365",
    }
    table = results(
        entry | {"formula": "ARM + DOSE", "cluster": "SITE", "efficacy": True}, adsl=adsl
    )
    expected = 1 - np.exp(link("negative binomial robust", "armlong"))[[0, 2, 1]]
    found = one(table, "efficacy", level="long vs control")
    # Nine sites are few, so the interval is wider than that of R's plain sandwich.
    assert found["value"] == pytest.approx(expected[0], rel=2e-4)
    assert found["lower"] < expected[1] and found["upper"] > expected[2]
    assert "fewer than 10 sites (9)" in found["note"]


def test_a_spline_curve(adsl):
    predict = {"along": "DOSE", "at": [1, 4, 7.9, 9]}
    table = results(LOGISTIC | {"formula": "rcs(DOSE, 4)", "predict": predict}, adsl=adsl)
    for dose in (1, 4, 7.9):
        expected = 1 / (1 + np.exp(-link("spline", str(dose))))
        assert list(expected) == interval(one(table, "predicted risk", at=dose))
    assert "outside the data" in one(table, "predicted risk", at=9)["note"]


def test_risks_from_a_cox_model_and_the_dose_that_meets_a_target(adsl):
    predict = {"along": "DOSE", "at": [1, 6], "days": [90, 365], "below": 0.4}
    table = results(COX | {"predict": predict}, adsl=adsl)
    for dose in (1, 6):
        expected = 1 - np.exp(-np.exp(link("cox risk", str(dose))))
        assert list(expected) == interval(one(table, "predicted risk", at=dose, term="by day 90"))
    expected = from_r("tied", "cox threshold").iloc[0, 0]
    assert one(table, "threshold", term="by day 90")["value"] == pytest.approx(expected, abs=0.002)
    late = table[table["term"] == "by day 365"]
    assert late["value"].isna().all() and late["note"].str.contains("followed").all()


def test_risks_are_averaged_over_patients_and_strata(adsl):
    predict = {"along": "DOSE", "at": 3, "days": 90, "below": 0.01}
    table = results(COX | {"adjust": "AGE", "strata": "SEX", "predict": predict}, adsl=adsl)
    assert one(table, "predicted risk")["value"] == pytest.approx(
        from_r("tied", "cox average risk").iloc[0, 0]
    )
    assert "not under 0.01" in one(table, "threshold")["note"]


def test_the_percentile_across_patients_is_that_of_the_patient_at_that_percentile(adsl):
    # The risk rises with age, so the 95th percentile of risk is at the 95th percentile of age.
    predict = {"along": "DOSE", "below": 0.4, "percentile_of": "patients"}
    table = results(LOGISTIC | {"adjust": "AGE", "predict": predict}, adsl=adsl)
    constant, dose, age = logistic(adsl, "UPSET ~ DOSE + AGE").table["estimate"]
    expected = (np.log(0.4 / 0.6) - constant - age * np.sort(adsl["AGE"])[664]) / dose
    assert one(table, "threshold")["value"] == pytest.approx(expected, abs=0.01)


def test_leaving_out_each_site(adsl):
    table = results(COX | {"frailty": "SITE", "leave_out": "SITE"}, adsl=adsl)
    expected = from_r("tied", "left out")["estimate"]
    assert list(table.loc[table["statistic"] == "with one left out", "value"]) == pytest.approx(
        list(expected[:-1]), 1e-5
    )
    assert one(table, "coefficient of variation")["value"] == pytest.approx(expected["cv"], 1e-3)


def test_repeated_measures_with_contrasts_at_named_days(adsl):
    visits = pool("tied")[1].rename(columns=str.upper)
    # Two studies use the same numbers for different patients.
    adsl, visits = (
        each.assign(STUDYID=each["ID"] // 350, USUBJID=each["ID"] % 350) for each in (adsl, visits)
    )
    entry = LINEAR | {
        "dataset": "adlb",
        "outcome": "HB",
        "formula": "DOSE * LOGDAY",
        "adjust": ["SEX", "(1 | SITE)", "(1 + LOGDAY | USUBJID)"],
        "at": {"LOGDAY": ["lowest", 2, 9]},
    }
    table = results(entry, adsl=adsl, adlb=visits[["STUDYID", "USUBJID", "HB", "LOGDAY"]])
    r = from_r("tied", "linear slopes")["estimate"]
    assert one(table, "difference", at=2)["value"] == pytest.approx(
        r["dose"] + 2 * r["logday:dose"], 1e-3
    )
    assert one(table, "difference", at=0)["level"] == "LOGDAY: 0 (lowest); per 1"
    assert "outside the data" in one(table, "difference", at=9)["note"]
    assert one(table, "patients used")["value"] == 700


def test_lists_multiply_out_and_what_is_lacking_is_said(adsl):
    adsl = adsl.assign(REGION=np.nan, AGE=adsl["AGE"].mask(adsl["ID"] < 7))
    entry = LOGISTIC | {
        "formula": ["DOSE", "`DOSE > 4`"],
        "adjust": "REGION",
        "explore": ["AGE", "log(REGION)"],
    }
    table = results(entry, adsl=adsl)
    assert "No one has a value of REGION" in one(table, "odds ratio", group="DOSE")["note"]
    assert one(table, "odds ratio", group="`DOSE > 4`")["level"] == "Yes vs No"
    assert one(table, "patients lost", group="DOSE, with AGE")["value"] == 7
    assert "REGION" in one(table, "not estimated", group="DOSE, with log(REGION)")["note"]


def test_separation_and_an_empty_cell_give_notes(adsl):
    adsl = adsl[(adsl["ARM"] != "short") | (adsl["SEX"] == "F")]
    adsl = adsl.assign(UPSET=adsl["UPSET"].mask((adsl["ARM"] == "long") & (adsl["SEX"] == "F"), 0))
    table = results(LOGISTIC | {"formula": "ARM * SEX"}, adsl=adsl)
    assert "Separation" in one(table, "odds ratio", level="SEX: F; long vs control")["note"]
    assert (
        "No one in the model" in one(table, "odds ratio", level="SEX: M; short vs control")["note"]
    )
    men = pd.crosstab(*(adsl.loc[adsl["SEX"] == "M", name] for name in ("ARM", "UPSET")))
    odds = men[1] / men[0]
    found = one(table, "odds ratio", level="SEX: M; long vs control")["value"]
    assert found == pytest.approx(odds["long"] / odds["control"])
    assert np.isnan(one(table, "interaction test")["p"])


@pytest.mark.parametrize(
    ("change", "words"), [({"UPSET": 0}, "no events"), ({"DOSE": 1}, "the same DOSE")]
)
def test_a_model_that_cannot_be_fitted_is_one_row(adsl, change, words):
    (note,) = results(LOGISTIC, adsl=adsl.assign(**change))["note"]
    assert words in note and "Patients used: 700; lost: 0" in note


def test_neither_row_order_nor_the_executor_matters(adsl):
    entry = {"it": COX | {"formula": "ARM", "frailty": "SITE", "subgroups": "SEX"}}
    with ThreadPoolExecutor(2) as executor:
        other = analyse(datasets(entry, adsl=adsl[::-1]), executor).table
    assert other.equals(analyse(datasets(entry, adsl=adsl)).table)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"formula": "eval(DOSE)"}, "no function eval"),
        ({"formula": "`open('x')`"}, "no function open"),
        ({"formula": "UPSET ~ DOSE"}, "`outcome` is apart"),
        ({"formula": "DOZE"}, "DOSE"),
        ({"frailty": "SITE"}, "not a setting of a logistic model"),
        ({"at": {"AGE": 3}}, "AGE is not a term"),
        ({"predict": {"along": "DOSE", "days": 9}}, "predict.days"),
    ],
)
def test_a_faulty_entry_is_refused(adsl, change, words):
    with pytest.raises(PlanError, match=words):
        results(LOGISTIC | change, adsl=adsl)


def test_notes_name_terms_in_the_plans_words(adsl):
    rows = adsl.assign(UPSET=adsl["UPSET"].mask(adsl["ARM"] == "long", 0))
    rows.loc[rows.index[:3], "AGE"] = np.nan
    labels = {"ARM": "Regimen", "AGE": "Years of age"}
    table = results(LOGISTIC | {"adjust": ["ARM", "AGE"], "labels": labels}, adsl=rows)
    note = one(table, "patients used")["note"]
    assert "no finite estimate for Regimen (long vs control)." in note
    assert "3 with missing Years of age." in note


def test_subgroups_can_share_one_model_as_modifiers(adsl):
    subgroups = ["ARM", {"label": "Older", "where": "AGE > 10", "by": "ARM"}]
    table = results(LINEAR | {"interaction": True, "subgroups": subgroups}, adsl=adsl)
    for arm in ("control", "long", "short"):
        expected = from_r("tied", "slopes by arm").loc[f"arm{arm}:dose", "estimate"]
        found = one(table, "difference", subgroup="By ARM", level=f"ARM: {arm}; per 1")
        assert found["value"] == pytest.approx(expected)
    assert one(table, "interaction test", subgroup="By ARM")["p"] == pytest.approx(
        from_r("tied", "interaction").iloc[0, 0]
    )
    assert one(table, "difference", subgroup="All")["level"] == "per 1"
    older = one(table, "patients used", subgroup="Older, by ARM")
    assert older["value"] == (adsl["AGE"] > 10).sum()
    with pytest.raises(PlanError, match="needs `subgroups`"):
        results(LINEAR | {"interaction": True}, adsl=adsl)


def test_entry_excuses_repeated_rows_only_for_successive_spells_up_to_one_event():
    def repeats(entry, event):
        rows = pd.DataFrame({"entry": entry, "time": [5, 9, 7], "event": event, "dose": [1, 2, 3]})
        fit = cox(rows, "dose", "time", "event", entry="entry")
        fitted = Fitted(fit, np.array([0, 0, 1])[fit.sample.rows], str)
        return any("several rows" in note for note in diagnostics.cautions(fitted, []))

    assert not repeats([0, 5, 0], [0, 1, 1])
    assert repeats([0, 2, 0], [0, 1, 1])
    assert repeats([0, 5, 0], [1, 1, 1])
