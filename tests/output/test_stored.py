import shutil

import pandas as pd
import pytest

from giemsa.errors import FileError, GiemsaError
from giemsa.output import rows
from giemsa.output.formats import FORMATS
from giemsa.output.stored import StoredOutput


def only(extension, written, tmp_path):
    others = shutil.ignore_patterns(*(f"ad*.{other}" for other in FORMATS if other != extension))
    return StoredOutput(shutil.copytree(written, tmp_path / "out", ignore=others))


@pytest.mark.parametrize("extension", FORMATS)
def test_each_subject_comes_back_from_any_format(
    awkward, written, tmp_path, monkeypatch, extension
):
    monkeypatch.setattr(rows, "BLOCK_BYTES", 3)
    stored = only(extension, written, tmp_path)
    assert stored.definitions == awkward.definitions
    for study, subject in awkward["adsl"][["STUDYID", "USUBJID"]].to_numpy():
        for name, frame in awkward.items():
            own = frame[(frame["STUDYID"] == study) & (frame["USUBJID"] == subject)]
            own = own.astype(dict.fromkeys(own.select_dtypes("category"), "str"))
            found = stored.rows(name, stored.find(subject, study))
            pd.testing.assert_frame_equal(found, own.reset_index(drop=True), check_exact=True)
    with pytest.raises(GiemsaError, match="Did you mean '007'"):
        stored.find("7")


def test_a_subject_must_be_one_subject(written):
    stored = StoredOutput(written)
    assert stored.find("NA") == {"STUDYID": "A", "USUBJID": "NA"}
    with pytest.raises(GiemsaError, match=r"A, B\. Say which with --study"):
        stored.find("007")
    with pytest.raises(GiemsaError, match="who is in A"):
        stored.find("NA", "B")
    assert stored.findings(stored.find("007", "A"))["message"].tolist() == ["Something odd."]
    assert stored.findings(stored.find("007", "B")).empty


@pytest.mark.parametrize("extension", FORMATS)
def test_a_damaged_or_missing_file_is_named(written, tmp_path, extension):
    stored = only(extension, written, tmp_path)
    path = stored.folder / f"adam/adsl.{extension}"
    path.write_bytes(path.read_bytes()[:40])
    with pytest.raises(FileError, match=f"adsl.{extension} is not as giemsa wrote it"):
        stored.rows("adsl", {"USUBJID": "NA"})
    path.unlink()
    with pytest.raises(FileError, match="adsl is missing"):
        stored.find("NA")


def test_another_folder_is_refused(tmp_path):
    with pytest.raises(FileError, match="not written by `giemsa derive`"):
        StoredOutput(tmp_path)
    with pytest.raises(FileError, match="does not exist"):
        StoredOutput(tmp_path / "nothing")
