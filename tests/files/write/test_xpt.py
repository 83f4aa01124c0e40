import pandas as pd
import pyreadstat
import pytest

from giemsa.errors import FileError
from giemsa.files.write.table import OutputTable
from giemsa.files.write.xpt import fit, write_xpt


def written(tmp_path, values, labels=None, label="Test"):
    fitted = fit(OutputTable("ADXX", label, pd.DataFrame(values), labels or {}))
    write_xpt(fitted, tmp_path / "a.xpt")
    return fitted, *pyreadstat.read_xport(tmp_path / "a.xpt", disable_datetime_conversion=True)


def test_version_5_with_sas_dates_and_an_exact_zero(tmp_path):
    values = {"ADT": pd.to_datetime(["2014-01-02", "1959-12-31"]), "AVAL": [0, 0.1]}
    _, read, meta = written(tmp_path, values)
    assert (tmp_path / "a.xpt").read_bytes().startswith(b"HEADER RECORD*******LIBRARY HEADER")
    assert read.to_dict("list") == {"ADT": [19725, -1], "AVAL": [0, 0.1]}
    assert meta.original_variable_types["ADT"] == "DATE9."
    # The format as the file stores it: a name, a width and no decimals.
    assert b"DATE    \x00\x09\x00\x00" in (tmp_path / "a.xpt").read_bytes()
    assert meta.table_name == "ADXX"


@pytest.mark.parametrize("text", ["x" + "é" * 300, "a few  words " * 40 + "end", "x" * 201])
def test_long_text_goes_on_in_further_columns(tmp_path, text):
    fitted, read, meta = written(tmp_path, {"EVNTDESC": [text, "short"], "EVNTDES1": [1, 2]})
    further = fitted.continued["EVNTDESC"]
    assert further[0] == "EVNTDES2"
    assert read[["EVNTDESC", *further]].agg("".join, axis=1).tolist() == [text, "short"]
    assert max(meta.variable_storage_width.values()) <= 200
    assert read["EVNTDES1"].tolist() == [1, 2]
    assert "EVNTDES2" in fitted.changes[0]


def test_a_long_label_is_cut_between_characters_and_reported(tmp_path):
    label = "x" * 39 + "µL"
    fitted, _, meta = written(tmp_path, {"A": [1.0]}, {"A": label}, label)
    assert meta.column_labels == ["x" * 39] == [meta.file_label]
    assert len(fitted.changes) == 2


@pytest.mark.parametrize(
    ("values", "named"),
    [
        ({"PARASITE1": [1], "PARASITE2": [2]}, "PARASITE1, PARASITE2"),
        ({"Age": [1], "AGE": [2]}, "Age, AGE"),
        ({"A": [1, 1e80]}, "record 2"),
        ({"A": [1e-90]}, "record 1"),
        ({"A": [float("inf")]}, "inf"),
    ],
)
def test_what_would_be_lost_is_refused(values, named):
    with pytest.raises(FileError, match=named):
        fit(OutputTable("ADXX", "Test", pd.DataFrame(values), {}))
