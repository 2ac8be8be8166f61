"""The fund on one path."""

from dataclasses import dataclass, field

from tests.slow import rules


@dataclass
class History:
    bases: list  # times 0 … T
    funds: list
    liabilities: list  # on the wind-up basis
    rates: list = field(default_factory=list)  # years 0 … T - 1, without the cost of accrual
    set_rates: list = field(default_factory=list)  # before any top-up of an empty fund
    accruals: list = field(default_factory=list)
    normals: list = field(default_factory=list)
    outgoes: list = field(default_factory=list)
    topped_up: bool = False
    released: bool = False
    insured_at: float = float("inf")


def project(study, economy, scheme, v, path, opening_share, normal):
    """`scheme` is valued at two margins: the funding basis's, and then low dependency's."""

    def on_path(series):
        return [float(each) for each in series[:, path]]

    policy, loading = study.policy, study.scheme.windup_loading
    scheduled, last = policy.method == "schedule", study.simulation.horizons[-1]
    base = on_path(economy.prices if scheduled else scheme.base)
    value = windup = [loading * each for each in on_path(scheme.value)]
    accrual = [loading * each for each in on_path(scheme.accrual[0])] if scheduled else [0] * last
    if study.scheme.funding_margin is not None:
        value = on_path(scheme.at_margins[0])
        accrual = on_path(scheme.accrual[1]) if scheduled else accrual
    low_dependency = on_path(scheme.at_margins[1])

    fund, uplift, share = study.scheme.funding_level * windup[0], 1.0, opening_share
    history, start_level = History(base, [fund], [windup[0]]), fund / value[0]
    instalments, schedule = [], rules.first_schedule(policy, normal)
    for t in range(last + 1):
        allowed = policy.buy_out_after is not None and t >= policy.buy_out_after
        if allowed and t >= scheme.accrual_ends and fund >= (1 - 2e-5) * uplift * windup[t]:
            history.insured_at = min(history.insured_at, t)
        if t == last:
            break
        if history.insured_at <= t:
            for each in (history.rates, history.set_rates, history.accruals, history.normals):
                each.append(0)
            history.outgoes.append(uplift * float(scheme.outgo[t + 1, path]))
            history.liabilities.append(uplift * windup[t + 1])
            history.funds.append(history.liabilities[-1])
            continue

        if t % policy.valuation_years == 0:
            spare = fund - policy.improvements.trigger * uplift * value[t]
            uplift += policy.improvements.share * max(spare, 0) / value[t]
            held, owed = fund / base[t], uplift * value[t] / base[t]
            if not scheduled:
                rules.plan(policy, v, t, owed - held, owed, instalments)
            elif t > 0:
                cost = uplift * windup[t] / base[t]
                rules.revise_schedule(policy, v, t, normal, held, owed, cost, schedule)
        if policy.strategy == "glide" or (t > 0 and t % policy.valuation_years == 0):
            level = fund / (uplift * value[t])
            share = rules.equity_share(policy, opening_share, start_level, level, t)

        planned = rules.normal_in(policy, normal, t)
        if scheduled:
            spare = (fund - policy.release.trigger * uplift * low_dependency[t]) / base[t]
            release = max(min(spare, -planned), 0)
            rate, history.released = schedule[t] - release, history.released or release > 0
        else:
            rate = planned + sum(amount for _, when, amount in instalments if when == t)
            rate = rules.capped(policy, rate if policy.refunds else max(rate, 0))
        history.normals.append(planned)
        history.set_rates.append(rate)
        history.accruals.append(uplift * accrual[t] / base[t])

        fund += rate * base[t] + uplift * accrual[t]
        fund = invested(policy, economy, scheme, t, path, fund, share, uplift * value[t])
        outgo = uplift * float(scheme.outgo[t + 1, path])
        fund -= outgo + study.scheme.expenses * float(economy.prices[t + 1, path])
        if fund < 0:
            rate, fund, history.topped_up = rate - fund / base[t], 0.0, True
        history.funds.append(fund)
        history.liabilities.append(uplift * windup[t + 1])
        history.rates.append(rate)
        history.outgoes.append(outgo)
    return history


def invested(policy, economy, scheme, t, path, fund, share, liability):
    """What the fund comes to in a year, with its hedge."""
    held = {"gilt": 1 - sum(vars(policy.bonds).values()), **vars(policy.bonds)}
    if policy.hedging == "total":
        held = {"cash": 1 - policy.bonds.credit, "credit": policy.bonds.credit}
    held = {name: part for name, part in held.items() if part}
    growth = {
        name: float(getattr(scheme if name == "matching" else economy, f"{name}_return")[t, path])
        for name in ("equity", "matching", "cash", *held)
    }
    bonds = sum(held[name] * growth[name] for name in held)
    hedge = max(policy.hedge_ratio * liability - fund * (1 - share) * held.get("matching", 0), 0)
    if policy.hedging == "total" and policy.max_leverage is not None:
        hedge = max(min(hedge, policy.max_leverage * (1 - share) * fund), 0)
    gain = hedge * (growth["matching"] - growth["cash"]) if policy.hedge_ratio else 0
    return fund * (share * growth["equity"] + (1 - share) * bonds) + gain
