import io
import re
from concurrent.futures import ThreadPoolExecutor
from html.parser import HTMLParser

import openpyxl
import pandas as pd
import pytest

from giemsa import findings
from giemsa.analyses import analyse
from giemsa.report import render
from tests.analyses.by_hand import datasets

HOSTILE = '=<img src=x id="a">$\\frac{$ 1.23456 ไทย'
ADSL = {
    "ARM": [HOSTILE] * 16 + ["Control"] * 4,
    "HB": [6.0] + [10 + number / 4 for number in range(19)],
    "DAYS": range(10, 30),
    "ITTFL": ["Y"] * 19 + ["N"],
    "ITTRS": [None] * 19 + [HOSTILE],
    "EMPTY": [None] * 20,
}
BY_ARM = {"groups": "ARM", "dataset": "adsl"}
ANALYSES = {
    "flow": {"kind": "flow", "population": "ITTFL", **BY_ARM},
    "anaemia": {"kind": "proportion", "outcome": "HB < 7", "subgroups": "EMPTY", **BY_ARM}
    | {"primary": True},
    "boxes": {"kind": "summary", "variables": "HB", "figure": True, "title": HOSTILE, **BY_ARM},
    "risk": {"kind": "kaplan-meier", "time": "DAYS", "event": "HB < 12", "at": [21, 99], **BY_ARM},
    "rate": {"kind": "rate", "episodes": "1", "days": "DAYS", **BY_ARM},
    "course": {
        "kind": "over-time",
        "value": "HB",
        "day": "DAYS",
        "windows": [[20, 0, 30]],
        **BY_ARM,
    },
    "events": {"kind": "events", "by": "ARM", **BY_ARM},
    "bars": {"kind": "plot", "x": "HB", **BY_ARM},
    "points": {"kind": "plot", "x": "DAYS", "y": "HB", **BY_ARM},
    "listing": {"kind": "listing", "variables": ["ARM", "HB"]},
    "bias": {"kind": "table", "table": "bias"},
}
FINDINGS = findings.collect(
    [
        findings.general("unknown-unit", "error", HOSTILE, study="S"),
        findings.general("unmatched-drug", "note", "No match.", domain="IN", value="ASPRIN"),
    ]
)


class Page(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.source, self.tags, self.words = content.decode(), [], []
        self.feed(self.source)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.words.append(data.replace("\N{NO-BREAK SPACE}", " ").strip())


@pytest.fixture(scope="module")
def inputs():
    populations = {"ITTFL": {"label": "Randomised"}}
    data = datasets(
        ANALYSES,
        populations,
        lacking={"EMPTY": "There is no LB."},
        tables={"bias": pd.DataFrame()},
        adsl=ADSL,
    )
    return data, analyse(data), FINDINGS


@pytest.fixture(scope="module")
def files(inputs):
    return render(*inputs, simulated=True)


@pytest.fixture(scope="module")
def page(files):
    return Page(files["report.html"])


@pytest.fixture(scope="module")
def book(files):
    return openpyxl.load_workbook(io.BytesIO(files["tables.xlsx"]))


def test_the_page_needs_no_network_and_its_links_lead_somewhere(page):
    ids = {attributes.get("id") for _, attributes in page.tags}
    links = [v for _, each in page.tags for k, v in each.items() if k.endswith(("href", "src"))]
    assert len(links) > len(ANALYSES)
    assert all(link.startswith("#") and link[1:] in ids for link in links)


def test_users_text_stays_text_in_figures_too(page, book):
    assert "img" not in [tag for tag, _ in page.tags]
    drawings = re.findall(r"(?s)<svg.*?</svg>", page.source)
    # The primary analysis is drawn twice: in the summary and in the supplement.
    assert len(drawings) == 10
    assert all(HOSTILE in " ".join(Page(each.encode()).words) for each in drawings)
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value == HOSTILE} == {"s"}


def test_the_workbook_holds_the_pages_tables(page, book):
    tables = [words.rstrip(".") for words in page.words if re.fullmatch(r"Table S?\d+\.", words)]
    assert tables == [name for name in book.sheetnames if name.startswith("Table")]
    # One in 16 is 6.25%; R's binom.test gives 0.158 to 30.232.
    shown = "6.3 (0.2 to 30.2)"
    assert shown in page.words
    assert ("HB < 7", HOSTILE, "1/16", shown) in book["Table S2"].values


def test_every_note_reaches_the_reader(inputs, page):
    notes = set(inputs[1].table["note"])
    assert len(notes) > 3
    assert all(note in " ".join(page.words) for note in notes)


def test_what_was_set_aside_comes_before_the_supplements_results(page):
    before = page.words[: page.words.index("Table S1.")]
    assert {"unknown-unit", "ASPRIN", "There is no LB."} <= set(before)


def test_primary_analyses_are_in_the_summary_and_the_contents_know_the_tables(page):
    listed = re.search(r'(?s)<section id="summary">.*?</section>', page.source)[0]
    assert re.findall(r'href="#(.*?)">(.*?)<', listed) == [("analysis-2", "anaemia")]
    link = next(each for _, each in page.tags if each.get("href") == "#analysis-2")
    assert link["data-words"] == "anaemia table-S2 figure-S2 By EMPTY"


def test_simulated_data_say_so_and_real_data_do_not(inputs, page, book):
    assert "These data are simulated." in page.words
    assert all("Simulated data" in sheet["A1"].value for sheet in book)
    nothing = datasets({}, adsl=ADSL)
    real = render(nothing, analyse(nothing), findings.collect([]))
    assert not any(
        "imulated" in words for words in Page(real["report.html"]).words if "{" not in words
    )
    assert (
        pd.read_excel(io.BytesIO(real["tables.xlsx"]), header=None).iloc[0, 0] == nothing.plan.title
    )


def test_the_files_are_the_same_whatever_makes_them(inputs, files, book):
    with ThreadPoolExecutor(2) as pool:
        shared = render(*inputs, simulated=True, executor=pool)
    # A workbook holds the time at which it was written.
    sheets = openpyxl.load_workbook(io.BytesIO(shared.pop("tables.xlsx")))
    assert [list(sheet.values) for sheet in sheets] == [list(sheet.values) for sheet in book]
    assert shared == {name: content for name, content in files.items() if name != "tables.xlsx"}
