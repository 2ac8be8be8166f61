"""The decision map: every measure, line and region, at every horizon."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np

from engine.arrays import Floats
from engine.futures import Futures
from engine.geometry.grid import Grid, make_grid
from engine.geometry.region import Region, efficient_region
from engine.geometry.surface import Surface
from engine.geometry.tracing import mesh
from engine.geometry.valley import Valley, find_valley
from engine.geometry.zone import Bound, Zone, find_zone
from engine.measures import MEASURES, Measures
from engine.position import Position
from engine.projection import Year, project
from engine.rules.contributions import annuity_due
from engine.settings.policy import Policy
from engine.settings.study import Study
from engine.stages import Stages

# Each has a setting `bounds.max_<name>`.
BOUNDED = (
    "normal_contribution",
    "mean_shortfall",
    "average_contribution",
    "excess_contribution",
    "rise_probability",
)
CONTRIBUTIONS = ("normal_contribution", "average_contribution", "excess_contribution")
CHANCES = ("shortfall_probability", "rise_probability")


@dataclass(frozen=True)
class HorizonMap:
    years: int
    surfaces: dict[str, Surface]  # by the name of the measure
    pq: Valley
    lm: Valley
    region: Region
    bounds: list[Bound]
    zone: Zone


@dataclass(frozen=True)
class DecisionMap:
    study: Study
    position: Position
    grid: Grid
    horizons: Mapping[int, HorizonMap]

    @property
    def shown(self) -> HorizonMap:
        return self.horizons[self.position.horizon]


class _Horizons(Mapping[int, HorizonMap]):
    """Each is traced when it is first looked at."""

    def __init__(self, years: tuple[int, ...], trace: Callable[[int], HorizonMap]) -> None:
        self._years, self._trace = years, cache(trace)

    def __getitem__(self, years: int) -> HorizonMap:
        if years not in self._years:
            raise KeyError(years)
        return self._trace(years)

    def __iter__(self) -> Iterator[int]:
        return iter(self._years)

    def __len__(self) -> int:
        return len(self._years)


def decision_map(study: Study, stages: Stages) -> DecisionMap:
    position = stages.position(study)
    matched = bool(study.policy.bonds.matching or study.policy.hedge_ratio)
    futures = stages.futures(study)
    grid = make_grid(position.top, _kinks(study, position, futures), position.widest, matched)
    measures = stages.measures(study, grid.shares.nodes, grid.normals.nodes)

    def trace(years: int) -> HorizonMap:
        surfaces = _surfaces(study, grid, measures, position.horizons.index(years))
        certain = _certain_excess(study, position, futures, grid.normals.nodes, years)
        return _horizon_map(study, years, surfaces, certain)

    return DecisionMap(study, position, grid, _Horizons(position.horizons, trace))


def _set_today(
    policy: Policy, position: Position, futures: Futures, normals: Floats, horizon: int
) -> Iterator[Year]:
    """The years whose rates today's valuation sets, which are the same on every path."""
    years = min(policy.delay_years + policy.valuation_years, horizon)
    one = futures.only(slice(1))
    return project(one, policy, position.funding_level, np.zeros(1), normals, years)


def _certain_excess(
    study: Study, position: Position, futures: Futures, normals: Floats, horizon: int
) -> Floats:
    """The part of the excess contribution that pays for today's deficit."""
    v = 1 / (1 + futures.real_rate)
    excesses = [
        v ** (year.end - 1) * (year.rate - year.normal).clip(0).ravel()
        for year in _set_today(study.policy, position, futures, normals, horizon)
    ]
    return np.sum(excesses, axis=0) / annuity_due(horizon, futures.real_rate)


def _kinks(study: Study, position: Position, futures: Futures) -> set[float]:
    """Normal contributions at which the rate set by today's valuation meets its floor or cap."""
    policy = study.policy
    unlimited = policy.model_copy(update={"refunds": True, "max_contribution": None})
    run = _set_today(unlimited, position, futures, np.zeros(1), position.horizons[-1])
    adjustments = {year.rate.item() for year in run}
    limits = [None if policy.refunds else 0.0, policy.max_contribution]
    return {limit - change for limit in limits if limit is not None for change in adjustments}


def _surfaces(study: Study, grid: Grid, measures: Measures, horizon: int) -> dict[str, Surface]:
    estimates = {name: getattr(measures, name)[:, horizon] for name in MEASURES}
    # As a surface, the normal contribution can be bounded like any measure.
    normals = mesh(grid.shares.nodes, grid.normals.nodes)[1]
    estimates["normal_contribution"] = np.array([normals, normals])
    return {
        name: Surface(
            grid,
            values,
            negligible=grid.normals.step / 10 if name in CONTRIBUTIONS else 1e-4,
            signed=name == "average_contribution" and study.policy.refunds,
        )
        for name, values in estimates.items()
    }


def _horizon_map(
    study: Study, years: int, surfaces: dict[str, Surface], certain_excess: Floats
) -> HorizonMap:
    pq = find_valley(surfaces["mean_shortfall"])
    lm = find_valley(surfaces["excess_contribution"], certain_excess)
    region = efficient_region(pq, lm, surfaces["mean_shortfall"])
    limits = {name: getattr(study.bounds, f"max_{name}") for name in BOUNDED}
    if study.bounds.painful_rise is None:
        del limits["rise_probability"]
    bounds = [
        Bound(name, surfaces[name], limit) for name, limit in limits.items() if limit is not None
    ]
    return HorizonMap(years, surfaces, pq, lm, region, bounds, find_zone(region, bounds, surfaces))
