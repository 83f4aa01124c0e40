"""The output is the same bytes in one process, in several, and on a Dask cluster."""

import os
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor

import pandas as pd
import pytest
from distributed import Client, LocalCluster

import giemsa
from giemsa.sdtm import batches
from tests.conftest import ROOT

SAMPLE = ROOT / "sample_sdtm"
PLAN = """
extends: vivax
drop: [analyses]
analyses:
  risk: {kind: kaplan-meier, title: Risk, parameter: REC180, groups: PQTOTCAT, at: [90]}
  dose:
    kind: regression
    title: Dose
    family: cox
    dataset: adtte
    parameter: [REC90, REC180]
    formula: PQTOT + AAGE
    frailty: SITE
    subgroups: [SEX]
"""
ONE_PATIENT = {"DM": pd.DataFrame({"STUDYID": ["S"], "USUBJID": ["A"]})}


def written(folder):
    files = [*folder.rglob("*.csv"), folder / "report.html"]
    return {str(path.relative_to(folder)): path.read_bytes() for path in files}


@pytest.fixture(scope="module")
def plan(tmp_path_factory):
    path = tmp_path_factory.mktemp("plan") / "small.yaml"
    path.write_text(PLAN)
    return path


@pytest.fixture(scope="module")
def alone(plan, tmp_path_factory):
    out = tmp_path_factory.mktemp("alone") / "out"
    results = giemsa.run(SAMPLE, out, plan).results
    assert results.query("statistic == 'hazard ratio'")["value"].notna().sum() == 6
    return written(out)


@pytest.fixture(scope="module")
def cluster():
    quick_to_give_up = {"allowed_failures": 0, "dashboard": False}
    with (
        LocalCluster(
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            n_workers=2,
            threads_per_worker=1,
            scheduler_kwargs=quick_to_give_up,
        ) as started,
        Client(started, set_as_default=False) as client,
    ):
        yield client


def test_two_processes_write_the_same_bytes_as_one(process, plan, alone, tmp_path):
    done = process("run", SAMPLE, "--plan", plan, "--out", tmp_path / "out", "--jobs", 2)
    assert done.stdout.splitlines()[-1] == f"Report: {tmp_path / 'out' / 'report.html'}"
    assert written(tmp_path / "out") == alone
    assert b"These data are simulated" in alone["report.html"]


def test_a_dask_cluster_writes_the_same_bytes(cluster, plan, alone, tmp_path, monkeypatch):
    monkeypatch.setattr(batches, "ROWS_A_BATCH", 20_000)
    assert batches.by_study(giemsa.load(SAMPLE))[0] > 1
    giemsa.run(SAMPLE, tmp_path / "out", plan, executor=cluster.get_executor())
    assert written(tmp_path / "out") == alone


def test_a_dask_worker_that_dies_gives_a_clear_error_and_no_output(cluster, tmp_path):
    executor = cluster.get_executor()
    submit = executor.submit
    executor.submit = lambda *call: submit(os._exit, 1)
    with pytest.raises(giemsa.GiemsaError, match="worker process died"):
        giemsa.run(ONE_PATIENT, tmp_path / "out", executor=executor)
    assert not list(tmp_path.iterdir())


def test_a_process_that_dies_gives_a_clear_error_and_no_output(tmp_path):
    with (
        ProcessPoolExecutor(1, initializer=os._exit, initargs=(1,)) as dying,
        pytest.raises(giemsa.GiemsaError, match="worker process died"),
    ):
        giemsa.run(ONE_PATIENT, tmp_path / "out", executor=dying)
    assert not list(tmp_path.iterdir())


def test_workers_end_when_their_run_is_killed():
    code = """
import os, signal
from giemsa import workers
with workers.processes(2) as pool:
    print(pool.submit(abs, -7).result(), flush=True)
    os.kill(os.getpid(), signal.SIGKILL)
"""
    # The workers hold the pipe open, so this returns only when they have gone.
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=120)
    assert done.stdout == "7\n" and done.returncode < 0
