"""How a resolved plan differs from its pins. Run as a module, it records the plans anew."""

from functools import cache, reduce
from pathlib import Path

import pandas as pd
import yaml

from giemsa.files.yaml import read_yaml
from giemsa.plan import load_plan
from giemsa.plan.table import plan_table

PINS = Path(__file__).with_name("pins")
PUBLISHED = read_yaml(PINS / "published.yaml")
PLANS = tuple(PUBLISHED["constants"])
MODEL = (
    "section", "parameter", "model", "exposure", "covariates", "random_effects", "strata",
    "population",
)  # fmt: skip
WORDING = ("label", "note", "reason")
SYMPTOMS = (
    "VOMITING", "ANOREXIA", "DIARRHOEA", "NAUSEA", "ABDOMINAL PAIN", "DIZZINESS", "ANAEMIA",
    "HAEMOGLOBINURIA", "LEUCOPENIA", "METHAEMOGLOBINAEMIA", "QT PROLONGATION", "BLOOD TRANSFUSION",
)  # fmt: skip


def definitions(plan):
    """What each variable, parameter, population and term means, without its wording."""
    found = {
        f"{dataset}.{name}": _unworded(entry)
        for dataset, parts in plan["datasets"].items()
        for name, entry in (parts["variables"] | parts["parameters"]).items()
    }
    for flag, population in plan["populations"].items():
        criteria = list(map(_unworded, population["criteria"]))
        found[flag] = {"within": population["within"], "criteria": criteria}
    terms = plan["terms"]
    found |= {f"symptom {name}": sorted(terms["symptoms"][name]) for name in SYMPTOMS}
    return found | {name: terms[name] for name in ("severities", "relations", "g6pd_genotypes")}


def _unworded(entry):
    return {key: value for key, value in entry.items() if key not in WORDING}


def analyses(plan):
    return plan_table(plan).drop(columns="title").set_index("name")


@cache
def recorded(name):
    table = pd.read_csv(PINS / f"{name}.csv", dtype=str, keep_default_na=False, index_col="name")
    return table.to_dict("index"), read_yaml(PINS / f"{name}.yaml")


def differences(name, changes=None):
    """Each as (where, pinned, found)."""
    plan = load_plan(name, changes)
    data, table = plan.model_dump(mode="json"), analyses(plan).to_dict("index")
    rows, meanings = recorded(name)
    pairs = [
        (path, value, reduce(lambda held, key: held.get(key, {}), path.split("."), data))
        for path, value in PUBLISHED["constants"][name].items()
    ]
    pairs += [
        (f"half-life of {drug}", days, data["terms"]["drugs"][drug]["half_life_days"])
        for drug, (days, _) in PUBLISHED["half_lives"].items()
    ]
    pairs += [
        (
            f"model {entry}",
            row,
            [table.get(entry, {}).get(key, "?").replace("`", "") for key in MODEL],
        )
        for entry, row in PUBLISHED["models"].get(name, {}).items()
    ]
    pairs += [
        (f"{entry}: {column}", value, table.get(entry, {}).get(column))
        for entry, row in rows.items()
        for column, value in row.items()
    ]
    # `vivax` also takes whatever `core` offers, but a published plan has just its own analyses.
    if name != "vivax":
        pairs.append(("analyses", sorted(rows), sorted(table)))
    defined = definitions(data)
    pairs += [(entry, meaning, defined.get(entry)) for entry, meaning in meanings.items()]
    return [(where, pinned, found) for where, pinned, found in pairs if pinned != found]


def record():
    core = load_plan("core")
    general = definitions(core.model_dump(mode="json")).keys() - {"ITTFL", "adsl.AGEGR1"}
    for name in PLANS:
        plan = load_plan(name)
        table = analyses(plan)
        if name == "vivax":
            table = table.drop(index=list(core.analyses), errors="ignore")
        table.to_csv(PINS / f"{name}.csv", lineterminator="\n")
        meanings = {
            entry: meaning
            for entry, meaning in definitions(plan.model_dump(mode="json")).items()
            if "." not in entry or entry not in general
        }
        text = yaml.safe_dump(meanings, sort_keys=False, default_flow_style=None, width=120)
        (PINS / f"{name}.yaml").write_text(f"# Model-labelled. See README.md.\n{text}")


if __name__ == "__main__":
    record()
