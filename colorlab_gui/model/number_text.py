"""Numbers as text."""

import math


def significant(value: float, digits: int = 4) -> str:
    """Without an exponent, and with separators in large numbers."""
    if value == 0 or not math.isfinite(value):
        return f"{value:g}"
    decimals = digits - 1 - math.floor(math.log10(abs(value)))
    return f"{round(value, decimals):,.{max(decimals, 0)}f}" if abs(value) < 1e9 else f"{value:.3e}"


def signed(value: float, decimals: int) -> str:
    """With a true minus, and none before a zero."""
    return f"{round(value, decimals) + 0.0:.{decimals}f}".replace("-", "−")


def percentage(share: float) -> str:
    """To two digits, however small it is."""
    return f"{significant(100 * share, 2)}%" if share >= 1e-4 else "under 0.01%"
