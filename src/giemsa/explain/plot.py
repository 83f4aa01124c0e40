"""The timeline as a figure: a panel for each thing the subject has, on one axis of days. A last
panel shows parasite clearance by hour."""

import warnings
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from matplotlib import rc_context
from matplotlib.figure import Figure
from matplotlib.ticker import MultipleLocator, NullLocator, StrMethodFormatter

from giemsa.efficacy.cleaning import AFTER_GAP
from giemsa.efficacy.half_life import ClearanceMeasure
from giemsa.errors import FileError
from giemsa.explain.subject import Row, Subject, shown
from giemsa.files.write.folder import new_file
from giemsa.files.write.table import NOT_IN_XML

SUFFIXES = (".png", ".svg", ".pdf")
BLUE, RED, ORANGE, GREY = "#0072B2", "#C0392B", "#E69F00", "#666666"
STYLE: Any = {
    "font.size": 9,
    "text.parse_math": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 10,
    "axes.titleweight": "bold",
}
SLIDES: dict[str, dict[str, Any]] = {
    "Count": {"marker": "o", "color": BLUE},
    "Count in the lag": {"marker": "o", "color": BLUE, "markerfacecolor": "white"},
    "Zero, at the detection limit": {"marker": "v", "color": BLUE},
    "Left out: outlier": {"marker": "X", "color": ORANGE, "markersize": 8},
    "Left out: tail": {"marker": "s", "color": ORANGE, "fillstyle": "none"},
    "Left out: zero": {"marker": "x", "color": GREY},
    "Left out: no count": {"marker": "D", "color": GREY, "fillstyle": "none"},
    "Left out: after a gap": {"marker": "+", "color": GREY},
}
MAX_LANES, MAX_NAME = 30, 28
# Past this day the first weeks would be a blur, so they get a share of the axis of their own.
LONG, EARLY, EARLY_SHARE = 90, 14, 0.3


def draw(subject: Subject, path: Path) -> None:
    if path.suffix.lower() not in SUFFIXES:
        raise FileError(f"Cannot draw {path}. End its name with one of {', '.join(SUFFIXES)}.")
    with rc_context(STYLE), warnings.catch_warnings(), new_file(path) as fresh:
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure(subject).savefig(fresh, dpi=130)


def figure(subject: Subject) -> Figure:
    endings = [row for rows in subject.rows.values() for row in rows if "CNSR" in row]
    smears = subject.where("admb")
    levels = [row for row in subject.where("adlb", PARAMCD="HGB") if "AVAL" in row]
    wanted: list[tuple[str, Callable[[Any, list[Row]], float], list[Row]]] = [
        ("Doses", _doses, subject.where("adex")),
        ("Smears (parasites per µL)", _smears, smears),
        ("Haemoglobin (g/dL)", _haemoglobin, levels),
        ("Time to event", _endings, endings),
    ]
    dated = [(title, panel, [r for r in rows if "ADAY" in r]) for title, panel, rows in wanted]
    panels = [each for each in dated if each[2]]
    slides = subject.where("adpcnt")
    # Weekly smears alone say nothing of clearance.
    by_hour = sum(row.get("OMITTED") != AFTER_GAP for row in slides) > 1
    canvas = Figure((6, 1.5), layout="constrained")
    canvas.suptitle(_short(f"{subject.adsl['USUBJID']}, study {subject.adsl['STUDYID']}", 100))
    if not panels:
        canvas.text(0.5, 0.4, "No dose, smear or haemoglobin has a day.", ha="center")
        return canvas
    grid = canvas.add_gridspec(len(panels) + by_hour)
    days = [row["ADAY"] for _, _, rows in panels for row in rows]
    heights = []
    for position, (title, panel, rows) in enumerate(panels):
        axes = canvas.add_subplot(grid[position])
        axes.set_title(title)
        heights.append(panel(axes, rows))
        label = _day_axis(axes, min(*days, 0), max(*days, 7))
        _legend(axes)
    axes.set_xlabel(label)
    if by_hour:
        heights.append(_clearance(canvas.add_subplot(grid[-1]), slides, subject))
    grid.set_height_ratios(heights)
    canvas.set_size_inches(11, sum(heights) + 0.55 * len(heights) + 0.6)
    return canvas


def _legend(axes: Any) -> None:
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="upper left", bbox_to_anchor=(1.005, 1), frameon=False)


