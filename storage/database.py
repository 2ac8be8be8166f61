"""The SQLite database of saved studies, under the data folder."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from engine.errors import StudyError
from storage.folders import data_folder

FORMAT = 1

_TABLES = (
    "CREATE TABLE studies (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, deleted INTEGER "
    "NOT NULL DEFAULT 0)",
    """CREATE TABLE revisions (
        study INTEGER NOT NULL REFERENCES studies, number INTEGER NOT NULL, saved_at TEXT NOT NULL,
        saved_by TEXT NOT NULL, text TEXT NOT NULL, PRIMARY KEY (study, number))""",
    "CREATE TABLE series (digest TEXT PRIMARY KEY, data BLOB NOT NULL)",
    """CREATE TABLE links (
        digest TEXT PRIMARY KEY, study INTEGER NOT NULL REFERENCES studies, revision INTEGER NOT
        NULL, expires_at TEXT NOT NULL, revoked INTEGER NOT NULL DEFAULT 0)""",
)


def database_path() -> Path:
    return data_folder() / "studies.sqlite3"


@contextmanager
def transaction(writing: bool = False) -> Iterator[sqlite3.Connection]:
    """All or nothing, even if the process is killed. Writers take turns."""
    path = database_path()
    try:
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with closing(sqlite3.connect(path, timeout=15, isolation_level=None)) as connection:
            writing = writing or _format(connection) == 0
            connection.execute("BEGIN IMMEDIATE" if writing else "BEGIN")
            _prepare(connection, path)
            yield connection
            connection.execute("COMMIT")
    except (OSError, sqlite3.Error) as error:
        raise StudyError(
            f"The saved studies cannot be used ({error}). Nothing already saved is changed. Check "
            "that the data folder has room and can be written to; meanwhile, download this study "
            "as a file."
        ) from None


def _format(connection: sqlite3.Connection) -> int:
    return connection.execute("PRAGMA user_version").fetchone()[0]


def _prepare(connection: sqlite3.Connection, path: Path) -> None:
    found = _format(connection)
    if found > FORMAT:
        raise StudyError(
            f"{path.name} is in format {found}, from a newer Isorisk, and this one reads up to "
            f"format {FORMAT}. Upgrade Isorisk to use it. It was not changed."
        )
    if found == 0:
        for statement in _TABLES:
            connection.execute(statement)
        connection.execute(f"PRAGMA user_version = {FORMAT}")
