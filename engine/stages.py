"""The engine's stages, each remembered under the part of the study that it reads.

study → shocks → economy paths → liability paths → futures → measures
"""

import hashlib
import json
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, Protocol, TypeVar

from pydantic import BaseModel

from engine.arrays import Floats
from engine.economy import curves, market, wilkie
from engine.economy.imported import Library, imported_economy
from engine.economy.paths import EconomyPaths
from engine.errors import StudyError
from engine.fund.futures import Futures, combine, margins_in_force
from engine.fund.position import Position, find_position
from engine.fund.sweep import Estimates, TimeSlice, Work, alone, sweep
from engine.fund.tally import Terms
from engine.liabilities import longevity
from engine.liabilities.choose import valuer_for
from engine.liabilities.margins import Margin
from engine.liabilities.paths import LiabilityPaths, value_benefits
from engine.liabilities.valuer import Valuer
from engine.measures import MEASURES
from engine.progress import Progress, unwatched
from engine.schemes.kinds import benefits_of
from engine.settings.study import Study

Result = TypeVar("Result")

# Each has SHOCKS, draw_shocks and simulate, and its settings under the same name.
MODELS = {"wilkie": wilkie, "market": market, "curves": curves}


class Cache(Protocol):
    def fetch(
        self, key: str, kind: type[Result], compute: Callable[[], Result], on_disk: bool
    ) -> Result:
        """The result stored under `key`, or else a new one. `kind` is a dataclass of arrays."""
        ...


class Memo(dict[str, Any]):
    """A cache that keeps everything, for as long as it lives."""

    def fetch(
        self, key: str, kind: type[Result], compute: Callable[[], Result], on_disk: bool
    ) -> Result:
        if key not in self:
            self[key] = compute()
        return self[key]


@dataclass(frozen=True)
class Fleeting:
    """Keeps results off the disk, where writing them would cost more than they will ever save."""

    cache: Cache

    def fetch(
        self, key: str, kind: type[Result], compute: Callable[[], Result], on_disk: bool
    ) -> Result:
        return self.cache.fetch(key, kind, compute, on_disk=False)


@dataclass(frozen=True)
class Shocks:
    normals: Floats


def _no_library(digest: str) -> Floats:
    raise StudyError("Imported paths are held in a study file. Run it with the isorisk command.")


