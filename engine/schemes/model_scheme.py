"""The working party's stationary model scheme (Haberman et al., Appendix C)."""

from dataclasses import dataclass
from importlib.resources import files

import numpy as np

from engine.arrays import Floats
from engine.economy.paths import EconomyPaths
from engine.schemes.benefits import Benefits, yearly_increase
from engine.schemes.mortality import OLDEST, PA90_MALE, standard_table
from engine.settings.scheme import Increases

ACCRUAL = 1 / 60


@dataclass(frozen=True)
class Membership:
    """The stationary population, by age from entry up to and including retirement."""

    ages: Floats
    number: Floats
    service: Floats
    salary: Floats
    leaving_rate: Floats

    @property
    def payroll(self) -> float:
        return float(self.number[:-1] @ self.salary[:-1])


def membership() -> Membership:
    """Leavers are replaced at the same age, with no service, so only deaths thin the numbers."""
    with files("engine").joinpath("data/service_table.csv").open() as table:
        ages, lives, leavers, deaths, _, _, salary = np.loadtxt(table, delimiter=",", skiprows=1).T
    qd, qw = deaths / lives, leavers / lives
    number, service = np.ones(len(ages)), np.zeros(len(ages))
    for x in range(len(ages) - 1):
        number[x + 1] = number[x] * (1 - qd[x])
        service[x + 1] = (service[x] + 1) * (1 - qd[x] - qw[x]) / (1 - qd[x])
    return Membership(ages, number, service, salary, qw)


def model_benefits(increases: Increases, economy: EconomyPaths) -> Benefits:
    """The model scheme's benefits, for an opening payroll of 1."""
    members = membership()
    retirement = int(members.ages[-1])
    alive = np.cumprod(1 - standard_table(PA90_MALE)[retirement:])  # 1, 2, … years into retirement
    width = OLDEST - int(members.ages[0]) + 2

    # Row x: the payments, by years ahead, of a pension of 1 earned by a member now aged x.
    deferred = np.zeros((len(members.ages), width))
    for x, wait in enumerate(retirement - members.ages.astype(int)):
        deferred[x, wait + 1 : wait + 1 + len(alive)] = (
            members.number[-1] / members.number[x] * alive
        )
    pension = members.service * ACCRUAL * members.salary / members.payroll
    earned = pension[:, None] * deferred

    retiring = members.number[-1] * earned[-1]
    in_service = members.number[:-1] @ earned[:-1]
    leaving = (members.number * members.leaving_rate)[:-1] @ earned[1:]

    # Those who retired k years ago did so on lower wages, and have had k increases since.
    increase = yearly_increase(increases, np.exp([economy.expected_inflation]))[0]
    lag = increase / np.exp(economy.expected_wage_growth)
    retired = sum(lag**k * np.pad(retiring[k + 1 :], (1, k)) for k in range(len(alive)))

    secured = _from_each_year(retiring, economy.years)
    secured[0, :width] = retired
    transferred = _from_each_year(leaving, economy.years)
    transferred[0] = 0
    return Benefits(increases, secured, _from_each_year(in_service, economy.years), transferred)


def _from_each_year(payments: Floats, years: int) -> Floats:
    """Row s holds `payments` starting at time s."""
    return np.array([np.pad(payments, (start, years - start)) for start in range(years + 1)])
