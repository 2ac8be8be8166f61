"""Putting labels on lines so that they miss each other."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from engine.arrays import Flags, Floats
from engine.fund.position import Position
from findings.figures.frame import COLOURS
from findings.figures.schema import Font, Marker, TextTrace

# The smallest plot that the labels must suit, in pixels, and the size of their type.
_PLOT = np.array([600.0, 320.0])
_SIZE = 14
_CORNERS = ("top left", "top right", "bottom left", "bottom right")
_SHIFT = {"left": -1, "center": 0, "right": 1, "bottom": -1, "middle": 0, "top": 1}


@dataclass(frozen=True)
class Label:
    text: str
    x: float
    y: float
    position: str = "middle center"


@dataclass
class Placer:
    """Remembers the room taken on one map, whose equity axis runs from 0 to `right`."""

    right: float
    top: float
    bottom: float = 0.0
    _boxes: list[Floats] = field(default_factory=list)  # centre and half size, in pixels

    @classmethod
    def of(cls, position: Position) -> "Placer":
        return cls(position.widest, position.top, position.bottom)

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def reserve(self, label: Label) -> Label:
        self._boxes.append(self._box(label))
        return label

    def beside(self, text: str, x: float, y: float) -> Label:
        """Label a marker on the first side that has room."""
        sides = (
            "middle right",
            "bottom center",
            "top center",
            "middle left",
            "top right",
            "top left",
            "bottom left",
        )
        labels = [Label(text, x, y, side) for side in sides]
        boxes = [self._box(label) for label in labels]
        crowding = [
            2 * self._outside(box[None, :2], box[2:])[0] + self._taken(box[None, :2], box[2:])[0]
            for box in boxes
        ]
        return self.reserve(labels[int(np.argmin(crowding))])

    def naming(
        self, text: str, line: Floats, other: Floats, clear_of: Sequence[Floats], away: int
    ) -> Label | None:
        """Name a steep line: above its top if it reaches the top, or else beside it, high up.

        It crosses the `other` line only if it must. Heights that the shapes in `clear_of` span are
        tried last. The side that is `away`, 1 for the right or -1 for the left, is tried first.
        """
        half = _half_size(text)[0] / _PLOT[0] * self.right
        (x, y), top = line[-1].tolist(), self.top
        above = [
            Label(
                text, float(np.clip(x + shift * half, half, self.right - half)), top, "top center"
            )
            for shift in (0.8 * away, 0, -0.8 * away)
            if y > self.top - 0.06 * self.height
        ]
        for label in above:
            box = self._box(label)
            if not self._taken(box[None, :2], box[2:])[0]:
                return self.reserve(label)
        points, gap = line[:: -max(len(line) // 16, 1)], 0.04 * self.height
        spans = [(shape[:, 1].min() - gap, shape[:, 1].max() + gap) for shape in clear_of]
        spots = sorted(points.tolist(), key=lambda it: any(a < it[1] < b for a, b in spans))
        sides = ("middle right", "middle left")[::away]
        labels = [Label(f" {text} ", x, y, side) for x, y in spots for side in sides]
        labels += [Label(text, x, y, corner) for x, y in spots for corner in _CORNERS]
        others = self._pixels(other)
        crossing = None
        for label in labels:
            centre, half = self._box(label).reshape(2, 1, 2)
            if (self._outside(centre, half[0]) | self._taken(centre, half[0]))[0]:
                continue
            if not (np.abs(others - centre) < half + 4).all(axis=1).any():
                return self.reserve(label)
            crossing = crossing or label
        return crossing and self.reserve(crossing)

    def along(self, text: str, pieces: list[Floats], near: float) -> Label | None:
        """Label a line where it is most level, near the equity share `near`, if there is room."""
        pieces = [piece for piece in pieces if len(piece) > 1]
        if not pieces:
            return None
        points = np.concatenate([(piece[1:] + piece[:-1]) / 2 for piece in pieces])
        steps = self._pixels(np.concatenate([np.diff(piece, axis=0) for piece in pieces]))
        centres, half = self._pixels(points), _half_size(text)
        free = ~(self._outside(centres, half) | self._taken(centres, half))
        if not free.any():
            return None
        steepness = np.abs(steps[:, 1]) / np.maximum(np.hypot(*steps.T), 1e-9)
        cost = (
            np.abs(points[:, 0] - near) / self.right
            + 0.15 * steepness
            + 0.01 * centres[:, 1] / _PLOT[1]
        )
        x, y = points[np.where(free, cost, np.inf).argmin()]
        return self.reserve(Label(text, float(x), float(y)))

    def _box(self, label: Label) -> Floats:
        half = _half_size(label.text)
        up, across = (_SHIFT[word] for word in label.position.split())
        centre = self._pixels(np.array([label.x, label.y])) + (half + 12) * (across, up)
        return np.concatenate([centre, half])

    def _outside(self, centres: Floats, half: Floats) -> Flags:
        return np.asarray(((centres < half) | (centres > _PLOT - half)).any(axis=1))

    def _taken(self, centres: Floats, half: Floats) -> Flags:
        boxes = np.array(self._boxes).reshape(-1, 4)
        overlap = np.abs(centres[:, None] - boxes[:, :2]) < half + boxes[:, 2:] + 2
        return np.asarray(np.any(overlap.all(axis=2), axis=1))

    def _pixels(self, points: Floats) -> Floats:
        return (points - (0, self.bottom)) / (self.right, self.top - self.bottom) * _PLOT


def _half_size(text: str) -> Floats:
    lines = text.split("<br>")
    return np.array([0.29 * _SIZE * max(map(len, lines)), 0.62 * _SIZE * len(lines)])


def text_trace(labels: Sequence[Label | None], colour: str) -> TextTrace:
    placed = [label for label in labels if label is not None]
    font: Font = {
        "color": COLOURS.get(colour, colour),
        "size": _SIZE,
        "weight": 600,
        "shadow": "auto",
    }
    return {
        "type": "scatter",
        "mode": "text",
        "textfont": font,
        "cliponaxis": False,
        "hoverinfo": "skip",
        "x": [round(label.x, 5) for label in placed],
        "y": [round(label.y, 5) for label in placed],
        "text": [label.text for label in placed],
        "textposition": [label.position for label in placed],
    }


def marked_trace(labels: Sequence[Label], colour: str, marker: Marker) -> TextTrace:
    """Labels, each with a marker at its point."""
    return {**text_trace(labels, colour), "mode": "markers+text", "marker": marker}
