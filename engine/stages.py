"""The engine's stages, each remembered under the part of the study that it reads.

study → shocks → economy paths → liability paths → futures → measures
"""

import hashlib
import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Protocol, TypeVar

from pydantic import BaseModel

from engine.arrays import Floats
from engine.economy import wilkie
from engine.economy.paths import EconomyPaths
from engine.futures import Futures, combine
from engine.measures import Measures, Terms, sweep
from engine.schemes.model_scheme import model_benefits
from engine.schemes.valuation import LiabilityPaths, value_benefits
from engine.settings.study import Study

Result = TypeVar("Result")


class Cache(Protocol):
    def fetch(
        self, key: str, kind: type[Result], compute: Callable[[], Result], on_disk: bool
    ) -> Result:
        """The result stored under `key`, or else a new one. `kind` is a dataclass of arrays."""
        ...


@dataclass(frozen=True)
class Shocks:
    normals: Floats


def terms_of(study: Study) -> Terms:
    return Terms(
        study.policy,
        study.scheme.funding_level,
        study.simulation.horizons,
        study.bounds.solvency_target,
        study.map.todays_money,
    )


@dataclass(frozen=True)
class Stages:
    """Runs the engine, through `cache` if there is one."""

    cache: Cache | None = None

    def economy(self, study: Study) -> EconomyPaths:
        def simulate() -> EconomyPaths:
            draw = _draw(study)
            shocks = self.remember(Shocks, draw, lambda: Shocks(wilkie.draw_shocks(*draw)))
            return wilkie.simulate(study.economy.wilkie, shocks.normals)

        return self.remember(EconomyPaths, _economy_inputs(study), simulate)

    def liabilities(self, study: Study) -> LiabilityPaths:
        return self.remember(
            LiabilityPaths,
            _liability_inputs(study),
            lambda: liabilities_in(study, self.economy(study)),
        )

    def futures(self, study: Study) -> Futures:
        return self.remember(
            Futures,
            _futures_inputs(study),
            lambda: combine(study, self.economy(study), self.liabilities(study)),
            on_disk=False,
        )

    def measures(self, study: Study, shares: Floats, normals: Floats) -> Measures:
        terms = terms_of(study)
        inputs = (_futures_inputs(study), vars(terms), shares.tolist(), normals.tolist())
        return self.remember(
            Measures, inputs, lambda: sweep(self.futures(study), terms, shares, normals)
        )

    def remember(
        self, kind: type[Result], inputs: Any, compute: Callable[[], Result], on_disk: bool = True
    ) -> Result:
        if self.cache is None:
            return compute()
        text = json.dumps(inputs, default=BaseModel.model_dump, sort_keys=True)
        key = f"{kind.__name__}-{hashlib.sha256(text.encode()).hexdigest()}"
        return self.cache.fetch(key, kind, compute, on_disk)


def liabilities_in(study: Study, economy: EconomyPaths) -> LiabilityPaths:
    return value_benefits(model_benefits(study.scheme.increases, economy), economy)


def _draw(study: Study) -> tuple[int, int, int]:
    """Seed, paths and years. The paths always reach the next valuation."""
    simulation = study.simulation
    return simulation.seed, simulation.paths, max(simulation.horizons[-1], 3)


def _economy_inputs(study: Study) -> Any:
    return _draw(study), study.economy


def _liability_inputs(study: Study) -> Any:
    return _economy_inputs(study), study.scheme.increases


def _futures_inputs(study: Study) -> Any:
    return _liability_inputs(study), study.scheme.liabilities, study.scheme.windup_loading
