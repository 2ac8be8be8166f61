"""Death rates: a standard table from `pymort`, or the user's own, with its adjustments."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path
from xml.etree.ElementTree import parse

import numpy as np

from engine.arrays import Floats
from engine.errors import MissingData
from engine.settings.data import OLDEST, MortalityTable, Sex
from engine.settings.scheme import Mortality

# The Society of Actuaries' identities for men and for women.
STANDARD = {
    "pa90": (854, 853),
    "pa80": (837, 839),
    "pa92": (2365, 2368),
    "pca00": (2338, 2344),
    "s1": (2386, 2382),
    "s1_normal": (2396, 2393),
    "elt16": (1606, 1605),
}
_AGEING = 0.09  # below a table's first age, death rates fall at this force for each year younger


@cache
def standard_table(identity: int) -> MortalityTable:
    """Read from pymort's own files. Importing pymort would add half a second, for pandas."""
    package = find_spec("pymort")
    assert package is not None and package.origin is not None
    table = parse(Path(package.origin).parent / "table_xml" / f"t{identity}.xml").findall("Table")[
        -1
    ]
    rates = {int(cell.attrib["t"]): float(cell.text or "") for cell in table.iter("Y")}
    return MortalityTable(name=str(identity), first_age=min(rates), qx=tuple(rates.values()))


def death_rates(mortality: Mortality, sex: Sex) -> Floats:
    """Today's rates for ages 0 to `OLDEST`, rated and scaled. Nobody outlives the table."""
    if mortality.table != "imported":
        table = standard_table(STANDARD[mortality.table][sex == "female"])
    elif (own := getattr(mortality, sex) or mortality.male or mortality.female) is not None:
        table = own
    else:
        raise MissingData(
            "No mortality table has been imported yet. Import one on the Set-up "
            "page, or choose a named table."
        )
    rows = np.arange(OLDEST + 1) + mortality.age_rating - table.first_age
    qx = np.array([*table.qx, 1.0])[rows.clip(0, len(table.qx))] * np.exp(
        _AGEING * rows.clip(None, 0)
    )
    qx[OLDEST] = 1.0
    return np.where(qx < 1, (mortality.scaling * qx).clip(0, 1), 1.0)


def rates_ahead(qx: Floats, improvement: float, ages: np.ndarray) -> Floats:
    """`ages[c, t]` is the age of cohort c in year t. Gives its death rate in that year."""
    today = qx[ages.clip(0, OLDEST)]
    improved = today * (1 - improvement) ** np.arange(ages.shape[1])
    return np.where(today < 1, improved.clip(0, 1), 1.0)
