"""Each data set's credit, terms and files."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from colorlab_gui.core.ellipses.sets import ELLIPSE_SETS
from colorlab_gui.core.registry import Registry
from colorlab_gui.core.spectra.curves import REFLECTANCES, SENSORS
from colorlab_gui.core.uniformity.evidence import HUE_SETS, PAIR_SETS
from colorlab_gui.files.library.datasets import parsers

_UNSTATED = "None stated"
DEPTH_NETWORK = "depth-anything"


@dataclass(frozen=True)
class Network:
    id: str
    name: str
    path: Path


_NETWORKS: Registry[Network] = Registry("network", tuple)


@dataclass(frozen=True)
class DataFile:
    """`place` is its path in a data folder; `address`, its path on the `server`."""

    place: str
    address: str = ""
    sha256: str = ""
    server: str = "https://raw.githubusercontent.com"
    most_bytes: int = 8 * 2**20


@dataclass(frozen=True, eq=False)
class DataSet:
    id: str
    name: str
    content: str
    citation: str
    terms: str
    registry: Registry[Any]
    parse: Callable[[str, str, Sequence[Path]], Iterable[Any]]
    files: tuple[DataFile, ...]
    # A large set is downloaded only by its name, and not with all the others.
    is_large: bool = False

    @property
    def can_be_fetched(self) -> bool:
        return all(each.address for each in self.files)


def _color_data(path: str, sha256: str) -> DataFile:
    commit = "coloria-dev/color-data/c8637b034b03c0a67509ae8c37414528426ffeac"
    return DataFile(f"color-data/{path}", f"{commit}/{path}", sha256)


DATA_SETS: Registry[DataSet] = Registry(
    "data set",
    lambda: (
        DataSet(
            "bfd-p",
            "BFD-P",
            "2,776 visual colour differences",
            "Luo and Rigg 1986",
            _UNSTATED,
            PAIR_SETS,
            parsers.visual_pairs,
            (
                _color_data(
                    "bfd-p/bfd-d65.json",
                    "ea628de29b587593be4862ea89beb13e83bdf156bebb7f3497853b660ea32d25",
                ),
                _color_data(
                    "bfd-p/bfd-c.json",
                    "1e02f2d01c9b7fc9fad530faf38b17dcdd85e27531551e3a8da4d1495c77cb1f",
                ),
                _color_data(
                    "bfd-p/bfd-m.json",
                    "2938121d159b60c256dcef900d3db0114333167e436cc1ac21ad6b5b669551c3",
                ),
            ),
        ),
        DataSet(
            "leeds",
            "Leeds",
            "307 visual colour differences",
            "Kim and Nobbs 1997",
            _UNSTATED,
            PAIR_SETS,
            parsers.visual_pairs,
            (
                _color_data(
                    "leeds/leeds.json",
                    "57590f976479dc4958aa8ecd4ef782bc385d24e4c37a6cdb96203113102625b4",
                ),
            ),
        ),
        DataSet(
            "rit-dupont",
            "RIT-DuPont",
            "312 visual colour differences",
            "Berns et al. 1991",
            _UNSTATED,
            PAIR_SETS,
            parsers.visual_pairs,
            (
                _color_data(
                    "rit-dupont/melgosa/rit-dupont.json",
                    "dae890a8760e1fe9130f3b86cd348a547ceb2d2396df06200ce8cc1dd75d8964",
                ),
            ),
        ),
        DataSet(
            "witt",
            "Witt",
            "418 visual colour differences",
            "Witt 1999",
            _UNSTATED,
            PAIR_SETS,
            parsers.visual_pairs,
            (
                _color_data(
                    "witt/melgosa/witt.json",
                    "2cbc77b6719a4a95418fe4fdc58d1dc3dff0f1920937092a55b2aa9b6e42ab10",
                ),
            ),
        ),
        DataSet(
            "hung-berns",
            "Hung–Berns",
            "12 constant hues",
            "Hung and Berns 1995",
            _UNSTATED,
            HUE_SETS,
            parsers.hung_berns,
            (
                _color_data(
                    "hung-berns/table3.json",
                    "3476d0d94f564f3e7752250951cc67d367a6407bc57a6569944fbd6d466dd4ef",
                ),
            ),
        ),
        DataSet(
            "ebner-fairchild",
            "Ebner–Fairchild",
            "15 constant hues",
            "Ebner and Fairchild 1998",
            _UNSTATED,
            HUE_SETS,
            parsers.ebner_fairchild,
            (
                _color_data(
                    "ebner-fairchild/ebner_fairchild.json",
                    "06d30f252dde030d3189bdec423f43e80b4a5a7aed740f5c64726ae1ef5461b3",
                ),
            ),
        ),
        DataSet(
            "xiao",
            "Xiao",
            "4 unique hues",
            "Xiao et al. 2011",
            _UNSTATED,
            HUE_SETS,
            parsers.xiao,
            (
                _color_data(
                    "xiao/averages.json",
                    "cd90972a853306f3ad7603422094625363f89828168e2f10045598cdf8b72da9",
                ),
            ),
        ),
        DataSet(
            "luo-rigg",
            "Luo–Rigg",
            "132 discrimination ellipses",
            "Luo and Rigg 1986",
            _UNSTATED,
            ELLIPSE_SETS,
            parsers.luo_rigg,
            (
                _color_data(
                    "luo-rigg/luo-rigg.json",
                    "3cba38f98ad893fcb2284302d64000cf9e0b7ab8d437ba3cfe406d24c0178b7b",
                ),
            ),
        ),
        DataSet(
            "camspec",
            "Jiang cameras",
            "28 cameras, with the Canon 500D and Nikon D90",
            "Jiang et al. 2013",
            "Reported as CC BY-NC-SA 4.0",
            SENSORS,
            parsers.camspec,
            (
                DataFile(
                    "cameras/camspec_database.txt",
                    "supersasha/difp-electron/6735425e38108de69b412d5273472fa068d75eae/data/camspec_database.txt",
                    "067a7629d0836d0bc95f27b53f157ec0cf7e965beb66074426117c17fe1cda11",
                ),
            ),
        ),
        DataSet(
            "canon-5d3-aces",
            "Canon 5D Mark III (ACES)",
            "A camera's curves",
            "Weta Digital, for rawtoaces",
            "Apache-2.0",
            SENSORS,
            parsers.camera,
            (
                DataFile(
                    "cameras/Canon_EOS_5D_Mark_III_380_780_5.json",
                    "AcademySoftwareFoundation/rawtoaces-data/e9b8503cf8a0641f40e5345d9757bde60c15f423/data/camera/Canon_EOS_5D_Mark_III_380_780_5.json",
                    "d8f9db387399dd6611edf5d1660764cf7b78f402e0a9bb68eeea9cdc64628e88",
                ),
            ),
        ),
        DataSet(
            "canon-5d3",
            "Canon 5D Mark III",
            "The camera of the spectral-models paper",
            "Smagina et al. 2020",
            "MIT",
            SENSORS,
            parsers.camera,
            (DataFile("cameras/canon5d3.csv"),),
        ),
        DataSet(
            "sfu",
            "SFU reflectances",
            "The underwater paper's 355 surfaces, and 170 natural objects",
            "Barnard et al. 2002",
            _UNSTATED,
            REFLECTANCES,
            parsers.sfu,
            (
                DataFile(
                    "reflectances/reflect_db.mat",
                    "da5nsy/Melanopsin_Computational/68e89d0743a5dc20d8ed86e2fee982a9755612eb/Auxiliary"
                    " Scripts/reflect_db.mat",
                    "4d10baa92d4bf73eea7ff4f70e5711d618b797470c39cba503bc617a66b5e354",
                ),
            ),
        ),
        DataSet(
            DEPTH_NETWORK,
            "Depth Anything V2 Small",
            "A network that estimates distances, 99 MB",
            "Yang et al. 2024",
            "Apache-2.0",
            _NETWORKS,
            lambda key, name, paths: [Network(key, name, paths[0])],
            (
                DataFile(
                    "networks/depth-anything-v2-small.onnx",
                    "onnx-community/depth-anything-v2-small/resolve/main/onnx/model.onnx",
                    "afb6a5c28f3b6bf1618c6e43f02073ef9dfdc70e937502d51603e57b0a1df10c",
                    "https://huggingface.co",
                    100 * 2**20,
                ),
            ),
            is_large=True,
        ),
    ),
)
