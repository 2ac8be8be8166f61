"""Each horizon has its own points, and is simulated only when it is looked at."""

import numpy as np

from engine import make_study
from engine.map.decision_map import decision_map
from engine.stages import Stages
from storage.examples import example

STUDY = make_study(example("running-on"), {"simulation.paths": 1024})


def test_a_horizon_is_the_same_whichever_is_on_show_and_whatever_others_there_are(stages):
    first, *others = (
        decision_map(make_study(STUDY, change), stages).horizons[6]
        for change in ({}, {"choice.horizon": 6}, {"simulation.horizons": [1, 6, 12]})
    )
    for other in others:
        for key, surface in first.surfaces.items():
            assert np.array_equal(surface.table, other.surfaces[key].table), key


def test_the_horizon_on_show_does_not_wait_for_the_others():
    asked = set()

    def noting(study, work):
        asked.add(work.terms.horizons)
        return lambda: None

    assert decision_map(make_study(STUDY, {"choice.horizon": 6}), Stages(partner=noting)).shown
    assert asked == {(6,)}
