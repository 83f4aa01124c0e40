import datetime
import gzip
import json
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pyreadstat
import pytest

from giemsa.errors import FileError
from giemsa.files import delimited, limits, read_tables
from giemsa.files.options import ReadOptions
from giemsa.sdtm.loading import load
from tests.saving import FORMATS, INVENTED, as_frames, dataset_json

SAS = Path(__file__).parent / "data/lb.sas7bdat"  # three invented rows, written by R's haven


def read(path, content=None, **settings):
    if content is not None:
        path.write_bytes(content)
    (table,) = read_tables(path, ReadOptions(**settings)).tables
    return table


def cells(table, name):
    return [None if pd.isna(value) else value for value in table.cells[name]]


def rules(table):
    return [(found["rule"][0], found["severity"][0]) for found in table.findings]


def test_rows_are_numbered_as_a_spreadsheet_shows_them(tmp_path):
    table = read(tmp_path / "t.csv", b'Title\n\nid,Note,n\n1,"two\nlines, here",3\n\n2,5" wide,4\n')
    assert cells(table, "Note") == ["two\nlines, here", '5" wide']
    assert (cells(table, "_record"), cells(table, "_row")) == ([1, 2], [4, 6])


def test_a_file_of_many_blocks_is_read_whole(tmp_path, monkeypatch):
    monkeypatch.setattr(delimited, "_BLOCK_BYTES", 2048)
    rows = [(str(number), f"é{number % 300}") for number in range(70_000)]
    table = read(tmp_path / "t.csv", "\r\n".join(map(",".join, [("a", "b"), *rows])).encode())
    assert list(zip(cells(table, "a"), cells(table, "b"), strict=True)) == rows


def test_short_rows_are_filled_out_and_reported(tmp_path):
    table = read(tmp_path / "t.csv", b"a,b,c\n1,2\n3,4,5,,\n")
    assert cells(table, "c") == [None, "5"]
    assert rules(table) == [("FILE-SHORT-ROW", "warning")]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b" \n\n", "is empty"),
        (b"a,b,c\nx,2,3\nx,2,5,3\n", "row 3 has 4 cells and the header has 3"),
        (b"a,b,c\n1,2,3\n4,5", "truncated or corrupt: it ends in row 3"),
        (b'a,b,c\n1,2,3\n4,5,"six\n7,8,9\n', "opens in row 3 never closes"),
        (b'a,b,c\nS,2,"x\nS,5,6\nS,8,y"\n', "row 2: a stray quotation mark"),
        (b"a,b,c\n1,2,3\n\0\0\0\0", "truncated or corrupt"),
        ("a,b\n1,2\n".encode("utf-16")[:-1], "truncated or corrupt"),
        (b"a,b,A\n1,2,3\n", "two different columns named A"),
        (b"a,b\n1," + b"x" * 100_001 + b"\n", "row 2.*100,000 characters"),
        (b"a,b\n1," + b"x" * 9_000_000 + b"\n", "row 2.*100,000 characters"),
        (b"x" * 2_000_000, "100,000 characters"),
        (b",".join(b"c%d" % n for n in range(5_001)), "5,000 columns"),
    ],
    ids=range(13),
)
def test_text_that_cannot_be_trusted_is_refused(tmp_path, content, message):
    with pytest.raises(FileError, match=rf"t\.csv.*{message}"):
        read(tmp_path / "t.csv", content)


def test_a_code_page_is_a_reported_guess_or_a_setting(tmp_path):
    mixed = read(tmp_path / "t.csv", "a,b\n1,é\n".encode() + "2,d’été\n".encode("cp1252"))
    assert (cells(mixed, "b"), rules(mixed)) == (["é", "d’été"], [("FILE-ENCODING", "note")])
    thai = "a,b\n1,แม่สอด\n".encode("cp874")
    assert rules(read(tmp_path / "t.csv", thai)) == [("FILE-ENCODING", "warning")]
    assert cells(read(tmp_path / "t.csv", thai, encoding="cp874"), "b") == ["แม่สอด"]


def test_excel_cells_mean_what_they_show(tmp_path):
    shown = [
        (datetime.date(2017, 10, 10), "dd/mm/yyyy", "2017-10-10"),
        ("2017-10", "General", "2017-10"),
        (datetime.date(2017, 10, 1), "mmm-yy", "2017-10"),
        (datetime.datetime(2017, 10, 1, 9, 30), "dd/mm/yyyy hh:mm", "2017-10-01T09:30:00"),
        (7, "000", "007"),
        (9.125, "0.0", "9.125"),
        (0.35, "0%", "35"),
        ("=1+1", "General", None),
    ]
    book = openpyxl.Workbook()
    book.active.append(["id", "value"])
    for number, (value, style, _) in enumerate(shown, 2):
        book.active.append([number, value])
        book.active.cell(number, 2).number_format = style
    book.save(tmp_path / "t.xlsx")
    table = read(tmp_path / "t.xlsx")
    assert cells(table, "value") == [expected for *_, expected in shown]
    assert rules(table) == [("FILE-FORMULA", "error"), ("FILE-PER-CENT", "note")]


