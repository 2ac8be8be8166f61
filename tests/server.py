"""A real Isorisk server on a free loopback port, for the tests and benchmarks."""

import os
import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


@dataclass(frozen=True)
class Server:
    url: str
    process: "subprocess.Popen[str]"


@contextmanager
def serving(folder: Path, *arguments: str, port: int = 0, **environment: str) -> Iterator[Server]:
    """Everything that the server writes goes under `folder`."""
    folders = {"ISORISK_CACHE_DIR": str(folder / "cache"), "ISORISK_DATA_DIR": str(folder / "data")}
    command = [sys.executable, str(ROOT / "cli.py"), "serve", "--port", str(port), "--no-browser"]
    folder.mkdir(parents=True, exist_ok=True)
    with (
        (folder / "log").open("a") as log,
        subprocess.Popen(
            [*command, *arguments],
            env=os.environ | folders | environment,
            stdout=subprocess.PIPE,
            stderr=log,
            text=True,
        ) as process,
    ):
        try:
            assert process.stdout is not None
            found = re.search(r"http://\S+", process.stdout.readline())
            assert found, (folder / "log").read_text()
            yield Server(found[0], process)
        finally:
            process.terminate()
