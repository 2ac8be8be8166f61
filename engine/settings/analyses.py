"""Settings of the Workbench's analyses."""

from engine.settings.declare import Section, setting

_USUAL = (
    *(f"economy.wilkie.{name}" for name in ("QMU", "WMU", "DMU", "YSD", "CMU", "RMU")),
    *(f"economy.market.{name}" for name in (
        "long_inflation", "long_gilt_yield", "long_real_yield", "equity_premium",
        "equity_volatility")),
    "scheme.mortality.scaling",
)


class Sensitivities(Section):
    assumptions: tuple[str, ...] = setting(
        _USUAL, "Assumptions to move", "keys",
        "The keys of numeric settings. Each is moved down and up by its own step. Those that the "
        "study does not use are passed over.")
    scale: float = setting(
        1.0, "Size of the steps", "number", "Multiplies each assumption's usual step.",
        low=0.05, high=10)