def test_a_stored_number_is_not_regrouped_by_typed_commas(tmp_path):
    frame = pd.DataFrame({"STUDYID": "A", "USUBJID": ["1", "2"], "LBSTRESN": [1.234, "12,5"]})
    frame.to_excel(tmp_path / "LB.xlsx", index=False)
    assert load(tmp_path, ReadOptions(decimal=","))["LB"]["LBSTRESN"].tolist() == [1.234, 12.5]


def test_sas_datasets():
    export = load(SAS)
    lb = export["LB"]
    assert lb["LBSTRESN"].fillna(-1).tolist() == [9.1, 0, -1]
    assert lb["LBDTC"].astype("str").fillna("").tolist() == ["2014-01-02", "", "2014-03-04"]
    assert (lb["USUBJID"][0], lb["LBNAM"][0], lb["LBTESTCD"][1]) == (
        "007",
        "Hôpital São José",
        "NA",
    )
    assert export.sources[0].variable_labels == {"LBSTRESN": "Result"}
    assert export.findings.empty


def test_stata_missing_codes_single_precision_and_value_labels(tmp_path):
    frame = pd.DataFrame({"studyid": "A", "usubjid": ["1", "2"], "age": [30.0, "a"], "sex": [1, 2]})
    labels = {"sex": {1: "M", 2: "F"}, "age": {30: "Thirty"}}
    pyreadstat.write_dta(
        frame, tmp_path / "dm.dta", variable_value_labels=labels, missing_user_values={"age": ["a"]}
    )
    lb = frame[["studyid", "usubjid"]].assign(
        lbstresn=np.float32(9.1), lbdy=pd.Categorical(["14", "7"])
    )
    lb.to_stata(tmp_path / "lb.dta", write_index=False)
    export = load(tmp_path)
    assert export["DM"]["AGE"].fillna(-1).tolist() == [30, -1]
    assert export["DM"]["SEX"].tolist() == ["M", "F"]
    assert export["LB"][["LBSTRESN", "LBDY"]].to_numpy().tolist() == [[9.1, 14], [9.1, 7]]
    assert export.findings.empty


@pytest.mark.parametrize("kind", [kind for kind in FORMATS if kind not in ("csv", "tsv")] + ["sas"])
def test_a_truncated_file_is_named_as_such(tmp_path, kind):
    if kind == "sas":
        (tmp_path / "LB.sas7bdat").write_bytes(SAS.read_bytes())
    else:
        FORMATS[kind](pd.concat([as_frames(INVENTED)["LB"]] * 20), tmp_path / "LB")
    (path,) = tmp_path.iterdir()
    whole = path.read_bytes()
    for size in (10, len(whole) // 2, len(whole) - 80, len(whole) - 17):
        with pytest.raises(FileError, match=f"{path.name} is truncated or corrupt"):
            read(path, whole[:size])


def test_dataset_json_keeps_small_numbers_and_counts_its_rows(tmp_path):
    document = dataset_json(as_frames(INVENTED)["LB"])
    document["rows"][0][6] = 1.23e-7
    (tmp_path / "lb.json").write_text(json.dumps(document))
    assert load(tmp_path)["LB"]["LBSTRESN"][0] == 1.23e-7
    for change, message in [
        ({"records": 6}, "5 rows and says it has 6"),
        ({"datasetJSONVersion": "1.0.0"}, "Save it as version 1.1"),
    ]:
        with pytest.raises(FileError, match=message):
            read(tmp_path / "lb.json", json.dumps(document | change).encode())


def test_what_unpacks_to_far_too_much_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "PACKING_RATIO_FROM_BYTES", 1000)
    for name in ("t.zip", "t.xlsx"):
        with zipfile.ZipFile(tmp_path / name, "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("DM.csv", b"0" * 2_000_000)
    (tmp_path / "t.csv.gz").write_bytes(gzip.compress(b"0" * 2_000_000))
    for path in tmp_path.iterdir():
        with pytest.raises(FileError, match=f"{path.name} is past the limit of .* unpacked"):
            read(path)


def test_a_file_past_the_size_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 5)
    with pytest.raises(FileError, match="limit of 5 bytes"):
        read(tmp_path / "t.csv", b"a,b\n1,2\n")


def test_a_zip_that_is_cut_short_or_a_format_that_is_not_read(tmp_path):
    with pytest.raises(FileError, match=r"t\.zip is truncated or corrupt"):
        read(tmp_path / "t.zip", b"PK\3\4 and no more")
    with pytest.raises(FileError, match="Save it as xlsx or CSV"):
        read(tmp_path / "DM.xlsb", b"anything")


def test_a_column_may_be_empty_for_whole_blocks(tmp_path, monkeypatch):
    monkeypatch.setattr(delimited, "_BLOCK_BYTES", 2048)
    late = [str(number % 129) if number > 2_000 and number % 3 else "" for number in range(5_000)]
    lines = ["a,b,c", *(f'x,{cell},""' for cell in late)]
    table = read(tmp_path / "t.csv", "\n".join(lines).encode())
    assert cells(table, "b") == [cell or None for cell in late]
    assert set(cells(table, "c")) == {None}
