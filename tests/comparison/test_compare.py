"""Two data cuts compared, and giemsa against other programs' ADaM."""

import shutil

import pandas as pd
import pytest

import giemsa
from giemsa.comparison.datasets import compare_datasets
from giemsa.comparison.sides import Side
from tests.conftest import ROOT
from tests.patients import export, table, values

WEIGHTS = """
    USUBJID, VSTESTCD, VSORRES, VSORRESU, VSDY
    A,       WEIGHT,   20,      kg,       1
    A,       WEIGHT,   22,      kg,       29
    B,       WEIGHT,   40,      kg,       1
    <b>C,    WEIGHT,   60,      kg,       1
"""
MEAN = {"analyses.weight": {"kind": "summary", "title": "Weight", "variables": ["WEIGHTBL"]}}


def folder(path, **datasets):
    path.mkdir()
    for name, text in datasets.items():
        table(text).to_csv(path / f"{name}.csv", index=False)
    return path


def listed(found):
    return values(found.differences, "dataset", "USUBJID", "variable", "old", "new")


@pytest.fixture(scope="module")
def cuts(tmp_path_factory):
    home = tmp_path_factory.mktemp("cuts")
    for cut, weights in (("old", WEIGHTS), ("new", WEIGHTS.replace("20, ", "26, "))):
        (home / f"{cut}-export").mkdir()
        for code, rows in export(VS=weights).items():
            rows.to_csv(home / f"{cut}-export" / f"{code}.csv", index=False)
        giemsa.run(home / f"{cut}-export", home / cut, "core", settings=MEAN)
    return home


def test_a_corrected_weight_names_its_subject_and_what_followed(cuts, command):
    done = command("compare", cuts / "old", cuts / "new", "--out", cuts / "changes")
    assert done.returncode == 1
    assert "The inputs differ: VS.csv changed." in done.stdout
    assert "The settings are the same." in done.stdout
    rows = pd.read_csv(cuts / "changes" / "differences.csv")
    assert list(rows)[:7] == ["dataset", "STUDYID", "USUBJID", "PARAMCD", "variable", "old", "new"]
    assert set(rows["USUBJID"]) == {"A"}
    changes = values(rows, "dataset", "variable", "old", "new")
    assert ("adsl", "WEIGHTBL", 20, 26) in changes and ("advs", "CHG", 2, -4) in changes
    moved = pd.read_csv(cuts / "changes" / "results.csv").query("analysis == 'weight'")
    assert values(moved.query("statistic == 'mean'"), "old", "new", "change") == [(40, 42, 2)]
    assert "median" not in set(moved["statistic"])


def test_a_folder_agrees_with_itself_and_with_its_own_files(cuts, command):
    assert command("compare", cuts / "old", cuts / "old", "--out", cuts / "none").returncode == 0
    found = giemsa.compare(shutil.copytree(cuts / "old" / "adam", cuts / "bare"), cuts / "old")
    assert listed(found) == [] and not found.differs
    assert ("advs", "CHG", 4, 4) in values(found.agreement, *found.agreement)


def test_neither_side_is_replaced(cuts):
    with pytest.raises(giemsa.GiemsaError, match="would replace the input"):
        giemsa.compare(cuts / "old", cuts / "new", cuts / "new")


def test_an_output_folder_of_the_first_release_is_read(cuts):
    found = giemsa.compare(ROOT / "tests/released/1.0.0/output", cuts / "old", cuts / "far")
    assert values(found.differences, "variable") == ["(subject)"] * 9
    assert any(cause.startswith("The settings differ") for cause in found.causes)
    assert "&lt;b&gt;C" in (cuts / "far" / "comparison.html").read_text()


def test_subjects_are_listed_once_and_numbers_have_a_tolerance(tmp_path):
    old = folder(
        tmp_path / "old",
        adsl="usubjid, AGE, SEX\n007, 4.001, NA\n7, 9, M\nGONE, 1, F",
        adtte="USUBJID, PARAMCD, AVAL\n007, X, 5\n7, X, 6\nGONE, X, 1",
    )
    new = folder(
        tmp_path / "new",
        adsl="USUBJID, AGE, SEX\n7, 9.0, F\n007, 4,\nNEW, 2, F",
        adtte="USUBJID, PARAMCD, AVAL\n7, X, 6\n7, Y, 6\n007, X,\nNEW, X, 1",
    )
    assert listed(giemsa.compare(old, new, tolerance=0.005)) == [
        ("adsl", "7", "SEX", "M", "F"),
        ("adsl", "GONE", "(subject)", "present", None),
        ("adsl", "NEW", "(subject)", None, "present"),
        ("adtte", "007", "AVAL", "5", None),
        ("adtte", "7", "(row)", None, "present"),
    ]
    assert ("adsl", "007", "AGE", "4.001", "4") in listed(giemsa.compare(old, new))


