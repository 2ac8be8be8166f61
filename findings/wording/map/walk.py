"""The walk through the map, in the paper's order (§7.2.5), told with this scheme's own figures.

The presenter mode, the tour and the report all use these words. Each claim is read off the map's
own surfaces, so that it cannot contradict the picture.
"""

from dataclasses import dataclass

from engine.map.decision_map import DecisionMap, HorizonMap
from engine.map.valley import Valley
from engine.map.verdict import judge, trade
from engine.map.zone import REACH, Point
from findings.wording import numbers
from findings.wording.map import map_notes, readout
from findings.wording.map.limits import at_most, letters
from findings.wording.map.readout import LEAD, NAMES
from findings.wording.numbers import Units

_BOTH = ("solvency", "contribution", "region")


@dataclass(frozen=True)
class Step:
    name: str
    title: str
    text: str
    layers: tuple[str, ...]


def walk(decision: DecisionMap, horizon: HorizonMap) -> list[Step]:
    """The steps that are about one horizon. `closing_steps` follow them."""
    position, risk = decision.position, horizon.members_risk
    up = "pays (up) or is released (down)" if position.bottom else "agrees to pay (up)"
    supposed = "supposed " if position.what_if else ""
    reading = (
        f"Each point is a strategy: how much to hold in equities (across), and what the sponsor "
        f"{up}. We tried each in {position.paths:,} scenarios, starting from {supposed}assets of "
        f"{numbers.pounds(position.assets, trim=True)} and a buy-out cost of "
        f"{numbers.pounds(position.liabilities, trim=True)}."
    )
    solvency = (
        f"Each blue curve joins strategies with the same {NAMES[risk]} in year {horizon.years}. "
        + along_the_row(decision, horizon, horizon.pq, risk)
    )
    contribution = (
        "Each dashed curve joins strategies with the same unplanned top-ups from the sponsor. "
        + along_the_row(decision, horizon, horizon.lm, "excess_contribution")
    )
    cost = "Each dotted curve joins strategies that cost the sponsor the same on average. "
    return [
        Step("reading", "How to read the map", reading, ()),
        Step("solvency", "The risk to members", solvency, ("solvency",)),
        Step("contribution", "The risk to the sponsor", contribution, ("contribution",)),
        Step("region", "Both risks: the efficient region", _region(decision, horizon), _BOTH),
        Step("bounds", "Your limits", under_limits(decision, horizon), (*_BOTH, "bounds")),
        Step(
            "cost",
            "What it costs",
            cost + map_notes.zone_words(decision, horizon).text,
            ("cost", "region", "bounds"),
        ),
    ]


def closing_steps(decision: DecisionMap) -> list[Step]:
    """They are the same at every horizon."""
    normal, spans = _example_contribution(decision), decision.position.horizons
    ends = [decision.horizons[years] for years in dict.fromkeys((spans[0], spans[-1]))]
    shares = [_efficient_shares(decision, each, normal) for each in ends]
    text = (
        f"The answer depends on how long the sponsor can be relied on. "
        f"{_paying(decision)}, the efficient equity share is {', and '.join(shares)}."
    )
    text += "".join(_price_of_moving(decision, each, normal) for each in ends)
    if empty := [str(years) for years in spans if decision.horizons[years].zone.empty]:
        text += f" No efficient strategy meets your limits over {numbers.listed(empty)} years."
    layers = (*_BOTH, "bounds")
    return [
        Step("horizons", "Looking nearer and further", text, layers),
        Step("decision", "The decision", "", layers),
    ]


def _efficient_shares(decision: DecisionMap, horizon: HorizonMap, normal: float) -> str:
    (low, high), widest = horizon.region.at(normal), decision.position.widest
    edge = " (the map’s edge)" if widest < 1 and high >= widest - REACH else ""
    return f"{numbers.span(low, high)}{edge} over {numbers.years(horizon.years)}"


