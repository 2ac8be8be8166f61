"""Where Isorisk keeps things, and how it writes a file safely."""

import os
import secrets
from pathlib import Path

import platformdirs


def cache_folder() -> Path:
    default = platformdirs.user_cache_dir("isorisk", appauthor=False)
    return Path(os.environ.get("ISORISK_CACHE_DIR") or default).expanduser()


def data_folder() -> Path:
    default = platformdirs.user_data_dir("isorisk", appauthor=False)
    return Path(os.environ.get("ISORISK_DATA_DIR") or default).expanduser()


def write_whole(path: Path, data: bytes) -> None:
    """The file is either as it was or complete, whatever happens meanwhile."""
    draft = path.with_name(f".{path.name}.{secrets.token_hex(4)}")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
