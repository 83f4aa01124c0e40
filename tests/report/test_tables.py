from giemsa.analyses.display import MISSING, Cell, TableLayout
from giemsa.analyses.results import Block, Row
from giemsa.analyses.subset import Labels
from giemsa.report.places import Places
from giemsa.report.tables import lay_out


def laid(table, *rows, groups=None):
    return lay_out(table, Places(Block("", "Arm", groups or {}, rows), Labels()))


def texts(grid):
    return [(*line.path[-1:], *(entry.text for entry in line.entries)) for line in grid.lines]


def test_a_kind_that_declares_nothing_still_shows_every_result():
    grid = laid(TableLayout(), Row("ratio", 1.5, 1.1, 2.0, p=0.02, n=40), Row("shape", 0.0042))
    assert grid.columns == [("Estimate (95% CI)",), ("p",), ("n",)]
    assert texts(grid) == [
        ("Ratio", "1.50 (1.10 to 2.00)", "0.020", "40"),
        ("Shape", "0.0042", "", ""),
    ]


def test_no_result_takes_the_place_of_another():
    table = TableLayout(rows=("group",), cells=(Cell("Risk", "risk", decimals=1),))
    grid = laid(table, Row("risk", 1, at=7), Row("risk", 2, at=14))
    assert texts(grid) == [("7", "1.0"), ("14", "2.0")]


def test_groups_keep_their_order_when_the_first_subgroup_lacks_one():
    rows = [
        Row("mean", 1, group="High", subgroup="Boys"),
        Row("mean", 2, group="Low", subgroup="Girls"),
        Row("mean", 3, group="High", subgroup="Girls"),
    ]
    table = TableLayout(("term",), ("group",), (Cell("", "mean"),))
    grid = laid(table, *rows, groups={"Low": ("Low",), "High": ("High",)})
    assert grid.columns == [("Low",), ("High",)]
    assert texts(grid) == [("Boys", "", "1"), ("Girls", "2", "3")]


def test_a_result_with_no_value_carries_its_reason():
    table = TableLayout(("group",), cells=(Cell("n", "risk", "{n}"), Cell("Risk", "risk"), MISSING))
    rows = [Row("risk", n=3, group="A", note="Why."), Row("risk", 0.25, n=4, group="B")]
    grid = laid(table, *rows, Row("missing", 2, group="B"))
    assert texts(grid) == [("A", "3", "NE", "0"), ("B", "4", "0.25", "2")]
    assert (grid.lines[0].entries[1].footnotes, grid.footnotes) == ((1,), ["Why."])


def test_a_wide_table_is_continued_without_loss():
    rows = [Row("mean", number, group=f"Arm {number}") for number in range(20)]
    pages = list(laid(TableLayout((), ("group",), (Cell("", "mean"),)), *rows).pages())
    assert len(pages) == 3
    assert [text for page in pages for text in texts(page)[0]] == list(map(str, range(20)))