def _price_of_moving(decision: DecisionMap, horizon: HorizonMap, normal: float) -> str:
    """Nothing, unless going to the nearest efficient share worsens the lead.

    That is from the current share or else the lead's best. The choice moves without asking again.
    """
    if decision.current:
        start = decision.current.equity_share
    else:
        shares = decision.grid.shares.stops
        start = float(shares[horizon.surfaces[LEAD].at(shares, normal).argmin()])
    move = judge(horizon, start, normal).move
    if move is None or LEAD not in move.worsened:
        return ""
    loss = readout.worsened(move, Units.of(decision.position))[0]
    years = numbers.years(horizon.years)
    return f" Over {years}, going there from {numbers.share(start)} worsens {loss}."


def _example_contribution(decision: DecisionMap) -> float:
    """One to quote: the scheme's present one if that is on the map, or else the middle."""
    position, current = decision.position, decision.current
    return current.normal_contribution if current else (position.top + position.bottom) / 2


def _paying(decision: DecisionMap) -> str:
    paying = Units.of(decision.position).paying(_example_contribution(decision))
    return paying[0].upper() + paying[1:] + (", as now" if decision.current else ", say")


def along_the_row(decision: DecisionMap, horizon: HorizonMap, valley: Valley, key: str) -> str:
    """Where a risk is lowest and highest, and what going to the lowest does to the lead."""
    units, normal = Units.of(decision.position), _example_contribution(decision)
    surface, shares, paying = horizon.surfaces[key], decision.grid.shares.stops, _paying(decision)
    row, (low, high) = surface.at(shares, normal), valley.at(normal)
    least, most = (units.amount(key, float(each)) for each in (row.min(), row.max()))
    if not surface.signed and row.max() <= surface.negligible:
        return f"{paying}, this is too small to measure at any equity share."
    if row.max() - row.min() <= surface.tie(low, normal):
        return f"{paying}, this is about {least} at every equity share."
    lowest = f"lowest, at {least},"
    if not surface.signed and row.min() <= surface.negligible:
        lowest = "too small to measure"
    worst = Point(float(shares[row.argmax()]), normal)
    sentence = (
        f"{paying}, this is {lowest} with {numbers.span(low, high)} in equities, and reaches "
        f"{most} with {numbers.share(worst.equity_share)}."
    )
    if least == most:
        span = numbers.span(low, high)
        sentence = f"{paying}, this is about {least} at every equity share, but lowest with {span}."
    start = decision.current or worst
    change = trade(horizon, start, Point(min(max(start.equity_share, low), high), normal))
    if LEAD not in change.worsened:
        return sentence
    share, loss = numbers.share(start.equity_share), readout.worsened(change, units)[0]
    price = f"Going there from {share} worsens {loss}."
    return " ".join([sentence, price, *readout.warning(change, horizon)])


def _region(decision: DecisionMap, horizon: HorizonMap) -> str:
    span = numbers.span(*horizon.region.at(_example_contribution(decision)))
    sentences = [
        f"{_paying(decision)}, the efficient equity share is {span}: there, neither risk can be "
        "lowered without raising the other."
    ]
    if current := decision.current:
        advice = readout.readout(decision, horizon, current).advice
        where = "outside it." if advice else "inside it."
        sentences += [f"The current {numbers.share(current.equity_share)} is {where}", advice]
    return " ".join(sentences).strip()


def under_limits(decision: DecisionMap, horizon: HorizonMap, whose: str = "your") -> str:
    units, letter, zone = Units.of(decision.position), letters(horizon), horizon.zone
    limits = [
        f"{letter[each.measure]}, {NAMES[each.measure]} {at_most(each.measure, each.limit, units)}"
        for each in horizon.bounds
    ]
    grey = (
        f"Grey breaks one of {whose} limits: {'; '.join(limits)}."
        if limits
        else "No limits are set."
    )
    if zone.empty:
        return f"{grey} Nothing is left of the efficient region."
    if not zone.guarded:
        return f"{grey} Nothing can be called acceptable until a limit protects the members."
    return f"{grey} Green is what is left of the efficient region."
