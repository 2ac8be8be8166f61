import math

import numpy as np
import pytest
from pytest import approx
from scipy.stats import qmc

from engine.economy import wilkie
from engine.economy.shocks import batches, sobol_directions, sobol_normals
from engine.settings.economies.wilkie import Wilkie


def test_with_no_shocks_everything_stays_at_its_neutral_value():
    paths = wilkie.simulate(Wilkie(), np.zeros((9, 20, 1)))
    assert np.log(paths.prices[20]) / 20 == approx(0.047)
    assert np.log(paths.wages[20]) / 20 == approx(0.063)
    assert paths.equity_return == approx(1.10849, abs=5e-6)
    assert paths.gilt_return == approx(1.0775)
    assert paths.real_yield == approx(0.04)
    assert paths.cash_return == approx(1.0616, abs=5e-5)  # Wright, A.10


def test_neutral_values_follow_the_parameters():
    paths = wilkie.simulate(Wilkie(QMU=0.025), np.zeros((9, 5, 1)))
    assert paths.gilt_yield == approx(0.0555)
    assert np.log(paths.wages[5]) / 5 == approx(0.041)


def test_first_year_returns():
    paths = wilkie.simulate(Wilkie(), wilkie.draw_shocks(1, 32768, 1))
    moments = [[each.mean() - 1, each.std()] for each in (paths.equity_return, paths.gilt_return)]
    assert np.ravel(moments) == approx([0.126, 0.196, 0.077, 0.079], abs=6e-4)


def test_every_series_against_the_equations_year_by_year():
    p = Wilkie(WA=0.3, EW=0.8, CW=0.9)
    shocks = np.random.default_rng(5).standard_normal((9, 12, 1))
    paths = wilkie.simulate(p, shocks)
    inflation = DM = CM = EM = p.QMU
    WN, YN, CN, BD, YE, DE = p.WMU, math.log(p.YMU), 0, p.BMU, 0, 0
    R, Z, C = p.RMU, p.ZMU, p.CW * p.QMU + p.CMU
    Y, D, E, Q, W, B = math.exp(p.YW * p.QMU) * p.YMU, 1, 1, 1, 1, C * math.exp(-p.BMU)
    for t, (QZ, WZ, YZ, DZ, CZ, RZ, BZ, ZZ, EZ) in enumerate(shocks[..., 0].T):
        last = {"I": inflation, "P": D / Y, "A": E / Z, "C": C, "R": R, "B": B, "YE": YE, "DE": DE}
        inflation = p.QMU + p.QA * (inflation - p.QMU) + p.QSD * QZ
        WN = p.WMU + p.WA * (WN - p.WMU) + p.WSD * WZ
        Q *= math.exp(inflation)
        W *= math.exp(p.WW1 * inflation + (1 - p.WW1) * last["I"] + WN)
        YE, DE, CE, ZE = p.YSD * YZ, p.DSD * DZ, p.CSD * CZ, p.ZSD * ZZ
        YN = math.log(p.YMU) + p.YA * (YN - math.log(p.YMU)) + YE
        Y = math.exp(p.YW * inflation + YN)
        DM = p.DD * inflation + (1 - p.DD) * DM
        D *= math.exp(
            p.DW * DM + (1 - p.DW) * inflation + p.DMU + p.DY * last["YE"] + p.DB * last["DE"] + DE
        )
        CM = p.CD * inflation + (1 - p.CD) * CM
        CN = p.CA1 * CN + p.CY * YE + CE
        C = p.CW * CM + p.CMU * math.exp(CN)
        BD = p.BMU + p.BA * (BD - p.BMU) + p.BSD * BZ
        B = C * math.exp(-BD)
        R = p.RMU * math.exp(p.RA * math.log(R / p.RMU) + p.RBC * CE + p.RSD * RZ)
        Z = p.ZMU * math.exp(p.ZA * math.log(Z / p.ZMU) + ZE)
        EM = p.ED * inflation + (1 - p.ED) * EM
        E *= math.exp(p.EW * EM + (1 - p.EW) * inflation + p.EMU + p.EBZ * ZE + p.ESD * EZ)
        assert (paths.prices[t + 1], paths.wages[t + 1]) == approx((Q, W))
        assert (paths.gilt_yield[t + 1], paths.real_yield[t + 1]) == approx((C, R))
        assert paths.equity_return[t] == approx((D / Y + D) / last["P"])
        assert paths.gilt_return[t] == approx((1 / C + 1) * last["C"])
        assert paths.cash_return[t] == approx(1 + last["B"])
        assert paths.linked_return[t] == approx((1 / R + 1) * last["R"] * math.exp(inflation))
        assert paths.property_return[t] == approx((E / Z + E) / last["A"])


def test_the_gilt_yield_is_floored_and_the_share_of_paths_reported():
    paths = wilkie.simulate(Wilkie(QMU=0.0), wilkie.draw_shocks(1, 2048, 15))
    at_floor = np.isclose(paths.gilt_yield, 0.005, rtol=1e-6).any(axis=0)
    assert paths.gilt_yield.min() == approx(0.005)
    assert 0 < paths.floored_share == at_floor.mean()


def test_a_longer_horizon_keeps_the_earlier_years_and_adds_independent_ones():
    short, long = sobol_normals(7, 4096, 6, 6), sobol_normals(7, 4096, 40, 6)
    assert np.array_equal(short, long[:, :6])
    correlations = np.corrcoef(long[:, :15].reshape(-1, 4096), long[:, 15:].reshape(-1, 4096))[
        :90, 90:
    ]
    assert np.abs(correlations).max() < 0.08  # five standard errors of an independent pair


def test_seeds_differ_and_zero_is_a_seed():
    assert np.array_equal(sobol_normals(0, 64, 2, 3), sobol_normals(0, 64, 2, 3))
    assert not np.array_equal(sobol_normals(0, 64, 2, 3), sobol_normals(1, 64, 2, 3))


@pytest.mark.parametrize("paths", [64, 1000, 10_001])
def test_any_number_of_paths_is_shared_among_the_batches(paths):
    assert [n for batch in batches(paths) for n in range(paths)[batch]] == list(range(paths))
    assert np.isfinite(sobol_normals(1, paths, 2, 3)).all()


@pytest.mark.parametrize(("dimensions", "power"), [(30, 2), (75, 10), (90, 14)])
def test_the_direction_numbers_give_scipys_points_up_to_the_most_paths(dimensions, power):
    points = np.zeros((1, dimensions), np.uint32)
    for direction in sobol_directions(dimensions, power):
        points = np.concatenate([points, points[::-1] ^ direction])
    assert (points / 2**24 == qmc.Sobol(dimensions, scramble=False).random_base2(power)).all()
