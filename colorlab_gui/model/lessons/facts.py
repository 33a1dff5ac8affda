"""Numbers for the text of lessons, computed when they are shown.

A text asks for one as {name argument ...}, such as {volume srgb cielab}.
"""

import re
from itertools import chain, repeat
from typing import Any

from colorlab_gui.core.errors import InputError
from colorlab_gui.core.registry import BUILT_IN, Catalogue, Registry
from colorlab_gui.files.plain import Reference, Renames
from colorlab_gui.model.lessons.fact import Stage
from colorlab_gui.model.lessons.space_facts import SPACE_FACTS
from colorlab_gui.model.lessons.spectral_facts import SPECTRAL_FACTS
from colorlab_gui.model.lessons.vision_facts import VISION_FACTS
from colorlab_gui.model.scene import Scene

FACTS = VISION_FACTS | SPACE_FACTS | SPECTRAL_FACTS
# Braces that do not begin with a fact's name are left as they are.
_REQUEST = re.compile(rf"\{{({'|'.join(FACTS)})((?: [^\s{{}}]+)+)\}}")


def _arguments(request: re.Match[str]) -> list[tuple[Registry[Any] | None, str]]:
    registries = chain(FACTS[request[1]].registries, repeat(None))
    return list(zip(registries, request[2].split(), strict=False))


def with_gaps(text: str) -> str:
    """As it reads until its numbers have come."""
    return _REQUEST.sub("…", text)


def fill_in(text: str, catalogue: Catalogue = BUILT_IN, scene: Scene | None = None) -> str:
    def computed(request: re.Match[str]) -> str:
        values = [
            catalogue[registry][word] if registry else word
            for registry, word in _arguments(request)
        ]
        try:
            return FACTS[request[1]].compute(Stage(scene or Scene(), catalogue), *values)
        except InputError:
            raise
        except (TypeError, ValueError, LookupError):
            raise InputError(f"The fact {request[0]} has the wrong arguments.") from None

    return _REQUEST.sub(computed, text)


def references_in(text: str) -> list[Reference]:
    """The entries that a text's facts are about."""
    arguments = (each for request in _REQUEST.finditer(text) for each in _arguments(request))
    return [(registry, word.casefold()) for registry, word in arguments if registry]


def renamed_in(text: str, renames: Renames) -> str:
    def renamed(request: re.Match[str]) -> str:
        words = (
            (registry and renames.get((registry, word.casefold()))) or word
            for registry, word in _arguments(request)
        )
        return f"{{{request[1]} {' '.join(words)}}}"

    return _REQUEST.sub(renamed, text)
