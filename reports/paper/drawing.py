"""The dashboard's maps and bar charts as pictures, drawn by matplotlib, which needs no browser."""

import html
import io
import re
import threading
from collections.abc import Iterator
from itertools import groupby

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Canvas
from matplotlib.font_manager import FontProperties, findfont, get_font
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.patheffects import withStroke
from matplotlib.ticker import MultipleLocator, PercentFormatter
from matplotlib.typing import ColorType, LineStyleType

from engine.progress import Progress, counted
from findings.blocks import Chart
from findings.figures.frame import COLOURS
from findings.figures.schema import BarTrace, Figure, Layout, LineTrace, TextTrace
from reports.paper.document import Document

_WIDTH = 6.7  # inches
_POINTS = 0.5  # for each pixel of the screen's figure
_DASHES: dict[str, LineStyleType] = {
    "solid": "-",
    "dash": (0, (4, 3)),
    "dot": (0, (1, 2)),
    "dashdot": "-.",
}
_SYMBOLS = {"star": "*", "square": "s", "diamond": "D", "circle": "o"}
_SIDES = {
    "left": (-1, "right"),
    "right": (1, "left"),
    "top": (1, "bottom"),
    "bottom": (-1, "top"),
    "center": (0, "center"),
    "middle": (0, "center"),
}
_lock = threading.Lock()  # matplotlib's fonts are shared between threads


def drawn(document: Document, progress: Progress) -> Iterator[bytes]:
    """Its charts, in order."""
    items = [*document.front, *(item for each in document.sections for item in each.items)]
    charts = [item for item in items if isinstance(item, Chart)]
    return (png(each.figure) for each in counted(charts, progress, "Drawing chart"))


def png(figure: Figure) -> bytes:
    with _lock:
        bars = [trace for trace in figure["data"] if trace["type"] == "bar"]
        canvas = _bars(bars, figure["layout"]) if bars else _map(figure)
        buffer = io.BytesIO()
        canvas.savefig(buffer, format="png", dpi=220, pil_kwargs={"compress_level": 3})
        return buffer.getvalue()


def _bars(traces: list[BarTrace], layout: Layout) -> Canvas:
    """Lying down, each from its own base."""
    names = list(layout["yaxis"]["categoryarray"])
    canvas = Canvas(figsize=(_WIDTH, 0.5 + 0.17 * len(names)), layout="constrained")
    axes = canvas.add_subplot(axisbelow=True)
    axes.use_sticky_edges = False
    for trace in traces:
        axes.barh(
            [names.index(str(name)) for name in trace["y"]],
            np.array(trace["x"], float),
            height=0.65,
            left=np.array(trace["base"], float),
            color=trace["marker"]["color"],
            label=trace["name"] if trace.get("showlegend") else None,
        )
    axes.set_yticks(range(len(names)), names)
    axes.axvline(0, color=COLOURS["ink"], linewidth=0.8)
    _style(axes, layout)
    axes.grid(False, axis="y")
    canvas.legend(loc="outside right upper", fontsize=7.5, frameon=False)
    return canvas


def _map(figure: Figure) -> Canvas:
    canvas = Canvas(figsize=(_WIDTH, 3.2))
    left = 0.045 + 0.0095 * max(map(len, figure["layout"]["yaxis"]["ticktext"])) + 0.02
    axes = canvas.add_axes((left, 0.13, 0.975 - left, 0.815))
    _frame(axes, figure["layout"])
    for depth, trace in enumerate(figure["data"], 3):
        if trace["type"] == "bar" or trace["mode"] == "markers":
            raise ValueError("only a map's lines and labels can be drawn")
        if trace["mode"] == "lines":
            _lines(axes, trace, depth)
        else:
            _labels(axes, trace, depth)
    for note in figure["layout"].get("annotations", ()):
        box = {"facecolor": "white", "edgecolor": COLOURS["rule"], "alpha": 0.92}
        axes.text(
            0.985,
            0.97,
            _text(note["text"]),
            transform=axes.transAxes,
            ha="right",
            va="top",
            multialignment="left",
            fontsize=6.5,
            bbox=box,
            zorder=1000,
        )
    return canvas


