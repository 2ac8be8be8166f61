"""Half of a sweep in another process changes nothing but the time that it takes."""

import multiprocessing
import time
from dataclasses import replace

import numpy as np
import pytest
from threadpoolctl import threadpool_limits

from callbacks.partner import Partner
from engine import make_study
from engine.fund.sweep import Work
from engine.stages import Stages
from storage.examples import example

CHOICES = np.array([0, 0.1, 0.4]), np.array([0, 2e6])
STUDY = make_study(example("near-buy-out"), {"simulation.paths": 1000})
WORK = Work(Stages().terms(STUDY), *CHOICES, ["mean_shortfall"])


@pytest.fixture
def started():
    before, partner = set(multiprocessing.active_children()), Partner()
    partner.prepare(STUDY)
    (process,) = set(multiprocessing.active_children()) - before
    deadline = time.monotonic() + 120
    while not partner.offer(STUDY, WORK)():
        assert time.monotonic() < deadline
        time.sleep(0.05)
    with threadpool_limits(1):  # as in a server, since more threads round differently
        yield partner, process
    process.kill()


def test_the_figures_are_the_same_with_it_and_after_it_has_died(started, monkeypatch):
    monkeypatch.setattr("callbacks.partner._PATIENCE", 60)
    (partner, process), shares = started, []

    def counting(study, work):
        found = partner.offer(study, work)()
        shares.append(found.table.shape[-2] if found else 0)
        return lambda: found

    expected = Stages().measures(STUDY, *CHOICES).table
    assert np.array_equal(Stages(partner=counting).measures(STUDY, *CHOICES).table, expected)

    # A reply that nobody waited for is never taken for the next task's.
    abandoned = partner.offer(STUDY, WORK)
    while not (found := partner.offer(STUDY, replace(WORK, keys=["net_value"]))()):
        time.sleep(0.01)
    assert (abandoned(), found.keys.tolist()) == (None, ["net_value"])

    process.kill()
    process.join()
    assert np.array_equal(Stages(partner=counting).measures(STUDY, *CHOICES).table, expected)
    assert shares == [1, 0]
