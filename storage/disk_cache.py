"""Bytes on disk, shared between processes. Any failure is a miss."""

import io
import logging
import shutil
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

import diskcache
from diskcache.core import MODE_BINARY, MODE_RAW
from filelock import FileLock

logger = logging.getLogger(__name__)

SIZE_LIMIT = 2**30


class _BytesOnly(diskcache.Disk):  # type: ignore[misc]
    """diskcache unpickles whatever it finds, which would run code planted in the cache folder."""

    def fetch(self, mode: int, filename: str | None, value: object, read: bool) -> object:
        if mode not in (MODE_RAW, MODE_BINARY):
            raise ValueError("the cache holds something other than bytes")
        return super().fetch(mode, filename, value, read)

    def get(self, key: object, raw: bool) -> object:
        if not raw:
            raise ValueError("the cache holds a key that is not text")
        return super().get(key, raw)


class _Store(diskcache.Cache):  # type: ignore[misc]
    def __init__(self, folder: Path, size_limit: int) -> None:
        try:
            super().__init__(
                str(folder),
                timeout=1,
                disk=_BytesOnly,
                size_limit=size_limit,
                sqlite_mmap_size=0,  # a mapped file that fails to read ends the process
                sqlite_synchronous=0,  # at worst a power cut corrupts it, and it is replaced
            )
        finally:
            self.close()


class DiskCache:
    """No connection outlasts a call, since Windows cannot remove a corrupt cache that is open.

    diskcache would keep one for each thread, and lets only that thread close it.
    """

    def __init__(self, folder: Path, size_limit: int = SIZE_LIMIT) -> None:
        self._folder = folder / "results"  # our own, so that it is safe to remove when corrupt
        self._size_limit = size_limit
        self._store: _Store | None = None
        self._lock = threading.Lock()
        self._warned = False

    def get(self, key: str) -> BinaryIO | None:
        """An open file, so that a large result is not held both as bytes and as arrays."""
        try:
            with closing(self._cache()) as cache:
                value = cache.get(key, read=True)
        except Exception as error:
            self._recover(error)
            return None
        if isinstance(value, bytes):  # a small one is in the database itself
            return io.BytesIO(value)
        return value if isinstance(value, io.BufferedReader) else None

    def set(self, key: str, value: bytes) -> None:
        try:
            with closing(self._cache()) as cache:
                cache.set(key, value)
        except Exception as error:
            self._recover(error)

    @contextmanager
    def locked(self, key: str) -> Iterator[None]:
        """Makes other processes wait. The system frees the lock if its holder dies."""
        path = self._folder.with_name("locks") / key
        lock = FileLock(path)
        with suppress(OSError):  # without the lock, the work is merely done twice
            lock.acquire(timeout=60, poll_interval=0.005)
        try:
            yield
        finally:
            lock.release()
            with suppress(OSError):  # whoever still waits for it will find the result stored
                path.unlink()

    def _cache(self) -> _Store:
        with self._lock:
            if self._store is None:
                self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
                self._store = _Store(self._folder, self._size_limit)
            return self._store

    def _recover(self, error: Exception) -> None:
        if not self._warned:
            self._warned = True
            logger.warning(
                "The result cache in %s cannot be used (%s). Results are unaffected, "
                "but may come more slowly.",
                self._folder,
                type(error).__name__,
            )
        with self._lock:
            self._store = None
            if type(error) is sqlite3.DatabaseError:  # corrupt, as against busy, full or read-only
                shutil.rmtree(self._folder, ignore_errors=True)
