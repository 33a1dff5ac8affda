"""What a fact is: a number for a lesson's text, computed from the step's own scene."""

from collections.abc import Callable
from typing import Any, NamedTuple

from colorlab_gui.core.registry import Catalogue, Registry
from colorlab_gui.model.scene import Scene


class Stage(NamedTuple):
    """A scene, with the catalogue that gives its ids their meaning."""

    scene: Scene
    catalogue: Catalogue


class Fact:
    """`compute` takes a `Stage` and the arguments, and writes its number as the page does.

    `registries` has those of the leading arguments; any further ones are passed as text.
    """

    def __init__(self, compute: Callable[..., str], *registries: Registry[Any]) -> None:
        self.compute, self.registries = compute, registries
