"""The valuer that suits a study's economy."""

from engine.economy.paths import EconomyPaths
from engine.economy.term_structure import LONGEST
from engine.liabilities.flat import FlatValuer
from engine.liabilities.indexation import cpi_over_rpi
from engine.liabilities.on_curves import CurveValuer
from engine.liabilities.valuer import Valuer
from engine.settings.study import Study


def valuer_for(study: Study, economy: EconomyPaths) -> Valuer:
    ratios = cpi_over_rpi(study.scheme, LONGEST)
    if study.economy.model == "curves":
        return CurveValuer(economy, ratios, study.economy.curves)
    return FlatValuer(economy, ratios)
