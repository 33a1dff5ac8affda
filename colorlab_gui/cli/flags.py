"""Flags that come from the parameters which a record declares."""

from argparse import Namespace, _ActionsContainer
from typing import Any

from colorlab_gui.cli.parsing import finite
from colorlab_gui.core.parameters import Choice, Switch, declared


def add_flag(
    parser: _ActionsContainer,
    record: type,
    name: str,
    flag: str = "",
    usually: str = "",
    **overrides: Any,
) -> None:
    """Add `--name` for a field, with its help, default and choices. Its value lands in `name`.

    `usually` tells the default in words, where it is no one value.
    """
    parameter, default = declared(record, name), getattr(record, name)
    words, options = name.replace("_", "-"), dict[str, Any](dest=name, default=default)
    text = f"{parameter.label}: {parameter.help[0].lower()}{parameter.help[1:]}"
    if isinstance(parameter, Switch):
        words = f"no-{words}" if default else words
        options["action"] = "store_false" if default else "store_true"
        text = f"Leave out {text[0].lower()}{text[1:]}" if default else text
    elif isinstance(parameter, Choice):
        options["choices"] = list(parameter.options)
        text += f" (default: {usually or default})"
    else:
        # A flag takes true values, so a unit that the slider scales to does not apply.
        unit = f" {parameter.unit}".rstrip() * (parameter.scale == 1)
        options |= {"type": finite, "metavar": "N"}
        text += f" ({parameter.low:g} to {parameter.high:g}{unit}; default: {usually or f'{default:g}'})"
    parser.add_argument(
        flag or f"--{words}", **options | {"help": text.replace("%", "%%")} | overrides
    )


def given(options: Namespace, *names: str) -> dict[str, Any]:
    """The values of these flags, less those that are None, to build a record from."""
    return {name: value for name in names if (value := getattr(options, name)) is not None}


def flag_of(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def number_or_range(text: str) -> float | tuple[float, float]:
    """N, or LOW:HIGH."""
    low, colon, high = text.partition(":")
    return (finite(low), finite(high)) if colon else finite(text)
