"""The Introduction's sentences, on figures that can be worked out on paper."""

import numpy as np
import pytest

from findings.wording import numbers
from findings.wording.introduction import multiplication, top_ups
from findings.wording.map.walk import along_the_row
from tests.findings.made_up import made_up


def test_the_multiplication_takes_another_digit_only_if_it_must():
    assert multiplication(0.1351, 22.43e6, "£22m") == ("13.5%", "£166m")
    assert multiplication(0.2, 30.2e6, "£30m") == ("20%", "£150m")


@pytest.mark.parametrize("chance", [0, 0.004, 0.995, 1])
def test_nothing_is_multiplied_by_a_chance_that_is_all_but_nil_or_certain(chance):
    assert multiplication(chance, chance * 1e8, numbers.about(chance * 1e8)) is None


def test_a_readers_own_multiplication_comes_out():
    offered = 0
    for chance, size in np.random.default_rng(1).uniform((0.1, 1e8), (0.3, 3e8), (200, 2)):
        stated = numbers.about(chance * size)
        if sums := multiplication(chance, chance * size, stated):
            percent, millions, product = (float(each.strip("£m%")) for each in (*sums, stated))
            assert percent / 100 * millions == pytest.approx(product, abs=0.5 + 1e-6)
            offered += 1
    assert offered > 180


@pytest.mark.parametrize(
    ("policy", "expected"),
    [
        (
            {},
            "for more if it finds a deficit on the buy-out basis, and for less if it finds a surp",
        ),
        (
            {"method": "amortise"},
            "finds a loss on the buy-out basis, and for less if it finds a gain",
        ),
        ({"refunds": True}, "A surplus lowers the payment, and can bring a refund."),
        ({"method": "schedule"}, "for less only when less would reach the buy-out cost."),
        ({"normal_years": 5}, "plans to pay £5m a year for 5 years"),
        ({"max_contribution": 8e6}, "capped at £8m a year"),
    ],
)
def test_each_contribution_rule_has_its_own_words(policy, expected):
    decision = made_up({"policy": policy})
    assert expected in top_ups(decision, decision.choice, {"excess_contribution": 7e5})


def test_no_share_is_called_lowest_by_less_than_the_sampling_error():
    """From £20.4m to £20.56m, which round apart, with a standard error of £0.2m."""
    decision = made_up(formulae={"mean_shortfall": lambda e, h: 0.102 + 0.0008 * e})
    said = along_the_row(decision, decision.shown, decision.shown.pq, "mean_shortfall")
    assert said.endswith("this is about £20m at every equity share.")
