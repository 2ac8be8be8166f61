import numpy as np
from pytest import approx

from engine import make_study
from engine.progress import counted, part
from engine.stages import Stages


def test_counting_within_a_stretch_of_the_work():
    heard = []
    second_half = part(lambda *report: heard.append(report), 0.5, 1)
    assert list(counted("ab", second_half, "Case")) == ["a", "b"]
    assert heard == [(0.5, "Case 1 of 2"), (0.75, "Case 2 of 2")]


def test_a_sweep_reports_even_steps_from_start_to_end():
    seen = []
    stages = Stages(sweeping=lambda done, doing: seen.append((done, doing)))
    stages.measures(make_study({"simulation.paths": 64}), np.linspace(0, 1, 4), np.zeros(2))
    assert len(seen) > 1
    assert [done for done, _ in seen] == approx(np.arange(len(seen)) / len(seen))
    assert {doing for _, doing in seen} == {"Simulating 8 choices"}
