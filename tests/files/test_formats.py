"""What a file's format knows beyond its cells' text: labels, dates, merges and hidden sheets."""

import bz2
import datetime
import gzip
import json
import lzma
import shutil
import subprocess
import zipfile
import zlib
from pathlib import Path

import openpyxl
import pandas as pd
import pyreadstat
import pytest

import giemsa
from giemsa.errors import DataError, FileError
from giemsa.files.reading import read_tables
from giemsa.sdtm.loading import load

DATA = Path(__file__).parent / "data"
LB = "STUDYID,USUBJID,LBSEQ,LBTESTCD,LBORRES,LBDY\n"


def cells(values):
    return [None if pd.isna(each) else each for each in values]


def rules(export):
    return sorted(set(export.findings["rule"]))


# One workbook of invented patients, as openpyxl, xlwt and odfpy write it.
@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_every_workbook_format_gives_what_its_user_sees(kind):
    export = load(DATA / f"clinic.{kind}")
    lb = export["LB"]
    assert cells(lb["USUBJID"]) == ["007", "007", "008"]
    assert cells(lb["LBORRES"]) == ["36", "41.5", "1.23e-07"]
    assert cells(lb["LBDTC"]) == ["2021-03-15", "2021-03-16T09:30:00", "2021-04"]
    assert cells(lb["LBSEQ"]) == [1, 2, 1]  # The second is hidden by a filter.
    assert list(export) == ["DM", "LB"]
    assert rules(export) == ["FILE-IGNORED", "FILE-MERGED-CELLS", "FILE-PER-CENT"]
    assert "[LB old] was ignored. The sheet is hidden" in " ".join(export.findings["message"])


def dates_read(tmp_path, *column):
    book = openpyxl.Workbook()
    book.active.append(["STUDYID", "USUBJID", "RFSTDTC"])
    for number, cell in enumerate(column):
        book.active.append(["S", f"P{number}", cell])
    book.save(tmp_path / "DM.xlsx")
    export = load(tmp_path / "DM.xlsx")
    effects = export.findings.query("rule == 'FILE-DATES-SWAPPED'")["effect"]
    return cells(export["DM"]["RFSTDTC"]), list(effects)


@pytest.mark.parametrize("typed", ["{}/03/2021", "3/{}/2021"])
def test_swapped_dates_are_changed_back(tmp_path, typed):
    stored = [datetime.date(2021, day, 3) for day in (1, 5, 8, 12)]
    read = dates_read(tmp_path, *stored, typed.format(13), typed.format(29))
    assert read == ([f"2021-03-{day:02}" for day in (1, 5, 8, 12, 13, 29)], ["changed"])


def test_a_date_that_may_be_swapped_is_set_aside_and_a_proper_one_stays(tmp_path):
    may, late = datetime.date(2021, 5, 3), datetime.date(2021, 5, 20)
    assert dates_read(tmp_path, may, "13/03/2021") == ([None, "2021-03-13"], ["set aside"])
    assert dates_read(tmp_path, may, late, "13/03/2021")[0][0] == "2021-05-03"
    assert dates_read(tmp_path, may, "13/03/2021", "02/03/2021")[0][0] == "2021-05-03"


@pytest.mark.parametrize(
    ("kind", "display", "stored", "meant"),
    [
        ("dta", "%tdMonth_dd,_CCYY", 19725, "2014-01-02"),
        ("dta", "%-tcDD/NN/CCYY_HH:MM", 19725 * 86_400_000 + 34_200_000, "2014-01-02T09:30:00"),
        ("dta", "%tmMon_CCYY", 648, "2014-01"),
        ("dta", "%9.0g", 19725, "19725"),
        ("xpt", "WORDDATX20.", 19725, "2014-01-02"),
        ("xpt", "DDMMYYS10.", 19725, "2014-01-02"),
        ("xpt", "E8601DN10.", 19725 * 86_400, "2014-01-02"),
        ("xpt", "HHMM5.", 34_200, "09:30:00"),
        ("xpt", "DOLLAR8.", 19725, "19725"),
        ("sav", "JDATE7", 13_608_000_000, "2014-01-02"),
        ("sav", "MOYR8", 13_608_000_000, "2014-01-02"),
    ],
)
def test_a_date_in_any_display_format(tmp_path, kind, display, stored, meant):
    write = getattr(pyreadstat, f"write_{kind.replace('xpt', 'xport')}")
    path = tmp_path / f"t.{kind}"
    write(pd.DataFrame({"seen": [float(stored)]}), path, variable_format={"seen": display})
    assert read_tables(path).tables[0].cells["seen"][0] == meant


