"""The requests that a page makes, for tests and benchmarks that have no browser."""

import json
from typing import Any
from urllib.request import Request, urlopen

CALLBACKS = "_dash-update-component"


def body(page: str, study: dict[str, Any], **more: Any) -> dict[str, Any]:
    return {
        "output": f"{page}-reply.data",
        "outputs": {"id": f"{page}-reply", "property": "data"},
        "inputs": [
            {"id": f"{page}-request", "property": "data", "value": {"study": study, **more}}
        ],
        "changedPropIds": [f"{page}-request.data"],
    }


def reply_in(response: dict[str, Any]) -> dict[str, Any]:
    (store,) = response["response"].values()
    return store["data"]


def ask(url: str, page: str, study: dict[str, Any], **more: Any) -> dict[str, Any]:
    data = json.dumps(body(page, study, **more)).encode()
    with urlopen(
        Request(url + CALLBACKS, data, {"Content-Type": "application/json"}), timeout=60
    ) as response:
        return reply_in(json.load(response))
