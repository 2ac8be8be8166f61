"""Signing in with the team's passphrase or with a link, and the cookie that remembers it."""

import hashlib
import hmac
import os
import secrets
from contextlib import suppress
from datetime import timedelta

from flask import Flask, redirect, render_template_string, request, session
from flask.sessions import SecureCookieSessionInterface
from flask.typing import ResponseReturnValue

from engine.errors import StudyError
from hosting.access import Access
from hosting.gate import find_visitor
from hosting.throttle import Throttle
from storage import links
from storage.folders import data_folder, write_whole

_PAGE = """<!DOCTYPE html>
<html lang="en-GB"><head><meta charset="utf-8"><title>Isorisk</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="{{ prefix }}assets/css/base.css">
<link rel="stylesheet" href="{{ prefix }}assets/css/controls.css">
</head><body><main class="door"><h1>Isorisk</h1><p role="alert" id="message">{{ message }}</p>
{% if form == "passphrase" %}<form method="post"><label>Team passphrase
<input type="password" name="passphrase" autocomplete="current-password" required autofocus></label>
<button class="primary">Sign in</button></form>
{% elif form == "link" %}
<form method="post" action="{{ prefix }}link" id="link-form">
<input type="hidden" name="token"></form>
<script src="{{ prefix }}assets/door/link.js"></script>{% endif %}
</main></body></html>"""
_NO_LINK = (
    "This link has expired, has been withdrawn or is incomplete. Ask your actuary for a new one."
)


class _Cookies(SecureCookieSessionInterface):
    def get_cookie_secure(self, app: Flask) -> bool:
        return request.is_secure


def add_sign_in(server: Flask, access: Access) -> None:
    # A new passphrase makes a new key, and so signs everyone out.
    server.secret_key = hmac.digest(_secret(), access.password.encode(), "sha256")
    server.session_interface = _Cookies()
    server.config.update(
        SESSION_COOKIE_NAME="isorisk",
        SESSION_COOKIE_PATH=access.prefix,
        SESSION_COOKIE_SAMESITE="Lax",
        PERMANENT_SESSION_LIFETIME=timedelta(hours=12),
    )
    throttle = Throttle(data_folder() / "sign-in.sqlite3")

    def page(message: str, form: str = "", status: int = 200) -> ResponseReturnValue:
        return render_template_string(
            _PAGE, prefix=access.prefix, message=message, form=form
        ), status

    def admit(**claims: object) -> ResponseReturnValue:
        session.clear()
        session.update(claims)
        session.permanent = True
        return redirect(access.prefix, 303)

    @server.route(f"{access.prefix}sign-in", methods=["GET", "POST"])
    def sign_in() -> ResponseReturnValue:
        if not access.password:
            return page("Sign in through your firm’s own sign-on, and then come back.", status=401)
        if request.method != "POST":
            return page("", "passphrase")
        address = request.remote_addr or ""
        if wait := throttle.attempt(address):
            return page(f"Too many tries. Wait {wait} seconds, then try again.", "passphrase", 429)
        typed, wanted = (
            hashlib.sha256(text.strip().encode(errors="replace")).digest()
            for text in (request.form.get("passphrase", ""), access.password)
        )
        if not hmac.compare_digest(typed, wanted):
            return page("That is not the passphrase.", "passphrase", 401)
        throttle.forgive(address)
        return admit(team=True)

    @server.route(f"{access.prefix}link", methods=["GET", "POST"])
    def link() -> ResponseReturnValue:
        """The token follows a # in the address, which is never sent, so no log holds it."""
        if request.method != "POST":
            return page(_NO_LINK, "link")
        try:
            visitor, found = (
                find_visitor(access),
                links.live_link(links.digest_of(request.form.get("token", ""))),
            )
        except StudyError:
            return page("The shared study cannot be read just now. Try again later.", status=503)
        if found is None:
            return page(_NO_LINK, "link", 403)
        if visitor and visitor.actuary:
            return page(
                "The link works. You are signed in as one of the team, so to see it as a trustee "
                "will, open it in a private window."
            )
        return admit(link=found.digest)


def _secret() -> bytes:
    """Kept in the data folder, so that every worker and every start accepts the same cookies."""
    path = data_folder() / "secret.key"
    draft = path.with_suffix(f".{os.getpid()}")
    try:
        if not path.exists():
            path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            write_whole(draft, secrets.token_bytes(32))
            draft.chmod(0o600)
            with suppress(FileExistsError):  # another worker got there first
                os.link(draft, path)
            draft.unlink()
        secret = path.read_bytes()
    except OSError as error:
        raise StudyError(
            f"{path} cannot be used: {error.strerror}. Set ISORISK_DATA_DIR to a folder that "
            f"Isorisk can write to."
        ) from None
    if len(secret) < 32:
        raise StudyError(f"{path} is damaged. Delete it, and a new one will be made.")
    return secret
