"""Plans written against 1.0.0 may use any name that its built-in plans had."""

from functools import reduce
from pathlib import Path

import pytest
import yaml

from giemsa.errors import PlanError
from giemsa.plan import load_plan

RELEASED = yaml.safe_load(Path(__file__).with_name("names-1.0.0.yaml").read_text())
PAEDIATRIC, INDIAN = "paediatric-primaquine", "indian-primaquine"


@pytest.fixture
def extend(tmp_path):
    def load(parent, changes=None, **layer):
        path = tmp_path / "own.yaml"
        path.write_text(yaml.safe_dump({"format": 1, "extends": parent} | layer, sort_keys=False))
        return load_plan(path, changes)

    return load


def at(plan, place):
    return reduce(lambda held, key: held[key], place.split("."), plan)


def for_each_templated_name(name, entry):
    layer = {}
    for place, keys in RELEASED[name]["templated"].items():
        held = reduce(lambda held, key: held.setdefault(key, {}), place.split("."), layer)
        held |= {key: entry(place, key) for key in keys}
    return layer


@pytest.mark.parametrize("name", RELEASED)
def test_every_name_stays_and_a_templated_name_reaches_what_it_made(name, extend):
    def field(place):
        return "label" if place == "populations" else "note"

    layer = for_each_templated_name(name, lambda place, key: {field(place): key.replace("$", "")})
    plan = extend(name, **layer).model_dump(mode="json")
    for place, names in RELEASED[name]["names"].items():
        assert set(names.split()) <= set(at(plan, place))
    for place, keys in RELEASED[name]["templated"].items():
        for key, names in keys.items():
            entries = at(plan, place).items()
            reached = {n for n, entry in entries if entry.get(field(place)) == key.replace("$", "")}
            assert reached >= set(names.split()), key


@pytest.mark.parametrize("name", [name for name in RELEASED if RELEASED[name]["settings"]])
def test_every_setting_can_still_be_referred_to(name, extend):
    settings = RELEASED[name]["settings"].split()
    mine = {"kind": "summary", "title": "Mine", "variables": "AAGE"}
    note = " ".join("${" + setting + "}" for setting in settings)
    plan = extend(name, analyses={"mine": mine | {"note": note}})
    assert "${settings" not in plan.analyses["mine"]["note"]


def test_an_override_may_use_the_values_of_the_former_each(extend):
    plan = extend(PAEDIATRIC, analyses={"cox-$s.name": {"adjust": ["$s.parasites"]}})
    assert plan.analyses["cox-vivax"]["adjust"] == ["log10(PARABL)"]
    assert plan.analyses["cox-ovale"]["adjust"] == ["log10(OPARABL)"]
    assert plan.analyses["cox-ovale"]["frailty"] == "SITE"


@pytest.mark.parametrize(
    "layer",
    [
        {"analyses": {"cox-$s.name": None}},
        {"drop": ["analyses.cox-$s.name"]},
        {"changes": ["analyses.cox-$s.name=null"]},
    ],
)
def test_removing_by_a_templated_name(layer, extend):
    left = set(extend(PAEDIATRIC, **layer).analyses)
    assert not left & {"cox-vivax", "cox-ovale"}
    assert "cox-duration-vivax" in left


def test_a_templated_name_follows_changed_horizons(extend):
    layer = {"adrate": {"parameters": {"P$e.code$day": {"prophylaxis": {"days": 14}}}}}
    plan = extend(INDIAN, ["recurrence.rate_horizons=[90, 180]"], datasets=layer)
    rates = plan.datasets["adrate"].parameters
    assert [rates[code]["prophylaxis"]["days"] for code in ("PREC90", "PSREC180")] == [14, 14]


def test_changing_the_former_each_changes_which_entries_there_are(extend):
    windows = [{"code": "0", "days": [0, 0], "name": "day 0"}]
    windows += [{"code": c, "days": [1, 3], "name": "days 1-3"} for c in ("12", "57", "13")]
    layer = {"adtol": {"parameters": {"GI$w.code": {"each": {"w": windows}}}}}
    found = extend("vivax", datasets=layer).datasets["adtol"].parameters
    assert {code: each["days"] for code, each in found.items()} == {
        "GI0": [0, 0], "GI12": [1, 3], "GI57": [1, 3], "GI13": [1, 3],
    }  # fmt: skip


def test_a_former_setting_still_changes_what_used_it(extend):
    plan = extend(PAEDIATRIC, ["settings.strata=SCHIZ"])
    assert {plan.analyses[f"cox-{s}"]["strata"] for s in ("vivax", "ovale")} == {"SCHIZ"}
    plan = extend(INDIAN, settings={"confounders": ["SEX"]})
    assert plan.analyses["upset-model"]["adjust"] == [["SEX"], "(1 | SITE)"]
    windows = [{"code": c, "days": [0, 7], "name": "0-7"} for c in ("", "02", "314")]
    plan = extend(INDIAN, settings={"acute_vomiting": windows})
    assert plan.datasets["adtol"].parameters["VOM1H"]["days"] == [0, 7]


def test_a_former_setting_brings_back_nothing_that_was_dropped(extend):
    mine = {"kind": "summary", "title": "Mine", "variables": "$settings.strata"}
    layer = {"drop": ["analyses"], "settings": {"strata": "SEX"}, "analyses": {"mine": mine}}
    assert list(extend(PAEDIATRIC, **layer).analyses) == ["mine"]


def test_a_misspelt_setting_is_still_refused(extend):
    with pytest.raises(PlanError, match="stratum"):
        extend(PAEDIATRIC, settings={"stratum": "SEX"})
