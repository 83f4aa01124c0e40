import shutil

import pytest

import giemsa
from giemsa.explain.account import account
from giemsa.explain.plot import draw, figure
from giemsa.explain.subject import read_subject

PLAN = """
format: 1
title: With a dataset of its own
extends: vivax
datasets:
  adlow:
    label: Lowest Values
    parameters:
      NADIR: {kind: value, label: Nadir, from: adlb, parameter: HGB, days: [1, 5], take: lowest}
    variables:
      TWICE: {kind: formula, label: Doubled, formula: AVAL * 2}
"""


@pytest.fixture(scope="module")
def folder(trial, tmp_path_factory):
    base = tmp_path_factory.mktemp("explain")
    (base / "mine.yaml").write_text(PLAN)
    giemsa.run(trial, base / "out", base / "mine.yaml", formats="csv,xpt", analyses=False)
    return base / "out"


@pytest.fixture(scope="module")
def subject(folder):
    return read_subject(folder, "P-01")


def told(subject, title, *only):
    (section,) = [each for each in account(subject, only) if each.title.startswith(title)]
    return [" | ".join([entry.name, entry.text, *entry.details]) for entry in section.entries]


def test_the_timeline(subject):
    assert told(subject, "Timeline") == [
        "Day 0 | Smear: VIVAX, 2,400/uL, baseline  [MB record MBSEQ 1]",
        "Day 0 | Haemoglobin: 12 g/dL, baseline  [LB record LBSEQ 1]",
        "Day 0 to 2 | Dose each day: PRIMAQUINE 30 mg (0.5 mg/kg), first course"
        "  [IN records INSEQ 1-3]",
        "Day 2 | Haemoglobin: 10 g/dL  [LB record LBSEQ 2]",
        "Day 2 | Haemoglobin: 9 g/dL  [LB record LBSEQ 3]",
        "Day 4 | Dose: PRIMAQUINE 30 mg (0.5 mg/kg), first course  [IN record INSEQ 4]",
        "Day 7 | Smear: negative  [MB record MBSEQ 2]",
        "Day 7 | Haemoglobin: no usable value  [LB record LBSEQ 4]",
        "Day 28 | Smear: negative  [MB record MBSEQ 3]",
        "Day 89 | Smear: VIVAX, 500/uL, after a gap of 61 days, symptomatic  [MB record MBSEQ 4]",
        "Day 89 | Fever: 39 C  [VS record VSSEQ 2]",
        "No day | Haemoglobin: 11 g/dL  [LB record LBSEQ 5]",
    ]


@pytest.mark.parametrize(
    ("section", "name", "phrases"),
    [
        ("ADTTE", "REC180", ["censored on day 28", "61-day gap", "MBSEQ 3", "more than 60 days"]),
        ("ADHEM", "hbfall23", [": 3 (day 2)", "LB record LBSEQ 3", "BASE = 12", "AVAL = 9"]),
        ("ADSL", "PQTOT", [": 2 |", "IN records INSEQ 1-4"]),
        ("ADSL", "PQTOTCAT", [": LOW", "PQTOT = 2"]),
        ("ADSL", "WAZ", [": no value", "Rule: "]),
        ("Populations", "TOLFL", ["excluded. No answer to a symptom checklist"]),
        ("Populations", "HEMFL", ["included", "HBBL = 12"]),
        ("ADLB", "CREAT", ["AVAL=1, AVALU=mg/dL", "LBSEQ 6"]),
    ],
)
def test_a_value_comes_with_its_rule_and_sources(subject, section, name, phrases):
    entry = told(subject, section, name)[0]
    assert [phrase for phrase in phrases if phrase not in entry] == []


def test_every_parameter_shows_even_in_a_dataset_that_a_user_added(subject):
    names = {(s.title.split(":")[0], e.name) for s in account(subject) for e in s.entries}
    for dataset, definition in subject.definitions.items():
        assert {(dataset.upper(), code) for code in definition.parameters} <= names
    value, columns = told(subject, "ADLOW")
    assert "Nadir: 9 (day 2). Doubled = 18 | Source: LB record LBSEQ 3" in value
    assert "AVAL * 2" in columns


def test_only_the_subjects_own_findings_show(folder, subject):
    assert any("999" in line for line in told(subject, "Findings"))
    assert not any("999" in line for line in told(read_subject(folder, "P-02"), "Findings"))


def test_transport_files_tell_the_same_story(folder, subject, tmp_path):
    copy = shutil.copytree(folder, tmp_path / "out", ignore=shutil.ignore_patterns("ad*.csv"))
    assert account(read_subject(copy, "P-01")) == account(subject)


def test_an_edited_file_is_pointed_out(folder, subject, tmp_path):
    path = shutil.copytree(folder, tmp_path / "out") / "adam/adtte.csv"
    path.write_text(path.read_text().splitlines()[0] + "\n")
    assert subject.altered == []
    assert read_subject(tmp_path / "out", "P-01").altered == [path]


def test_slips_get_a_suggestion(folder, subject, tmp_path):
    with pytest.raises(giemsa.GiemsaError, match="Did you mean 'P-01'"):
        read_subject(folder, "P01")
    with pytest.raises(giemsa.GiemsaError, match="Did you mean 'PQTOT'"):
        account(subject, ["PQTOTT"])
    with pytest.raises(giemsa.GiemsaError, match=r"\.png"):
        draw(subject, tmp_path / "plot.txt")


def test_the_figure_holds_the_subjects_values(folder, subject):
    marks = {
        line.get_label(): line.get_xydata().tolist()
        for axes in figure(subject).axes
        for line in axes.lines
    }
    assert marks["Vivax"] == [[0, 2400], [89, 500]]
    assert marks["Symptomatic"] == [[89, 500]]
    assert marks["Measured"] == [[0, 12], [2, 10], [2, 9]]
    assert [day for day, _ in marks["Recorded"]] == [0, 1, 2, 4]
    assert {day for day, _ in marks["Censored"]} == {28}


def test_the_command_keeps_text_as_text_and_draws(command, folder, tmp_path):
    done = command("explain", folder, "P-01", "--plot", tmp_path / "plot.png")
    assert done.returncode == 0
    assert "$PQ$  [2J[red]" in done.stdout
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_the_worked_case_with_a_gap(shared, tmp_path):
    giemsa.run(shared / "data/worked-cases/iddo", tmp_path / "out", analyses=False)
    (entry,) = told(read_subject(tmp_path / "out", "WORKED_06"), "ADTTE", "REC180")
    assert all(words in entry for words in ("censored on day 28", "61-day gap", "MBSEQ 5"))
