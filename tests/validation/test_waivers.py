"""Queries go out in a workbook, and answered ones do not come back."""

import io

import openpyxl
import pandas as pd
import pytest

import giemsa
from giemsa import pipeline
from giemsa.files.write.workbook import workbook
from giemsa.output import validation as validation_output
from giemsa.report.validation import page, query_sheets
from giemsa.validation.answers import REPLY, STANDS, read_answers
from tests.patients import export

DOUBLED = "".join(f"\nB, {n}, TEMP, 37, C, {n}" for n in range(1, 7)) * 2


def study(haemoglobin=350):
    return export(
        DM="USUBJID\n007\nB",
        LB=f"""
        USUBJID, LBTESTCD, LBSTRESN,      LBSTRESU, LBDY
        007,     HGB,      {haemoglobin}, g/L,      1
        B,       HGB,      35,            g/L,      1
        =1+1,    HGB,      120,           g/L,      1
        =1+1,    HGB,      110,           g/L,      3
        """,
        VS="USUBJID, VSSEQ, VSTESTCD, VSSTRESN, VSSTRESU, VSDY" + DOUBLED,
    )


def read_waivers(paths):
    return read_answers(paths).waivers


def query_workbook(validation):
    return workbook(query_sheets(validation))[0]


def sheets(validation):
    return pd.read_excel(io.BytesIO(query_workbook(validation)), sheet_name=None, dtype=str)


@pytest.fixture(scope="module")
def first():
    return pipeline.examine(study(), "vivax")


def answered(validation, path, **replies):
    book = openpyxl.load_workbook(io.BytesIO(query_workbook(validation)))
    headings, *rows = book["Queries"].iter_rows()
    for row in rows:
        cells = {heading.value: cell for heading, cell in zip(headings, row, strict=True)}
        reply = replies.get(cells["Rule"].value.replace("-", "_"), (None, None))
        cells[REPLY].value, cells[STANDS].value = reply
    book.save(path)
    return path


def test_a_query_gives_the_cell_as_written_and_one_fault_is_one_query(first):
    book = sheets(first)
    queries = book["Queries"].set_index("Rule").fillna("")
    assert queries[["Subject", "Row", "Value"]].to_dict("split", index=False)["data"] == [
        ["007", "2", "350"],
        ["=1+1", "4, 5", "=1+1"],
        ["B", "8, 9, 10, 11, 12, 13", ""],
        ["B", "3", "35"],
    ]
    assert (queries[["File", "What is wrong", "What to do"]] != "").all(axis=None)
    assert book["Records"]["Rule"].value_counts().to_dict() == {
        "ROWS-DOUBLED": 6,
        "SUBJECT-NOT-IN-DM": 2,
    }


def test_answers_hold_for_a_sorted_file_and_stay_visible(first, tmp_path):
    path = answered(
        first,
        tmp_path / "queries.xlsx",
        VALUE_IMPOSSIBLE=("The source says so.", "Y"),
        SUBJECT_NOT_IN_DM=("Withdrew consent.", "y"),
        ROWS_DOUBLED=("Known.", "Yes"),
        VALUE_UNUSUAL=("Will check.", "N"),
    )
    again = pipeline.examine({k: v[::-1] for k, v in study().items()}, "vivax", waivers=path)
    found = again.findings
    assert list(found["rule"][found["severity"] != "note"]) == ["VALUE-UNUSUAL"]
    assert (again.errors, found["waived"].count()) == (0, 9)
    assert "WAIVER-UNUSED" not in set(found["rule"])
    assert "Reason: The source says so." in page(again)
    assert (len(sheets(again)["Queries"]), len(sheets(again)["Closed"])) == (1, 3)
    (tmp_path / "kept.yaml").write_bytes(validation_output.files(again)["waivers.yaml"])
    assert read_waivers([tmp_path / "kept.yaml"]) == again.waivers


def test_a_waiver_lapses_when_its_value_changes(tmp_path):
    (path := tmp_path / "waivers.yaml").write_text("""
format: 1
waivers:
  - {rule: VALUE-IMPOSSIBLE, subject: 007, value: 350, reason: As in the source}
  - {rule: VALUE-UNUSUAL, subject: B, sequence: 1, reason: Transfused}
""")
    found = giemsa.validate(study(haemoglobin=360), "vivax", waivers=path).set_index("rule")
    assert found.loc["VALUE-IMPOSSIBLE", "severity"] == "error"
    assert found.loc["VALUE-UNUSUAL", "severity"] == "note"
    assert found.loc["WAIVER-UNUSED", "value"] == "VALUE-IMPOSSIBLE"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("format: 1\nwaivers: [{rule: X}]", "'waivers.0.reason' is required"),
        ("format: 1\nwaivers: [{rule: X, reason: ' '}]", "waivers.0.reason"),
        ("format: 1\nwaivers: [{rule: X, subjet: A, reason: Y}]", "subject"),
        ("format: 2\nwaivers: []", "Upgrade"),
    ],
)
def test_a_bad_waiver_file_is_refused(tmp_path, text, message):
    (path := tmp_path / "waivers.yaml").write_text(text)
    with pytest.raises(giemsa.GiemsaError, match=f"waivers.yaml.*{message}"):
        read_waivers([path])


@pytest.mark.parametrize(
    ("reply", "message"), [((None, "Y"), "reason"), (("x", "maybe"), "Y or N")]
)
def test_an_unclear_answer_names_its_row(first, tmp_path, reply, message):
    path = answered(first, tmp_path / "queries.xlsx", VALUE_IMPOSSIBLE=reply)
    with pytest.raises(giemsa.GiemsaError, match=f"queries.xlsx.*row 2.*{message}"):
        read_waivers([path])


def test_an_answered_workbook_is_never_replaced(first, tmp_path):
    for _ in range(2):
        validation_output.write(first, tmp_path / "out")
    answered(first, tmp_path / "out" / "queries.xlsx", VALUE_UNUSUAL=("Right.", "Y"))
    with pytest.raises(giemsa.GiemsaError, match="would lose the replies"):
        validation_output.write(first, tmp_path / "out")
