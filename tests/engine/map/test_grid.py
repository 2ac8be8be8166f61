"""The splines between nodes."""

import numpy as np
import pytest
from scipy.interpolate import CubicSpline

from engine.map.grid import Axis


@pytest.mark.parametrize("count", [2, 3, 4, 5, 6, 13])
def test_each_surprise_is_the_miss_of_a_spline_through_the_other_nodes_of_its_piece(count):
    rng = np.random.default_rng(count)
    nodes = np.cumsum(rng.uniform(0.1, 1, count + 3)) * 1e6
    values = rng.normal(size=len(nodes))
    expected = np.zeros(len(nodes))
    for piece in (range(count), range(count - 1, count + 3)):
        for left_out in piece[1:-1]:
            others = [each for each in piece if each != left_out]
            predicted = CubicSpline(nodes[others], values[others])(nodes[left_out])
            expected[left_out] = values[left_out] - predicted
    axis = Axis(nodes, nodes, (nodes[0], nodes[count - 1], nodes[-1]))
    assert axis.surprises @ values == pytest.approx(expected, abs=1e-8)
