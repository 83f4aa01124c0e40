"""The real command, and the page in real Chromium."""

import os
import re
import shutil
import subprocess
import sys

import openpyxl
import pytest
from playwright.sync_api import expect, sync_playwright

from giemsa.validation.answers import REPLY, STANDS
from tests.web.conftest import PLANTED

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
QUIET = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"]
PATIENCE_MS = 120_000


@pytest.fixture
def page():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        pytest.skip(f"no browser is on PATH: looked for {', '.join(BROWSERS)}")
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        # Chromium will not start in its sandbox as root.
        browser = playwright.chromium.launch(
            executable_path=path, args=QUIET, chromium_sandbox=not is_root
        )
        opened = browser.new_page()
        # Playwright starts to intercept the chooser some time after a listener is added, and a key
        # press could come first. With this one it intercepts throughout.
        opened.on("filechooser", lambda chooser: None)
        opened.set_default_timeout(PATIENCE_MS)
        yield opened
        browser.close()


@pytest.fixture
def address(page, tmp_path):
    scratch = tmp_path / "server"
    scratch.mkdir()
    call = [sys.executable, "-m", "giemsa", "serve", "--port", "0", "--limit-mb", "1"]
    environment = os.environ | {"TMPDIR": str(scratch)}
    with subprocess.Popen(call, stdout=subprocess.PIPE, text=True, env=environment) as server:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
        finally:
            server.terminate()
    assert not list(scratch.iterdir())


def check(page, *files):
    """Choose the files and send them, by keyboard alone."""
    page.locator("#data").focus()
    with page.expect_file_chooser() as chooser:
        page.keyboard.press("Space")
    chooser.value.set_files(list(files))
    tab_to(page, page.get_by_role("button", name="Check the files"))
    page.keyboard.press("Enter")


def tab_to(page, target):
    for _ in range(20):
        page.keyboard.press("Tab")
        if target.evaluate("element => element === document.activeElement"):
            return
    pytest.fail(f"the Tab key does not reach {target}")


def test_a_contributor_finds_a_planted_fault_after_two_bad_uploads(page, address, faulty, tmp_path):
    requested, crashes = [], []
    page.on("request", lambda request: requested.append(request.url))
    page.on("pageerror", lambda error: crashes.append(error))
    page.goto(address)

    (tmp_path / "big.csv").write_bytes(b"x" * 1_000_001)
    check(page, tmp_path / "big.csv")
    expect(page.get_by_role("alert")).to_contain_text("past the limit of 1 MB")

    (tmp_path / "broken.zip").write_bytes(b"PK\x03\x04 and no more")
    check(page, tmp_path / "broken.zip")
    expect(page.get_by_role("alert")).to_contain_text("broken.zip is truncated or corrupt")

    page.get_by_label("Analysis plan").select_option("vivax")
    check(page, shutil.make_archive(tmp_path / "export", "zip", faulty))
    table = page.get_by_role("region", name="Findings")
    expect(table).to_contain_text(PLANTED)
    expect(page.get_by_role("alert")).to_be_hidden()
    assert table.locator("img").count() == 0

    workbook = page.get_by_role("link", name="Query workbook")
    tab_to(page, workbook)
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    download.value.save_as(tmp_path / download.value.suggested_filename)
    sheets = openpyxl.load_workbook(tmp_path / "queries.xlsx")
    assert any({"B-2", "118"} <= set(map(str, row)) for sheet in sheets for row in sheet.values)

    for name, choice in (("Study", "B"), ("Severity", "error")):
        tab_to(page, page.get_by_role("combobox", name=name))
        with page.expect_response(re.compile(f"{name.lower()}={choice}")):
            page.keyboard.type(choice[0])
    page.get_by_role("combobox", name="Rule").select_option("VALUE-IMPOSSIBLE")
    found = table.locator("tbody tr")
    expect(found).to_have_count(1)
    expect(found).to_contain_text(re.compile(r"B-2.*118.*LB.csv, row 6"))

    expect(page.get_by_role("region", name="Progress")).to_be_hidden()
    assert page.locator("#downloads strong").all_inner_texts() == [
        "Query workbook",
        "Validation report",
        "Datasets",
        "Report",
        "Report tables",
    ]
    assert not list((tmp_path / "server").rglob("export.zip"))
    assert all(url.startswith(address) for url in requested)
    assert not crashes


def test_queries_are_carried_to_the_next_upload(page, address, tmp_path):
    dm = "".join(f"\nS,P{n},North,30,YEARS,F,CQ,2021-03-0{n}" for n in (1, 2, 3))
    (tmp_path / "DM.csv").write_text("STUDYID,USUBJID,SITEID,AGE,AGEU,SEX,ARM,RFSTDTC" + dm)

    def upload(*results):
        lb = "".join(f"\nS,P{n},1,HGB,{v},g/dL,2021-03-0{n}" for n, v in enumerate(results, 1))
        (tmp_path / "LB.csv").write_text(
            "STUDYID,USUBJID,LBSEQ,LBTESTCD,LBORRES,LBORRESU,LBDTC" + lb
        )
        check(page, tmp_path / "DM.csv", tmp_path / "LB.csv")

    def download(title):
        with page.expect_download() as started:
            page.get_by_role("link", name=title).click()
        started.value.save_as(path := tmp_path / started.value.suggested_filename)
        return path

    page.goto(address)
    page.get_by_label("Also make the report").uncheck()
    (tmp_path / "clinic.csv").write_text("id,age,sex\n1,30,F\n2,41,M\n")
    check(page, tmp_path / "clinic.csv")
    page.get_by_role("button", name="Draft a mapping").click()
    expect(page.get_by_role("link", name="Draft mapping")).to_be_visible()

    page.get_by_label("The files are").select_option("")
    page.get_by_label("Analysis plan").select_option("vivax")
    upload(3.5, 21.5, 118)
    expect(page.locator("#read")).to_contain_text("3 patients in 1 study (S), and 2 domains")
    book = openpyxl.load_workbook(answered := download("Query workbook"))
    replies = {"P1": ("Transfused that day", "Yes"), "P2": ("Asking the laboratory", "No")}
    headings, *rows = book["Queries"].iter_rows()
    numbers = {}
    for row in rows:
        cells = {heading.value: cell for heading, cell in zip(headings, row, strict=True)}
        if cells["Test or item"].value == "Haemoglobin":
            numbers[subject := cells["Subject"].value] = cells["Query"].value
            cells[REPLY].value, cells[STANDS].value = replies.get(subject, (None, None))
    book.save(answered)

    page.get_by_label("Answered query workbook").set_input_files(answered)
    upload(3.5, 21.5, 11.8)
    listed = page.get_by_role("region", name="Queries").locator("tbody tr")
    for subject, status in {"P1": "waived", "P2": "open", "P3": "resolved"}.items():
        said = f"^{numbers[subject]}{status}North{subject}.*{replies.get(subject, ('',))[0]}"
        expect(listed.filter(has_text=re.compile(said))).to_have_count(1)
    page.screenshot(path=tmp_path / "page.png", full_page=True)
    page.goto(download("Validation report").as_uri())
    expect(page.locator("main")).to_contain_text("1 resolved, 1 waived")
    page.screenshot(path=tmp_path / "report.png", full_page=True)
