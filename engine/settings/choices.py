"""Settings of the decision itself: the choice, the client's bounds and the map's frame."""

from typing import Literal

from engine.settings.declare import Section, contribution, setting

_PRESENT = "The scheme's present strategy, marked on the map. The case study's is illustrative."


class Choice(Section):
    equity_share: float = setting(
        0.6, "Equity share", "rate", "The share of the fund held in equities today.", low=0, high=1)
    normal_contribution: float | None = contribution(
        0.15, "Normal contribution",
        "What the sponsor pays when there is neither a deficit nor a surplus.", automatic=True)
    horizon: int | None = setting(
        None, "Time horizon", "years",
        "Which of the horizons the pages show. If not set, the last.",
        low=1, high=40, automatic=True)


class Current(Section):
    equity_share: float | None = setting(
        0.85, "Current equity share", "rate", _PRESENT, low=0, high=1)
    normal_contribution: float | None = contribution(0.12, "Current normal contribution", _PRESENT)


class Bounds(Section):
    max_normal_contribution: float | None = contribution(
        0.18, "Highest normal contribution",
        "The most that the sponsor will commit to in an ordinary year.")
    max_mean_shortfall: float | None = setting(
        0.085, "Highest shortfall risk", "shortfall",
        "The highest mean shortfall that the trustees accept, as a share of today's liabilities.",
        low=0, high=2)
    max_average_contribution: float | None = contribution(
        None, "Highest average contribution",
        "The most that the sponsor can afford on average, extra payments included.")
    max_excess_contribution: float | None = contribution(
        None, "Highest contribution risk",
        "The highest average of payments above the normal contribution.")
    painful_rise: float | None = contribution(
        None, "A painful rise is more than",
        "A rise in the contribution, after a valuation, that would cause the sponsor difficulty.")
    max_rise_probability: float | None = setting(
        None, "Highest chance of that rise", "rate",
        "That it happens at least once before the horizon. It needs the size of the rise too.",
        low=0, high=1)
    solvency_target: float = setting(
        1.0, "Solvency target", "rate",
        "A shortfall is measured against this share of the liabilities.",
        low=0.3, high=1.5, nudge=0.05)


class Target(Section):
    basis: Literal["gilts_plus", "buyout"] = setting(
        "gilts_plus", "Long-term target", "option",
        "Full funding on this basis. Buy-out is the wind-up basis, with its loading.",
        options={"gilts_plus": "Gilts plus a margin", "buyout": "Buy-out"})
    margin: float = setting(
        0.005, "Margin over gilts", "rate", "The default is illustrative, not a regulatory figure.",
        low=-0.01, high=0.05, when={"target.basis": ("gilts_plus",)})


class Map(Section):
    max_contribution: float | None = contribution(
        0.32, "Top of the contribution axis", "If not set, it is fitted to the scheme.",
        automatic=True)
    max_equity_share: float | None = setting(
        None, "End of the equity axis", "rate",
        "If not set, 100%, or 50% for a scheme that now holds at most 25% in equities.",
        low=0.2, high=1, automatic=True)
    todays_money: bool = setting(
        False, "Shortfalls in today's money", "flag",
        "Removes each future's own price inflation from its shortfall. Otherwise a shortfall is "
        "in the money of the year in which it falls, as in the working party's paper.")
