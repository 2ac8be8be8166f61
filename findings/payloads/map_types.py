"""The types of the map's payload. assets/js/map/payload.js declares the same."""

from typing import TypedDict

from engine.measures import Colour, MeasureUnit
from findings.figures.schema import Figure

Packed = str  # a table, row by row, as little-endian float32 in base64


class Choice(TypedDict):
    equity_share: float
    normal_contribution: float


class AxisPayload(TypedDict):
    bottom: float
    top: float
    steps: int
    weights: Packed  # a row for each of the slider's stops, and a column for each node


class GridPayload(TypedDict):
    shares: AxisPayload
    normals: AxisPayload


class UnitsPayload(TypedDict):
    liabilities: float
    assets: float
    base: float
    in_pounds: bool


class MeasurePayload(TypedDict):
    key: str
    name: str
    title: str
    unit: MeasureUnit
    colour: Colour
    label: str
    below_zero: str
    higher_is_better: bool
    protects_members: bool


class GroupPayload(TypedDict):
    heading: str
    keys: list[str]
    leads_with_cash: bool
    note: str


class FactPayload(TypedDict):
    label: str
    value: str


class HarmPayload(TypedDict):
    event: str
    chance: str
    size: str


class ZonePayload(TypedDict):
    lead: str
    rest: str
    price: str
    guarded: bool
    empty: bool


class SurfacePayload(TypedDict):
    values: Packed  # a row for each node of the share, and a column for each of the contribution
    errors: Packed
    nil: str  # in base64, a bit for each pair of stops, set where it is nothing. It may be empty
    signed: bool
    negligible: float


class RegionPayload(TypedDict):
    """Each has an equity share for every stop of the normal contribution."""

    low: Packed
    high: Packed
    hump_low: Packed
    hump_high: Packed
    refuge: Packed


class BoundPayload(TypedDict):
    key: str
    letter: str
    text: str
    allowed: float


class StepPayload(TypedDict):
    name: str
    title: str
    text: str
    layers: list[str]


class NamedHorizon(TypedDict):
    years: int


class DrawnHorizon(TypedDict):
    years: int
    figure: Figure
    grid: GridPayload
    surfaces: dict[str, SurfacePayload]
    groups: list[GroupPayload]
    region: RegionPayload
    bounds: list[BoundPayload]
    walk: list[StepPayload]
    cheapest: Choice | None
    zone: ZonePayload
    notes: str


class FirstRate(TypedDict):
    """What today's valuation adds to the normal contribution, and the limits on the sum."""

    adjustment: float
    floor: float | None
    cap: float | None
    accrual: float  # which is paid on top


class MapPayload(TypedDict):
    horizons: list[NamedHorizon | DrawnHorizon]
    units: UnitsPayload
    measures: list[MeasurePayload]
    risks: list[str]  # the keys of the two measures that efficiency goes by
    reach: float
    first_rate: FirstRate
    phrases: dict[str, str]
    next_year: str  # the label of the table's first row
    lead: str  # the key of the measure that every move is told with
    harms: list[HarmPayload]
    current: Choice | None
    today: list[FactPayload]
    what_if: bool
    closing_steps: list[StepPayload] | None
    basis: str
