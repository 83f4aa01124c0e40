"""Derived values held against the truth of each simulated patient."""

import re

import numpy as np
import pandas as pd

from tests.simulate import truth
from tests.simulate.by_hand import plain

# `unknown` is missing with a finding on the matter, and `silent` is missing without one. A
# `stand-in` is not the truth, but is just what the plan puts in the place of a lost fact.
OUTCOMES = ("right", "stand-in", "unknown", "silent", "wrong")
# By the start of a variable's name: the facts that it rests on, and what a finding on it speaks of.
MATTERS = {
    "PQSUP": ({"supervision"}, "supervis|observed"),
    "PQ": ({"adherence", "amount"}, "primaquine|dose"),
    "SCH": ({"adherence"}, "dose"),
    "WAZ": ({"days of age"}, "weight for age|WAZ"),
    "G6PD": ({"G6PD"}, "G6PD"),
    "HB": ({"haemoglobin"}, "ha?emoglobin"),
    "SREC": ({"fever"}, "fever"),
    "Symptomatic": ({"fever"}, "fever"),
    "AE first": ({"onset"}, "onset|no day|month|date"),
    "": (set(), "(?!)"),
}


def marked(variable, row, lost):
    """Whether ADSL owns up to a planned dose or an imputed age. If not, a stand-in is wrong."""
    if variable.startswith("PQ"):
        return row["PQSRC"] not in (None, "RECORDED")
    return variable != "WAZ" or "months of age" not in lost or row.get("AGEIMPFL") == "Y"


def matter(variable):
    return next(about for start, about in MATTERS.items() if variable.startswith(start))


def derived_values(datasets):
    """One row for each patient, under the names that `truth` uses."""
    adsl = plain(datasets["adsl"]).set_index("USUBJID")

    def parameter(dataset, code):
        rows = datasets[dataset]
        return plain(rows[rows["PARAMCD"] == code]).set_index("USUBJID").reindex(adsl.index)

    values = {"AAGE in whole years": np.floor(adsl["AAGE"])}
    for code in ("HBFALL23", "HBFALL57", "HBFALL", "HB25LT7"):
        values[code] = parameter("adhem", code)["AVAL"]
    for code in ("GI0", "GI12", "GI57"):
        values[code] = parameter("adtol", code)["AVAL"]
    for code in (f"{kind}{day}" for kind in ("REC", "SREC") for day in truth.HORIZONS):
        rows = parameter("adtte", code).dropna(subset="AVAL")
        ending = rows["CNSR"].map({0: " event", 1: " censored"}).astype(str)
        values[code] = rows["AVAL"].astype(int).astype(str) + ending
    rate = parameter("adrate", "REC365")
    values |= {"Episodes": rate["AVAL"], "Days observed": rate["PDAYS"]}
    values["Symptomatic episodes"] = parameter("adrate", "SREC365")["AVAL"]
    events = plain(datasets["adae"]).set_index("USUBJID")
    counted = {
        "AE count": events["AETERM"].notna(),
        "AE emergent": events["TRTEMFL"] == "Y",
        "AE serious": events["AESER"] == "Y",
        "AE severe": events["ASEV"] == "SEVERE",
    }
    for name, flag in counted.items():
        values[name] = flag.groupby("USUBJID").sum().reindex(adsl.index, fill_value=0)
    values["AE first onset"] = events["ASTDAY"].groupby("USUBJID").min()
    adsl = adsl.drop(columns=list(values), errors="ignore")
    table = pd.concat([adsl, pd.DataFrame(values, index=adsl.index)], axis=1).copy()
    # A study that the symptomatic analyses leave out has no value in them.
    left_out = parameter("adtte", "SREC365")["NOFEVFL"] == "Y"
    for name in table.filter(regex=r"^SREC\d|^Symptomatic"):
        table[name] = table[name].mask(left_out)
    return table.astype(object).where(table.notna(), None)


def same(found, true):
    if isinstance(true, str) or true is None or found is None:
        return found == true
    return abs(found - true) < 1e-4


def score(kept, datasets):
    """A row for each patient and variable, with its outcome."""
    derived = derived_values(datasets).to_dict("index")
    explained = _explained(datasets.findings)
    rows = []
    for study in kept:
        name, habits = study.happened.id, " ".join(habit.name for habit in study.habits)
        lost = {fact for habit in study.habits for fact in habit.loses}
        if "birth-dates" not in habits:
            lost.add("days of age")
        whole_dates = len(derived[f"{name}-001"]["RFSTDTC"]) == len("2020-01-31")
        for subject, values, stand_ins in truth.patients(study, whole_dates):
            for variable, true in values.items():
                found = derived[subject][variable]
                if same(found, true):
                    outcome = "right"
                elif any(
                    same(found, s[variable]) for s in stand_ins if s.get(variable) is not None
                ):
                    outcome = "stand-in" if marked(variable, derived[subject], lost) else "wrong"
                elif found is not None:
                    outcome = "wrong"
                else:
                    named = explained[matter(variable)[1]]
                    outcome = "unknown" if subject in named or name in named else "silent"
                losing = outcome != "right" and not lost.isdisjoint(matter(variable)[0])
                rows.append((subject, variable, outcome, true, found, losing, habits))
    columns = ["subject", "variable", "outcome", "true", "found", "fact lost", "habits"]
    return pd.DataFrame(rows, columns=columns)


def _explained(findings):
    """For each matter, the patients, and the studies as a whole, that have a finding on it."""
    findings = plain(findings)
    whom = findings["USUBJID"].fillna(findings["STUDYID"])
    said = findings["rule"] + " " + findings["message"]
    return {
        words: set(whom[said.str.contains(words, flags=re.IGNORECASE)])
        for _, words in MATTERS.values()
    }