@dataclass(frozen=True)
class Stages:
    """Runs the engine, through `cache`. `library` holds imported paths.

    Whatever runs many stages, such as a report, tells `progress` where it has got to. Each
    sweep, of which there may be many, tells `sweeping`, and offers half of its work to `partner`.
    """

    cache: Cache = field(default_factory=Memo)
    library: Library = _no_library
    turn: TimeSlice = nullcontext  # a whole sweep, or a whole map, is done inside this
    time_slice: TimeSlice = nullcontext
    progress: Progress = unwatched
    sweeping: Progress = unwatched
    partner: Callable[[Study, Work], Callable[[], Estimates | None]] = alone
    sweeps_on_disk: bool = True

    def economy(self, study: Study) -> EconomyPaths:
        def simulate() -> EconomyPaths:
            name, (seed, paths, years) = study.economy.model, _draw(study)
            if name == "imported":
                return imported_economy(study.economy.imported, self.library, paths, years)
            shocks = self.remember(
                Shocks,
                (name, seed, paths, years),
                lambda: Shocks(MODELS[name].draw_shocks(seed, paths, years)),
            )
            return economy_from(study, shocks.normals)

        return self.remember(EconomyPaths, _economy_inputs(study), simulate)

    def valuer(self, study: Study) -> Valuer:
        return valuer_for(study, self.economy(study))

    def survival(self, study: Study) -> longevity.Survival | None:
        if not longevity.at_risk(study.scheme.longevity):
            return None
        economy = self.economy(study)
        draw = study.simulation.seed, economy.paths, economy.years
        shocks = self.remember(
            Shocks, ("longevity", *draw), lambda: Shocks(longevity.draw_shocks(*draw))
        )
        return longevity.simulate(study.scheme.longevity, shocks.normals)

    def liabilities(
        self, study: Study, margins: Sequence[Margin] | None = None, accrual: bool = True
    ) -> LiabilityPaths:
        """Valued at gilt yields, and at those plus each of `margins` or else of the study's own."""
        wanted = margins_in_force(study) if margins is None else margins
        return self.remember(
            LiabilityPaths,
            (_liability_inputs(study), wanted, accrual and study.policy.method == "schedule"),
            lambda: liabilities_in(
                study, self.valuer(study), self.survival(study), wanted, accrual
            ),
        )

    def futures(self, study: Study) -> Futures:
        return self.remember(
            Futures,
            _futures_inputs(study),
            lambda: combine(study, self.valuer(study), self.liabilities(study)),
            on_disk=False,
        )

    def position(self, study: Study) -> Position:
        return find_position(study, self.futures(study))

    def terms(self, study: Study) -> Terms:
        position = self.position(study)
        return Terms(
            study.policy,
            position.funding_level,
            position.horizons,
            study.bounds.solvency_target,
            study.map.todays_money,
            study.bounds.painful_rise,
            study.sponsor.recovery,
        )

    def measures(
        self,
        study: Study,
        shares: Floats,
        normals: Floats,
        keys: Sequence[str] = tuple(MEASURES),
        horizons: tuple[int, ...] = (),
    ) -> Estimates:
        """At every horizon of the study, unless some are named."""
        terms = self.terms(study)
        terms = replace(terms, horizons=horizons or terms.horizons)
        inputs = (_futures_inputs(study), vars(terms), shares.tolist(), normals.tolist(), keys)

        def simulate() -> Estimates:
            futures, delegate = self.futures(study), partial(self.partner, study)
            work = Work(terms, shares, normals, keys)
            return sweep(futures, work, self.time_slice, self.sweeping, delegate)

        with self.turn():  # first, since whoever has it must never wait for those who want it
            return self.remember(Estimates, inputs, simulate, self.sweeps_on_disk)

    def remember(
        self,
        kind: type[Result],
        inputs: object,
        compute: Callable[[], Result],
        on_disk: bool = True,
    ) -> Result:
        text = json.dumps(inputs, default=BaseModel.model_dump_json, sort_keys=True)
        key = f"{kind.__name__}-{hashlib.sha256(text.encode()).hexdigest()}"
        return self.cache.fetch(key, kind, compute, on_disk)


def economy_from(study: Study, shocks: Floats) -> EconomyPaths:
    name = study.economy.model
    return MODELS[name].simulate(getattr(study.economy, name), shocks)


def liabilities_in(
    study: Study,
    valuer: Valuer,
    survival: longevity.Survival | None,
    margins: Sequence[Margin],
    accrual: bool = True,
) -> LiabilityPaths:
    """The cost of accrual is valued only if it is wanted and there is a schedule to pay it."""
    benefits, scheduled = benefits_of(study.scheme, valuer), study.policy.method == "schedule"
    return value_benefits(benefits, valuer, margins, survival, accrual and scheduled)


def _draw(study: Study) -> tuple[int, int, int]:
    """Seed, paths and years. The paths always reach the next valuation."""
    simulation = study.simulation
    return simulation.seed, simulation.paths, max(simulation.horizons[-1], 3)


def _economy_inputs(study: Study) -> object:
    return _draw(study), study.economy.model, getattr(study.economy, study.economy.model)


def _liability_inputs(study: Study) -> object:
    scheme = study.scheme.model_dump_json(
        exclude={"assets", "funding_level", "funding_margin", "expenses"}
    )
    return _economy_inputs(study), scheme


def _futures_inputs(study: Study) -> object:
    policy = study.policy
    scheme = margins_in_force(study), study.scheme.expenses
    rules = policy.bonds, policy.hedging, policy.real_rate, policy.method == "schedule"
    return _liability_inputs(study), scheme, rules, study.sponsor.failure, study.sponsor.link
