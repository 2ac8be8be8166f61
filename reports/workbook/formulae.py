"""The rules as spreadsheet formulae, in pounds. A row is the year that starts at that time.

They use only arithmetic, IF, MIN and MAX, which Python can work out too. No user's text ever
reaches one.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from xlsxwriter.utility import xl_col_to_name

from engine.arrays import ROUNDING
from engine.settings.policy import Policy

FIRST_ROW = 7
_MONEY, _RATIO = "#,##0", "#,##0.0000"


class Column(NamedTuple):
    heading: str
    pattern: str  # of its numbers
    only: str = ""  # the property of `Formulae` without which it is left out


_COLUMNS = {
    "year": Column("Year", "0"),
    "base": Column("Contribution base", _RATIO),
    "prices": Column("Closing price index", _RATIO),
    "funding": Column("Liabilities, funding basis", _MONEY),
    "low_dependency": Column("Liabilities, low dependency", _MONEY, "scheduled"),
    "opening_windup": Column("Liabilities, wind-up basis", _MONEY),
    "windup": Column("Closing wind-up liabilities", _MONEY),
    "accrual": Column("Cost of accrual", _MONEY, "scheduled"),
    "outgo": Column("Benefits at the year's end", _MONEY),
    "equities": Column("Growth of equities", _RATIO),
    "cash": Column("Growth of cash", _RATIO),
    "credit": Column("Growth of credit", _RATIO, "credit_and_cash"),
    "matching": Column("Growth of matching assets", _RATIO),
    "bonds": Column("Growth of all but equities", _RATIO),
    "fund": Column("Opening fund", _MONEY),
    "running": Column("1 until insured", "0", "insurable"),
    "uplift": Column("Benefit uplift", _RATIO),
    "promised": Column("Still to come at the old amount", _RATIO, "scheduled"),
    "deficit": Column("Deficit ÷ base", _RATIO),
    "beyond": Column("Of which beyond the corridor", _RATIO),
    "due": Column("Value of instalments still due", _RATIO, "adjusted"),
    "instalment": Column("New instalment", _RATIO),
    "agreed": Column("New agreed amount", _RATIO, "scheduled"),
    "paying": Column("Instalments being paid", _RATIO, "adjusted"),
    "released": Column("Surplus released", _RATIO, "scheduled"),
    "rate": Column("Contribution", _RATIO),
    "share": Column("Equity share", "0.0%"),
    "invested": Column("Invested", _MONEY),
    "overlay": Column("Amount hedged by derivatives", _MONEY),
    "grown": Column("After returns, benefits and expenses", _MONEY),
    "insured": Column("1 once insured", "0", "insurable"),
    "closing": Column("Closing fund, never below zero", _MONEY),
    "level": Column("Closing funding level", "0.0%"),
    "engine": Column("Closing fund in the engine", _MONEY),
    "gap": Column("Difference ÷ liabilities", "0.000000"),
}


@dataclass(frozen=True)
class Formulae:
    policy: Policy
    buy_out: float  # the first time at which it is allowed

    @property
    def scheduled(self) -> bool:
        return self.policy.method == "schedule"

    @property
    def adjusted(self) -> bool:
        return not self.scheduled

    @property
    def insurable(self) -> bool:
        return self.policy.buy_out_after is not None

    @property
    def credit_and_cash(self) -> bool:
        return self.policy.hedging == "total" and self.policy.bonds.credit > 0

    @cached_property
    def columns(self) -> dict[str, Column]:
        return {
            name: each
            for name, each in _COLUMNS.items()
            if not each.only or getattr(self, each.only)
        }

    def cell(self, name: str, year: int) -> str:
        return f"{xl_col_to_name(list(self.columns).index(name))}{FIRST_ROW + year}"

    def row(self, t: int) -> dict[str, str]:
        """By column. One that has no formula is an input."""
        formulae = self._fund(t) | (self._schedule(t) if self.scheduled else self._adjustment(t))
        if self.insurable:
            formulae |= self._buy_out(t)
            formulae["rate"] = f"{{running}}*({formulae['rate']})"
        now = {name: self.cell(name, t) for name in self.columns}
        return {name: formula.format(**now) for name, formula in formulae.items()}

    def _fund(self, t: int) -> dict[str, str]:
        policy, uplift = self.policy, self.cell("uplift", t - 1) if t else "1"
        if self._valuing(t) and policy.improvements.share:
            share = "{running}*members_share" if self.insurable else "members_share"
            uplift += f"+{share}*MAX({{fund}}/{{funding}}-trigger*{uplift},0)"
        formulae = {
            "fund": self.cell("closing", t - 1) if t else "assets",
            "uplift": uplift,
            "share": self._share(t),
            "invested": "{fund}+{rate}*{base}" + ("+{uplift}*{accrual}" if self.scheduled else ""),
            "overlay": self._overlay(),
            "grown": "{invested}*({share}*{equities}+(1-{share})*{bonds})"
            "+{overlay}*({matching}-{cash})-{uplift}*{outgo}-expenses*{prices}",
            "closing": "MAX({grown},0)",
            "level": "{closing}/({uplift}*{windup})",
            "gap": "({closing}-{engine})/{windup}",
        }
        if t:
            formulae["opening_windup"] = self.cell("windup", t - 1)
        if self.credit_and_cash:
            formulae["bonds"] = "in_credit*{credit}+(1-in_credit)*{cash}"
        elif policy.hedging == "total":
            formulae["bonds"] = "{cash}"
        return formulae

    def _buy_out(self, t: int) -> dict[str, str]:
        """A scheme that is insured is shown as exactly funded from then on."""
        today = "IF(assets>={opening_windup},0,1)" if self.buy_out == 0 else "1"
        affordable = f"IF({{grown}}>={1 - ROUNDING}*{{uplift}}*{{windup}},1,1-{{running}})"
        return {
            "running": f"1-{self.cell('insured', t - 1)}" if t else today,
            "insured": affordable if t + 1 >= self.buy_out else "0",
            "closing": "IF({insured}>0,{uplift}*{windup},MAX({grown},0))",
        }

    def _adjustment(self, t: int) -> dict[str, str]:
        policy, corridor = self.policy, self.policy.corridor
        beyond = "0"
        if corridor.lower is not None:
            beyond = "MAX(corridor_lower*{uplift}*{funding}-{fund},0)"
        if corridor.upper is not None:
            beyond += "-MAX({fund}-corridor_upper*{uplift}*{funding},0)"

        # What the last valuation left to pay, less what has been paid since, with interest.
        last = {name: self.cell(name, t - 1) for name in self.columns}
        owed = f"{last['deficit']}-{last['beyond']}" if self._valuing(t - 1) else last["due"]
        amortising, gap = policy.method == "amortise", policy.valuation_years
        delayed = "*(1+real_rate)" * policy.delay_years if amortising else ""
        instalment = f"({{deficit}}-{{beyond}}-{{due}}){delayed}/annuity"
        span = policy.spread_years if amortising else min(policy.spread_years, gap)
        rate = "+".join([self._normal(t), "{paying}", *self._urgent(t)])
        return {
            "deficit": "({uplift}*{funding}-{fund})/{base}",
            "beyond": f"({beyond})/{{base}}",
            "due": f"({owed}-{last['paying']})*(1+real_rate)" if amortising and t else "0",
            "instalment": instalment if self._valuing(t) else "0",
            "paying": "+".join(self._in_force("instalment", t, span)) or "0",
            "rate": self._capped(rate if policy.refunds else f"MAX({rate},0)"),
        }

    def _schedule(self, t: int) -> dict[str, str]:
        """Today's valuation adds nothing, so its instalments are nil."""
        policy, revising = self.policy, t > 0 and self._valuing(t)
        old = [self._amount(t + k) + "/(1+real_rate)" * k for k in range(policy.delay_years)]
        beyond = "MAX((corridor_lower*{uplift}*{funding}-{fund})/{base}-{promised},0)"
        needed = "MAX(({uplift}*{opening_windup}-{fund})/{base}-{promised},0)/gap_annuity"
        spare = "MAX(({fund}-release_trigger*{uplift}*{low_dependency})/{base},0)"
        released = f"MIN({spare},MAX(-{self._normal(t)},0))"
        return {
            "promised": "+".join(old) if revising and old else "0",
            "deficit": "({uplift}*{funding}-{fund})/{base}-{promised}",
            "beyond": beyond if revising and policy.corridor.lower is not None else "0",
            "instalment": "({deficit}-{beyond})/annuity" if revising else "0",
            "agreed": f"MIN({needed},MAX(normal,0))" if revising else "0" if t else "MAX(normal,0)",
            "released": f"{{running}}*{released}" if self.insurable else released,
            "rate": f"{self._amount(t)}-{{released}}",
        }

    def _amount(self, t: int) -> str:
        """What a schedule asks for in year t, before any release."""
        policy, gap = self.policy, self.policy.valuation_years
        (agreed,) = self._in_force("agreed", t, gap) or [self.cell("agreed", 0)]
        repairs = self._in_force("instalment", t, min(policy.spread_years, gap)) + self._urgent(t)
        return self._capped(f"MAX({self._normal(t, agreed)},{'+'.join(repairs) or 0})")

    def _urgent(self, t: int) -> list[str]:
        policy, corridor = self.policy, self.policy.corridor
        if (corridor.lower, corridor.upper) == (None, None):
            return []
        years = min(corridor.years, policy.spread_years, policy.valuation_years)
        return [f"{cell}/short_annuity" for cell in self._in_force("beyond", t, years)]

    def _in_force(self, name: str, t: int, years: int) -> list[str]:
        """The cells of the valuations whose plans, lasting `years`, are being paid in year t."""
        return [
            self.cell(name, valued)
            for valued in range(0, t + 1, self.policy.valuation_years)
            if 0 <= t - valued - self.policy.delay_years < years
        ]

    def _valuing(self, t: int) -> bool:
        return t % self.policy.valuation_years == 0

    def _normal(self, t: int, amount: str = "normal") -> str:
        return amount if t < (self.policy.normal_years or t + 1) else "0"

    def _capped(self, rate: str) -> str:
        return rate if self.policy.max_contribution is None else f"MIN({rate},highest_rate)"

    def _overlay(self) -> str:
        policy = self.policy
        wanted, rest = "hedge_ratio*{uplift}*{funding}", "(1-{share})*{invested}"
        if not policy.hedge_ratio:
            return "0"
        if policy.hedging == "overlay":
            return f"MAX({wanted}-in_matching*{rest},0)"
        limited = f"MAX(MIN({wanted},max_leverage*{rest}),0)"
        return wanted if policy.max_leverage is None else limited

    def _share(self, t: int) -> str:
        policy = self.policy
        if policy.strategy == "glide":
            return f"equity_share+(final_share-equity_share)*MIN({{year}}/{policy.glide.years},1)"
        if t == 0 or policy.strategy == "static":
            return "equity_share"
        if not self._valuing(t):
            return self.cell("share", t - 1)
        level, opening = "{fund}/({uplift}*{funding})", f"assets/{self.cell('funding', 0)}"
        between = "MIN(MAX({},lower_level),upper_level)"
        formula = {
            "threshold": f"equity_share-swing*({between.format(level)}-{between.format(opening)})"
            "/(upper_level-lower_level)",
            "insurance": f"multiplier-(multiplier-equity_share)*{opening}/MAX({level},0.0000001)",
        }.get(policy.strategy, f"equity_share+response*({level}-{opening})")
        return f"MIN(MAX({formula},0),1)"
