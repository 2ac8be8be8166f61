"""The result cache: recent results in memory, in front of a store on disk. Nothing is pickled."""

import hashlib
import io
import threading
from collections.abc import Callable
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any, TypeVar
from weakref import WeakValueDictionary

import numpy as np
from cachetools import LRUCache

import engine
from engine.stages import Stages
from storage.disk_cache import DiskCache
from storage.folders import cache_folder
from storage.imported_paths import load_series

Result = TypeVar("Result")

MEMORY_LIMIT = 256 * 2**20


@cache
def engine_version() -> str:
    """A digest of the engine's own files and its libraries, so no one has to bump it."""
    digest = hashlib.sha256(" ".join(map(version, ("numpy", "scipy", "pymort"))).encode())
    for path in sorted(Path(engine.__file__).parent.rglob("*")):
        if path.suffix in (".py", ".csv"):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


class ResultCache:
    """Holds dataclasses of arrays and numbers. Callers of one key wait for one computation."""

    def __init__(self, disk: DiskCache) -> None:
        self._disk = disk
        self._memory: LRUCache[str, Any] = LRUCache(MEMORY_LIMIT, getsizeof=_size)
        self._turns: WeakValueDictionary[str, threading.Lock] = WeakValueDictionary()
        self._lock = threading.Lock()

    def fetch(
        self, key: str, kind: type[Result], compute: Callable[[], Result], on_disk: bool
    ) -> Result:
        with self._lock:
            turn = self._turns.setdefault(key, threading.Lock())
        with turn:
            with self._lock:
                result: Result | None = self._memory.get(key)
            if result is None:
                result = self._from_disk(key, kind, compute) if on_disk else compute()
                if _size(result) <= MEMORY_LIMIT:
                    with self._lock:
                        self._memory[key] = result
            return result

    def _from_disk(self, key: str, kind: type[Result], compute: Callable[[], Result]) -> Result:
        key = f"{engine_version()}-{key}"
        stored = self._disk.get(key)
        result = None if stored is None else _decode(stored, kind)
        if result is None:
            result = compute()
            self._disk.set(key, _encode(result))
        return result


def cached_stages() -> Stages:
    return Stages(ResultCache(DiskCache(cache_folder())), load_series)


def _size(result: Any) -> int:
    return sum(getattr(value, "nbytes", 8) for value in vars(result).values())


def _encode(result: Any) -> bytes:
    buffer = io.BytesIO()
    np.savez(buffer, allow_pickle=False, **vars(result))
    return buffer.getvalue()


def _decode(stored: bytes, kind: type[Result]) -> Result | None:
    """None if the bytes are damaged, which the archive's checksums reveal."""
    try:
        with np.load(io.BytesIO(stored), allow_pickle=False) as archive:
            arrays = {name: archive[name] for name in archive.files}
        return kind(**{name: each if each.ndim else each.item() for name, each in arrays.items()})
    except Exception:
        return None
