"""Settings in formulas and titles, and changes to entries by the names that `each` gives them."""

import pytest

from giemsa.errors import PlanError
from giemsa.plan import load_plan
from giemsa.plan.printing import plan_text
from giemsa.plan.table import plan_table
from giemsa.settings.templates import Template

PARENT = """
title: Under $settings.cut years
drop: [analyses]
settings: {cut: 5, days: [1, $settings.last], last: $settings.cut}
datasets:
  adsl:
    variables:
      AGE$n:
        each: {n: [1, 2]}
        kind: category
        label: From day $settings.days.first to $settings.days.last
        of: AAGE
        cuts: [$settings.cut]
        labels: [<$settings.cut, ">=$settings.cut"]
analyses:
  model-$y.name:
    each: {y: [{name: weight, of: AAGE * 2}, {name: age, of: AAGE}]}
    kind: regression
    family: linear
    title: Model of $y.name
    outcome: $y.of
    formula: SEX * AGE1
    adjust: [RACE, (1 | SITE)]
    at: {AGE1: <5, RACE: ASIAN}
"""


@pytest.fixture
def plan(tmp_path):
    def load(text="", changes=None):
        (tmp_path / "parent.yaml").write_text(PARENT)
        (tmp_path / "mine.yaml").write_text(f"extends: parent.yaml\n{text}")
        return load_plan(tmp_path / "mine.yaml", changes)

    return load


@pytest.mark.parametrize(
    ("text", "value", "filled"),
    [
        ("A and $x", "B or C", "A and (B or C)"),
        ("$x and $x", "B or C", "(B or C) and (B or C)"),
        ("not $x", "B and C", "not (B and C)"),
        ("-$x", "A + 1", "-(A + 1)"),
        ("$x * 2", "A - B", "(A - B) * 2"),
        ("A - $x", "B - C", "A - (B - C)"),
        ("$x ** 2", -3, "(-3) ** 2"),
        ("$x == 1", "A > 5", "(A > 5) == 1"),
        ("$x + 1", "A if B else C", "(A if B else C) + 1"),
        ("A and $x", "B and C", "A and B and C"),
        ("A and ($x)", "B or C", "A and (B or C)"),
        ("AVAL $x 5", ">=", "AVAL >= 5"),
        ("AVAL $x", "- 5", "AVAL - 5"),
        ("A $x", "and B or C", "A and B or C"),
        ("$x < 5", "0 < A", "0 < A < 5"),
        ("contains(A, $x)", "'<', 'NEG'", "contains(A, '<', 'NEG')"),
        ("A in $x", ["a", "b"], "A in ['a', 'b']"),
        ("A in $x.list", "a", "A in ['a']"),
        ("A == '$x.text'", ["a", 2.0], "A == 'a or 2'"),
        ("A == '$x' and B", "a or b", "A == 'a or b' and B"),
        ("A == 'on $x' and B", "a or b", "A == 'on a or b' and B"),
    ],
)
def test_a_setting_stays_one_term(text, value, filled):
    assert Template({"x": value}).fill({"where": text}, "here") == {"where": filled}


def test_titles_take_no_brackets_and_models_take_them_by_their_own_rules():
    entry = {
        "kind": "regression",
        "title": "Girls and $x",
        "formula": "DOSE * $terms",
        "adjust": ["AGE + $terms + $site", "`A and $x`"],
        "groups": [{"Girls and $x": "A and $x"}],
    }
    values = {"x": "young or old", "terms": "B + C", "site": "D + (1 | SITE)"}
    assert Template(values).fill(entry, "here") == {
        "kind": "regression",
        "title": "Girls and young or old",
        "formula": "DOSE * (B + C)",
        "adjust": ["AGE + B + C + D + (1 | SITE)", "`A and (young or old)`"],
        "groups": [{"Girls and young or old": "A and (young or old)"}],
    }


def test_a_setting_reaches_titles_labels_and_levels(plan):
    changed = plan("title: Under $settings.cut years, at US$5", ["settings.cut=7"])
    variable = changed.datasets["adsl"].variables["AGE1"]
    assert changed.title == "Under 7 years, at US$5"
    assert (variable["label"], variable["labels"]) == ("From day 1 to 7", ["<7", ">=7"])


