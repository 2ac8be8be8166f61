"""Builds the Dash app. `app:server` is the WSGI entry."""

from dash import Dash
from flask import Flask

from callbacks.pages import connect_pages
from engine.settings.build import make_study
from engine.settings.study import Study
from engine.stages import Stages
from layouts.shell import ASSETS, INDEX, shell
from storage.cache import cached_stages

_PLOTLY = "_dash-component-suites/plotly/package_data/plotly.min.js"


def create_app(study: Study, stages: Stages) -> Dash:
    """The dashboard, opening on `study`."""
    app = Dash(
        __name__,
        server=Flask(__name__, static_folder=None),  # type: ignore[arg-type]
        title="Isorisk",
        update_title=None,
        assets_folder=str(ASSETS),
        index_string=INDEX,
        health_endpoint="healthz",
        suppress_callback_exceptions=True,  # pages are mounted as they are visited
        add_log_handler=False,
        shared_storage=None,
        enable_mcp=False,
    )
    prefix = app.config.requests_pathname_prefix
    # Dash would fetch Plotly only for a dcc.Graph, and the map is drawn by our own script.
    app.config.external_scripts.append(prefix + _PLOTLY)
    app.layout = shell(study, prefix)
    connect_pages(app, stages)
    return app


def __getattr__(name: str) -> Flask:
    """`server` is built when a WSGI server asks for it, so that importing this costs nothing."""
    if name != "server":
        raise AttributeError(name)
    server: Flask = create_app(make_study(), cached_stages()).server
    globals()["server"] = server
    return server
