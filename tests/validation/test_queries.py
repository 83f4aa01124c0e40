"""Queries keep their numbers, and a reply covers only what was asked."""

import errno
import gzip
import io
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

import giemsa
from giemsa import findings, pipeline
from giemsa.files.write.folder import check_destination, new_file, new_folder
from giemsa.files.write.workbook import Sheet, workbook
from giemsa.output import validation as output
from giemsa.plan.loading import load_plan
from giemsa.sdtm.loading import load
from giemsa.validation.answers import REPLY, STANDS, read_answers
from giemsa.validation.identity import identified, marks
from giemsa.validation.result import Validation
from giemsa.validation.waivers import waive
from giemsa.validation.wording import finding


@pytest.fixture(scope="module")
def checked():
    """Validates rows of subject, test, value and day, by a rule that doubts every one of them."""
    plan = load_plan("core")

    def check(*rows, waivers=(), previous=None, study="S"):
        lb = pd.DataFrame(map(str.split, rows), columns=["USUBJID", "LBTESTCD", "LBORRES", "LBDY"])
        lb = lb.assign(STUDYID=study, LBDTC="2021-03-" + lb["LBDY"].str.zfill(2))
        dm = lb[["STUDYID", "USUBJID"]].drop_duplicates()
        export = load({"DM": dm.assign(SITEID=dm["USUBJID"].str[0]), "LB": lb})
        found = findings.about(
            export["LB"], "ODD", "error", "It is odd.", domain="LB", variable="LBORRES"
        )
        answers = read_answers(waivers, previous)
        found = waive(identified(findings.collect([found]), export), answers.waivers)
        none = pd.DataFrame(columns=["rule", "description"])
        return Validation(export, None, plan, found, none, None, answers.waivers, answers.earlier)

    return check


def answer(folder, replies):
    book = openpyxl.load_workbook(folder / "queries.xlsx")
    headings, *rows = book["Queries"].iter_rows()
    for row in rows:
        cells = {heading.value: cell for heading, cell in zip(headings, row, strict=True)}
        cells[REPLY].value, cells[STANDS].value = replies.get(cells["Query"].value, (None, None))
    book.save(folder / "queries.xlsx")


def state(validation, *more):
    table = validation.queries.table[["query", "status", *more]].fillna("")
    return [" ".join(map(str, row)).strip() for row in table.to_numpy()]


def test_one_fault_is_one_query_and_different_faults_are_not(checked):
    habit = [f"{site}{n} ALT 999 1" for site in "CD" for n in range(21)]
    rows = [
        "A1 HGB 120 1",
        "A1 HGB 118 2",
        "A1 HGB 99 3",
        "A1 HCT 99 1",
        "B1 HGB 1 1",
        "B1 HGB 90 2",
    ]
    assert state(checked(*rows, *habit), "site", "records") == [
        "1 new A 1", "2 new A 3", "3 new B 1", "4 new B 1", "5 new C 21", "6 new D 21",
    ]  # fmt: skip


def test_three_uploads(checked, tmp_path):
    one, two = tmp_path / "one", tmp_path / "two"
    output.write(checked("B1 HGB 31 1", "B2 HGB 32 1", "B3 HGB 33 1", "B4 HGB 34 1"), one)
    answer(one, {1: ("As measured", "Yes"), 2: ("+Asked", "No"), 4: ("Right", "Yes")})
    second = checked("B4 HGB 44 1", "B2 HGB 32 1", "B1 HGB 31 1", "A1 HGB 31 1", previous=one)
    assert state(second, "USUBJID", "reply") == [
        "1 waived B1 As measured", "2 open B2 +Asked", "3 resolved B3", "4 open B4 Right",
        "5 new A1",
    ]  # fmt: skip
    output.write(second, two)
    assert list(pd.read_csv(two / "queries.csv")["status"][:3]) == ["waived", "open", "resolved"]
    assert "1 new, 2 open, 1 resolved, 1 waived" in (two / "report.html").read_text()
    rows = ("B1 HGB 31 1", "B3 HGB 33 1", "A0 HGB 31 1")
    meant = ["1 waived As measured", "2 resolved +Asked", "3 open", "4 resolved Right"]
    for given in ({"previous": two}, {"waivers": [two / "queries.xlsx"]}):
        assert state(checked(*rows, **given), "reply") == [*meant, "5 resolved", "6 new"]
    (two / "queries.xlsx").unlink()
    assert state(checked(*rows, previous=two), "reply")[:4] == meant
    assert state(checked(*rows, previous=two, study="T"))[:2] == ["1 waived", "2 open"]


