"""Builds the Dash app. `app:server` is the WSGI entry."""

import os
import sys
import threading
from dataclasses import replace

from dash import Dash, html
from dash.development.base_component import Component
from flask import Flask, g, has_request_context

from callbacks.routing import connect_pages
from callbacks.visitor import current_visitor
from engine.settings.build import make_study
from engine.settings.study import Study
from engine.stages import Stages
from hosting.access import Access, access_from_environment
from hosting.gate import add_gate
from hosting.headers import add_headers
from hosting.health import add_health, look_over_data_folder
from hosting.proxy import behind_proxies
from hosting.sign_in import add_sign_in
from layouts.assets import ASSETS, served_scripts
from layouts.shell import RENDERER, index, shell
from storage.cache import cached_stages


def create_app(study: Study, stages: Stages, access: Access, second_core: bool = False) -> Dash:
    """The dashboard, opening on `study`. With a `second_core` to spare, sweeps use it too."""
    server = Flask(__name__, static_folder=None)
    server.wsgi_app = behind_proxies(server.wsgi_app, access)  # type: ignore[method-assign, assignment]
    add_gate(server, access)  # before Dash adds hooks of its own
    if access.has_sign_in:
        add_sign_in(server, access)
    add_health(server, access.prefix)

    scripts = served_scripts("dashboard.js", access.prefix)
    app = Dash(
        __name__,
        server=server,  # type: ignore[arg-type]
        title="Isorisk",
        update_title=None,
        url_base_pathname=access.prefix,
        assets_folder=str(ASSETS),
        assets_path_ignore=["^door$", "^js$"],  # or Dash would load each as a plain script
        index_string=index(scripts),
        suppress_callback_exceptions=True,  # the layout is made afresh for each visitor
        add_log_handler=False,
        shared_storage=None,
        enable_mcp=False,
    )

    def layout() -> Component:
        if not (has_request_context() and "visitor" in g):
            return html.Div()  # Dash looks at the layout once before anyone has been admitted
        visitor = current_visitor()
        who = visitor.member if visitor.actuary else None
        return shell(visitor.shared or study, access.prefix, who, visitor.hosted)

    app.layout = layout
    app.renderer = RENDERER
    # Maps in parallel threads fight over the interpreter lock and all finish late, so they queue.
    turns = threading.RLock()
    # A map is stored whole, and storing its sweeps too would slow every move.
    stages = replace(stages, turn=lambda: turns, sweeps_on_disk=False)
    connect_pages(app, access.prefix, stages, second_core)
    add_headers(server, [*app.csp_hashes(), scripts.policy_hash])
    return app


def __getattr__(name: str) -> Flask:
    """`server` is built when a WSGI server asks for it, so that importing this costs nothing."""
    if name != "server":
        raise AttributeError(name)
    access = access_from_environment()
    # A server's workers have one parent, and were started by one command.
    look_over_data_folder(access, (os.getppid(), sys.argv, access.prefix))
    server: Flask = create_app(make_study(), cached_stages(), access).server
    globals()["server"] = server
    return server
