"""A study: everything that a user sets."""

from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from engine.settings.analyses import Sensitivities
from engine.settings.declare import Section, Setting, Years, declared_in, same_as, setting
from engine.settings.economy import Economy
from engine.settings.policy import Policy
from engine.settings.scheme import Increases, Scheme

MOST_PINS = 4


class Choice(Section):
    equity_share: float = setting(
        0.6, "Equity share", "rate", "The share of the fund held in equities today.", low=0, high=1
    )
    normal_contribution: float = setting(
        0.15,
        "Normal contribution",
        "contribution",
        "What the sponsor pays when there is neither a deficit nor a surplus.",
        low=0,
        high=2,
    )
    horizon: int | None = setting(
        None,
        "Time horizon",
        "years",
        "Which of the horizons the pages show. If not set, the longest.",
        low=1,
        high=40,
    )


class Current(Section):
    equity_share: float | None = setting(
        0.85,
        "Current equity share",
        "rate",
        "The scheme's present strategy, marked on the map. The default is illustrative.",
        low=0,
        high=1,
    )
    normal_contribution: float | None = setting(
        0.12,
        "Current normal contribution",
        "contribution",
        "The scheme's present strategy, marked on the map. The default is illustrative.",
        low=0,
        high=2,
    )


class Bounds(Section):
    max_normal_contribution: float | None = setting(
        0.18,
        "Highest normal contribution",
        "contribution",
        "The most that the sponsor will commit to in an ordinary year.",
        low=0,
        high=2,
    )
    max_mean_shortfall: float | None = setting(
        0.085,
        "Highest shortfall risk",
        "rate",
        "The highest mean shortfall that the trustees accept, as a share of today's liabilities.",
        low=0,
        high=2,
    )
    max_average_contribution: float | None = setting(
        None,
        "Highest average contribution",
        "contribution",
        "The most that the sponsor can afford on average, extra payments included.",
        low=0,
        high=2,
    )
    max_excess_contribution: float | None = setting(
        None,
        "Highest contribution risk",
        "contribution",
        "The highest average of payments above the normal contribution.",
        low=0,
        high=2,
    )
    solvency_target: float = setting(
        1.0,
        "Solvency target",
        "rate",
        "A shortfall is measured against this share of the liabilities.",
        low=0.3,
        high=1.5,
        nudge=0.05,
    )


class Simulation(Section):
    paths: int = setting(
        12288,
        "Number of futures",
        "whole",
        "More paths give less sampling error and take longer.",
        low=64,
        high=262144,
    )
    seed: int = setting(
        2003, "Seed", "whole", "The same seed always gives the same futures.", low=0, high=2**32 - 1
    )
    horizons: Annotated[tuple[Years, ...], Field(min_length=1)] = setting(
        (3, 6, 9, 12, 15),
        "Horizons",
        "years list",
        "The years at which the map is drawn.",
        low=1,
        high=40,
    )

    @field_validator("horizons")
    @classmethod
    def _ascending(cls, horizons: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(sorted(set(horizons)))


class Map(Section):
    max_contribution: float = setting(
        0.32,
        "Top of the contribution axis",
        "contribution",
        "The highest normal contribution on the map.",
        low=0.01,
        high=2,
    )
    todays_money: bool = setting(
        False,
        "Shortfalls in today's money",
        "flag",
        "Removes each future's own price inflation from its shortfall. Otherwise a shortfall is "
        "in the money of the year in which it falls, as in the working party's paper.",
    )


class Pin(Section):
    """A named strategy: the levers that trustees and sponsor hold, on the study's own paths."""

    name: str = setting("Pinned", "Name", "text", "What the strategy is called.")
    equity_share: float = same_as(Choice, "equity_share")
    normal_contribution: float = same_as(Choice, "normal_contribution")
    funding_level: float = same_as(Scheme, "funding_level")
    increases: Increases = Increases()
    policy: Policy = Policy()


class Study(Section):
    """The defaults are the working party's case study."""

    title: str = setting(
        "Working party case study", "Title", "text", "Shown at the top of every page."
    )
    choice: Choice = Choice()
    current: Current = Current()
    bounds: Bounds = Bounds()
    scheme: Scheme = Scheme()
    policy: Policy = Policy()
    economy: Economy = Economy()
    simulation: Simulation = Simulation()
    map: Map = Map()
    sensitivity: Sensitivities = Sensitivities()
    pins: Annotated[tuple[Pin, ...], Field(max_length=MOST_PINS)] = ()

    @property
    def horizon(self) -> int:
        """The horizon on show."""
        return self.choice.horizon or self.simulation.horizons[-1]

    @model_validator(mode="after")
    def _choice_is_on_the_map(self) -> Self:
        if self.horizon not in self.simulation.horizons:
            raise ValueError(
                f"choice.horizon is {self.horizon}, which is not among simulation.horizons "
                f"{list(self.simulation.horizons)}. Choose one of those, or add it to them"
            )
        placed: dict[str, Choice | Pin] = {
            f"The contribution of the pin “{pin.name}”": pin for pin in self.pins
        }
        for name, each in {"choice.normal_contribution": self.choice, **placed}.items():
            if each.normal_contribution > self.map.max_contribution:
                raise ValueError(
                    f"{name} is {each.normal_contribution:g}, above the top of the map "
                    f"({self.map.max_contribution:g}). Lower it, or raise map.max_contribution"
                )
        return self


CATALOGUE: dict[str, Setting] = {declared.key: declared for declared in declared_in(Study)}
