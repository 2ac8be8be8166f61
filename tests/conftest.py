import pytest

from engine.stages import Stages
from storage.cache import ResultCache
from storage.disk_cache import DiskCache
from storage.imported_paths import load_series


@pytest.fixture(scope="session", autouse=True)
def _own_folders(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ISORISK_CACHE_DIR", str(tmp_path_factory.mktemp("cache")))
        patch.setenv("ISORISK_DATA_DIR", str(tmp_path_factory.mktemp("data")))
        patch.delenv("ISORISK_PASSWORD", raising=False)
        yield


@pytest.fixture(scope="session")
def stages(tmp_path_factory):
    return Stages(ResultCache(DiskCache(tmp_path_factory.mktemp("stages"))), load_series)
