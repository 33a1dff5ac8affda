"""The peer of a batch: read, one look-up table, write. python opencv_batch.py IN OUT"""

import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import cv2
import numpy as np

TABLE = np.rint(np.arange(256)[:, None, None] * (0.9, 0.8, 0.4)).astype(np.uint8)
OPTIONS = [
    *(cv2.IMWRITE_JPEG_QUALITY, 95),
    *(cv2.IMWRITE_JPEG_SAMPLING_FACTOR, cv2.IMWRITE_JPEG_SAMPLING_FACTOR_444),
]


def convert(path):
    assert cv2.imwrite(Path(sys.argv[2], path.name), cv2.LUT(cv2.imread(path), TABLE), OPTIONS)


if __name__ == "__main__":
    Path(sys.argv[2]).mkdir(exist_ok=True)
    cv2.setNumThreads(1)
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(convert, sorted(Path(sys.argv[1]).glob("*.jpg"))))
