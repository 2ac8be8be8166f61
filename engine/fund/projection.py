"""The one projection of the fund. Read it beside "The projection" in docs/methods.md.

    c(t)     = what the contribution rule asks, and under a schedule the cost of accrual
    F(t + 1) = (F(t) + c(t)) · growth(t) + overlay(t) · hedge gain(t) - outgo(t + 1) - expenses

Every amount is a multiple of that year's contribution base. Arrays broadcast to
(equity shares, normal contributions, paths), and are updated in place for speed.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Floats, at_least
from engine.fund.futures import Futures
from engine.fund.rules.buy_out import BuyOut, earliest_buy_out, insured_today
from engine.fund.rules.choose import contribution_rule, investment_rule
from engine.fund.rules.contributions import Standing, normal_in
from engine.fund.rules.hedging import hedge_overlay
from engine.fund.rules.improvements import improved
from engine.settings.policy import Policy


@dataclass(frozen=True)
class Year:
    """The year that ends at time `end`. The next overwrites its arrays: copy one to keep it."""

    end: int
    equity_share: Floats
    normal: Floats  # what was planned, with the cost of any accrual that is paid on top
    rate: Floats  # as set by the contribution rule
    released: Floats | None  # surplus taken out, which the rate is net of
    paid: Floats  # the rate, plus accrual and anything paid because the fund ran out
    paid_changed: bool  # False if `paid` and `normal` are just what they were last year
    overlay: Floats | None
    outgo: Floats
    fund: Floats
    windup: Floats
    was_running: Floats | None  # `running`, as the year began
    running: Floats | None  # 0 on a path that is insured, and else 1. None until one can be
    deficit: Floats | None  # `windup` less `fund`, in a year when buy-out has had to find it
    shortfall: Floats | None  # that, times `running`


def project(
    futures: Futures,
    policy: Policy,
    funding_level: float,
    equity_shares: Floats,
    normal_contributions: Floats,
    years: int,
) -> Iterator[Year]:
    """Project every pair of an opening equity share and a normal contribution on every path.

    A path that is insured pays nothing, misses no release, and holds just the wind-up liabilities,
    with no hedge. Its equity share means nothing.
    """
    for year in run_on(futures, policy, funding_level, equity_shares, normal_contributions, years):
        if (paying := year.was_running) is not None:
            year = replace(
                year,
                normal=year.normal * paying,
                rate=year.rate * paying,
                released=None if year.released is None else year.released * paying,
                paid=year.paid * paying,
                paid_changed=True,
                overlay=None if year.overlay is None else year.overlay * paying,
            )
        if year.running is not None:
            year = replace(year, fund=np.where(year.running > 0, year.fund, year.windup))
        yield year


def run_on(
    futures: Futures,
    policy: Policy,
    funding_level: float,
    equity_shares: Floats,
    normal_contributions: Floats,
    years: int,
) -> Iterator[Year]:
    """The same, but a path that is insured is only marked, and its fund and its payments run on.

    That is quicker for whatever takes averages, which can give such a path no weight.
    """
    precision = futures.liability.dtype
    share = opening_share = equity_shares.astype(precision)[:, None, None]
    chosen = normal_contributions.astype(precision)[None, :, None]
    assets = funding_level * futures.opening_liability
    fund = np.full(
        (len(equity_shares), len(normal_contributions), futures.paths), assets, precision
    )
    uplift = np.ones(1, precision) if policy.improvements.share else None
    investment = investment_rule(policy, assets / float(futures.funding_liability[0, 0]))
    contributions = contribution_rule(policy, chosen, futures.real_rate)
    earliest = earliest_buy_out(policy, futures)
    buy_out = BuyOut(fund, insured_today(policy, futures, funding_level))
    irregular = False  # last year's payment was not simply the rule's

    def improved_by(amount: Floats) -> Floats:
        return amount if uplift is None else uplift * amount

    for t in range(years):
        # The valuation, on the funding basis: improve benefits, then plan to clear the deficit.
        valuing, running = t % policy.valuation_years == 0, buy_out.running
        if uplift is not None and valuing:
            raised = improved(policy.improvements, uplift, fund, futures.funding_liability[t])
            uplift = raised if running is None else uplift + running * (raised - uplift)
        liability = improved_by(futures.funding_liability[t])
        standing = Standing(
            fund,
            liability,
            improved_by(futures.liability[t]),
            improved_by(futures.low_dependency[t]),
        )
        if valuing:
            contributions.value(t, standing)
        if not investment.follows_funding or (valuing and t > 0):
            share = investment.share(opening_share, t, fund, liability)

        # The contribution, paid at the start of the year.
        due, normal = contributions.due(t, standing), normal_in(t, chosen, policy)
        paid, accruing = due.rate, policy.method == "schedule" and t < futures.accrual_ends
        if accruing:
            accrual = improved_by(futures.accrual[t])
            paid, normal = paid + accrual, normal + accrual
        fund += paid

        # The year's return, with the hedge's gain or loss, and what is paid out at its end.
        overlay = hedge_overlay(policy, share, fund, liability)
        growth = share * futures.equity_extra[t]
        growth += futures.bond_growth[t]
        fund *= growth
        outgo = improved_by(futures.outgo[t + 1])
        spent = outgo + futures.expenses[t + 1]
        fund -= spent if overlay is None else spent - overlay * futures.hedge_gain[t]

        # The sponsor pays what the fund cannot, whatever the cap.
        ran_out = bool(fund.min() < 0)
        if ran_out:
            paid = paid + at_least(-fund, 0) * (futures.base[t + 1] / futures.base[t])
            at_least(fund, 0)
        changed = due.changed or irregular
        irregular = ran_out or accruing

        # Buy-out, where it is allowed and can be afforded.
        windup = improved_by(futures.liability[t + 1])
        if t + 1 >= earliest:
            buy_out.insure(fund, windup)
        yield Year(
            end=t + 1,
            equity_share=share,
            normal=normal,
            rate=due.rate,
            released=due.released,
            paid=paid,
            paid_changed=changed or irregular,
            overlay=overlay,
            outgo=outgo,
            fund=fund,
            windup=windup,
            was_running=running,
            running=buy_out.running,
            deficit=buy_out.deficit,
            shortfall=buy_out.shortfall,
        )
