"""`giemsa validate` as a user runs it."""

import re

import pandas as pd
import pytest

DM = "STUDYID,USUBJID,AGE,AGEU,SEX,COUNTRY,\nS,<script>A,30,YEARS,{},Peru,stray\n"
RULE = """Core: {{Id: MINE-1}}
Scope: {{Domains: {{Include: [DM]}}}}
Check:
  all:
    - name: AGE
      operator: {}
      value: 18
Outcome: {{Message: Adults are not enrolled.}}
"""


@pytest.fixture
def folder(tmp_path):
    for name in ("data", "rules"):
        (tmp_path / name).mkdir()
    (tmp_path / "data" / "DM.csv").write_text(DM.format("F"))
    return tmp_path


def test_warnings_alone_end_with_0_and_the_page_stands_alone(command, folder):
    done = command("validate", "data", "--out", "out", "--plan", "core", cwd=folder)
    assert done.returncode == 0
    assert "COUNTRY-CODE: 1" in done.stdout and "S can enter" in done.stdout
    assert {path.name for path in (folder / "out").iterdir()} == {
        "queries.csv",
        "query_marks.csv",
        "findings.csv", "completeness.csv", "fitness.csv", "report.html", "queries.xlsx",
        "manifest.json",
    }  # fmt: skip
    page = (folder / "out" / "report.html").read_text()
    assert "&lt;script&gt;A" in page
    assert not re.search(r"<script|<link|src=|https?:", page)


def test_an_error_of_an_added_rule_ends_with_1_until_it_is_waived(command, folder):
    (folder / "rules" / "mine.yaml").write_text(RULE.format("greater_than"))
    done = command("validate", "data", "--rules", "rules", "--out", "out", cwd=folder)
    found = pd.read_csv(folder / "out" / "findings.csv")
    assert done.returncode == 1
    assert found.loc[found["severity"] == "error", ["rule", "record"]].to_numpy().tolist() == [
        ["MINE-1", 1]
    ]
    (folder / "w.yaml").write_text("format: 1\nwaivers: [{rule: MINE-1, reason: Amended}]")
    done = command("validate", "data", "--rules", "rules", "--waivers", "w.yaml", cwd=folder)
    assert (done.returncode, "1 waived" in done.stdout) == (0, True)


@pytest.mark.parametrize(
    ("operator", "words"), [("graeter_than", "greater_than"), ("[unclosed", "not valid YAML")]
)
def test_a_bad_rule_file_is_named_with_the_place(command, folder, operator, words):
    (folder / "rules" / "mine.yaml").write_text(RULE.format(operator))
    done = command("validate", "data", "--rules", "rules", cwd=folder)
    said = " ".join(done.stderr.split())
    assert done.returncode == 2
    assert "mine.yaml" in said and words in said and re.search(r"line \d", said)
