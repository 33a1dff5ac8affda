"""Scenes as .colorlab files."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path, PureWindowsPath
from typing import Any

from colorlab_gui.files.disk import is_file, read_bytes
from colorlab_gui.files.documents import MAX_DOCUMENT_BYTES, Format, keep_former
from colorlab_gui.files.images import SAMPLES, SEABED
from colorlab_gui.files.library.carrying import Unpacked, pack, unpack
from colorlab_gui.files.library.collection import Item
from colorlab_gui.files.library.contents import Contents
from colorlab_gui.files.plain import Omission, Place, list_omissions
from colorlab_gui.model.document.snapshots import Snapshot, with_measure_renamed
from colorlab_gui.model.layouts import ALL_PANELS, PageLayout
from colorlab_gui.model.scene import Scene
from colorlab_gui.model.workspaces import WORKSPACES


@dataclass(frozen=True)
class SceneFile:
    scene: Scene


# Before version 3 there was one optics, and one sample for all workspaces.
FORMER_DEFAULTS = {
    "photograph": {"source": "astronaut"},
    "underwater": {"scene": {"optics": "attenuation", "auto_exposure": False}, "ranging": {}},
}
SCENE = Format(
    "scene", 3, SceneFile, lambda _, plain: keep_former(plain.get("scene"), FORMER_DEFAULTS)
)


@dataclass(frozen=True)
class OpenedScene:
    """`is_shown_whole` if nothing was left out of the workspace that it opens on."""

    snapshot: Snapshot
    omissions: tuple[Omission, ...]
    is_shown_whole: bool


def scene_bytes(snapshot: Snapshot) -> bytes:
    return pack(SCENE, SceneFile(snapshot.scene), snapshot.items(), snapshot.contents)


def read_scene(path: Path, contents: Contents) -> OpenedScene:
    return open_scene_bytes(read_bytes(path, MAX_DOCUMENT_BYTES), path, contents)


def open_scene_bytes(content: bytes, path: Path, contents: Contents) -> OpenedScene:
    unpacked = unpack(SCENE, content, path, contents)
    scene = arrived(unpacked.record.scene, path, unpacked)
    omissions = tuple(each for each in unpacked.omissions if is_missed(each, scene, each.place[1:]))
    shown = (
        each
        for each in omissions
        if each.place[:1] == ("scene",) and is_on_show(scene, each.place[1:])
    )
    return OpenedScene(Snapshot(scene, unpacked.contents), omissions, not any(shown))


def is_missed(omission: Omission, scene: Scene, place: Place) -> bool:
    """`place` is within the scene. What was only remembered is missed only if it would be on show."""
    is_browsing = (scene.workspace, scene.spectra.page) == ("spectra", "library")
    browsed = "spectra", "browsing", scene.spectra.browsing.kind
    return omission.cause != "remembered" or (is_browsing and place == browsed)


def is_on_show(scene: Scene, place: Place) -> bool:
    """All but the other workspaces' parts."""
    return not place or place[0] == scene.workspace or place[0] not in WORKSPACES


def arrived(scene: Scene, path: Path, source: Unpacked[Any]) -> Scene:
    """A scene that was read from a file, fitted to this version and this machine."""
    scene = _from_version_1(scene) if source.version == 1 else scene
    if (
        scene.photograph.source not in ("", SEABED)
        and scene.underwater.range_source.map_file == SEABED
    ):
        scene = replace(scene, underwater=scene.underwater.without_map())
    return _with_files_near(with_measure_renamed(scene, source.renames), path.parent)


def _from_version_1(scene: Scene) -> Scene:
    """Its author saw all the panels of its page, and may speak of any of them."""
    return replace(scene, layouts=scene.layouts or (PageLayout(scene.page, (ALL_PANELS,)),))


def _with_files_near(scene: Scene, folder: Path) -> Scene:
    """A picture that is not where it was is looked for in the document's own folder."""

    def located(source: str) -> str:
        # A Windows path takes both kinds of slash, so it finds the name from any system.
        beside = folder.absolute() / PureWindowsPath(source).name
        is_moved = (
            source and source not in SAMPLES and not is_file(Path(source)) and is_file(beside)
        )
        return str(beside) if is_moved else source

    source = scene.underwater.range_source
    range_source = replace(
        source, map_file=located(source.map_file), network_file=located(source.network_file)
    )
    return replace(
        scene,
        photograph=replace(scene.photograph, source=located(scene.photograph.source)),
        underwater=replace(scene.underwater, range_source=range_source),
        photo=replace(scene.photo, partner=located(scene.photo.partner)),
    )


def opened_without(name: str, omissions: Sequence[Omission]) -> str:
    hint = " See File → Data sets." * any(each.cause == "absent" for each in omissions)
    return f"{name} was opened without {list_omissions(omissions)}.{hint}"


def carrying(items: Sequence[Item]) -> str:
    """The end of a message about a saved file, so that nobody hands on their data unawares."""
    return f", with your {', '.join(f'{each.name} ({each.kind.name})' for each in items)}" * bool(
        items
    )
