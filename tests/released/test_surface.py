"""Whatever a release made public is still there, and whatever is public is in the docs."""

import json
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from tests.conftest import ROOT
from tests.released.surface import surface

RELEASES = sorted(Path(__file__).parent.glob("*/surface.json"))


@pytest.fixture(scope="module")
def now():
    return surface()


@pytest.fixture(params=RELEASES, ids=lambda path: path.parent.name)
def then(request):
    return json.loads(request.param.read_text())


def test_every_call_that_worked_still_works(then, now):
    for name, old in then["functions"].items():
        new = now["functions"][name]
        by_position = [each for each in old if not each["keyword_only"]]
        assert new[: len(by_position)] == by_position, name
        assert all(each in new for each in old), name
        assert all("default" in each for each in new if each not in old), name


def test_every_command_line_that_worked_still_works(then, now):
    for name, old in then["commands"].items():
        new = now["commands"][name]
        assert new["arguments"] == old["arguments"], name
        assert old["options"].keys() <= new["options"].keys(), name
        assert all(old["options"].get(o) for o, required in new["options"].items() if required), (
            name
        )


def test_no_plan_or_rule_has_gone(then, now):
    assert set(then["plans"]) <= set(now["plans"])
    assert set(then["rules"]) <= set(now["rules"])
    # Those of 1.0.0 are held by tests/plans/test_former_names.py.
    for plan, names in then.get("plan_names", {}).items():
        assert set(names.split()) <= set(now["plan_names"][plan].split()), plan


def test_this_version_has_its_record():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert project["version"] in {path.parent.name for path in RELEASES}


def test_the_docs_list_all_that_is_public(now):
    page = (ROOT / "docs" / "api.md").read_text()
    for name in now["functions"]:
        assert f"`{name}" in page or f"`{name.rpartition('.')[2]}`" in page, name
    for name, command in now["commands"].items():
        [row] = [line for line in page.splitlines() if line.startswith(f"| `giemsa {name}")]
        assert [option for option in command["options"] if f"`{option}`" not in row] == [], name


def test_help_does_not_import_pandas():
    call = [sys.executable, "-X", "importtime", "-m", "giemsa", "--help"]
    done = subprocess.run(call, capture_output=True, text=True, check=True)
    assert "standardise" in done.stdout and "typer" in done.stderr
    assert "pandas" not in done.stderr
