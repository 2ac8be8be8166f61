"""Starting gunicorn, or waitress on Windows and macOS.

gunicorn does not run on Windows. On macOS its forked workers can crash in the system's libraries,
which numpy and the opening of a browser both use.
"""

import errno
import gc
import socket
import sys
import threading
import webbrowser
from collections.abc import Callable

from flask import Flask

from callbacks.manners import reuse_memory
from callbacks.slow_work.jobs import MOST_JOBS
from engine.errors import StudyError
from hosting.balance import balancing_options
from hosting.gate import LARGE_REQUEST

DEFAULT_PORT = 8050
THREADS = 40 + MOST_JOBS  # so that a cached reply never waits for one, behind slower work
_WSAEACCES = 10013  # what Windows says of a reserved port
_LONGEST_HEADER = 64 * 2**10  # someone in many groups passes gunicorn's usual 8 KB


def listen(host: str, port: int | None) -> socket.socket:
    """Take the port. If none was asked for, the first free one from 8050."""
    # Windows reserves ports a hundred at a time, so the last resort is any that the system picks.
    candidates = [*range(DEFAULT_PORT, DEFAULT_PORT + 20), 0] if port is None else [port]
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for candidate in candidates:
        try:
            return socket.create_server((host, candidate), family=family)
        except OSError as error:
            reserved = error.errno in (errno.EACCES, _WSAEACCES) and port is None
            if error.errno != errno.EADDRINUSE and not reserved:
                raise StudyError(
                    f"Cannot listen on {host}, port {candidate}: {error.strerror}. "
                    "Check --host and --port."
                ) from None
    raise StudyError(f"Port {port or DEFAULT_PORT} is in use. Choose another with --port.")


def address(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def serve(
    server: Flask,
    listener: socket.socket,
    workers: int,
    warm: Callable[[], object],
    browse: str | None,
) -> None:
    """Serve until interrupted. Each worker runs `warm` in the background as it starts."""

    def settle() -> None:
        warm()
        gc.freeze()  # or a slider would sometimes wait while every module is searched for garbage

    def started(first: bool) -> None:
        threading.Thread(target=settle, daemon=True).start()
        if first and browse:
            threading.Thread(target=webbrowser.open, args=(browse,), daemon=True).start()

    reuse_memory()
    run = _waitress if sys.platform in ("win32", "darwin") else _gunicorn
    run(server, listener, workers, started)


def _waitress(
    server: Flask, listener: socket.socket, workers: int, started: Callable[[bool], None]
) -> None:
    import waitress

    started(True)
    waitress.serve(
        server,
        sockets=[listener],
        threads=THREADS * workers,
        ident="Isorisk",
        clear_untrusted_proxy_headers=False,  # the gate decides which to believe
        max_request_body_size=LARGE_REQUEST + 1,  # it takes in a whole body before the gate sees it
        max_request_header_size=2 * _LONGEST_HEADER,
    )


def _gunicorn(
    server: Flask, listener: socket.socket, workers: int, started: Callable[[bool], None]
) -> None:
    from gunicorn.app.base import BaseApplication

    options = {
        "bind": f"fd://{listener.detach()}",
        "workers": workers,
        **balancing_options(workers),
        "threads": THREADS,
        "loglevel": "warning",
        "graceful_timeout": 5,
        "limit_request_field_size": _LONGEST_HEADER,
        "forwarded_allow_ips": "",  # the gate decides which proxies to believe
        "control_socket_disable": True,
        "post_worker_init": lambda worker: started(worker.age == 1),
    }

    # Given an import string, gunicorn could pick up a stray app.py from the working folder.
    class Application(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in options.items():
                self.cfg.set(name, value)

        def load(self) -> Flask:
            return server

    Application().run()
