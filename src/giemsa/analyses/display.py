"""How a kind of analysis says it is to be shown. The report does the drawing."""

from dataclasses import dataclass
from typing import ClassVar, Literal

Key = Literal["parameter", "group", "term", "level", "statistic"]
# A model's level reads "Age: Children; HIGH vs NONE". A row of REFERENCE names the usual second.
WITHIN, VERSUS, REFERENCE = "; ", " vs ", "reference"
COUNTED = "patients in level"


@dataclass(frozen=True)
class Cell:
    """One column of a table, filled from the rows with this statistic (None: any statistic).

    The template may name value, lower, upper, interval, p, events, n, at, level, note, and any
    other statistic that has the same place in the table, with _ for a space: `{value} ({sd})`.
    Values are shown to `decimals`, else to about three figures. A column that no row fills is left
    out, and in any other a place with no row shows `otherwise`.
    """

    heading: str
    statistic: str | None = None
    template: str = "{value} {interval}"
    percent: bool = False
    decimals: int | None = None
    otherwise: str = ""


MISSING = Cell("Missing", "missing", "{value}", decimals=0, otherwise="0")
ANY_RESULT = (
    Cell("Estimate (95% CI)"),
    Cell("p", template="{p}"),
    Cell("Events", template="{events}"),
    Cell("n", template="{n}"),
)


@dataclass(frozen=True)
class TableLayout:
    """Results laid out by `rows` and `columns`, with `cells` side by side or `stacked`.

    The report adds the subgroup, and drops a key that tells nothing apart. Notes become footnotes.
    A `folded` table only supports the others, and stays closed until the reader opens it.
    With `by_level`, a contrast with the reference stands on the line of its own level.
    Among the main tables, `compact` takes this one's place if the groups fit across a page.
    """

    rows: tuple[Key, ...] = ("parameter", "group", "term", "level", "statistic")
    columns: tuple[Key, ...] = ()
    cells: tuple[Cell, ...] = ANY_RESULT
    stacked: bool = False
    caption: str = ""
    term_heading: str = ""
    folded: bool = False
    by_level: bool = False
    compact: "TableLayout | None" = None


@dataclass(frozen=True)
class Axis:
    """With no label, the axis takes the parameter's. `lines` are references, such as 1."""

    label: str = ""
    percent: bool = False
    log: bool = False
    lines: tuple[float, ...] = ()


@dataclass(frozen=True)
class Forest:
    """One line for each row: its value and interval. `first` keeps those with the most events.

    Events and patients are the row's own, or those of the statistic `counts` on its line. The
    levels in `pooled` are diamonds. Rows of `weight` and `I2` are printed where there are any.
    """

    statistic: str
    axis: Axis
    rows: tuple[Key, ...] = ("parameter", "group", "term", "level")
    colour: Key | None = None
    first: int | None = None
    caption: str = ""
    counts: str | None = None
    pooled: tuple[str, ...] = ()
    by_level: bool = False
    # What the summary calls the estimate, if not by its statistic.
    measure: str = ""


@dataclass(frozen=True)
class Curves:
    """`value` against `at`, with its interval, from rows or marks. One line per group and term.

    `under` names a statistic whose values are printed under the axis, such as the number at risk.
    Bars run from each `at` to the next, and have a panel for each group.
    Each parameter and subgroup has a panel, and so has each first part of a group if `panels`.
    """

    statistic: str
    x: Axis
    y: Axis
    style: Literal["line", "steps", "points", "joined points", "bars"] = "line"
    under: str | None = None
    panels: bool = False
    caption: str = ""


@dataclass(frozen=True)
class Boxes:
    """A box for each group, from the statistics minimum, q1, median, q3 and maximum."""

    axis: Axis
    caption: str = "Boxes are the median and quartiles, and lines the range."


@dataclass(frozen=True)
class Flow:
    """A flow diagram, with a branch for each group. A row's level is a line in its term's box."""

    STATISTICS: ClassVar = ("included", "excluded", "of whom")


Figure = Forest | Curves | Boxes | Flow
Display = TableLayout | Figure
