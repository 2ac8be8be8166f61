"""Sentences on the map as a whole: missing curves, the zone, and how far to trust it."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Flags
from engine.map.decision_map import DecisionMap, HorizonMap
from engine.map.valley import Valley
from engine.map.verdict import figures_at, trade
from engine.map.zone import Point
from engine.measures import NORMAL
from findings.wording import assumptions, numbers
from findings.wording.cautions import misleading_in_brief
from findings.wording.map import readout
from findings.wording.map.limits import at_most, letters
from findings.wording.map.readout import LEAD, NAMES
from findings.wording.numbers import Units
from findings.wording.settings import unusual_rules


@dataclass(frozen=True)
class ZoneWords:
    """`lead` and `rest` make a sentence, and `price` says what that choice gives up."""

    lead: str
    rest: str
    price: str = ""

    @property
    def text(self) -> str:
        return f"{self.lead} {self.rest} {self.price}".strip()


def line_names(horizon: HorizonMap) -> dict[str, str]:
    return {"pq": f"Lowest {NAMES[horizon.members_risk]} (PQ)", "lm": "Lowest top-ups (LM)"}


def missing_curves(decision: DecisionMap, horizon: HorizonMap) -> list[str]:
    """Why a line or a set of curves is absent from all or part of the map."""
    units, policy, risk = Units.of(decision.position), decision.study.policy, horizon.members_risk
    if decision.position.insured_today:
        return [
            "The scheme can afford to buy out today, and this study does so. Nothing is left to "
            "choose. To see the map, run on for some years first."
        ]
    if horizon.pq.nil.all() and horizon.lm.nil.all():
        return [
            "The scheme is so secure that, in the efficient region, shortfalls and top-ups are too "
            "small to measure. Every choice there is as safe as another."
        ]
    notes = _gaps(horizon.pq, f"the {NAMES[risk]} is", "blue")
    settled = horizon.years <= policy.valuation_years + policy.delay_years
    if settled and not horizon.lm.exists.any():
        notes.append(
            "No valuation can ask for a top-up before this horizon, so there is no dashed thick "
            f"line, and only the {NAMES[risk]} decides."
        )
    else:
        notes += _gaps(horizon.lm, "later top-ups are", "dashed")
    if all(each.exists.any() and each.nil.sum() > 3 for each in (horizon.pq, horizon.lm)):
        notes = ["Where a thick line stops, its risk is too small to measure."]
    for valley, line in ((horizon.pq, "blue"), (horizon.lm, "dashed")):
        if (
            valley.jumps(decision.position.widest) & valley.exists & np.roll(valley.exists, 1)
        ).any():
            notes.append(f"Where the thick {line} line jumps, two equity shares tie.")
    surface = horizon.surfaces[risk]
    idle = np.abs(surface.table - surface.table[:, :1]).max(axis=0) <= surface.negligible / 1e5
    if idle.sum() > 10 and np.abs(surface.table).max() > surface.floor:
        where = _where(idle, horizon.pq, units)
        notes.append(f"{where} {_why_idle(decision)}, so the curves run straight up.")
    return notes


def _why_idle(decision: DecisionMap) -> str:
    """Why the lowest contributions on the map all come to the same."""
    if _at_the_cap(decision, decision.position.bottom):
        return "the sponsor already pays up to the cap"
    if decision.position.bottom:
        return "no more can be released"
    return "the surplus pays it all"


def _at_the_cap(decision: DecisionMap, normal: float) -> bool:
    cap = decision.study.policy.max_contribution
    return cap is not None and normal + decision.opening.first_adjustment() >= cap


def _gaps(valley: Valley, risk_is: str, line: str) -> list[str]:
    reasons = (
        (valley.nil, "too small to measure at the best equity share"),
        (valley.flat, "the same at every equity share"),
    )
    return [
        f"There is no thick {line} line, since {risk_is} {reason}."
        if not valley.exists.any()
        else f"Where the thick {line} line stops, {risk_is} {reason}."
        for rows, reason in reasons
        if rows.sum() > 3
    ]


def _where(rows: Flags, valley: Valley, units: Units) -> str:
    highest = valley.normals[rows][-1]
    if rows.all():
        return "All over the map"
    if highest < 0:
        return f"Beyond a release of {units.short(NORMAL.key, -highest)}"
    return f"Up to a contribution of {units.short(NORMAL.key, highest)}"


def zone_words(decision: DecisionMap, horizon: HorizonMap) -> ZoneWords:
    """The cheapest acceptable choice or, if there is none, which limit would have to give."""
    if horizon.zone.empty:
        return ZoneWords("No efficient strategy meets every limit.", _remedies(decision, horizon))
    if (point := horizon.zone.cheapest) is None:
        return ZoneWords(
            "No strategy is marked as acceptable",
            f"until a limit protects the members. Set one on the {NAMES[LEAD]}.",
        )
    units, cash = Units.of(decision.position), readout.next_year(decision, point)
    amount, normal = numbers.pounds(abs(cash), trim=True), point.normal_contribution
    edge = ", the most on the map" if normal <= decision.position.bottom < 0 else ""
    due = f"{f'{amount} is released' if cash < 0 else f'the sponsor pays {amount}'} next year"
    return ZoneWords(
        "Cheapest acceptable",
        f"({readout.strategy(point, units)}{edge}): {with_cautions(decision, point, due)}",
        price_of(decision, horizon, point),
    )


def with_cautions(decision: DecisionMap, point: Point, due: str) -> str:
    """Makes a sentence of next year's cash, with what a reader might otherwise take for granted."""
    normal = point.normal_contribution
    if normal < 0 <= readout.next_year(decision, point):
        due = f"the trigger is not met, so {due}"
    if decision.clearing is not None and normal < decision.clearing:
        years = numbers.years(decision.study.policy.spread_years)
        return f"{due}. That alone would not meet technical provisions in {years}."
    return f"{due}."


