"""The decision map at one horizon.

A trace's `uid` lists the layers that must all be on for it to show, and then a name of its own.
The style sheet fades it in and out by those.
"""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Flags, Floats
from engine.map.curves import indifference_curves, round_levels
from engine.map.decision_map import DecisionMap, HorizonMap
from engine.map.tracing import thinned
from engine.map.valley import Band, Valley
from engine.map.zone import ruled_out
from engine.measures import MEASURES
from findings.figures.frame import COLOURS, DASHES, Figure, Trace, area, line
from findings.figures.labels import Label, Placer, marked_trace, text_trace
from findings.figures.map_frame import map_frame
from findings.figures.schema import Annotation, Marker
from findings.wording import numbers
from findings.wording.map.limits import letters
from findings.wording.map.map_notes import line_names, missing_curves
from findings.wording.numbers import Units

MOST_LABELS = 15  # without the full picture. The browser adds one, for the choice
GREY, YELLOW, GREEN = "#e4e7eb", "#fbedbb", "#93d8b4"


@dataclass(frozen=True)
class Part:
    layers: str
    trace: Trace
    name: str = ""


def curves_of(horizon: HorizonMap) -> dict[str, str]:
    """The measures that have curves, by their layers, each of which is named after its colour."""
    keys = (*horizon.risks, "average_contribution")
    return {MEASURES[key].colour: key for key in keys}


def map_figure(
    decision: DecisionMap,
    horizon: HorizonMap,
    corners: Sequence[Label] = (),
    options: Sequence[Label] = (),
) -> Figure:
    """`corners` and `options` are for a report, which has no ring to show a choice by."""
    placer = Placer.of(decision.position)
    # Labels that matter most are placed first, and drawn last.
    for corner in (*corners, *options):
        placer.reserve(Label("··", corner.x, corner.y))
    marks = _markers(decision, horizon, placer)
    ringed = [placer.beside(option.text, option.x, option.y) for option in options]
    marks.append(Part("options", _marked(ringed, "circle-open", "ink", 17)))
    lettered = [placer.beside(corner.text, corner.x, corner.y) for corner in corners]
    marks.append(Part("corners", _marked(lettered, "circle", "zone", 9)))
    named = [*valleys(horizon, placer), *_limits(horizon, placer), *_guides(decision, placer)]
    room = MOST_LABELS - sum(_labels_in(part.trace) for part in (*marks, *named))
    curves = _curves(decision, horizon, placer, room + len(corners) + len(options))

    parts = sorted([*_areas(horizon, placer), *curves, *named, *marks], key=_depth)
    for index, part in enumerate(parts):
        part.trace["uid"] = f"{part.layers}-{part.name}{index}"
    blank = not any(part.trace["x"] for part in curves if not part.layers.startswith("cost"))
    notes = [_note(missing_curves(decision, horizon))] if blank else []
    return map_frame([part.trace for part in parts], decision.position, annotations=notes)


def only_layers(figure: Figure, layers: Sequence[str]) -> Figure:
    data = [each for each in figure["data"] if set(each["uid"].split("-")[:-1]) <= set(layers)]
    return {"data": data, "layout": figure["layout"]}


def _labels_in(trace: Trace) -> int:
    return len(trace["x"]) if "text" in trace else 0


def _depth(part: Part) -> int:
    return 0 if "fill" in part.trace or part.name == "zone" else 2 if "text" in part.trace else 1


