"""Believing a proxy's headers, but only when the request really came from a named proxy."""

from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import request
from werkzeug.middleware.proxy_fix import ProxyFix

from hosting.access import Access

_TRUSTED = "isorisk.from_trusted_proxy"


def behind_proxies(application: WSGIApplication, access: Access) -> WSGIApplication:
    proxied = ProxyFix(application, x_for=1, x_proto=1)

    def dispatch(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        environ[_TRUSTED] = access.trusts(environ.get("REMOTE_ADDR"))
        return (proxied if environ[_TRUSTED] else application)(environ, start_response)

    return dispatch


def from_trusted_proxy() -> bool:
    return bool(request.environ.get(_TRUSTED))
