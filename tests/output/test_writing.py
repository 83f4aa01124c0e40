"""Each format is read back by a library other than the one that wrote it, where there is one."""

import json
import shutil
import subprocess
from types import SimpleNamespace
from xml.etree import ElementTree

import jsonschema
import pandas as pd
import pyarrow.parquet as pq
import pyreadstat
import pytest
from defineutils.validate import DefineSchemaValidator

from giemsa.errors import FileError
from giemsa.output import check_formats, write_output
from giemsa.output.formats import FORMATS

ODM, DEF = "{http://www.cdisc.org/ns/odm/v1.3}", "{http://www.cdisc.org/ns/def/v2.1}"
TEXT = {
    "dtype": dict.fromkeys(["USUBJID", "REGION"], str),
    "keep_default_na": False,
    "na_values": [""],
}


def from_json(path):
    content = json.loads(path.read_bytes())
    return pd.DataFrame(content["rows"], columns=[each["name"] for each in content["columns"]])


READ = {
    "csv": lambda path: pd.read_csv(path, **TEXT),
    "xpt": lambda path: pyreadstat.read_xport(path)[0],
    "dta": lambda path: pyreadstat.read_dta(path)[0],
    "json": from_json,
    "parquet": pd.read_parquet,
    "xlsx": lambda path: pd.read_excel(path, **TEXT),
}


def plain(values):
    return [None if pd.isna(value) or value == "" else value for value in values]


@pytest.mark.parametrize("extension", FORMATS)
def test_values_come_back(awkward, written, extension):
    read = READ[extension](written / f"adam/adsl.{extension}")
    assert list(read) == list(awkward["adsl"])
    for name, values in awkward["adsl"].items():
        found = pd.to_datetime(read[name]) if values.dtype.kind == "M" else read[name]
        assert plain(found) == plain(values), name
    empty = READ[extension](written / f"adam/adae.{extension}")
    assert (len(empty), list(empty)) == (0, list(read))


def test_labels_and_dates_as_sas_stata_and_arrow_keep_them(written):
    for read, name, style in [
        (pyreadstat.read_xport, "adsl.xpt", "DATE9."),
        (pyreadstat.read_dta, "adsl.dta", "%td"),
    ]:
        frame, meta = read(written / "adam" / name, disable_datetime_conversion=True)
        assert (frame["TRTSDT"][0], meta.original_variable_types["TRTSDT"]) == (19725, style)
        assert (meta.file_label, meta.column_labels[0]) == ("Subjects", "Study Identifier")
    assert pd.read_sas(written / "adam/adsl.xpt", encoding="utf-8")["TRTSDT"][0] == 19725
    field = pq.read_schema(written / "adam/adsl.parquet").field("TRTSDT")
    assert (str(field.type), field.metadata) == ("date32[day]", {b"label": b"Label of TRTSDT"})
    ages = pd.read_parquet(written / "adam/adsl.parquet")["AGEGR1"]
    assert list(ages.cat.categories) == ["<5", "5-<15", ">=15"]


@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
def test_r_reads_dates_labels_and_accents(written):
    script = """
    if (!requireNamespace("haven", quietly = TRUE)) quit(status = 77)
    for (d in list(haven::read_xpt("adsl.xpt"), haven::read_dta("adsl.dta"))) {
      stopifnot(d$TRTSDT[1] == as.Date("2014-01-02"), inherits(d$TRTSDT, "Date"), d$PQDUR[3] == 0,
        format(d$TRTSDTM[1], "%H:%M:%S") == "09:30:05", d$SITEID[1] == "S\\u00e3o Tom\\u00e9",
        d$HBBL[1] == 1.23e-7, d$USUBJID[1] == "007", attr(d$HBBL, "label") == "Label of HBBL")
    }
    stopifnot(nrow(haven::read_xpt("adae.xpt")) == 0, nrow(haven::read_dta("adae.dta")) == 0)
    """
    done = subprocess.run(
        ["Rscript", "-"], input=script, cwd=written / "adam", capture_output=True, text=True
    )
    if done.returncode == 77:
        pytest.skip("R has no haven")
    assert done.returncode == 0, done.stderr


