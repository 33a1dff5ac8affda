"""Each picture's distance map, found by its name."""

import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

_MAP_WORDS = {
    "depth",
    "depthmap",
    "depths",
    "distance",
    "dist",
    "range",
    "disp",
    "disparity",
    "map",
    "z",
    "d",
}
_PICTURE_WORDS = {"rgb", "color", "colour", "image", "img", "left", "raw"}
_SEPARATOR = r"[-_. ]"


def _stem(path: Path) -> str:
    return path.stem.casefold()


def _without(words: set[str], stem: str) -> Iterator[str]:
    """The stem less a first or a last word of these."""
    for pattern in (
        rf"(?P<rest>.+){_SEPARATOR}(?P<word>[a-z]+)",
        rf"(?P<word>[a-z]+){_SEPARATOR}(?P<rest>.+)",
    ):
        if (match := re.fullmatch(pattern, stem)) and match["word"] in words:
            yield match["rest"]


def _subjects(stem: str) -> Iterator[str]:
    """The stems of the pictures whose map this one says that it is, from the likeliest."""
    yield from _without(_MAP_WORDS, stem)
    for cut in reversed([each.start() for each in re.finditer(_SEPARATOR, stem)]):
        ending = re.split(_SEPARATOR, stem[cut + 1 :])
        # A number in the ending would belong to another picture's name, as in a_2_depth.
        if _MAP_WORDS & set(ending) and all(word.isalpha() for word in ending):
            yield stem[:cut]


def pair_maps(pictures: Mapping[Path, Path], maps: Mapping[Path, Path]) -> dict[Path, list[Path]]:
    """Both are by their paths, with their places. A picture gets its best maps: none, one, or a tie.

    A file that is another's map is left out of the result, even if it is among the pictures.
    """
    names: dict[str, list[Path]] = {}
    for path in pictures:
        for name in dict.fromkeys([_stem(path), path.name.casefold()]):
            names.setdefault(name, []).append(path)
    bare: dict[str, list[Path]] = {}
    for path in pictures:
        for name in _without(_PICTURE_WORDS, _stem(path)):
            bare.setdefault(name, []).append(path)

    offers: dict[Path, list[Path]] = {path: [] for path in pictures}
    for path in maps:
        # Among the pictures, a mere namesake is another picture.
        stems = [_stem(path)] * (path not in pictures) + list(_subjects(_stem(path)))
        for owner in _first_owners(stems, names, bare, path):
            offers[owner].append(path)
    used = {path for own in offers.values() for path in own}
    folders = {stem: {pictures[each].parent for each in own} for stem, own in names.items()}

    def best(picture: Path) -> list[Path]:
        """Those in the like subfolder. One from another must not be a namesake's."""
        folder = pictures[picture].parent
        if beside := [
            each for each in offers[picture] if _plain(maps[each].parent) == _plain(folder)
        ]:
            return beside
        return offers[picture] if len(folders[_stem(picture)]) == 1 else []

    return {path: best(path) for path in pictures if path not in used}


def _first_owners(
    stems: Iterable[str],
    names: Mapping[str, list[Path]],
    bare: Mapping[str, list[Path]],
    path: Path,
) -> list[Path]:
    for stem in stems:
        if owners := [each for each in names.get(stem) or bare.get(stem, []) if each != path]:
            return owners
    return []


def _plain(folder: Path) -> list[str]:
    """A folder without the parts that only say what kind of file it holds, as in scene/rgb."""
    kinds = _MAP_WORDS | _PICTURE_WORDS | {"images", "imgs", "maps"}
    return [part for part in map(str.casefold, folder.parts) if part not in kinds]
