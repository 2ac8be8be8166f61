"""Simulated paths, as the settings of an economy that has imported them."""

import numpy as np

from storage.imported_paths import keep_series


def exported(paths):
    """The series of an economy as an import would keep them."""

    def yearly(growth):
        return np.pad(growth - 1, ((1, 0), (0, 0)), constant_values=np.nan)

    series = {
        "inflation": yearly(paths.prices[1:] / paths.prices[:-1]),
        "real_yield": paths.real_yield,
        "wage_growth": yearly(paths.wages[1:] / paths.wages[:-1]),
        "gilt_yield": paths.gilt_yield,
        "equity_return": yearly(paths.equity_return),
    }
    return {
        "economy.model": "imported",
        "economy.imported": {name: keep_series(values) for name, values in series.items()},
    }
