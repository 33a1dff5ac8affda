"""Loops over pixels that numba turns into machine code, which runs without the interpreter's lock.

numba takes half a second to load, so that happens only when such a loop is first run. It keeps the
code on disk by the date of the loop's own file, so a loop may use nothing from another module.
"""

import pickle
import sys
import threading
from collections.abc import Callable
from functools import cached_property
from typing import Any, Concatenate, Generic, ParamSpec

import numpy as np

from colorlab_gui.core.arrays import Array

Inputs = ParamSpec("Inputs")

_loading = threading.Lock()


def _in_one_form(value: Any) -> Any:
    """numba would compile once more for each layout, and for arrays that may be written."""
    if not isinstance(value, np.ndarray):
        return value
    view = np.ascontiguousarray(value).view()
    view.setflags(write=False)
    return view


class Loop(Generic[Inputs]):
    """It fills its first argument, which must be contiguous. No index is checked."""

    def __init__(self, source: Callable[Concatenate[Array, Inputs], None], **options: Any) -> None:
        self.source = source
        self._options = {"nogil": True, "error_model": "numpy", **options}
        self._machine_code: Any = None

    def _compiled(self, *, is_kept: bool) -> Any:
        import numba

        return numba.njit(cache=is_kept, **self._options)(self.source)

    def _loaded(self) -> Any:
        if self._machine_code is None:
            with _loading:
                self._machine_code = self._machine_code or self._compiled(is_kept=True)
        return self._machine_code

    @cached_property
    def _as_callee(self) -> Any:
        """Its code is then kept as part of the caller's."""
        return self._compiled(is_kept=False)

    @property
    def _numba_type_(self) -> Any:
        """numba asks for this when one loop calls another."""
        return self._as_callee._numba_type_

    def __call__(self, result: Array, *inputs: Inputs.args, **_named: Inputs.kwargs) -> None:
        arguments = result, *map(_in_one_form, inputs)
        try:
            self._loaded()(*arguments)
        except (RuntimeError, OSError, EOFError, pickle.UnpicklingError):
            # There is nowhere to keep the code, or what was kept is damaged.
            self._machine_code = self._compiled(is_kept=False)
            self._machine_code(*arguments)


def loop(source: Callable[Concatenate[Array, Inputs], None]) -> Loop[Inputs]:
    """It rounds as numpy would."""
    return Loop(source)


def summing_loop(source: Callable[Concatenate[Array, Inputs], None]) -> Loop[Inputs]:
    """It may add its terms in any order, which lets the processor take several at once."""
    return Loop(source, fastmath={"reassoc", "contract", "nsz"})


@loop
def _nothing(_result: Array) -> None:
    pass


def load_meanwhile() -> None:
    """Let numba load on another thread, while this one reads a picture or solves a table."""
    if "numba" not in sys.modules:
        threading.Thread(target=_nothing, args=(np.empty(0),), name="colorlab-numba").start()
