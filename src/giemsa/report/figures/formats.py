"""A drawing as SVG, which is written directly, and as PDF and PNG, which matplotlib writes."""

import io
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from html import escape
from typing import TYPE_CHECKING, Any

import numpy as np

from giemsa.report.figures.canvas import FAINT, FONT, INK, POINTS, WIDTH, Canvas, Shape, runs

if TYPE_CHECKING:
    from matplotlib.axes import Axes

DPI = 300
FONTS = ("Arial", "Liberation Sans", "Helvetica")
# Each marker's corners, for a size of two.
_TURN = np.linspace(0, 2 * np.pi, 12, endpoint=False)
_ARM = 0.38
MARKERS = {
    "o": np.c_[np.cos(_TURN), np.sin(_TURN)],
    "s": np.array([(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)]),
    "D": np.array([(0, -1.25), (1.25, 0), (0, 1.25), (-1.25, 0)]),
    "^": np.array([(0, -1.2), (1.2, 0.9), (-1.2, 0.9)]),
    "v": np.array([(0, 1.2), (1.2, -0.9), (-1.2, -0.9)]),
    "<": np.array([(-1.2, 0), (0.9, 1.2), (0.9, -1.2)]),
    ">": np.array([(1.2, 0), (-0.9, 1.2), (-0.9, -1.2)]),
    "P": np.array([
        (-_ARM, -1.2), (_ARM, -1.2), (_ARM, -_ARM), (1.2, -_ARM), (1.2, _ARM), (_ARM, _ARM),
        (_ARM, 1.2), (-_ARM, 1.2), (-_ARM, _ARM), (-1.2, _ARM), (-1.2, -_ARM), (-_ARM, -_ARM),
    ]),
}  # fmt: skip
ATTRIBUTES = {
    "middle": ' text-anchor="middle"',
    "end": ' text-anchor="end"',
    "bold": ' font-weight="bold"',
    "faint": f' fill="{FAINT}"',
}
# From the middle of a line of text down to its baseline, in points.
BASELINE = 3
# matplotlib's settings belong to the whole process.
_DRAWING = threading.Lock()


def svg(canvas: Canvas) -> str:
    """It serves both inside a page and as a file."""
    width, height = f"{WIDTH * POINTS:.1f}", f"{canvas.height * POINTS:.1f}"
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width} {height}" font-family="{", ".join(FONTS)}, sans-serif" '
        f'font-size="{FONT}" fill="{INK}" stroke-linejoin="round">'
        f'<rect width="100%" height="100%" fill="#fff"/>'
        f"{''.join(map(_element, canvas.shapes))}</svg>"
    )


def _element(shape: Shape) -> str:
    xy = shape.xy * POINTS
    if shape.kind == "text":
        x, y = xy[0].tolist()
        turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if "upright" in shape.style else ""
        style = "".join(ATTRIBUTES.get(each, "") for each in shape.style.split())
        return f'<text x="{x:.1f}" y="{y + BASELINE:.1f}"{style}{turn}>{escape(shape.words)}</text>'
    if shape.kind == "points":
        radius = shape.size / 2
        corners = MARKERS[shape.style] * radius
        outline = f"l{_numbers(np.diff(corners, axis=0))}"
        if shape.style == "o":
            arc = f"a{radius:.1f} {radius:.1f} 0 1 0 "
            outline = f"{arc}{-2 * round(radius, 1)} 0{arc}{2 * round(radius, 1)} 0"
        path = "".join(f"M{x:.1f} {y:.1f}{outline}z" for x, y in (xy + corners[0]).tolist())
    else:
        path = "".join(f"M{_numbers(run)}" for run in runs(xy))
    paint = f'fill="{shape.colour}"'
    if shape.kind == "line":
        dashes = f' stroke-dasharray="{shape.style}"' if shape.style else ""
        paint = f'fill="none" stroke="{shape.colour}" stroke-width="{shape.size:.1f}"{dashes}'
    opacity = f' opacity="{shape.opacity}"' if shape.opacity < 1 else ""
    return f'<path d="{path}" {paint}{opacity}/>' if path else ""


def _numbers(xy: np.ndarray) -> str:
    return " ".join(["%.1f"] * xy.size) % tuple(xy.ravel().tolist())


def printed(canvas: Canvas) -> dict[str, bytes]:
    """As PDF and as PNG, by suffix."""
    import matplotlib
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure
    from matplotlib.font_manager import fontManager
    from matplotlib.image import imsave

    installed = {font.name for font in fontManager.ttflist}
    fonts = [name for name in FONTS if name in installed][:1]
    with _DRAWING, matplotlib.rc_context(), warnings.catch_warnings():
        # A user's own matplotlibrc must not change the report.
        matplotlib.rcdefaults()
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        matplotlib.rcParams.update(
            {
                "font.family": [*fonts, "DejaVu Sans"],
                # matplotlib's own font is the wider.
                "font.size": FONT if fonts else FONT * 0.88,
                "text.parse_math": False,
                "lines.scale_dashes": False,
                # Glyphs are embedded as outlines: cutting a TrueType font down takes a second.
                "pdf.fonttype": 3,
            }
        )
        figure = Figure(figsize=(WIDTH, canvas.height), dpi=DPI)
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, WIDTH), ylim=(canvas.height, 0))
        axes.set_axis_off()
        for order, shape in enumerate(canvas.shapes):
            _replay(axes, shape, order)
        pdf, png = io.BytesIO(), io.BytesIO()
        raster: Any = FigureCanvasAgg(figure)
        raster.draw()
        options: Any = {"format": "png", "dpi": DPI, "pil_kwargs": {"compress_level": 3}}
        # Compressing the pixels takes as long as drawing the PDF, and needs no Python.
        with ThreadPoolExecutor(1) as beside:
            saving = beside.submit(imsave, png, raster.buffer_rgba(), **options)
            figure.savefig(pdf, format="pdf", metadata={"CreationDate": None})
        saving.result()
    return {"pdf": pdf.getvalue(), "png": png.getvalue()}


def _replay(axes: "Axes", shape: Shape, order: int) -> None:
    from matplotlib.collections import PolyCollection
    from matplotlib.lines import Line2D

    if shape.kind == "text":
        (x, y), style, drop = shape.xy[0], shape.style.split(), BASELINE / POINTS
        upright = "upright" in style
        axes.text(
            x + drop * upright,
            y + drop * (not upright),
            shape.words,
            color=FAINT if "faint" in style else INK,
            ha="center" if "middle" in style else "right" if "end" in style else "left",
            weight="bold" if "bold" in style else "normal",
            rotation=90 * upright,
            rotation_mode="anchor",
            zorder=order,
        )
    elif shape.kind == "line":
        line = Line2D(*shape.xy.T, color=shape.colour, lw=shape.size, zorder=order)
        line.set_solid_capstyle("butt")
        if shape.style:
            line.set_dashes([float(each) for each in shape.style.split()])
        axes.add_line(line)
    else:
        areas = runs(shape.xy)
        if shape.kind == "points":
            areas = list(shape.xy[:, None] + MARKERS[shape.style] * shape.size / 2 / POINTS)
        filled = PolyCollection(
            areas, facecolors=shape.colour, linewidths=0, alpha=shape.opacity, zorder=order
        )
        axes.add_collection(filled, autolim=False)
