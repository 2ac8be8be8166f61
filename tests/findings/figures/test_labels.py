import numpy as np

from findings.figures.labels import Placer

HEIGHTS = np.linspace(0, 0.6, 61)
LINE = np.column_stack([np.full(61, 0.02), HEIGHTS])


def test_a_lines_name_goes_where_it_does_not_cross_the_other_line():
    leaning = np.column_stack([0.05 + 2 * (0.6 - HEIGHTS), HEIGHTS])
    label = Placer(1, 1).naming("Lowest top-ups (LM)", LINE, leaning, [], 1)
    assert (label.x, label.position) == (0.02, "middle right")
    assert np.interp(label.y, HEIGHTS, leaning[:, 0]) > 0.33  # where the label ends


def test_a_line_is_still_named_where_the_other_cannot_be_missed():
    beside = np.column_stack([np.full(101, 0.1), np.linspace(0, 1, 101)])
    assert Placer(1, 1).naming("Lowest top-ups (LM)", LINE, beside, [], 1).y == 0.6