def _day_axis(axes: Any, first: float, last: float) -> str:
    label = "Day (enrolment is day 0)"
    margin = 0.02 * (last - first)
    if last - first > LONG and last > EARLY:
        extra = max(EARLY_SHARE * (last - first) / EARLY - 1, 0)
        axes.set_xscale(
            "function",
            functions=(
                lambda day: day + extra * day.clip(0, EARLY),
                lambda x: x - extra * (x / (1 + extra)).clip(0, EARLY),
            ),
        )
        step = 30 * int((last - first) // 400 + 1)
        later = range(step, int(last) + 1, step)
        axes.set_xticks([*range(-step, int(first) - 1, -step), 0, 3, 7, EARLY, *later])
        axes.axvspan(0, EARLY, color="#F2F2F2", zorder=0)
        label += f". The shaded days are drawn {1 + extra:.0f} times as wide"
    axes.set_xlim(first - margin, last + margin)
    axes.grid(axis="x", color="#DDDDDD", linewidth=0.6)
    axes.set_axisbelow(True)
    return label


def _marks(axes: Any, points: Sequence[tuple[float, float]], label: str, **style: Any) -> None:
    if points:
        axes.plot(*zip(*points, strict=True), linestyle="", label=label, clip_on=False, **style)


def _lanes(axes: Any, names: list[str]) -> dict[str, int]:
    distinct = list(dict.fromkeys(names))
    lanes = {name: lane for lane, name in enumerate(distinct[:MAX_LANES])}
    if len(distinct) > MAX_LANES:
        axes.set_title(f"{axes.get_title('left')} (the first {MAX_LANES} of {len(distinct)})")
    axes.set_yticks(list(lanes.values()), [_short(name, MAX_NAME) for name in lanes])
    axes.set_ylim(len(lanes) - 0.4, -0.6)
    return lanes


def _doses(axes: Any, rows: list[Row]) -> float:
    lanes = _lanes(axes, [row.get("DRUG", "Unnamed") for row in rows])

    def points(keep: Callable[[Row], bool]) -> list[tuple[float, float]]:
        placed = [(row, lanes.get(row.get("DRUG", "Unnamed"))) for row in rows if keep(row)]
        return [(row["ADAY"], lane) for row, lane in placed if lane is not None]

    square = {"marker": "s", "color": BLUE, "markersize": 5}
    _marks(axes, points(lambda row: row.get("DOSESRC") == "RECORDED"), "Recorded", **square)
    planned = points(lambda row: row.get("DOSESRC") != "RECORDED")
    _marks(axes, planned, "As planned", markerfacecolor="white", **square)
    vomited = points(lambda row: row.get("VOMFL") == "Y")
    _marks(axes, vomited, "Vomited", marker="x", color=RED, markersize=9)
    return max(0.24 * len(lanes), 0.6)


def _smears(axes: Any, rows: list[Row]) -> float:
    """Counts on a log scale, above two lanes for smears that have no count."""
    negative, uncounted = 0.03, 0.2
    groups: dict[str, list[tuple[float, float]]] = {}
    fevers = []
    for row in rows:
        height = max(row["AVAL"], 1) if row.get("AVAL") else uncounted
        point = (row["ADAY"], height if "SPECIES" in row else negative)
        groups.setdefault(row.get("SPECIES", "negative").capitalize(), []).append(point)
        fevers += [point] * (row.get("SYMPFL") == "Y")
    _marks(axes, groups.pop("Negative", []), "Negative", marker="o", color=GREY, fillstyle="none")
    for number, (species, points) in enumerate(groups.items()):
        colour, marker = (RED, ORANGE, BLUE)[number % 3], "oD^vP"[number % 5]
        _marks(axes, points, species, marker=marker, color=colour)
    ring = {"marker": "o", "markersize": 12, "fillstyle": "none", "color": "black"}
    _marks(axes, fevers, "Symptomatic", **ring)
    top = max([10_000, *(row.get("AVAL", 0) for row in rows)]) * 3
    _count_axis(axes, negative, uncounted, top)
    return 1.8


def _count_axis(axes: Any, negative: float, uncounted: float, top: float) -> None:
    counts = [count for count in (10, 100, 1_000, 10_000, 100_000, 1_000_000) if count < top]
    axes.set_yscale("log")
    axes.set_ylim(negative / 3, top)
    axes.yaxis.set_minor_locator(NullLocator())
    names = ["Negative", "No count", *(f"{count:,}" for count in counts)]
    axes.set_yticks([negative, uncounted, *counts], names)


def _clearance(axes: Any, slides: list[Row], subject: Subject) -> float:
    """The counts by hour: those fitted, those left out, and the line."""
    negative, uncounted = 0.1, 0.3
    groups: dict[str, list[tuple[float, float]]] = {}
    for row in slides:
        height = (
            max(row["AVAL"], 1) if row.get("AVAL") else negative if "AVAL" in row else uncounted
        )
        if row.get("OMITTED") == AFTER_GAP and not row["AVAL"]:
            continue
        if "OMITTED" in row:
            label = f"Left out: {row['OMITTED'].lower()}"
        elif not row["AVAL"]:
            label, height = "Zero, at the detection limit", row["FITVAL"]
        else:
            label = "Count in the lag" if row.get("LAGFL") == "Y" else "Count"
        groups.setdefault(label, []).append((row["AHOUR"], height))
    for label, style in SLIDES.items():
        _marks(axes, groups.get(label, []), label, **style)
    if line := [(row["AHOUR"], row["LINEVAL"]) for row in slides if "LINEVAL" in row]:
        axes.plot(*zip(*line, strict=True), color=RED, linewidth=1.2, label="Line of clearance")
    top = max([10_000, *(row.get("AVAL", 0) for row in slides)]) * 3
    _count_axis(axes, negative, uncounted, top)
    hours = [hour for points in groups.values() for hour, _ in points]
    axes.xaxis.set_major_locator(MultipleLocator(6 if max(hours) - min(hours) <= 96 else 24))
    axes.grid(axis="x", color="#DDDDDD", linewidth=0.6)
    axes.set_xlabel("Hour")
    axes.set_title(_short(f"Parasite clearance (per µL). {_clearance_in_words(subject)}", 120))
    _legend(axes)
    return 2.8


def _clearance_in_words(subject: Subject) -> str:
    rows = [
        row
        for dataset, entry in subject.plan["datasets"].items()
        for code, parameter in entry.get("parameters", {}).items()
        if parameter["kind"] == ClearanceMeasure.name
        for row in subject.where(dataset, PARAMCD=code)
    ]
    found = [f"{row['PARAMCD']} {row['AVAL']:.2f} h" for row in rows if "AVAL" in row]
    why = [f"No estimate: {row['REASON'].lower()}" for row in rows if "REASON" in row]
    return ", ".join(found or why[:1])


def _haemoglobin(axes: Any, rows: list[Row]) -> float:
    axes.plot([row["ADAY"] for row in rows], [row["AVAL"] for row in rows], color=BLUE, lw=0.8)
    for label, converted, face in (("Measured", False, BLUE), ("From haematocrit", True, "white")):
        points = [(r["ADAY"], r["AVAL"]) for r in rows if (r.get("DTYPE") == "HCT") == converted]
        _marks(axes, points, label, marker="o", color=BLUE, markerfacecolor=face)
    if "BASE" in rows[0]:
        axes.axhline(rows[0]["BASE"], color=GREY, linestyle=":", label="Baseline")
    axes.margins(y=0.15)
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    return 1.5


def _endings(axes: Any, rows: list[Row]) -> float:
    lanes = _lanes(axes, [row.get("PARAMCD", "") for row in rows])
    drawn = [
        (row, lanes[row.get("PARAMCD", "")]) for row in rows if row.get("PARAMCD", "") in lanes
    ]
    for row, lane in drawn:
        axes.hlines(lane, row["ADAY"] - row.get("AVAL", 0), row["ADAY"], color=GREY, linewidth=1)
        if len(drawn) == len(lanes):
            words = _short(f"Day {shown(row['ADAY'])}: {row.get('EVNTDESC', '')}", 100)
            note = axes.annotate(
                words, (0, lane), xytext=(2, 3), textcoords="offset points", fontsize=8, color=GREY
            )
            note.set_in_layout(False)
    for label, censored, marker, colour in (
        ("Event", False, "o", RED),
        ("Censored", True, "|", GREY),
    ):
        points = [(row["ADAY"], lane) for row, lane in drawn if bool(row["CNSR"]) == censored]
        _marks(axes, points, label, marker=marker, color=colour, markeredgewidth=2, markersize=5)
    axes.set_ylim(len(lanes) - 0.5, -1)
    return max(0.27 * len(lanes), 0.6)


def _short(text: str, size: int) -> str:
    text = " ".join(NOT_IN_XML.sub(" ", text).split())
    return text if len(text) <= size else text[: size - 1] + "…"