def test_records_are_found_when_renumbered_redated_or_reordered(tmp_path):
    head = "USUBJID, PARAMCD, LBSEQ, ADY, AVAL\n"
    old = folder(tmp_path / "old", adlb=head + "A,H,1,1,9\nA,H,2,3,8\nB,H,,1,5\nB,H,,1,6")
    new = folder(tmp_path / "new", adlb=head + "B,H,,1,7\nB,H,,1,5\nA,H,2,4,8\nA,H,7,1,9")
    assert listed(giemsa.compare(old, new)) == [
        ("adlb", "A", "ADY", "3", "4"),
        ("adlb", "A", "LBSEQ", "1", "7"),
        ("adlb", "B", "AVAL", "6", "7"),
    ]
    with pytest.raises(giemsa.GiemsaError, match="Did you mean 'LBSEQ'"):
        giemsa.compare(old, new, keys={"ADLB": ["usubjid", "LBSEK"]})


def test_a_folder_without_datasets_is_refused(tmp_path):
    with pytest.raises(giemsa.GiemsaError, match="holds no analysis dataset"):
        giemsa.compare(folder(tmp_path / "sdtm", dm="USUBJID, AGE\nA, 1"), tmp_path / "sdtm")


def test_cdisc_s_own_adam(shared, tmp_path):
    pilot = shared / "data" / "cdisc-pilot"
    giemsa.run(pilot / "sdtm", tmp_path, ROOT / "examples" / "cdisc-pilot.yaml", analyses=False)
    agreement = giemsa.compare(pilot / "adam", tmp_path).agreement
    counts = agreement.set_index(["dataset", "variable"])
    for dataset, count, names in (
        ("adsl", 254, ["TRT01P", "TRTSDT", "TRTEDT", "SAFFL"]),
        ("adae", 1191, ["ASTDT", "TRTEMFL"]),
        ("adtte", 254, ["AVAL", "CNSR"]),
    ):
        assert counts.loc[dataset].loc[names].to_numpy().tolist() == [[count, count]] * len(names)


def test_other_programs_spell_dates_and_numbers_their_own_way(tmp_path):
    head = "USUBJID, PARAMCD, ADY, ADT, AVAL\n"
    ours = folder(tmp_path / "ours", adlb=head + "7,H,1,2022-01-10,9.5\n7,H,2,2022-01-11,8.25")
    stata = folder(
        tmp_path / "stata", adlb=head + "7.0,H,1.0,10jan2022,9.5\n7.0,H,2.0,11jan2022,8.5"
    )
    assert listed(giemsa.compare(ours, stata)) == [("adlb", "7", "AVAL", "8.25", "8.5")]
    (folder(tmp_path / "r") / "adlb.csv").write_text(
        "usubjid;paramcd;ady;adt;aval\n7;H;1;2022-01-10;9,5\n7;H;2;2022-01-11 00:00:00;8,35"
    )
    assert listed(giemsa.compare(ours, tmp_path / "r")) == [("adlb", "7", "AVAL", "8.25", "8.35")]


def test_a_subject_entered_twice_is_still_compared(tmp_path):
    old = folder(tmp_path / "old", adsl="USUBJID, AGE\nA, 4\nA, 4", adtte="USUBJID, AVAL\nA, 5")
    new = folder(tmp_path / "new", adsl="USUBJID, AGE\nA, 4", adtte="USUBJID, AVAL\nA, 6")
    assert listed(giemsa.compare(old, new)) == [
        ("adsl", "A", "(row)", "present", None),
        ("adtte", "A", "AVAL", "5", "6"),
    ]


def test_what_was_not_compared_is_not_said_to_agree(tmp_path):
    head = "STUDYID, USUBJID, AGE\n"
    old = folder(tmp_path / "old", adsl=head + "S, A, 4\nT, B, 5")
    said = repr(giemsa.compare(old, folder(tmp_path / "new", adsl=head + "S, A, 4\nU, B, 6")))
    assert "1 identifier left one study" in said and "Results were not compared" in said
    other = folder(tmp_path / "other", adsl="STUDYID, USUBJID, YEARS\nS, A, 9\nT, B, 9")
    with pytest.raises(giemsa.GiemsaError, match="nothing was compared"):
        giemsa.compare(old, other)


def test_an_event_entered_above_the_others_is_one_new_row():
    def side(events):
        rows = table("STUDYID, USUBJID, AESEQ, AETERM, ASTDY\n" + events)
        return Side({"adae": lambda: rows}, {"adae": ("STUDYID", "USUBJID", "AESEQ")})

    old, new = (
        side("S,A,1,RASH,3\nS,A,2,COUHG,5"),
        side("S,A,1,FEVER,2\nS,A,3,RASH,3\nS,A,2,COUGH,5"),
    )
    assert values(compare_datasets(old, new, 0, {}).table(), "variable", "old", "new") == [
        ("(row)", None, "present"), ("AESEQ", "1", "3"), ("AETERM", "COUHG", "COUGH"),
    ]  # fmt: skip
