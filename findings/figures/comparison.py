"""Compared strategies on the map's axes, as figures to be laid over one another.

Strategies that would draw the same lines share one figure, as those do that differ only in their
equity share and contribution.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Floats
from engine.fund.position import Position
from engine.map.curves import indifference_curves, round_levels
from engine.map.decision_map import HorizonMap
from engine.map.region import Region
from engine.strategy.comparison import Compared
from findings.figures.charts import PALETTE, PATTERNS
from findings.figures.decision_map import YELLOW, curves_of, valleys
from findings.figures.frame import DASHES, area, joined, line, plain
from findings.figures.labels import Label, Placer, marked_trace, text_trace
from findings.figures.map_frame import map_frame
from findings.figures.schema import Figure, Marker, TextTrace, Trace
from findings.wording import numbers
from findings.wording.comparison import LETTERS
from findings.wording.map.map_notes import line_names
from findings.wording.numbers import Units

_LONGEST_NAME = 24
_RING: Marker = {"size": 12, "color": "#fff", "line": {"color": "#17212b", "width": 4}}

Strategies = dict[str, Compared]  # by letter
Drawn = list[tuple[Strategies, list[Trace]]]


@dataclass(frozen=True)
class SharedMap:
    names: dict[str, str]  # of the strategies on it, by letter
    figure: Figure


def comparison_maps(compared: list[Compared], show: str) -> list[SharedMap]:
    """`show` is "region", or the name of a layer of curves. Curves share their levels."""
    # A rule that has no releases stops at zero, and is drawn on the axes of any that has them.
    position = min((each.decision.position for each in compared), key=lambda each: each.bottom)
    placer, strategies = Placer.of(position), dict(zip(LETTERS, compared, strict=False))
    markers = _markers(strategies, placer)
    if show == "region":
        drawn = _regions(strategies, placer)
    else:
        drawn = _curves(strategies, show, position, placer)
    return [
        SharedMap(
            {letter: each.name for letter, each in sharing.items()},
            map_frame([*traces, *(markers[letter] for letter in sharing)], position),
        )
        for sharing, traces in drawn
    ]


def overlaid(maps: Sequence[SharedMap]) -> Figure:
    """All in one, for a document, which reads tags in labels as Plotly does."""
    data = [_escaped(trace) for each in maps for trace in each.figure["data"]]
    return {**maps[0].figure, "data": data}


def _escaped(trace: Trace) -> Trace:
    if trace["type"] == "scatter" and (trace["mode"] == "text" or trace["mode"] == "markers+text"):
        return {**trace, "text": [plain(each) for each in trace["text"]]}
    return trace


def _sharing(strategies: Strategies, lines: dict[str, list[Floats]]) -> list[Strategies]:
    groups: dict[str, Strategies] = {}
    for letter, each in strategies.items():
        groups.setdefault(repr(joined(lines[letter])), {})[letter] = each
    return list(groups.values())


def _regions(strategies: Strategies, placer: Placer) -> Drawn:
    outlines = {
        letter: []
        if each.decision.position.insured_today
        else each.decision.shown.region.outlines()
        for letter, each in strategies.items()
    }
    groups = _sharing(strategies, outlines)
    drawn: Drawn = []
    for index, sharing in enumerate(groups):
        (letter, first), *others = sharing.items()
        region, colour = first.decision.shown.region, PALETTE[index]
        if first.decision.position.insured_today:
            text = f"{numbers.listed(sharing)}: insured today, so no region"
            note = placer.reserve(Label(text, placer.right / 2, placer.top, "top center"))
            drawn.append((sharing, [text_trace([note], colour)]))
            continue
        if len(groups) == 1:
            return [(sharing, _only_region(first.decision.shown, placer))]
        outline = area(outlines[letter], colour, 0.07, edge=2.5)
        outline["line"]["dash"] = PATTERNS[index]
        outline["name"] = name = f"Region for {numbers.listed(sharing)}"
        if not others and len(_at_the_same_point(first, strategies)) > 1:
            name = _named(letter, first)  # since its marker cannot say so
        label = _on_the_edge(name, region, 0.85 - 0.2 * index, placer)
        drawn.append((sharing, [outline, text_trace([label], colour)]))
    return drawn


def _only_region(horizon: HorizonMap, placer: Placer) -> list[Trace]:
    """With nothing to tell it from, it looks as it does on the Map page."""
    region = horizon.region
    shaded = area(region.outlines(), YELLOW, 1)
    shaded["name"] = "Efficient region"
    traces: list[Trace] = [shaded]
    names = dict(zip(("solvency", "contribution"), line_names(horizon).values(), strict=True))
    for part in valleys(horizon, placer):
        if part.layers in names:
            part.trace["name"] = names[part.layers]
            traces.append(part.trace)
    middle, width = (region.low + region.high) / 2, region.high - region.low
    inside = (width > 0.2 * placer.right) & (region.into_hump(middle) <= 0)
    rows = np.flatnonzero(inside[:-1] & inside[1:])
    steps = [np.column_stack([middle, region.normals])[row : row + 2] for row in rows]
    centre = float(np.median(middle[inside])) if inside.any() else 0
    return [*traces, text_trace([placer.along("Efficient region", steps, centre)], "region")]


def _on_the_edge(text: str, region: Region, height: float, placer: Placer) -> Label | None:
    """On its right edge, or else its left, as near as there is room to that share of its height."""
    count = len(region.normals)
    for row in sorted(range(0, count - 1, 4), key=lambda row: abs(row - height * count)):
        for edge in (region.high, region.low):
            step = np.column_stack([edge, region.normals])[[row, row]]
            if label := placer.along(text, [step], edge[row]):
                return label
    return placer.beside(text, region.high[count // 2], region.normals[count // 2])


def _curves(strategies: Strategies, layer: str, position: Position, placer: Placer) -> Drawn:
    units, key = Units.of(position), curves_of(strategies[LETTERS[0]].decision.shown)[layer]
    surfaces = {letter: each.decision.shown.surfaces[key] for letter, each in strategies.items()}
    levels = round_levels([*surfaces.values()], units.scale(key), 5 if len(surfaces) < 3 else 4)
    curves = {letter: indifference_curves(each, levels) for letter, each in surfaces.items()}
    pieces = {letter: [p for it in each for p in it.pieces] for letter, each in curves.items()}
    groups = _sharing(strategies, pieces)
    drawn: Drawn = []
    for index, sharing in enumerate(groups):
        first, alone = next(iter(sharing)), len(groups) == 1
        lines = line(pieces[first], layer, 2, DASHES[layer] if alone else PATTERNS[index])
        lines["name"] = letters = ", ".join(sharing)
        near = placer.right * (index + 0.6) / (len(groups) + 0.2)
        labels = [
            placer.along(
                ("" if alone else f"{letters} ") + units.short(key, curve.level), curve.pieces, near
            )
            for curve in curves[first]
        ]
        drawn.append((sharing, [lines, text_trace(labels, layer)]))
    return drawn


def _markers(strategies: Strategies, placer: Placer) -> dict[str, TextTrace]:
    """Strategies at one point share its label."""
    for each in strategies.values():
        placer.reserve(Label("··", *each.decision.choice))
    labels: dict[str, Label] = {}
    markers = {}
    for letter, each in strategies.items():
        first, *others = together = _at_the_same_point(each, strategies)
        if letter == first:
            text = f"Strategies {numbers.listed(together)}" if others else _named(letter, each)
            labels[letter] = placer.beside(text, *each.decision.choice)
        markers[letter] = marked_trace([labels[first]], "ink", _RING)
        markers[letter]["name"] = f"{letter}: {each.name}"
    return markers


def _at_the_same_point(one: Compared, strategies: Strategies) -> list[str]:
    return [key for key, each in strategies.items() if each.decision.choice == one.decision.choice]


def _named(letter: str, strategy: Compared) -> str:
    name = " ".join(strategy.name.split())
    if len(name) > _LONGEST_NAME:
        name = f"{name[: _LONGEST_NAME - 1].rstrip()}…"
    return f"{letter}: {name}"