def test_a_reply_about_many_records_covers_no_later_one(checked, tmp_path):
    asked = [f"A{n} ALT 999 1" for n in range(60)]
    output.write(checked(*asked), tmp_path / "one")
    answer(tmp_path / "one", {1: ("Not measured", "Yes")})
    again = checked(*asked, "A1 ALT 999 2", "B1 ALT 999 1", previous=tmp_path / "one")
    assert state(again, "records") == ["1 waived 60", "2 new 1", "3 new 1"]


def test_a_mark_follows_the_patient_s_own_figures_and_no_others():
    export = load({"DM": pd.DataFrame({"STUDYID": ["S"], "USUBJID": ["A"]})})

    def mark(rule, **facts):
        found = finding(rule, export["DM"], domain="DM", variable="X", value="60", **facts)
        return marks(identified(findings.collect([found]), export)).item()

    at_age = [mark("WEIGHT-AGAINST-AGE", result=60, age=age) for age in (7, 1)]
    assert at_age[0] != at_age[1]
    jump = {"test": "HGB", "result": 60, "unit": "g/L", "other": 140}
    assert mark("VALUE-JUMP", **jump, row=3) == mark("VALUE-JUMP", **jump, row=14)
    dose = {"drug": "X", "day": 1, "dose": 3}
    assert len({mark("DOSE-AGAINST-ARM", **dose, usual=usual) for usual in (0.5, 0.52)}) == 1


def test_each_site_may_send_back_only_its_own_rows(checked, tmp_path):
    rows = ("A1 HGB 5 1", "B1 HGB 6 1", "C1 HGB 7 1")
    asked = pd.read_excel(io.BytesIO(output.files(checked(*rows))["queries.xlsx"]), dtype=str)
    for site, stands in (("B", "Yes"), ("C", "No")):
        own = asked[asked["Site"] == site].assign(**{REPLY: f"From {site}", STANDS: stands})
        own.to_excel(tmp_path / f"{site}.xlsx", index=False)
    again = checked(*rows[1:], waivers=sorted(tmp_path.iterdir()))
    assert state(again, "reply") == ["2 waived From B", "3 open From C"]


def test_the_workbook_suits_a_clinician(checked):
    book = openpyxl.load_workbook(io.BytesIO(output.files(checked("A1 HGB 31 5"))["queries.xlsx"]))
    headings, row = (cells[3:11] for cells in book["Queries"].values)
    assert row == ("A", "A1", "2021-03-05", "Haemoglobin", "31", "It is odd.", None, None)
    assert headings[-3:] == ("What is wrong", REPLY, STANDS)
    (choices,) = book["Queries"].data_validations.dataValidation
    assert (choices.formula1, str(choices.sqref)) == ('"Yes,No"', "K2")


def test_a_workbook_of_the_first_release_covers_the_records_that_it_listed(checked, tmp_path):
    headings = ["Study", "Subject", "Variable", "Value", "Rule"]
    more = ["Domain", "Sequence", "Day", REPLY, STANDS]
    asked = [
        ["S", "(all)", "LBORRES", "(all)", "ODD", "LB", "", "1", "Known", "Y"],
        ["S", "A3", "LBORRES", "7", "ODD", "LB", "", "1", "Will look", "N"],
    ]
    listed = [["S", "A1", "LBORRES", "5", "ODD"], ["S", "A2", "LBORRES", "6", "ODD"]]
    sheets = [
        Sheet("Queries", pd.DataFrame(asked, columns=headings + more)),
        Sheet("Records", pd.DataFrame(listed, columns=headings)),
    ]
    (tmp_path / "queries.xlsx").write_bytes(workbook(sheets)[0])
    again = checked("A1 HGB 5 1", "A3 HGB 7 1", "B1 HGB 5 1", previous=tmp_path)
    assert state(again, "reply") == ["1 waived Known", "2 open Will look", "3 new"]