def _frame(axes: Axes, layout: Layout) -> None:
    x, y = layout["xaxis"], layout["yaxis"]
    axes.xaxis.set_major_locator(MultipleLocator(x["dtick"]))
    axes.xaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    axes.set_yticks(y["tickvals"], y["ticktext"])
    axes.set(xlim=x["range"], ylim=y["range"])
    _style(axes, layout)


def _style(axes: Axes, layout: Layout) -> None:
    x, y = layout["xaxis"], layout["yaxis"]
    axes.set_xlabel(x["title"]["text"], fontsize=8, color=COLOURS["ink"])
    axes.set_ylabel(y["title"]["text"], fontsize=8, color=COLOURS["ink"])
    axes.tick_params(labelsize=7.5, color=x["linecolor"], labelcolor=COLOURS["ink"])
    axes.grid(color=x["gridcolor"], linewidth=0.5)
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines[["left", "bottom"]].set_color(x["linecolor"])


def _lines(axes: Axes, trace: LineTrace, depth: int) -> None:
    points = zip(trace["x"], trace["y"], strict=True)
    pieces = [
        Path(np.array(list(run)))
        for gap, run in groupby(points, lambda point: point[0] is None)
        if not gap
    ]
    style = trace["line"]
    axes.add_patch(
        PathPatch(
            Path.make_compound_path(*pieces),
            facecolor=_colour(trace.get("fillcolor", "none")),
            edgecolor=_colour(style["color"]),
            linewidth=1.15 * _POINTS * style["width"],
            linestyle=_DASHES[style["dash"]],
            zorder=depth,
        )
    )


def _labels(axes: Axes, trace: TextTrace, depth: int) -> None:
    if marker := trace.get("marker"):
        shape, _, hollow = marker.get("symbol", "circle").partition("-")
        symbol = _SYMBOLS[shape]
        axes.plot(
            trace["x"],
            trace["y"],
            symbol,
            color="none" if hollow else marker["color"],
            clip_on=False,
            zorder=depth,
            markersize=_POINTS * marker["size"] * (1.3 if symbol == "*" else 1),
            markeredgecolor=marker["color"] if hollow else marker["line"]["color"],
            markeredgewidth=1.6 if hollow else _POINTS * marker["line"]["width"],
        )
    gap = 6 if marker else 2
    for x, y, text, position in zip(
        trace["x"], trace["y"], trace["text"], trace["textposition"], strict=True
    ):
        (up, vertical), (across, horizontal) = (_SIDES[word] for word in position.split())
        axes.annotate(
            _legible(_text(text)),
            (x, y),
            (gap * across, gap * up),
            textcoords="offset points",
            ha=horizontal,
            va=vertical,
            color=trace["textfont"]["color"],
            fontsize=6.8,
            fontweight="bold",
            annotation_clip=False,
            parse_math=False,
            path_effects=[]
            if trace["textfont"]["color"] == "#ffffff"
            else [withStroke(linewidth=2.5, foreground="white")],
            zorder=depth,
        )


def _text(markup: str) -> str:
    return html.unescape(markup.replace("<br>", "\n"))


def _legible(label: str) -> str:
    """A strategy whose name the font cannot write keeps its letter. The table has the name."""
    font = get_font(findfont(FontProperties(weight="bold")))
    written = all(each.isspace() or font.get_char_index(ord(each)) for each in label)
    return label if written else label.partition(":")[0]


def _colour(css: str) -> ColorType:
    if not css.startswith("rgba"):
        return css
    red, green, blue, opacity = map(float, re.findall(r"[\d.]+", css))
    return red / 255, green / 255, blue / 255, opacity
