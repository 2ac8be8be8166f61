import base64
import io

import pytest
from PIL import Image

from engine import make_study

AWKWARD = "=SUM(A1) #panic() <b>$x$</b> </script> \\ \x07 Café"


@pytest.fixture(scope="session")
def awkward():
    return AWKWARD.replace("\x07", " ")


@pytest.fixture(scope="session")
def study():
    logo = io.BytesIO()
    Image.new("RGB", (300, 40), "teal").save(logo, "JPEG")
    agreed = {
        "date": "2026-03-04",
        "horizon": 12,
        "note": "Review in 2028.",
        "strategy": {"equity_share": 0.55, "normal_contribution": 0.16},
    }
    return make_study(
        {
            "title": AWKWARD,
            "simulation.paths": 1024,
            "bounds.painful_rise": 0.2,
            "report": {"firm": "{=1+1}", "logo": base64.b64encode(logo.getvalue()).decode()},
            "meeting": {"comments": "Cash is *tight*.", "agreed": agreed},
            "pins": [{"name": "_Now_"}, {"name": "Slower", "policy": {"spread_years": 12}}],
        }
    )
