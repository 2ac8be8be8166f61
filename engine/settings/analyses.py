"""Settings of the Workbench's analyses."""

from engine.settings.declare import Section, setting


class Sensitivities(Section):
    assumptions: tuple[str, ...] = setting(
        (
            "economy.wilkie.QMU",
            "economy.wilkie.WMU",
            "economy.wilkie.DMU",
            "economy.wilkie.YSD",
            "economy.wilkie.CMU",
            "economy.wilkie.RMU",
            "scheme.windup_loading",
        ),
        "Assumptions to move",
        "keys",
        "The keys of numeric settings. Each is moved down and up by its own step. Those that the "
        "study does not use are passed over.",
    )
    scale: float = setting(
        1.0,
        "Size of the steps",
        "number",
        "Multiplies each assumption's usual step.",
        low=0.05,
        high=10,
    )
