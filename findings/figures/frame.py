"""The one chart frame, the colours and the line styles."""

import html
from collections.abc import Iterable, Sequence
from typing import Any, Unpack

import numpy as np

from engine.arrays import Floats
from findings.figures.schema import Axis, AxisOptions, Coordinates, LayoutOptions, LineTrace
from findings.figures.schema import Figure as Figure
from findings.figures.schema import Trace as Trace

# assets/css/base.css has the same colours, and a test holds them together.
COLOURS = {
    "solvency": "#0b5cad",
    "contribution": "#c2410c",
    "zone": "#087a55",
    "cost": "#5b6470",
    "region": "#8a6a00",
    "ink": "#17212b",
    "rule": "#d8dde3",
}
DASHES = {"solvency": "solid", "contribution": "dash", "cost": "dot"}
FONT = '"Segoe UI", Roboto, Helvetica, Arial, "Liberation Sans", sans-serif'

# Plotly's "Share chart" button would upload the figure to its cloud. The type of this is Dash's,
# which cannot be imported here.
CONFIG: Any = {"showSendToCloud": False, "displayModeBar": False, "responsive": True}


def tint(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(COLOURS.get(colour, colour)[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def plain(text: str) -> str:
    """Plotly reads tags in labels, so users' text goes through this."""
    return html.escape(text, quote=False)


def axis(title: str, **settings: Unpack[AxisOptions]) -> Axis:
    return {
        "title": {"text": title, "standoff": 8, "font": {"size": 16}},
        "gridcolor": "#eceff2",
        "linecolor": "#9aa3ad",
        "showline": True,
        "zeroline": False,
        "fixedrange": True,
        "ticks": "outside",
        "tickcolor": "#9aa3ad",
        **settings,
    }


def figure(traces: Sequence[Trace], x: Axis, y: Axis, **layout: Unpack[LayoutOptions]) -> Figure:
    return {
        "data": list(traces),
        "layout": {
            "font": {"family": FONT, "size": 15, "color": COLOURS["ink"]},
            "margin": {"l": 68, "r": 24, "t": 28, "b": 52},
            "paper_bgcolor": "rgba(0,0,0,0)",
            "plot_bgcolor": "rgba(0,0,0,0)",
            "showlegend": False,
            "xaxis": x,
            "yaxis": y,
            **layout,
        },
    }


def joined(pieces: Iterable[Floats]) -> tuple[Coordinates, Coordinates]:
    """The x and y of one trace that draws every piece, with a gap between each and the next."""
    gap = np.full((1, 2), np.nan)
    points = np.concatenate([gap, *(part for piece in pieces for part in (piece, gap))])[1:-1]
    rounded = points.round(5).T.astype(object)
    rounded[np.isnan(points.T)] = None
    x, y = rounded.tolist()
    return x, y


def line(pieces: Iterable[Floats], colour: str, width: float, dash: str = "solid") -> LineTrace:
    x, y = joined(pieces)
    return {
        "type": "scatter",
        "mode": "lines",
        "line": {"color": COLOURS.get(colour, colour), "width": width, "dash": dash},
        "hoverinfo": "skip",
        "x": x,
        "y": y,
    }


def area(outlines: Iterable[Floats], colour: str, opacity: float, edge: float = 0) -> LineTrace:
    return {**line(outlines, colour, edge), "fill": "toself", "fillcolor": tint(colour, opacity)}
