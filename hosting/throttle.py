"""Slowing down guesses at the passphrase, across all workers."""

import math
import sqlite3
import threading
import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

_FREE_TRIES = 3
_LONGEST_WAIT = 900  # seconds
_MEMORY = 86_400


class Throttle:
    """After three wrong tries from an address, each further one must wait twice as long."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._spare: sqlite3.Connection | None = None  # in memory, for when the disk is full
        self._lock = threading.Lock()

    def attempt(self, address: str) -> int:
        """Seconds still to wait, or 0. A try counts at once, so none slips by in parallel."""

        def count(database: sqlite3.Connection) -> int:
            now = time.time()
            database.execute("DELETE FROM tries WHERE until < ?", [now - _MEMORY])
            row = database.execute(
                "SELECT count, until FROM tries WHERE address = ?", [address]
            ).fetchone()
            tries, until = row or (0, 0)
            if until > now:
                return math.ceil(until - now)
            wait = (
                0
                if tries + 1 < _FREE_TRIES
                else min(2 ** min(tries + 2 - _FREE_TRIES, 20), _LONGEST_WAIT)
            )
            database.execute(
                "REPLACE INTO tries VALUES (?, ?, ?)", [address, tries + 1, now + wait]
            )
            return 0

        return self._run(count)

    def forgive(self, address: str) -> None:
        self._run(
            lambda database: (
                database.execute("DELETE FROM tries WHERE address = ?", [address]).rowcount
            )
        )

    def _run(self, work: Callable[[sqlite3.Connection], int]) -> int:
        def within(database: sqlite3.Connection) -> int:
            with database:
                database.execute("BEGIN IMMEDIATE")
                database.execute(
                    "CREATE TABLE IF NOT EXISTS tries (address PRIMARY KEY, count, until)"
                )
                return work(database)

        try:
            with closing(sqlite3.connect(self._path)) as shared:
                return within(shared)
        except sqlite3.Error:
            with self._lock:
                self._spare = self._spare or sqlite3.connect(":memory:", check_same_thread=False)
                return within(self._spare)
