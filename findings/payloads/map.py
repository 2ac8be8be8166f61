"""All that the browser needs to draw every horizon and read off any point without the server."""

import base64
import json
from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

import findings
from engine.arrays import Floats, single
from engine.map.decision_map import DecisionMap, HorizonMap, decision_map
from engine.map.grid import Axis
from engine.map.zone import REACH, Point
from engine.measures import MEMBERS_RISKS, Measure
from engine.settings.study import Study, measures_of
from engine.stages import Stages
from engine.strategy.balance_sheet import Basis, liabilities_today
from findings.figures.decision_map import map_figure
from findings.payloads.map_types import (
    AxisPayload,
    BoundPayload,
    Choice,
    DrawnHorizon,
    FactPayload,
    FirstRate,
    GridPayload,
    GroupPayload,
    HarmPayload,
    MapPayload,
    MeasurePayload,
    NamedHorizon,
    Packed,
    RegionPayload,
    StepPayload,
    SurfacePayload,
    UnitsPayload,
    ZonePayload,
)
from findings.wording.map import map_notes, readout, table
from findings.wording.map.limits import letters, limit_in_words
from findings.wording.map.phrases import PHRASES
from findings.wording.map.today import strip
from findings.wording.map.walk import Step, closing_steps, walk
from findings.wording.numbers import Units
from storage.cache import source_digest

# What the payload reads of a study. Of the choice it reads only what the position holds.
ON_THE_MAP = (
    "current",
    "bounds",
    "scheme",
    "sponsor",
    "target",
    "policy",
    "economy",
    "simulation",
    "map",
    "meeting",
)


@dataclass(frozen=True)
class _Text:
    utf8: np.ndarray


def map_text(study: Study, stages: Stages, horizons: Collection[int]) -> str:
    """The payload as JSON, remembered under all that it reads."""

    def write() -> _Text:
        with stages.turn():
            decision, liabilities = decision_map(study, stages), liabilities_today(study, stages)
            payload = map_payload(decision, horizons, liabilities)
        return _Text(np.frombuffer(json.dumps(payload, separators=(",", ":")).encode(), np.uint8))

    position = stages.position(study)
    inputs = (
        study.model_dump_json(include=set(ON_THE_MAP)),
        position.frame,
        sorted(horizons),
        position.horizon,
        source_digest(findings),
    )
    return stages.remember(_Text, inputs, write).utf8.tobytes().decode()


def map_payload(
    decision: DecisionMap, horizons: Collection[int], liabilities: Mapping[Basis, float]
) -> MapPayload:
    """Horizons other than those asked for are only named."""
    study, position, units = decision.study, decision.position, Units.of(decision.position)
    floor, cap = decision.opening.limits
    # The walk's closing steps read other horizons, so they wait for them.
    more_to_come = set(horizons) == {position.horizon} and len(decision.horizons) > 1
    return MapPayload(
        horizons=[
            _horizon(decision, decision.horizons[years])
            if years in horizons
            else NamedHorizon(years=years)
            for years in position.horizons
        ],
        units=UnitsPayload(
            liabilities=units.liabilities,
            assets=units.assets,
            base=units.base,
            in_pounds=units.in_pounds,
        ),
        measures=[_measure(each, decision) for each in measures_of(study)],
        risks=list(decision.horizons[min(horizons, default=position.horizon)].risks),
        reach=REACH,
        first_rate=FirstRate(
            adjustment=decision.opening.adjustments[0],
            floor=floor,
            cap=cap,
            accrual=decision.opening.accrual,
        ),
        phrases=PHRASES,
        next_year=table.NEXT_YEAR,
        lead=readout.LEAD,
        harms=[HarmPayload(event=it.event, chance=it.chance, size=it.size) for it in readout.HARMS],
        current=_choice(decision.current),
        today=[
            FactPayload(label=each.label, value=each.value)
            for each in strip(study, position, liabilities)
        ],
        what_if=position.what_if,
        closing_steps=None if more_to_come else [*map(_step, closing_steps(decision))],
        basis=map_notes.basis(decision),
    )


def _horizon(decision: DecisionMap, horizon: HorizonMap) -> DrawnHorizon:
    region, units, zone = horizon.region, Units.of(decision.position), horizon.zone
    surfaces = {each.key: horizon.surfaces[each.key] for each in measures_of(decision.study)}
    said = map_notes.zone_words(decision, horizon)
    return DrawnHorizon(
        years=horizon.years,
        figure=map_figure(decision, horizon),
        grid=GridPayload(shares=_axis(horizon.grid.shares), normals=_axis(horizon.grid.normals)),
        surfaces={
            key: SurfacePayload(
                values=_packed(each.knots),
                errors=_packed(each.errors),
                nil="" if each.nil is None else _base64(np.packbits(each.nil)),
                signed=each.signed,
                negligible=each.negligible,
            )
            for key, each in surfaces.items()
        },
        groups=[
            GroupPayload(
                heading=each.heading,
                keys=[measure.key for measure in each.measures],
                leads_with_cash=each.leads_with_cash,
                note=each.note,
            )
            for each in table.groups(decision, horizon.years)
        ],
        region=RegionPayload(
            low=_packed(region.low),
            high=_packed(region.high),
            hump_low=_packed(region.hump.low),
            hump_high=_packed(region.hump.high),
            refuge=_packed(region.refuge),
        ),
        bounds=[
            BoundPayload(
                key=each.measure,
                letter=letters(horizon)[each.measure],
                text=limit_in_words(each, units),
                allowed=each.allowed,
            )
            for each in horizon.bounds
        ],
        walk=[_step(step) for step in walk(decision, horizon)],
        cheapest=_choice(zone.cheapest),
        zone=ZonePayload(
            lead=said.lead, rest=said.rest, price=said.price, guarded=zone.guarded, empty=zone.empty
        ),
        notes=" ".join(map_notes.missing_curves(decision, horizon)),
    )


def _choice(point: Point | None) -> Choice | None:
    return point and Choice(
        equity_share=point.equity_share, normal_contribution=point.normal_contribution
    )


def _measure(measure: Measure, decision: DecisionMap) -> MeasurePayload:
    return MeasurePayload(
        key=measure.key,
        name=measure.name,
        title=measure.title,
        unit=measure.unit,
        colour=measure.colour,
        label=table.label_of(measure, decision),
        below_zero=measure.below_zero,
        higher_is_better=measure.higher_is_better,
        protects_members=measure.key in MEMBERS_RISKS,
    )


def _axis(axis: Axis) -> AxisPayload:
    return AxisPayload(
        bottom=axis.bottom, top=axis.top, steps=len(axis.stops) - 1, weights=_packed(axis.weights)
    )


def _step(step: Step) -> StepPayload:
    return StepPayload(name=step.name, title=step.title, text=step.text, layers=list(step.layers))


def _packed(values: Floats) -> Packed:
    return _base64(single(values).astype("<f4"))


def _base64(values: np.ndarray) -> str:
    return base64.b64encode(values.tobytes()).decode()
