import json

import jsonschema
import pytest

from giemsa.files.yaml import parse_yaml, read_yaml
from giemsa.plan.json_schemas import texts
from tests.conftest import ROOT

FILES = {
    "plan": [*ROOT.glob("plans/**/*.yaml"), *ROOT.glob("tests/released/*/plan.yaml")],
    "mapping": [*ROOT.glob("mappings/[a-z]*.yaml"), *ROOT.glob("examples/**/mapping.yaml")],
}


def faults(of, raw):
    schema = json.loads((ROOT / "schemas" / f"{of}.schema.json").read_text())
    errors = jsonschema.Draft7Validator(schema).iter_errors(json.loads(json.dumps(raw)))
    best = (jsonschema.exceptions.best_match([error]) for error in errors)
    return [f"{error.json_path}: {error.message[:200]}" for error in best]


def test_the_schemas_are_current():
    for name, text in texts().items():
        jsonschema.Draft7Validator.check_schema(json.loads(text))
        is_current = (ROOT / "schemas" / name).read_text() == text
        assert is_current, "Run: python -m giemsa.plan.json_schemas"


@pytest.mark.parametrize("of", FILES)
def test_every_shipped_file_follows_its_schema(of):
    assert len(FILES[of]) > 1
    assert [(path.name, each) for path in FILES[of] for each in faults(of, read_yaml(path))] == []


@pytest.mark.parametrize(
    ("of", "text"),
    [
        ("plan", "recurence: {first_day: 7}"),
        ("plan", "recurrence: {first_day: soon}"),
        ("plan", "analyses: {a: {kind: regresion}}"),
        ("plan", "analyses: {a: {kind: regression, family: weibull}}"),
        ("plan", "analyses: {a: {kind: summary, adjust: [SEX]}}"),
        ("plan", "analyses: {a: {ajust: [SEX]}}"),
        ("plan", "datasets: {adsl: {variables: {X: {kind: value, take: most}}}}"),
        ("plan", "populations: {CHILD: {label: Children}}"),
        ("mapping", "title: No domains"),
        ("mapping", "domains: {LB: {tests: {HGB: {reslt: hb}}}}"),
        ("mapping", "domains: {DM: {AGE: {colum: age}}}"),
    ],
)
def test_a_slip_is_marked(of, text):
    assert faults(of, parse_yaml(text, "here"))


def test_the_command_prints_a_schema(command):
    assert json.loads(command("plans", "--schema", "mapping").stdout)["title"] == "A giemsa mapping"
