"""Where Isorisk keeps things."""

import os
from pathlib import Path

import platformdirs


def cache_folder() -> Path:
    default = platformdirs.user_cache_dir("isorisk", appauthor=False)
    return Path(os.environ.get("ISORISK_CACHE_DIR") or default).expanduser()


def data_folder() -> Path:
    default = platformdirs.user_data_dir("isorisk", appauthor=False)
    return Path(os.environ.get("ISORISK_DATA_DIR") or default).expanduser()