def _curves(decision: DecisionMap, horizon: HorizonMap, placer: Placer, room: int) -> list[Part]:
    """Every other curve of each risk, and the rest in the full picture."""
    units, width = Units.of(decision.position), placer.right
    spots = {"solvency": 0.72 * width, "contribution": 0.9 * width, "cost": 0.55 * width}
    few, rest = [], []
    for layer, key in curves_of(horizon).items():
        if layer == "contribution" and horizon.lm.flat.all():
            continue
        surface = horizon.surfaces[key]
        curves = indifference_curves(surface, round_levels([surface], units.scale(key)))
        usual = range(len(curves)) if layer == "cost" else range(0, len(curves), 2)[: room // 2]
        few.append((layer, key, [curves[n] for n in usual]))
        rest.append(
            (f"{layer}-full", key, [each for n, each in enumerate(curves) if n not in usual])
        )
    parts = []
    for layers, key, curves in few + rest:
        colour = MEASURES[key].colour
        labels = [
            placer.along(units.short(key, each.level), each.pieces, spots[colour])
            for each in curves
        ]
        pieces = [piece for curve in curves for piece in curve.pieces]
        parts += [
            Part(layers, line(pieces, colour, 1.4, DASHES[colour])),
            Part(layers, text_trace(labels, colour)),
        ]
    return parts[::-1]


def _markers(decision: DecisionMap, horizon: HorizonMap, placer: Placer) -> list[Part]:
    current, marks = decision.study.current, list[tuple[str, str, float, float]]()
    if current.equity_share is not None and current.normal_contribution is not None:
        x = min(current.equity_share, placer.right)
        y = min(max(current.normal_contribution, placer.bottom), placer.top)
        marks.append(
            ("Now", "square", x, y)
            if decision.current
            else ("Now (off the map)", "square-open", x, y)
        )
    if (cheapest := horizon.zone.cheapest) is not None:
        marks.append(("Cheapest", "star", *cheapest))
    if agreed := decision.study.meeting.agreed:
        strategy = agreed.strategy
        marks.append(("Agreed", "diamond", strategy.equity_share, strategy.normal_contribution))
    for _, _, x, y in marks:
        placer.reserve(Label("··", x, y))
    return [
        Part("bounds", _marked([placer.beside(name, x, y)], symbol, "zone", 21))
        if symbol == "star"
        else Part("current", _marked([placer.beside(name, x, y)], symbol, "ink", 15))
        for name, symbol, x, y in marks
    ]


def _marked(labels: Sequence[Label], symbol: str, colour: str, size: int) -> Trace:
    marker: Marker = {
        "symbol": symbol,
        "size": size,
        "color": COLOURS[colour],
        "line": {"color": "#fff", "width": 1.5},
    }
    return marked_trace(labels, colour, marker)


def _areas(horizon: HorizonMap, placer: Placer) -> list[Part]:
    """Each hides the last, so that there is one grey, and an empty zone leaves nothing coloured."""
    zone, region = horizon.zone.outlines, horizon.region.outlines()
    parts = [
        Part("region", area(region, YELLOW, 1)),
        Part("bounds", area(ruled_out(horizon.bounds), GREY, 1)),
    ]
    if not horizon.zone.guarded:
        return parts
    thin = line(_where_thin(horizon, placer), GREEN, 15)
    return [*parts, Part("bounds", area(zone, GREEN, 1)), Part("bounds", thin, "zone")]


def _where_thin(horizon: HorizonMap, placer: Placer) -> list[Floats]:
    """Where the zone has narrowed to a line, which needs a broad stroke to be seen."""
    region = horizon.region
    middle = np.column_stack([(region.low + region.high) / 2, region.normals])
    thin = region.high - region.low < 0.015 * placer.right
    for bound in horizon.bounds:
        thin &= bound.surface.at(*middle.T) <= bound.allowed
    return [thinned(middle[run], placer.height) for run in _runs(thin, shortest=2)]


def _limits(horizon: HorizonMap, placer: Placer) -> list[Part]:
    edges = {letters(horizon)[bound.measure]: bound.edge() for bound in horizon.bounds}
    tags = [
        placer.along(f" {letter} ", pieces, (0.8 - 0.12 * number) * placer.right)
        for number, (letter, pieces) in enumerate(edges.items())
    ]
    marker: Marker = {
        "symbol": "square",
        "size": 20,
        "color": "#46505c",
        "line": {"color": "#fff", "width": 1},
    }
    return [
        Part(
            "bounds", line([piece for pieces in edges.values() for piece in pieces], "#46505c", 1.2)
        ),
        Part("bounds", marked_trace([tag for tag in tags if tag], "#ffffff", marker), "letters"),
    ]


def _guides(decision: DecisionMap, placer: Placer) -> list[Part]:
    """Zero, where the axis crosses it, and the payment that clears today's deficit."""
    across = np.linspace(0, placer.right, 41)

    def level(height: float) -> Floats:
        return np.column_stack([across, np.full_like(across, height)])

    parts = [Part("current", line([level(0)[[0, -1]]], "#8b949e", 1))] if placer.bottom else []
    if decision.clearing is not None and decision.clearing < 0.95 * placer.top:
        years = numbers.years(decision.study.policy.spread_years)
        above, below = (level(decision.clearing + side * 0.035 * placer.height) for side in (1, -1))
        text, near = f"Meets technical provisions in {years}", 0.8 * placer.right
        label = placer.along(text, [above], near) or placer.along(text, [below], near)
        parts += [
            Part("current", line([level(decision.clearing)[[0, -1]]], "cost", 1, "dashdot")),
            Part("current", text_trace([label], "cost"), "guide"),
        ]
    return parts


def valleys(horizon: HorizonMap, placer: Placer) -> list[Part]:
    parts = []
    for name, valley, layer in (("pq", horizon.pq, "solvency"), ("lm", horizon.lm, "contribution")):
        if not (runs := _unbroken(valley, placer)):
            continue
        low, high = (
            (valley.low + sign * 2 * valley.error).clip(0, placer.right) for sign in (-1, 1)
        )
        ribbons = [_ribbon(Band(valley.normals[run], low[run], high[run]), placer) for run in runs]
        pieces = [thinned(valley.line[run], placer.height) for run in runs]
        straight = thinned(valley.straight_line(), placer.height)
        label = placer.naming(
            line_names(horizon)[name],
            valley.line[max(runs, key=len)],
            (horizon.lm if name == "pq" else horizon.pq).line,
            horizon.zone.outlines if horizon.zone.guarded else [],
            1 if (name == "pq") == (horizon.pq.low[-1] >= horizon.lm.low[-1]) else -1,
        )
        parts += [
            Part("error", area(ribbons, layer, 0.25)),
            Part(layer, line(pieces, layer, 4, DASHES[layer])),
            Part("straight", line([straight], layer, 2, "dashdot")),
            Part(layer, text_trace([label], layer), "name"),
        ]
    return parts


def _unbroken(valley: Valley, placer: Placer) -> list[np.ndarray]:
    """Where the lowest risk jumps from one dip to another, the shares between are not lowest."""
    return _runs(valley.exists & ~valley.jumps(placer.right))


def _ribbon(band: Band, placer: Placer) -> Floats:
    low, high = (
        thinned(np.column_stack([x, band.normals]), placer.height) for x in (band.low, band.high)
    )
    return np.concatenate([low, high[::-1], low[:1]])


def _runs(rows: Flags, shortest: int = 4) -> list[np.ndarray]:
    """The unbroken stretches of a line, as indices. Specks are left out."""
    stops = np.flatnonzero(rows)
    return [
        run
        for run in np.split(stops, np.flatnonzero(np.diff(stops) > 1) + 1)
        if len(run) >= shortest
    ]


def _note(sentences: list[str]) -> Annotation:
    """A map with no curves says why, where they would have been."""
    return {
        "text": "<br>".join(row for each in sentences for row in textwrap.wrap(each, 40)),
        "x": 0.99,
        "y": 0.98,
        "xref": "paper",
        "yref": "paper",
        "xanchor": "right",
        "yanchor": "top",
        "align": "left",
        "showarrow": False,
        "font": {"size": 14},
        "bgcolor": "rgba(255,255,255,0.92)",
        "bordercolor": COLOURS["rule"],
        "borderpad": 6,
    }