def price_of(decision: DecisionMap, horizon: HorizonMap, point: Point) -> str:
    """What a suggested choice makes worse than it is now."""
    units = Units.of(decision.position)
    if decision.current is None:
        return f"Its {NAMES[LEAD]} is {units.amount(LEAD, figures_at(horizon, point)[LEAD])}."
    change = trade(horizon, decision.current, point)
    losses = readout.worsened(change, units)
    said = f"Worse than now: {'; '.join(losses)}." if losses else "Nothing shown is worse than now."
    return " ".join([said, *readout.warning(change, horizon)])


def _remedies(decision: DecisionMap, horizon: HorizonMap) -> str:
    units, letter = Units.of(decision.position), letters(horizon)
    options = [
        numbers.listed(
            f"{letter[key]} to {at_most(key, needed, units).removeprefix('at most ')}"
            for key, needed in remedy.items()
        )
        for remedy in horizon.zone.remedies
    ]
    # With no limit below the top of the map, it may be the map's edge that is in the way.
    highest = next((each.limit for each in horizon.bounds if each.measure == NORMAL.key), np.inf)
    higher = ", or pay more than the map shows" if highest > decision.position.top else ""
    if _at_the_cap(decision, decision.position.top):
        higher = ", or raise the cap on contributions"
    return f"Ease limit {', or '.join(options)}{higher}."


def basis(decision: DecisionMap) -> str:
    """What lies behind the picture."""
    study, position = decision.study, decision.position
    money = "All amounts are in today’s money."
    if not study.map.todays_money:
        money = "Shortfalls are in the money of the year shown."
    cuts = [
        "Pensions are cut only if the sponsor fails while the scheme is short of the buy-out cost."
    ]
    rules = unusual_rules(study.policy)
    illustrative = ["The scheme’s size is illustrative."]
    return " ".join(
        [
            *misleading_in_brief(study, position),
            *assumptions.limits_met(study, position),
            *(cuts if study.sponsor.failure else []),
            *(["A release is surplus paid to the sponsor or members."] if position.bottom else []),
            money,
            *(illustrative if assumptions.illustrative_scheme(study) else []),
            f"{position.paths:,} scenarios from {assumptions.economy_name(study)}.",
            *([f"With {numbers.listed(rules)}."] if rules else []),
        ]
    )
