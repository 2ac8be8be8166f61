"""Links that let trustees see one revision of one saved study. Only a token's digest is kept."""

import hashlib
import secrets
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from engine.errors import StudyError
from storage.database import transaction

_LIVE = """SELECT digest, name, revision, expires_at FROM links JOIN studies ON study = id
    WHERE NOT revoked AND NOT deleted AND expires_at > ?"""


@dataclass(frozen=True)
class Link:
    digest: str
    study: str
    revision: int
    expires_at: datetime


def digest_of(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def create_link(name: str, revision: int, lasts: timedelta) -> str:
    """Gives the token, which can never be read back."""
    token = secrets.token_urlsafe(32)
    with transaction(writing=True) as database:
        made = database.execute(
            "INSERT INTO links (digest, study, revision, expires_at) SELECT ?, study, number, ? "
            "FROM revisions JOIN studies ON study = id WHERE name = ? AND number = ?",
            [digest_of(token), (datetime.now(UTC) + lasts).isoformat(), name, revision],
        )
        if not made.rowcount:
            raise StudyError(f"There is no revision {revision} of “{name}”. Save the study first.")
    return token


def live_links() -> list[Link]:
    return _select("ORDER BY expires_at")


def live_link(digest: str) -> Link | None:
    return next(iter(_select("AND digest = ?", digest)), None)


def revoke_link(digest: str) -> None:
    with transaction(writing=True) as database:
        database.execute("UPDATE links SET revoked = 1 WHERE digest = ?", [digest])


def _select(clause: str, *values: str) -> list[Link]:
    with transaction() as database:
        rows = database.execute(
            f"{_LIVE} {clause}", [datetime.now(UTC).isoformat(), *values]
        ).fetchall()
    return [
        Link(digest, name, number, datetime.fromisoformat(at)) for digest, name, number, at in rows
    ]
