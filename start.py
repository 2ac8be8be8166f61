"""Installs Isorisk into .venv, beside this file, and runs it. Needs only Python 3.11 or later.

    python3 start.py              open the dashboard
    python3 start.py test         run the tests; further arguments go to pytest
    python3 start.py run --json   or any other isorisk command

Once installed, it needs no network.
"""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"Isorisk needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    install("requirements.txt")
    if arguments[:1] != ["test"]:
        return hand_over([str(PYTHON), str(ROOT / "cli.py"), *arguments])
    install("requirements-dev.txt")
    os.chdir(ROOT)
    if subprocess.call([PYTHON, "-m", "tests.chromium"]):
        return 1
    return hand_over([str(PYTHON), "-m", "pytest", "-n2", "--dist=worksteal", *arguments[1:]])


def install(requirements: str) -> None:
    """Install the pinned requirements, unless these very ones are already in place."""
    if not PYTHON.exists() or not (VENV / "requirements.txt.done").exists():
        say("Making a Python environment in .venv…")
        if subprocess.call([sys.executable, "-m", "venv", "--clear", VENV], stdout=sys.stderr):
            sys.exit(
                "Could not make .venv. Check that this folder can be written to. On Debian "
                "or Ubuntu, also run: sudo apt install python3-venv"
            )
    record = VENV / f"{requirements}.done"
    digest = hashlib.sha256((ROOT / requirements).read_bytes()).hexdigest()
    if record.exists() and record.read_text() == digest:
        return
    say(f"Installing {requirements}. This takes a minute or two, once…")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "-r", ROOT / requirements], stdout=sys.stderr):
        sys.exit(
            "The installation failed. It needs the internet the first time: connect, and "
            "run this again."
        )
    record.write_text(digest)


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)  # standard output is kept for the command's results


def hand_over(command: list[str]) -> int:
    """Become the command, so that stopping this process stops it. Windows can only wait for it."""
    if os.name != "nt":
        os.execv(command[0], command)
    try:
        return subprocess.call(command)
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