def test_dataset_json_meets_the_schema(written, shared):
    schema = json.loads((shared / "reference/dataset-json.schema.json").read_text())
    for name, records in {"adsl": 3, "adtte": 2, "adae": 0}.items():
        content = json.loads((written / f"adam/{name}.json").read_bytes())
        jsonschema.validate(content, schema)
        assert content["records"] == len(content["rows"]) == records


def test_define_meets_the_schema(written):
    assert "is valid" in DefineSchemaValidator(written / "adam/define.xml").validate_define_file()


def test_define_describes_the_files_and_every_reference_leads_somewhere(written):
    root = ElementTree.parse(written / "adam/define.xml").getroot()
    elements = [each for each in root.iter() if each.get("OID")]
    by_oid = {each.get("OID"): each for each in elements}
    assert len(by_oid) == len(elements)
    references = {
        v for e in root.iter() for k, v in e.items() if k.endswith("OID") and k != "FileOID"
    }
    assert references == set(by_oid)

    def text(oid):
        return by_oid[oid].findtext(f".//{ODM}TranslatedText")

    _, meta = pyreadstat.read_xport(written / "adam/adtte.xpt")
    items = [by_oid[each.get("ItemOID")] for each in by_oid["IG.ADTTE"].iter(f"{ODM}ItemRef")]
    assert [each.get("Name") for each in items] == meta.column_names
    assert int(by_oid["IT.ADTTE.EVNTDESC"].get("Length")) == meta.variable_storage_width["EVNTDESC"]
    columns = json.loads((written / "adam/adtte.json").read_bytes())["columns"]
    assert {each["itemOID"] for each in columns} <= set(by_oid)
    first = by_oid["VL.ADTTE.AVAL"][0]
    assert text(first.get("MethodOID")) == "Stops before a gap of more than 60 days."
    assert by_oid[first[0].get("WhereClauseOID")].findtext(f".//{ODM}CheckValue") == "REC42"
    assert [each.get("CodedValue") for each in by_oid["CL.ADSL.AGEGR1"]] == ["<5", "5-<15", ">=15"]
    assert by_oid["IT.ADSL.STUDYID"].find(f"{DEF}Origin").get("Type") == "Predecessor"
    said = "The export has no AE. The dataset departs from ADaM. It lacks TRTP, TRTA, AESEQ, "
    assert text(by_oid["IG.ADAE"].get(f"{DEF}CommentOID")).startswith(said)


def test_the_manifest(written):
    manifest = json.loads((written / "manifest.json").read_bytes())
    assert manifest["format"] == 1
    assert manifest["inputs"] == [{"file": "DM.csv", "sha256": "ab", "encoding": "cp1252"}]
    assert manifest["plan"]["name"] == "mine"
    assert manifest["libraries"]["pandas"] == pd.__version__
    assert manifest["datasets"]["adsl"]["types"]["TRTSDT"] == "date"
    assert {"findings.csv", "results.csv", "report.html"} <= set(manifest["files"])
    places = [change.partition(":")[0] for change in manifest["changes"]]
    assert places == ["adam/adtte.csv", "adam/adtte.xpt"]


def test_formats_are_checked():
    assert check_formats("XPT, csv,csv") == check_formats(["csv", ".xpt"]) == ("csv", "xpt")
    with pytest.raises(FileError, match="Did you mean 'xlsx'"):
        check_formats("csv,xls")
    with pytest.raises(FileError, match="Choose from"):
        check_formats("")


def test_csv_and_parquet_are_the_same_bytes_each_time(awkward, written, tmp_path):
    export, formats = SimpleNamespace(inputs=()), "csv,parquet"
    write_output(
        tmp_path, export=export, datasets=awkward, findings=awkward.findings, formats=formats
    )
    again = {path.name: path.read_bytes() for path in (tmp_path / "adam").iterdir()}
    assert len(again) == 6
    assert again == {name: (written / "adam" / name).read_bytes() for name in again}
