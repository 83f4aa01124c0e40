import io
import re
import sys
import time
import zipfile
from contextlib import closing

import pandas as pd
import pytest

from giemsa.cli import serve
from giemsa.errors import GiemsaError, PlanError
from giemsa.web import browsing, work
from giemsa.web.app import create_app
from giemsa.web.jobs import STOPPED, Jobs


@pytest.fixture
def root(tmp_path):
    (tmp_path / "jobs").mkdir()
    return tmp_path / "jobs"


@pytest.fixture
def client(root):
    with closing(Jobs(root)) as jobs:
        yield create_app(jobs, limit_mb=1).test_client()


def file(name, content):
    return io.BytesIO(content.encode() if isinstance(content, str) else content), name


def finished(client, **form):
    sent = client.post("/jobs", data=form)
    assert sent.status_code == 202, sent.json
    address = f"/jobs/{sent.json['id']}"
    while not (state := client.get(address).json)["finished"]:
        time.sleep(0.05)
    return address, state


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "giemsa.example"},
        {"Host": "localhost.example:8000"},
        {"Host": "localhost:1@giemsa.example"},
        {"Origin": "https://giemsa.example"},
        {"Origin": "http://localhost:9999"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_other_hosts_and_origins_are_refused(client, root, headers):
    assert client.get("/", headers=headers).status_code == 403
    sent = client.post("/jobs", headers=headers, data={"data": file("DM.csv", "x")})
    assert sent.status_code == 403
    assert not list(root.iterdir())


def test_the_page_states_its_limit_and_may_load_nothing_from_elsewhere(client):
    page = client.get("/", headers={"Host": "127.0.0.1:8000", "Origin": "http://127.0.0.1:8000"})
    assert "up to 1 MB" in page.text
    assert "default-src 'none'" in page.headers["Content-Security-Policy"]
    assert not re.search(r"https?:|\*|unsafe", page.headers["Content-Security-Policy"])


@pytest.mark.parametrize(
    ("form", "status", "message"),
    [
        ({"data": [("DM.csv", "x" * 1_400_000)]}, 413, "past the limit of 1 MB"),
        ({}, 400, "at least one file"),
        ({"data": [("a/DM.csv", "x"), ("b/DM.csv", "y")]}, 400, "Two files are named DM.csv"),
        ({"data": [("..", "x")]}, 400, "cannot be used"),
        ({"data": [("DM.csv", "x")], "plan_name": "../vivax"}, 400, "no built-in plan"),
        ({"data": [("DM.csv", "x")], "mapping_name": "file"}, 400, "Choose one mapping file"),
    ],
)
def test_an_unusable_form_gets_a_message_and_leaves_nothing(client, root, form, status, message):
    files = [file(*each) for each in form.get("data", ())]
    sent = client.post("/jobs", data=form | {"data": files})
    assert (sent.status_code, message in sent.json["error"]) == (status, True)
    assert not list(root.iterdir())


def test_raw_data_with_a_mapping_and_a_plan_and_then_nothing_is_left(client, root):
    mapping = """
    format: 1
    study: {constant: S}
    subject: id
    domains: {DM: {AGE: age, AGEU: {constant: YEARS}, RFSTDTC: start}}
    """
    address, state = finished(
        client,
        data=file("../../trial.csv", "id,age,start\n1,4,03/04/2014\n2,400,05/04/2014\n"),
        mapping=file("mine.yaml", mapping),
        plan=file("plan.yaml", "format: 1\nname: mine\nextends: vivax\n"),
        settings="--set input.date_order=dmy",
        analyse="off",
    )
    assert "error" not in state
    assert "plan mine" in state["summary"]
    errors = client.get(f"{address}/findings?severity=error").json["rows"]
    assert all("effect" in row for row in errors)
    assert any("trial.csv, row 3, column age" in row["message"] for row in errors)
    with closing(client.get(f"{address}/files/datasets.zip")) as download:
        assert download.headers["Content-Disposition"].startswith("attachment")
        archive = zipfile.ZipFile(io.BytesIO(download.data))
    adsl = pd.read_csv(io.BytesIO(archive.read("adam/adsl.csv")))
    assert adsl["USUBJID"].tolist() == ["S-1", "S-2"]
    assert client.get(f"{address}/files/findings.parquet").status_code == 404
    assert {path.parent.name for path in root.parent.rglob("*.*")} == {"results"}
    client.delete(address)
    assert not list(root.iterdir())
    assert client.get(address).status_code == 404


def test_a_worker_that_dies_is_reported_and_results_expire(root, monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no-python"))
    jobs = Jobs(root, kept_seconds=0)
    made = []
    monkeypatch.setattr(jobs, "new", lambda new=jobs.new: made.append(new()) or made[0])
    create_app(jobs, 1).test_client().post("/jobs", data={"data": file("DM.csv", "x")})
    while list(root.iterdir()):
        time.sleep(0.01)
    assert made[0].state["error"] == STOPPED


@pytest.mark.parametrize(
    "plan", ["extends: ../other.yaml", "tables: {sites: {file: ../sites.csv}}"]
)
def test_an_uploaded_plan_reads_no_other_file(tmp_path, monkeypatch, plan):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "uploads").mkdir()
    (tmp_path / "uploads" / "plan.yaml").write_text(plan)
    choices = work.Choices("uploads", None, "uploads/plan.yaml", [], analyse=False)
    with pytest.raises(PlanError, match=r"only a built-in plan|together with the plan"):
        work.Work(choices, print).do()


def test_findings_are_filtered_counted_and_paged(tmp_path):
    found = pd.DataFrame(
        {
            "STUDYID": ["A"] * 70 + ["B", None],
            "severity": ["error"] * 60 + ["note"] * 12,
            "rule": ["X", "Y"] * 36,
        }
    )
    found.astype("category").to_parquet(tmp_path / "f")
    page = browsing.page_of(tmp_path / "f", {"study": "A", "severity": "error"}, 9)
    assert (page["total"], page["matching"], page["page"], len(page["rows"])) == (72, 60, 2, 10)
    assert page["choices"]["severity"] == [["error", 60], ["note", 10]]
    assert page["choices"]["study"] == [["A", 60], ["B", 0]]
    assert browsing.page_of(tmp_path / "f", {}, 2)["rows"][-1]["STUDYID"] == ""


def test_without_the_extra_the_command_says_how_to_get_it(monkeypatch):
    monkeypatch.setattr(serve, "find_spec", lambda name: None)
    with pytest.raises(GiemsaError, match=r'pip install "\.\[serve\]"'):
        serve.serve()
