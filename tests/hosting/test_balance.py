"""Sharing requests between gunicorn's workers."""

import os
import sys

import pytest

from hosting.balance import Balance


@pytest.mark.skipif(sys.platform != "linux", reason="gunicorn is only used there")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_worker_sees_what_another_has_in_hand():
    balance = Balance(2)
    if not (other := os.fork()):
        balance.take(1)
        balance.count(1)
        os._exit(0)
    os.waitpid(other, 0)
    balance.take(0)
    busier = []
    for change in (1, 1, -1):
        balance.count(change)
        busier.append(balance.busier_than_another)
    assert busier == [False, True, False]


def test_a_new_worker_takes_a_dead_ones_seat_with_nothing_in_hand():
    balance = Balance(3)
    balance.take(1)
    balance.count(1)
    assert (balance.free_seat({0, 2}), balance.busier_than_another) == (1, True)
    balance.take(1)
    assert not balance.busier_than_another
