"""The short way of summing unit values, against every term on every path in double precision."""

import numpy as np
import pytest

from engine import make_study
from engine.economy.curves import structures
from engine.liabilities.curve_units import CurveUnits
from engine.liabilities.indexation import LEVEL, Indexation
from engine.published.worked_scheme import IN_FULL, PAYMENTS

TERMS = len(PAYMENTS)
SCHEDULES = np.vstack([PAYMENTS, np.eye(TERMS)[[0, 20, -1]]])
INDEXATIONS = [LEVEL, Indexation(), Indexation(floor=0, cap=0.025), Indexation(cap=0.05)]
KINKED = {"real": [[1, -0.02], [3, 0.02], [4, 0.005], [12, 0.02], [30, 0]]}
WILD = {"yield_persistence": 1, "gilt_volatility": 0.02, "correlation.gilt_real": 0}


@pytest.mark.parametrize(
    ("curves", "short_way"), [({}, True), (KINKED, True), (WILD, False)], ids=str
)
def test_every_path_agrees_and_the_short_way_is_taken_where_safe(
    stages, monkeypatch, curves, short_way
):
    study, t = make_study(IN_FULL, {"economy.curves": curves, "simulation.paths": 2048}), 15
    valuer, trends = stages.valuer(study), stages.survival(study).trend
    x, y = valuer.economy.factors[:, t].astype(float)
    exposure = structures(study.economy.curves)[0].exposure(TERMS)[1:]
    discounts = np.outer(trends[t - 1], np.arange(1, TERMS + 1)) - np.outer(x, exposure)
    if short_way:
        monkeypatch.delattr(CurveUnits, "_term_by_term")
    units = valuer.later(TERMS, trends)(t)
    for indexation in INDEXATIONS:
        logs = valuer.log_units(t, indexation, TERMS, x - y) + discounts
        # Term by term, the logarithms are in single precision, and here they are large.
        allowed = 2e-6 if short_way else 4 * np.finfo(np.float32).eps * np.abs(logs).max()
        (found,) = units.value(indexation, SCHEDULES, trend_at=t - 1)
        assert np.abs(found / (SCHEDULES @ np.exp(logs).T) - 1).max() < allowed, indexation
