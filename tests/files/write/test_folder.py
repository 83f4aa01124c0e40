import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from giemsa.errors import FileError
from giemsa.files.write import folder as folders
from giemsa.files.write.folder import check_destination, new_file, new_folder

posix = pytest.mark.skipif(os.name != "posix", reason="needs signals, modes and links")

# Writes an output, and kills itself just before its Nth call to the file system.
DYING = """
import os, signal, sys
from giemsa.files.write.folder import new_folder
left = int(sys.argv[2])
def watch(event, arguments):
    global left
    if event.startswith(("os.", "shutil.", "ctypes.dl")) or event == "open":
        if event != "os.kill" and (left := left - 1) == 0:
            os.kill(os.getpid(), signal.SIGKILL)
with new_folder(sys.argv[1]) as folder:
    sys.addaudithook(watch)
    (folder / "a.csv").write_text("new")
    (folder / "b.csv").write_text("new")
"""


def write(out, text="old", names=("a.csv", "b.csv"), **options):
    with new_folder(out, {"kind": "test"}, **options) as folder:
        for name in names:
            (folder / name).write_text(text)


def contents(out):
    return {path.name: path.read_text() for path in out.glob("*.csv")}


def test_the_manifest_lists_the_files(tmp_path):
    write(tmp_path / "deep" / "out")
    manifest = json.loads((tmp_path / "deep/out/manifest.json").read_text())
    assert (manifest["format"], manifest["kind"]) == (1, "test")
    assert manifest["files"] == ["a.csv", "b.csv"]


@pytest.mark.parametrize("can_exchange", [True, False])
def test_a_second_run_leaves_nothing_of_the_first(tmp_path, monkeypatch, can_exchange):
    if not can_exchange:
        monkeypatch.setattr(folders, "_exchange", lambda *_: False)
    write(tmp_path / "out")
    (tmp_path / "out" / ".DS_Store").touch()
    write(tmp_path / "out", "new", ["c.csv"])
    assert contents(tmp_path / "out") == {"c.csv": "new"}
    assert list(tmp_path.iterdir()) == [tmp_path / "out"]


def test_the_working_folder_is_filled_where_it_stands(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(".")
    write(".", "new", ["c.csv"])
    assert sorted(path.name for path in Path().iterdir()) == ["c.csv", "manifest.json"]


def test_a_full_disk_leaves_the_previous_output(tmp_path):
    write(tmp_path / "out")
    with pytest.raises(FileError, match="No space left"), new_folder(tmp_path / "out") as folder:
        (folder / "a.csv").write_text("new")
        raise OSError(28, "No space left on device")
    assert contents(tmp_path / "out") == {"a.csv": "old", "b.csv": "old"}
    assert list(tmp_path.iterdir()) == [tmp_path / "out"]


@posix
def test_a_run_killed_at_any_point_leaves_one_whole_output(tmp_path):
    out, seen = tmp_path / "out", set()
    for step in (2, 3, *range(4, 200, 3)):
        write(out)
        status = subprocess.run([sys.executable, "-c", DYING, out, str(step)]).returncode
        found = contents(out)
        assert found in [{"a.csv": age, "b.csv": age} for age in ("old", "new")]
        assert (out / "manifest.json").exists()
        if status == 0:
            break
        assert status == -signal.SIGKILL
        seen.add(found["a.csv"])
    assert seen == {"old", "new"}
    assert not list(tmp_path.glob(".giemsa*/*/*.csv"))


@posix
def test_two_runs_side_by_side_leave_each_other_alone(tmp_path):
    with new_folder(tmp_path / "first") as folder:
        (folder / "a.csv").write_text("first")
        write(tmp_path / "second")
    assert contents(tmp_path / "first") == {"a.csv": "first"}


@pytest.mark.parametrize("manifest", [None, "{}", '{"format": 1, "files": []}', "[1]", "\x00{"])
def test_a_folder_of_someone_else_is_refused(tmp_path, manifest):
    (tmp_path / "thesis.csv").write_text("mine")
    if manifest:
        (tmp_path / "manifest.json").write_text(manifest)
    with pytest.raises(FileError, match="giemsa did not write it"):
        write(tmp_path)
    assert contents(tmp_path) == {"thesis.csv": "mine"}


def test_files_added_to_our_folder_are_not_deleted_even_during_the_run(tmp_path):
    write(tmp_path / "out")
    with pytest.raises(FileError, match=r"notes/mine\.txt"), new_folder(tmp_path / "out"):
        (tmp_path / "out/notes").mkdir()
        (tmp_path / "out/notes/mine.txt").touch()
    assert (tmp_path / "out/notes/mine.txt").exists()


@pytest.mark.parametrize("source", ["out", "out/a.csv", "out/../out"])
def test_the_input_is_never_replaced(tmp_path, source):
    write(tmp_path / "out")
    with pytest.raises(FileError, match="replace the input"):
        write(tmp_path / "out", inputs=[tmp_path / source])


def test_a_later_format_and_a_file_are_refused(tmp_path):
    (tmp_path / "manifest.json").write_text('{"generator": "giemsa", "format": 2}')
    with pytest.raises(FileError, match="Upgrade giemsa"):
        check_destination(tmp_path)
    with pytest.raises(FileError, match="is a file"):
        check_destination(tmp_path / "manifest.json" / "out")


@posix
def test_a_link_and_a_private_mode_survive(tmp_path):
    (tmp_path / "real").mkdir(mode=0o700)
    (tmp_path / "link").symlink_to(tmp_path / "real")
    write(tmp_path / "link")
    assert (tmp_path / "link").is_symlink()
    assert (tmp_path / "real").stat().st_mode & 0o777 == 0o700
    assert len(contents(tmp_path / "real")) == 2


def test_a_single_file_is_replaced_whole_or_not_at_all(tmp_path):
    (tmp_path / "a.csv").write_text("old")
    with pytest.raises(KeyboardInterrupt), new_file(tmp_path / "a.csv") as path:
        path.write_text("half")
        raise KeyboardInterrupt
    assert contents(tmp_path) == {"a.csv": "old"}