@pytest.mark.parametrize(
    ("text", "changes"),
    [
        ("", ["analyses.model-age.adjust=[RACE]"]),
        ("analyses: {model-age: {adjust: [RACE]}}", None),
        ("analyses: {model-age: {kind: regression, adjust: [RACE]}}", None),
    ],
)
def test_one_analysis_is_changed_by_its_resolved_name(plan, text, changes):
    table = plan_table(plan(text, changes)).set_index("name")
    assert table["random_effects"].to_dict() == {"model-weight": "(1 | SITE)", "model-age": ""}
    assert table.loc["model-age", ["title", "model", "exposure", "covariates"]].tolist() == [
        "Model of age", "linear", "SEX", "AGE1; SEX:AGE1; RACE",
    ]  # fmt: skip


def test_the_templated_name_changes_every_copy_and_the_resolved_name_wins(plan):
    text = "analyses: {model-age: {title: Mine}, model-$y.name: {title: Of $y.name, primary: true}}"
    table = plan_table(plan(text))
    assert table[["title", "primary"]].values.tolist() == [["Of weight", "yes"], ["Mine", "yes"]]


def test_a_file_merges_a_mapping_and_set_replaces_it(plan):
    merged = plan("analyses: {model-age: {at: {RACE: WHITE}}}")
    assert merged.analyses["model-age"]["at"] == {"AGE1": "<5", "RACE": "WHITE"}
    replaced = plan("", ["analyses.model-age.at={RACE: WHITE}"])
    assert replaced.analyses["model-age"]["at"] == {"RACE": "WHITE"}


@pytest.mark.parametrize(
    ("text", "changes"),
    [
        ("drop: [analyses.model-age, datasets.adsl.variables.AGE2]", None),
        ("analyses: {model-age: null}\ndatasets: {adsl: {variables: {AGE2: null}}}", None),
        ("", ["analyses.model-age=null", "datasets.adsl.variables.AGE2=null"]),
    ],
)
def test_an_entry_is_dropped_by_its_resolved_name(plan, text, changes):
    made = plan(text, changes)
    assert list(made.analyses) == ["model-weight"]
    assert {"AGE1", "AGE2"} & set(made.datasets["adsl"].variables) == {"AGE1"}


def test_a_key_is_dropped_from_one_copy(plan):
    made = plan("drop: [analyses.model-age.at]").analyses
    assert ("at" in made["model-age"], "at" in made["model-weight"]) == (False, True)


@pytest.mark.parametrize(
    ("text", "changes", "message"),
    [
        ("", ["analyses.model-aeg.adjust=[SEX]"], "to change.*Did you mean 'model-age'"),
        ("drop: [analyses.model-aeg]", None, "to remove.*Did you mean 'model-age'"),
        ("drop: [analyses.model-age.ajust]", None, "Did you mean 'adjust'"),
        ("", ["datasets.adsl.variables.AGE11.cuts=[2]"], "Did you mean 'AGE1'"),
        ("settings: {cut: $settings.last}", None, "refers to itself"),
    ],
)
def test_a_name_that_matches_nothing_is_refused(plan, text, changes, message):
    with pytest.raises(PlanError, match=message):
        plan(text, changes)


def test_the_printed_plan_says_derivations_in_words_and_keeps_a_dollar(plan, tmp_path):
    made = plan("analyses: {model-age: {title: In US$$ or $$x}}\nterms: {symptoms: {FEVER: [HOT]}}")
    text = plan_text(made)
    assert "# From day 1 to 5: <5 if AAGE < 5; else >=5." in text
    (tmp_path / "printed.yaml").write_text(text)
    assert load_plan(tmp_path / "printed.yaml") == made.model_copy(update={"settings": {}})


def test_a_null_for_an_entry_that_does_not_exist_is_borne_as_in_the_first_release(tmp_path):
    (tmp_path / "own.yaml").write_text("extends: core\nanalyses: {nothing: null}")
    expected = list(load_plan("core").analyses)
    assert list(load_plan(tmp_path / "own.yaml").analyses) == expected
    assert list(load_plan("core", ["analyses.nothing=null"]).analyses) == expected