def labelled(tmp_path, code, labels, **columns):
    frame = pd.DataFrame({"STUDYID": "S", "USUBJID": "A", **columns})
    pyreadstat.write_sav(frame, tmp_path / f"{code}.sav", variable_value_labels=labels)
    export = load(tmp_path / f"{code}.sav")
    return export[code], rules(export)


def test_a_labelled_result_means_its_label(tmp_path):
    labels = {
        "MBSTRESN": {9999: "Slide not read", 1: "Positive", 0: "No parasites seen"},
        "MBTESTCD": {"PVIVAXA": "Vivax, asexual"},
        "VISITNUM": {2: "Day 7"},
    }
    counts = [9999, 1, 0, 480]
    mb, found = labelled(
        tmp_path, "MB", labels, MBTESTCD="PVIVAXA", MBSTRESN=counts,
        MBORRES=list(map(str, counts)), VISITNUM=2,
    )  # fmt: skip
    assert cells(mb["MBSTRESN"]) == [None, None, 0, 480]
    assert cells(mb["MBSTRESC"]) == [None, "Positive", None, None]
    assert cells(mb["MBORRES"]) == [None, None, "0", "480"]
    assert (set(mb["MBTESTCD"]), set(mb["VISITNUM"])) == ({"PVIVAXA"}, {2})
    assert found == ["FILE-LABEL-MISSING"]


def test_a_label_that_spells_out_a_term_is_that_term(tmp_path):
    labels = {"SEX": {"1": "Male", "2": "Female"}}
    dm, _ = labelled(tmp_path, "DM", labels, USUBJID=["A", "B", "C"], SEX=["1", "2", "F"])
    assert cells(dm["SEX"]) == ["M", "F", "F"]


def test_a_labelled_dose_is_never_its_code(tmp_path):
    labels = {"EXDOSE": {1: "7,5", 2: "15 mg", 3: "2 tablets", 4: "15-30"}, "EXTRT": {"1": "PQ"}}
    codes = [1, 2, 3, 4]
    ex, found = labelled(tmp_path, "EX", labels, EXSEQ=codes, EXTRT="1", EXDOSE=codes, EXDOSU="mg")
    assert (cells(ex["EXDOSE"]), set(ex["EXTRT"])) == ([7.5, 15, None, None], {"PQ"})
    assert "SCHEMA-NUMBER" in found


R = """
dm <- data.frame(STUDYID = "S", USUBJID = c("007", "NA"), AGE = c(30L, NA),
  RFSTDTC = as.Date(c("2021-03-05", NA)), ARM = factor(c("PQ", NA), c("CQ", "PQ")),
  SITEID = iconv(c("Bel\\u00e9m", NA), "UTF-8", "latin1"), FASTED = c(TRUE, NA))
dm$SEX <- structure(c(2, 9), labels = c(M = 1, F = 2), na_values = 9, class = "haven_labelled")
lb <- data.frame(STUDYID = "S", USUBJID = "007", LBSEQ = 1:2, LBSTRESN = c(1.23e-7, NaN),
  LBDTC = as.POSIXct("2021-03-05 01:30", tz = "Africa/Nairobi"))
note <- "not a table"
save(dm, lb, note, file = "all.RData", compress = "xz")
saveRDS(list(dm = dm, lb = lb), "list.rds", version = 2)
attr(lb$LBDTC, "tzone") <- ""
saveRDS(lb, "lb.rds", compress = FALSE)
"""


@pytest.mark.skipif(not shutil.which("Rscript"), reason="R writes the files")
def test_files_that_r_wrote(tmp_path):
    subprocess.run(["Rscript", "-"], input=R, text=True, cwd=tmp_path, check=True)
    for name in ("all.RData", "list.rds"):
        export = load(tmp_path / name)
        dm = export["DM"][["USUBJID", "AGE", "RFSTDTC", "ARM", "SITEID", "FASTED", "SEX"]]
        assert cells(dm.iloc[0]) == ["007", 30, "2021-03-05", "PQ", "Belém", "TRUE", "F"]
        assert cells(dm.iloc[1]) == ["NA", *[None] * 6]
        assert cells(export["LB"]["LBSTRESN"]) == [1.23e-7, None]
        assert set(export["LB"]["LBDTC"]) == {"2021-03-05T01:30:00"}
        assert rules(export) == ["FILE-IGNORED"] * name.endswith("RData")
    assert rules(load(tmp_path / "lb.rds")) == ["FILE-TIME-ZONE"]


