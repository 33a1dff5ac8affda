"""Each picture's distance map, found by its name."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path

_MAP_WORDS = {
    "depth",
    "depths",
    "depthmap",
    "distance",
    "dist",
    "range",
    "disp",
    "disparity",
    "map",
}
_PICTURE_WORDS = {"rgb", "color", "colour", "image", "img", "left", "raw"}
_FOLDER_WORDS = _MAP_WORDS | _PICTURE_WORDS | {"images", "imgs", "maps"}
_SEPARATOR = r"[-_. ]"

_Folder = tuple[str, ...]


def _without(words: set[str], name: str) -> Iterator[str]:
    """The name less a last or a first word of these."""
    for pattern in (
        rf"(?P<rest>.+){_SEPARATOR}(?P<word>[a-z]+)",
        rf"(?P<word>[a-z]+){_SEPARATOR}(?P<rest>.+)",
    ):
        if (match := re.fullmatch(pattern, name)) and match["word"] in words:
            yield match["rest"]


def _subjects(stem: str) -> Iterator[str]:
    """The stems of the pictures whose map this one says that it is, from the likeliest."""
    yield from _without(_MAP_WORDS, stem)
    for cut in reversed([each.start() for each in re.finditer(_SEPARATOR, stem)]):
        ending = re.split(_SEPARATOR, stem[cut + 1 :])
        # A number in the ending would belong to another picture's name, as in a_2_depth.
        if _MAP_WORDS & set(ending) and all(word.isalpha() for word in ending):
            yield stem[:cut]


def _folder_of(place: Path) -> _Folder:
    """Without the words that only say what kind of file it holds, as in scene/rgb or train_depth."""
    parts = (part for part in map(str.casefold, place.parent.parts) if part not in _FOLDER_WORDS)
    return tuple(next(_without(_FOLDER_WORDS, part), part) for part in parts)


def _owners(namesakes: Mapping[_Folder, list[Path]], folder: _Folder) -> list[Path]:
    """Those in the like folder; or in the only one that has the name, if either side has no folders."""
    if folder in namesakes:
        return namesakes[folder]
    is_plain = len(namesakes) == 1 and (not folder or () in namesakes)
    return next(iter(namesakes.values())) if is_plain else []


def pair_maps(pictures: Mapping[Path, Path], maps: Mapping[Path, Path]) -> dict[Path, list[Path]]:
    """Both are by their paths, with their places. A picture gets no map, one, or several that tie.

    A file that is another's map is left out of the result, even if it is among the pictures.
    """
    by_name: dict[str, dict[_Folder, list[Path]]] = {}
    by_bare_name: dict[str, dict[_Folder, list[Path]]] = {}
    for path, place in pictures.items():
        stem, folder = path.stem.casefold(), _folder_of(place)
        for index, own in (
            (by_name, {stem, path.name.casefold()}),
            (by_bare_name, _without(_PICTURE_WORDS, stem)),
        ):
            for name in own:
                index.setdefault(name, {}).setdefault(folder, []).append(path)

    offers: dict[Path, list[Path]] = {path: [] for path in pictures}
    for path, place in maps.items():
        stem, folder = path.stem.casefold(), _folder_of(place)
        # Among the pictures, a mere namesake is another picture.
        names = [stem] * (path not in pictures) + list(_subjects(stem))
        candidates = (
            _owners(index.get(name, {}), folder)
            for name in names
            for index in (by_name, by_bare_name)
        )
        for owner in next(filter(None, candidates), []):
            offers[owner].append(path)
    used = {path for own in offers.values() for path in own}
    return {path: own for path, own in offers.items() if path not in used}
