"""The summary, the main tables and figures, Word, and a copy that is safe to send."""

import io
import re
import zipfile
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from itertools import pairwise
from xml.etree import ElementTree

import docx
import numpy as np
import pandas as pd
import pytest
from PIL import Image

from giemsa import findings
from giemsa.adam.datasets import Datasets
from giemsa.analyses import analyse
from giemsa.report import render, unknown_main
from giemsa.report.document import describe
from giemsa.report.figures.canvas import TALLEST
from giemsa.report.word import word_report
from giemsa.settings.plan import Dataset, Report
from tests.analyses.by_hand import datasets

ODD = "<b>R&D\x01"
SIZE = 120
IDS = [f"KH-{number:04}" for number in range(SIZE)]
DOSES = {"kind": "category", "label": "Total Dose Group"}
DOSES |= {"of": "TOTAL", "cuts": [2, 5], "labels": ["VERY LOW", "LOW", "HIGH"]}
ADSL = {
    "STUDYID": np.tile([ODD, "B", "C"], SIZE // 3),
    "USUBJID": IDS,
    "DOSECAT": np.repeat(["VERY LOW", "LOW", "HIGH"], 40),
    "TOTAL": np.repeat([1, 3.5, 7], 40) + np.tile([0, 0.1, 0.3, 0.2], 30),
    # 20, 10 and 5 of each 40.
    "ILL": np.concatenate([np.arange(40) < each for each in (20, 10, 5)]) * 1,
    "INTENSE": np.tile(["LOW", "HIGH"], SIZE // 2),
    "SEX": np.tile(["F", "F", "M", "M", "M"], SIZE // 5),
    "DAYS": np.tile(np.arange(40) * 17 % 40 + 10, 3),
    "ITTFL": ["Y"] * SIZE,
    "ITTRS": [None] * SIZE,
}
LABELS = {
    "DOSECAT": "Total Dose Group",
    "TOTAL": "Total Dose (mg/kg)",
    "ILL": "Illness",
    "INTENSE": "Transmission",
    "SEX": "Sex",
    "DAYS": "Days Followed",
    "USUBJID": "Subject",
}
MODEL = {"kind": "regression", "family": "logistic", "outcome": "ILL", "population": "ITTFL"}
RISK = {"kind": "kaplan-meier", "dataset": "adsl", "time": "DAYS", "event": "ILL == 1", "at": [30]}
ANALYSES = {
    "flow": {"kind": "flow", "population": "ITTFL"},
    "baseline": {"kind": "summary", "groups": "DOSECAT", "variables": ["SEX", "INTENSE", "DAYS"]},
    "odds": MODEL | {"formula": "DOSECAT", "adjust": "SEX", "reference": "VERY LOW", "primary": 1},
    "slope": MODEL | {"formula": "TOTAL", "adjust": ["rcs(DAYS, 3)"], "where": "SEX == 'M'"},
    "pooled": {"kind": "meta-analysis", "outcome": "ILL", "title": ODD, "primary": True},
    "risk": RISK | {"groups": "DOSECAT"},
    "fewer": RISK | {"groups": "DOSECAT", "where": "TOTAL > 2"},
    "long": {"kind": "proportion", "outcome": "ILL", "groups": ["DOSECAT", "DAYS"]},
    "listing": {"kind": "listing", "variables": ["DAYS"]},
    "points": {"kind": "plot", "x": "DAYS", "y": "TOTAL"},
    "each": {"kind": "proportion", "outcome": "ILL", "groups": "USUBJID", "where": "DAYS == 10"},
    "without": {"kind": "proportion", "outcome": "ILL", "where": f"USUBJID != '{IDS[7]}'"}
    | {"note": f"Leaves out {IDS[7]}."},
}
MAIN = [{"analysis": name, "show": "table"} for name in ("baseline", "slope", "risk", "listing")]
FINDINGS = findings.collect(
    [findings.general("unmatched-drug", "error", f"See {IDS[3]}.", domain="IN", value=IDS[4])]
)


def planned(main):
    data = datasets(ANALYSES, {"ITTFL": {"label": "Randomised"}}, labels=LABELS, adsl=ADSL)
    changes = {
        "report": Report(main=main),
        "datasets": {"adsl": Dataset(variables={"DOSECAT": DOSES})},
    }
    return Datasets(data, data.definitions, data.plan.model_copy(update=changes), FINDINGS, {})


@pytest.fixture(scope="module")
def inputs():
    data = planned(MAIN)
    return data, analyse(data), FINDINGS


@pytest.fixture(scope="module")
def document(inputs):
    return describe(*inputs)


@pytest.fixture(scope="module")
def files(inputs):
    return render(*inputs, reports=("html", "docx"))


@pytest.fixture(scope="module")
def word(files):
    return docx.Document(io.BytesIO(files["report.docx"]))


def lines(table):
    return [[cell.text.replace("\xa0", " ") for cell in row.cells] for row in table.rows]


def drawn(document, name):
    (article,) = (each for each in document.articles if each.outcome.name == name)
    return article.pieces[0].figures[0].parts


def words(canvas):
    return [shape.words for shape in canvas.shapes if shape.words]


def everything(files):
    """The text of each file, and of each file within a zip."""
    for name, content in files.items():
        if name.endswith(("docx", "xlsx")):
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                content = b"".join(map(archive.read, archive.namelist()))
        yield name, content.decode(errors="replace")


def test_a_regression_table_has_counts_a_reference_and_crude_estimates(word):
    table = next(own for own in map(lines, word.tables) if "(reference)" in str(own))
    assert table[0][1:5] == [
        "Events", "Patients", "Crude odds ratio (95% CI)", "Adjusted odds ratio (95% CI)",
    ]  # fmt: skip
    # (10/30) / (20/20) and (5/35) / (20/20), with Woolf's intervals.
    assert [row[:4] for row in table[2:]] == [
        ["Very low (<2 mg/kg)", "20", "40", "1 (reference)"],
        ["High (≥5 mg/kg)", "5", "40", "0.14 (0.05 to 0.44)"],
        ["Low (2 to <5 mg/kg)", "10", "40", "0.33 (0.13 to 0.86)"],
    ]


def test_the_summary_quotes_each_primary_result_with_its_numbers(document):
    assert document.patients[0] == "The export holds 120 subjects in 3 studies."
    odds, pooled = (" ".join(each.sentences) for each in document.headlines)
    assert "adjusted odds ratio against Very low (<2 mg/kg) was 0.14 (95% CI 0.0" in odds
    assert "5/40 vs 20/40) for High (≥5 mg/kg)" in odds
    assert "events/subjects 35/120)" in pooled
    assert [each.shown[0].number for each in document.headlines] == ["1", "2"]


def test_every_number_in_the_summary_and_in_word_is_in_the_results(inputs):
    """Each is some rounding of a result of its own analysis. Labels hold the plan's numbers."""
    data = planned(["flow", "baseline", "slope", "risk", "long"])
    table, document = inputs[1].table, describe(data, *inputs[1:])

    blank = io.BytesIO()
    Image.new("L", (4, 4)).save(blank, "png")
    images = {name: blank.getvalue() for f in document.figures for name, _ in f.named_parts()}
    word = docx.Document(io.BytesIO(word_report(document, images)))

    @cache
    def rounded(analysis, decimals):
        rows = table.loc[table["analysis"] == analysis]
        values = rows[["value", "lower", "upper", "p", "events", "n", "at"]].stack().dropna()
        exact = (Decimal(f"{value * by:.12g}") for value in set(values) for by in (1, 100))
        return {each.quantize(Decimal(10) ** -decimals, ROUND_HALF_UP) for each in exact}

    def check(text, analysis):
        text = re.sub(r"\([^()]*mg/kg\)|95% CI|(Table|Figure) S?\d+|<0.001", "", text)
        found = re.findall(r"−?\d[\d,]*(?:\.\d+)?", text)
        for shown in (each.replace("−", "-").replace(",", "") for each in found):
            assert Decimal(shown) in rounded(analysis, len(shown.partition(".")[2])), text
        return len(found)

    with pytest.raises(AssertionError):
        check("0.777", "odds")
    checked = check(document.patients[0], "flow")
    names = {
        entry.get("title", name).replace("\x01", "\ufffd"): name for name, entry in ANALYSES.items()
    }
    analysis = None
    for part in word.iter_inner_content():
        if isinstance(part, docx.table.Table):
            checked += sum(check(" ".join(row[1:]), analysis) for row in lines(part)[1:])
        elif part.text == "Methods":
            break
        elif part.style.name in ("Heading 2", "Caption"):
            analysis = names[re.sub(r"^(Table|Figure) [^.]*\. ", "", part.text).split(".")[0]]
        elif analysis and part.style.name == "Result":
            checked += check(part.text, analysis)
    assert checked > 500


def test_no_code_reaches_the_reader(word):
    text = " ".join([*(p.text for p in word.paragraphs), *(str(lines(t)) for t in word.tables)])
    assert not re.findall(r"\b(?:DOSECAT|TOTAL|ILL|DAYS|SEX|ITTFL|LOW|HIGH|rcs|per 1;)\b|==", text)
    assert "on total dose (mg/kg), adjusted for days followed (spline)" in text
    assert re.findall(r"Limited to: [^.]*", text) == ["Limited to: sex is male"]
    assert "'Per 1 mg/kg'" in text


def test_a_level_takes_a_range_only_from_its_own_variable(word):
    baseline = next(lines(each) for each in word.tables if "Transmission" in str(lines(each)))
    assert "Low (2 to <5 mg/kg)" in baseline[0]
    assert {"Female", "Male", "Low", "High"} <= {row[0] for row in baseline}


def test_word_has_real_captions_and_headers_that_repeat(word):
    captions = [each for each in word.paragraphs if each.style.name == "Caption"]
    assert [each.text.partition(".")[0] for each in captions[:3]] == [
        "Figure 1",
        "Figure 2",
        "Table 1",
    ]
    assert all("SEQ" in each._p.xml for each in captions)
    assert all("tblHeader" in table.rows[0]._tr.xml for table in word.tables)
    assert len(word.inline_shapes) == 2


def test_a_name_stays_text_in_word_and_in_the_figures(word, files):
    kept = "<b>R&D\ufffd"
    assert kept in [each.text for each in word.paragraphs]
    assert any(kept in (row[0] for row in lines(table)) for table in word.tables)
    trees = {n: ElementTree.fromstring(each) for n, each in files.items() if n.endswith(".svg")}
    assert kept in list(trees["figures/figure-2.svg"].itertext())
    assert "<b>R&" not in files["report.html"].decode()


def test_main_figures_are_printed_and_every_figure_has_its_numbers(files):
    assert {name for name in files if name.endswith(("pdf", "png"))} == {
        f"figures/figure-{number}.{suffix}" for number in (1, 2) for suffix in ("pdf", "png")
    }
    assert round(Image.open(io.BytesIO(files["figures/figure-1.png"])).info["dpi"][0]) == 300
    assert files["figures/figure-1.pdf"].startswith(b"%PDF")
    stems = {re.match(r"figures/figure-s?\d+", n)[0] for n in files if n.endswith(".svg")}
    assert all(f"{stem}.csv" in files for stem in stems)
    numbers = pd.read_csv(io.BytesIO(files["figures/figure-2.csv"]))
    assert numbers.query("statistic == 'weight'")["value"].sum() == pytest.approx(1)
    assert numbers.query("level == 'Pooled'")[["events", "n"]].to_numpy().tolist() == [[35, 120]]


def test_a_forest_has_counts_weights_a_diamond_and_i_squared(document):
    (part,) = drawn(document, "pooled")
    assert {"n/N", "35/120", "Weight, %", "33.3"} <= set(words(part))
    assert any(each.startswith("I² = 0.0%") for each in words(part))
    assert [len(shape.xy) for shape in part.shapes if shape.kind == "area"] == [4]


def test_a_long_forest_is_split_and_each_part_has_the_axis(document):
    parts = drawn(document, "long")
    assert len(parts) > 2
    assert all(part.height <= TALLEST for part in parts)
    assert all("Per cent of subjects (95% CI)" in words(part) for part in parts)
    assert sum(each in ("0/1", "1/1") for part in parts for each in words(part)) == SIZE


def test_a_group_keeps_its_look_and_differs_from_the_others_in_grey(document):
    def legend(name):
        shapes = drawn(document, name)[0].shapes
        pairs = pairwise(shapes)
        return {text.words: (key.colour, key.style) for key, text in pairs if "mg/kg" in text.words}

    every, fewer = legend("risk"), legend("fewer")
    assert (len(every), len(fewer)) == (3, 2)
    assert fewer.items() <= every.items()
    assert len({dashes for _, dashes in every.values()}) == 3


def test_a_copy_that_is_safe_to_send_names_no_subject(inputs, files):
    named = {name for name, text in everything(files) if re.search(r"KH-\d{4}", text)}
    assert {"report.html", "report.docx", "tables.xlsx"} < named
    safe = dict(everything(render(*inputs, reports=("html", "docx"), safe_to_send=True)))
    assert not [name for name, text in safe.items() if re.search(r"(?i)KH-\d{4}", text)]
    assert "Leaves out [a subject]." in safe["report.html"]
    assert not any(",points," in text for name, text in safe.items() if name.endswith("csv"))
    left_out = re.search(r"(?s)Left out of this copy.*?</table>", safe["report.html"])[0]
    assert re.findall(r">(\w+)</td>", left_out) == ["listing", "points", "each"]


def test_a_rate_is_quoted_with_its_unit_though_it_has_no_figure():
    rate = {"kind": "rate", "dataset": "adsl", "episodes": "ILL", "days": "365", "per": 1000}
    data = datasets({"it": rate | {"figure": False, "primary": True}}, adsl=ADSL)
    (headline,) = describe(data, analyse(data), FINDINGS).headlines
    assert headline.sentences[0].startswith("The rate was 292 per 1,000 person-years (95% CI ")


def test_with_none_named_the_primary_analyses_serve(inputs):
    captions = [each.caption for each in describe(planned([]), *inputs[1:]).main]
    assert {each.partition(".")[0] for each in captions} == {"odds", ODD}


def test_a_main_result_that_is_not_in_the_plan_is_reported():
    plan = planned(["basline", {"analysis": "risk", "subgroups": ["SEX"]}]).plan
    first, second = unknown_main(plan)
    assert "'basline'" in first and "baseline" in first
    assert second == "report.main: risk has no 'SEX'."
