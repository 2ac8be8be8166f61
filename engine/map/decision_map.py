"""The decision map: every measure, line and region, at every horizon."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from engine.arrays import Floats
from engine.fund.opening_rates import OpeningRates
from engine.fund.position import Position
from engine.fund.rules.recovery import annuity_due
from engine.fund.sweep import Estimates
from engine.map.corner import with_corner
from engine.map.grid import Grid, make_grid
from engine.map.region import Region, efficient_region
from engine.map.sampling import sample
from engine.map.surface import Surface
from engine.map.tracing import mesh
from engine.map.valley import Valley, find_valley
from engine.map.zone import Bound, Point, Zone, find_zone
from engine.measures import BOUNDED, NORMAL, QUANTITIES, Measure
from engine.settings.study import Study, measures_of
from engine.stages import Stages


@dataclass(frozen=True)
class HorizonMap:
    years: int
    surfaces: dict[str, Surface]  # by the name of the measure
    members_risk: str  # the measure that PQ and the region follow
    pq: Valley
    lm: Valley
    region: Region
    bounds: list[Bound]
    zone: Zone

    @property
    def grid(self) -> Grid:
        return self.surfaces[NORMAL.key].grid

    @property
    def risks(self) -> tuple[str, str]:
        """The two that efficiency goes by."""
        return self.members_risk, "excess_contribution"


@dataclass(frozen=True)
class DecisionMap:
    study: Study
    position: Position
    opening: OpeningRates
    grid: Grid  # the stops, and the nodes to which each horizon adds its own
    horizons: Mapping[int, HorizonMap]

    @property
    def shown(self) -> HorizonMap:
        return self.horizons[self.position.horizon]

    @property
    def current(self) -> Point | None:
        """The scheme's present strategy, if it is known and is on the map."""
        current, position = self.study.current, self.position
        share, normal = current.equity_share, current.normal_contribution
        if share is None or normal is None:
            return None
        on_it = share <= position.widest and position.bottom <= normal <= position.top
        return Point(share, normal) if on_it else None

    @property
    def choice(self) -> Point:
        return Point(self.study.choice.equity_share, self.position.normal)

    @property
    def clearing(self) -> float | None:
        """Under a schedule, what would clear today's funding deficit over the spread period."""
        policy, position = self.study.policy, self.position
        deficit = position.funding_liabilities - position.assets
        if policy.method != "schedule" or deficit <= 0:
            return None
        return deficit / annuity_due(policy.spread_years, position.real_rate)


class _Horizons(Mapping[int, HorizonMap]):
    """Each is simulated and traced when it is first looked at."""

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
    opening = OpeningRates(study.policy, position, stages.futures(study))
    wanted, rough = measures_of(study), study.policy.buy_out_after is not None
    first = make_grid(
        position.top, opening.kinks(), position.widest, matched, position.bottom, rough
    )
    simulate = partial(stages.measures, study, keys=[each.key for each in wanted])
    small = np.array([small_amount(each, study, position) for each in wanted])
    others = tuple(years for years in position.horizons if years != position.horizon)

    def trace(years: int) -> HorizonMap:
        # The horizon on show is often all that is wanted, so it does not wait for the others.
        together = others if years in others else (years,)
        found = simulate(first.shares.nodes, first.normals.nodes, horizons=together)
        found = Estimates(found.keys, found.table[:, :, [together.index(years)]])
        grid, found = sample(first, found, partial(simulate, horizons=(years,)), small)
        with stages.time_slice():
            surfaces = _surfaces(position, grid, found)
            excess = opening.excess(grid.normals.nodes, years)
            return horizon_map(study, years, surfaces, excess, position.liabilities)

    return DecisionMap(study, position, opening, first, _Horizons(position.horizons, trace))


def small_amount(measure: Measure, study: Study, position: Position) -> float:
    """An error between nodes that matters to no one. docs/methods.md states them."""
    if measure.key == "bad_outcome":
        return (0.0015 if study.policy.buy_out_after is None else 0.0035) * position.liabilities
    return {
        "chance": 0.005,
        "liabilities": 0.0002,
        "pounds": 0.0002 * position.liabilities,
        "contribution": 0.00002 * position.liabilities if position.in_pounds else 0.0002,
    }[measure.unit]


def _surfaces(position: Position, grid: Grid, found: Estimates) -> dict[str, Surface]:
    estimates = {key: found[key][:, 0] for key in found.keys.tolist()}
    # As a surface, the normal contribution can be bounded like any measure.
    normals = mesh(grid.shares.nodes, grid.normals.nodes)[1]
    estimates[NORMAL.key] = np.array([normals, normals])

    def surface(measure: Measure, values: Floats) -> Surface:
        negligible = {
            "contribution": grid.normals.step / 10,
            "pounds": measure.negligible * position.liabilities,
        }.get(measure.unit, measure.negligible)
        # One that does not go below zero on this map is kept from rippling below it between nodes.
        return Surface(
            grid,
            values,
            negligible,
            measure.signed and float(values.mean(axis=0).min()) < -negligible,
        )

    return with_corner({key: surface(QUANTITIES[key], each) for key, each in estimates.items()})


def horizon_map(
    study: Study,
    years: int,
    surfaces: dict[str, Surface],
    certain_excess: Floats,
    liabilities: float,
) -> HorizonMap:
    risk = study.map.risk
    pq = find_valley(surfaces[risk])
    lm = find_valley(surfaces["excess_contribution"], certain_excess)
    region = efficient_region(pq, lm, surfaces[risk])
    limits = {name: study.bounds.limit(name, liabilities) for name in BOUNDED if name in surfaces}
    bounds = [
        Bound(name, surfaces[name], limit) for name, limit in limits.items() if limit is not None
    ]
    zone = find_zone(region, bounds, surfaces)
    return HorizonMap(years, surfaces, risk, pq, lm, region, bounds, zone)