def test_a_clean_upload_has_no_queries(checked, tmp_path):
    some = checked("A1 HGB 5 1")
    clean = Validation(some.export, None, some.plan, some.findings[:0], some.outcomes, None, ())
    output.write(clean, tmp_path / "one")
    assert state(checked("A1 HGB 5 1", previous=tmp_path / "one")) == ["1 new"]


def test_nothing_replaces_an_answered_workbook(checked, tmp_path):
    output.write(checked("A1 HGB 5 1"), out := tmp_path / "out")
    check_destination(out)
    answer(out, {1: ("Right", "Yes")})
    with pytest.raises(giemsa.GiemsaError, match="would lose the replies"):
        giemsa.run({}, out, analyses=False)
    with pytest.raises(giemsa.GiemsaError, match="would lose the replies"), new_folder(out):
        pass
    with (
        pytest.raises(giemsa.GiemsaError, match="may hold replies"),
        new_file(out / "queries.xlsx"),
    ):
        pass


def test_a_run_never_replaces_what_it_read(tmp_path):
    with new_folder(study := tmp_path / "study") as folder:
        (folder / "DM.csv").write_text("STUDYID,USUBJID,AGE\nS,A,30\n")
    for source in (load(study), dict(load(study)), tmp_path):
        with pytest.raises(giemsa.GiemsaError, match="would replace the input"):
            pipeline.run(source, study, "core", analyses=False)
    assert (study / "DM.csv").exists()


@pytest.mark.parametrize("name", ["export.zip", "DM.csv.gz"])
def test_a_full_temporary_disk_is_not_blamed_on_the_file(tmp_path, monkeypatch, capsys, name):
    from giemsa.cli import main

    (tmp_path / "DM.csv.gz").write_bytes(gzip.compress(b"STUDYID,USUBJID\nS,A\n"))
    with zipfile.ZipFile(tmp_path / "export.zip", "w") as archive:
        archive.writestr("DM.csv", "STUDYID,USUBJID\nS,A\n")
    opened = Path.open

    def full(path, mode="r", *more, **named):
        if "w" in mode:
            raise OSError(errno.ENOSPC, "No space left on device")
        return opened(path, mode, *more, **named)

    monkeypatch.setattr(Path, "open", full)
    monkeypatch.setattr("giemsa.cli.gc", type("gc", (), {"set_threshold": max, "freeze": int}))
    monkeypatch.setattr(sys, "argv", ["giemsa", "validate", str(tmp_path / name)])
    with pytest.raises(SystemExit, match="2"):
        main()
    assert "no room in the temporary folder" in capsys.readouterr().err


def test_a_workbook_is_written_without_the_temporary_folder(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "absent"))
    content, _ = workbook([Sheet("A", pd.DataFrame({"USUBJID": ["P1"]}))])
    assert list(openpyxl.load_workbook(io.BytesIO(content))["A"].values)[1] == ("P1",)


KILLED = """
import time
from giemsa.files import scratch
with scratch.paths() as new, scratch.folder() as folder:
    new().write_text("rows"), (folder / "DM.csv").write_text("rows")
    print(flush=True)
    time.sleep(60)
"""


def test_a_killed_run_leaves_nothing_in_the_temporary_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    with subprocess.Popen([sys.executable, "-c", KILLED], stdout=subprocess.PIPE) as run:
        run.stdout.readline()
        assert list(tmp_path.rglob("DM.csv"))
        run.kill()
    for _ in range(200):
        time.sleep(0.05 * any(tmp_path.iterdir()))
    assert not list(tmp_path.iterdir())