def test_one_compressed_domain(tmp_path):
    text = (LB + "S,A,1,HGB,1.23e-7,1\n").encode()
    names, row = (line.split(",") for line in text.decode().split())
    head = {"datasetJSONVersion": "1.1.0", "columns": [{"name": name} for name in names]}
    lines = f"{json.dumps(head)}\n{json.dumps(row)}\n".encode()
    files = {
        "LB.csv.bz2": bz2.compress(text),
        "LB.csv.xz": lzma.compress(text),
        "LB.gz": gzip.compress(text),
        "lb.dsjc": zlib.compress(lines),
        "lb2.dsjc": gzip.compress(lines),
        "lb.ndjson.gz": gzip.compress(lines),
    }
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
        assert cells(load(tmp_path / name)["LB"]["LBORRES"]) == ["1.23e-7"]
        (tmp_path / name).write_bytes(content[:-9])
        with pytest.raises(FileError, match="truncated or corrupt"):
            load(tmp_path / name)
        (tmp_path / name).unlink()
    with zipfile.ZipFile(tmp_path / "LB.zip", "w") as archive:
        archive.writestr("LB.csv", text)
    assert cells(load(tmp_path)["LB"]["_file"]) == ["LB.zip/LB.csv"]


def test_a_failure_of_the_library_is_not_blamed_on_the_file(monkeypatch):
    monkeypatch.setattr(openpyxl, "load_workbook", lambda *a, **k: {}["style"])
    with pytest.raises(FileError, match=r"library openpyxl.*may be sound") as refusal:
        load(DATA / "clinic.xlsx")
    assert "corrupt" not in str(refusal.value)


ROWS = "S,A,1,HGB,12,1\nS,A,2,HGB,11,3\nS,A,3,HGB,10,7\n"


@pytest.mark.parametrize(
    ("name", "rows", "records"),
    [
        ("LB_b.csv", "S,A,1,HGB,12,1\nS,A,3,HGB,10,7\n", None),
        ("LB_corrected.csv", "S,A,9,HGB,12,2\n", None),
        ("LB_new.csv", "S,B,1,HGB,12,1\n", 4),
        ("LB_b.csv", "S,A,4,HGB,12,1\n", 4),
        ("LBCH.csv", "S,A,1,ALT,12,1\n", 4),
        ("LB copy.csv", ROWS, 3),
    ],
)
def test_parts_of_a_domain_are_stacked_and_versions_never(tmp_path, name, rows, records):
    (tmp_path / "LB.csv").write_text(LB + ROWS)
    (tmp_path / name).write_text(LB + rows)
    if records:
        assert len(load(tmp_path)["LB"]) == records
    else:
        with pytest.raises(DataError, match=f"{name} look like two versions"):
            load(tmp_path)


def test_look_alike_text():
    ids = ["ab-01", "AB-01", "AB-02", "AB-03"]
    sites = ["Sa\u0303o Jose\u0301", "São\u00a0José", "São\u2009Jo\u200bsé", "São Ｊosé"]
    dm = pd.DataFrame({"STUDYID": "S", "USUBJID": ids, "SITEID": sites})
    export = load({"DM": dm, "VS": dm[2:3].assign(USUBJID="AB -02", VSTESTCD="TEMP")})
    assert set(export["DM"]["SITEID"]) == {"São José"}
    asked = export.findings.query("rule == 'ID-TWO-WAYS'")
    assert sorted(asked["USUBJID"]) == ["AB -02", "AB-01", "ab-01"]


def test_raw_files_are_read_in_the_same_way(tmp_path):
    (raw := tmp_path / "raw").mkdir()
    frame = pd.DataFrame({"id": ["A", "B"], "sex": ["1", "2"], "arm": [1, 2], "age": [30, 99]})
    labels = {"sex": {"1": "Man", "2": "Woman"}, "arm": {1: "CQ"}, "age": {99: "Not known"}}
    pyreadstat.write_sav(frame, raw / "enrol.sav", variable_value_labels=labels)
    (mapping := tmp_path / "mapping.yaml").write_text("""
format: 1
study: {constant: S}
subject: id
tables: {enrol: {files: ["enrol*"]}}
domains:
  DM: {SEX: {column: sex, recode: {1: M, 2: F}}, AGE: age, ARM: arm}
""")
    dm = giemsa.standardise(raw, mapping).domains["DM"]
    assert (cells(dm["SEX"]), cells(dm["AGE"].astype(float))) == (["M", "F"], [30, None])
    frame[:1].to_csv(raw / "enrol_corrected.csv", index=False)
    with pytest.raises(DataError, match="two versions"):
        giemsa.standardise(raw, mapping)
