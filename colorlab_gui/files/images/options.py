"""What the user settles about a picture's file."""

from dataclasses import dataclass
from typing import Annotated

from colorlab_gui.core.parameters import Checked, Choice, Switch

FullScale = Annotated[
    str,
    Choice(
        "Full scale",
        {
            "auto": "As the file suggests",
            "1": "1 (linear floats)",
            "1-encoded": "1 (floats with sRGB's curve)",
            "255": "255 (8 bits)",
            "1023": "1,023 (10 bits)",
            "4095": "4,095 (12 bits)",
            "16383": "16,383 (14 bits)",
            "65535": "65,535 (16 bits)",
        },
        "The number that stands for white in a TIFF or PNG of more than 8 bits.",
    ),
]
KeepLocation = Annotated[
    bool, Switch("Keep the location", "Where the picture was taken is written into the result.")
]


@dataclass(frozen=True)
class FileOptions(Checked):
    """The first is for reading a picture, and the second for writing its result."""

    full_scale: FullScale = "auto"
    keep_location: KeepLocation = False
