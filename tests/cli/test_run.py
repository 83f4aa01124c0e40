import subprocess
import sys

import pandas as pd
import pytest

import giemsa

DM = "STUDYID,USUBJID,SEX\nS,A,F\n"
MB = "STUDYID,USUBJID,MBSEQ,MBTESTCD,MBORRES,MBDY\nS,A,1,PVIVAXA,POSITIVE,1\n"


@pytest.fixture
def export(tmp_path):
    def write(**files):
        folder = tmp_path / "export"
        folder.mkdir()
        for name, text in files.items():
            (folder / f"{name}.csv").write_text(text)
        return folder

    return write


@pytest.mark.parametrize(
    ("files", "options", "cause"),
    [
        ({}, [], "empty"),
        ({"MB": MB}, [], "no DM"),
        ({"DM": DM + "S,A,M\n"}, [], "(DM.csv row 2 and DM.csv row 3), which disagree on SEX"),
        ({"DM": DM, "MB": MB}, ["--set", "recurrence.frist_day=3"], "'recurrence.first_day'?"),
    ],
)
def test_a_call_that_cannot_be_used_names_the_cause_and_writes_nothing(
    command, export, tmp_path, files, options, cause
):
    done = command("run", export(**files), "--out", tmp_path / "out", *options)
    assert done.returncode == 2
    assert cause in done.stderr and len(done.stderr) < 400
    assert [path.name for path in tmp_path.iterdir()] == ["export"]


@pytest.mark.parametrize(("options", "status"), [([], 0), (["--strict"], 1)])
def test_a_bad_value_is_set_aside_and_the_run_goes_on(command, export, tmp_path, options, status):
    folder = export(DM=DM, MB=MB + "S,A,2,PVIVAXA,POSITIVE,0\n")
    done = command("derive", folder, "--out", tmp_path / "out", *options)
    assert done.returncode == status
    assert "Plan: vivax, since MB holds vivax results" in done.stdout
    assert "ADHEM is empty. The export has no LB." in done.stdout
    assert pd.read_csv(tmp_path / "out" / "findings.csv").query("severity == 'error'")[
        "variable"
    ].tolist() == ["MBDY"]


def test_the_tutorial_export_runs_to_a_report_with_its_faults(shared, tmp_path):
    done = giemsa.run(shared / "data" / "iddo-tutorial", tmp_path / "out")
    assert done.report.is_file()
    found = set(zip(done.findings["domain"], done.findings["variable"], strict=True))
    assert {("SA", "SASEQ"), ("DM", "RFSTDTC")} <= found


def test_the_process_ends_with_the_status_and_no_traceback(process, tmp_path):
    done = process("plans", tmp_path / "absent.yaml")
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith("giemsa: There is no plan")


def test_help_does_not_import_pandas():
    call = [sys.executable, "-X", "importtime", "-m", "giemsa", "--help"]
    done = subprocess.run(call, capture_output=True, text=True, check=True)
    assert "derive" in done.stdout
    assert "typer" in done.stderr and "pandas" not in done.stderr


def test_plans_are_listed_and_shown(command):
    assert {"core", "vivax"} <= {line.split()[0] for line in command("plans").stdout.splitlines()}
    assert "max_smear_gap_days: 60" in command("plans", "vivax").stdout
