"""The service table: who leaves or dies before retirement, and how salaries rise with age."""

from dataclasses import dataclass
from importlib.resources import files

import numpy as np

from engine.arrays import Floats
from engine.settings.data import OLDEST, ServiceTable
from engine.settings.scheme import Scheme


@dataclass(frozen=True)
class Service:
    """Each array is for ages 0 to `OLDEST`."""

    entry_age: int
    leaving: Floats
    dying: Floats  # NaN where the table is silent
    salary: Floats


def working_party_table() -> ServiceTable:
    """Haberman et al., Table C, without its ill-health and early retirements."""
    with files("engine").joinpath("data/service_table.csv").open() as table:
        ages, lives, leavers, deaths, _, _, salary = np.loadtxt(table, delimiter=",", skiprows=1).T
    return ServiceTable(
        name="The working party's",
        first_age=int(ages[0]),
        salary=tuple(salary),
        leaving=tuple(leavers / lives),
        dying=tuple(deaths / lives),
    )


def service_of(scheme: Scheme) -> Service:
    """A table's last row closes it, so later deaths come from the mortality table."""
    table = scheme.service_table or working_party_table()
    ages, known = np.arange(OLDEST + 1), table.first_age + np.arange(len(table.salary))
    leaving = scheme.leaving_scale * np.interp(ages, known, table.leaving)
    dying = np.interp(ages, known[:-1], table.dying[:-1], right=np.nan)
    return Service(
        table.first_age, leaving.clip(0, 0.9), dying, np.interp(ages, known, table.salary)
    )
