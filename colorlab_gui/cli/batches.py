"""Running a batch at the command line: its progress, and what it skipped."""

import sys
from pathlib import Path
from typing import Any

from colorlab_gui.cli.parsing import complain
from colorlab_gui.files.batch.manifest import describe_skipped
from colorlab_gui.files.batch.planning import Batch, Work
from colorlab_gui.files.batch.running import Step, run_batch

_MOST_NAMES, _MOST_WARNINGS = 20, 10
# In a log the bar is written only now and then, and not at all by a short run.
_LOG_SECONDS = 15
_BAR = "{percentage:3.0f}% |{bar}| {n_fmt} of {total_fmt}, {remaining} left"


class _Teller:
    def __init__(self, batch: Batch) -> None:
        self._folder, self._last_error = batch.folder, ""
        self._bar: Any = None
        self.kept, self.warned = 0, set[str]()

    def begin(self, work: Work) -> None:
        from tqdm import tqdm

        for line in describe_skipped(work.skipped, _MOST_NAMES):
            complain(line)
        pauses = {} if sys.stderr.isatty() else {"delay": _LOG_SECONDS, "mininterval": _LOG_SECONDS}
        tqdm.monitor_interval = 0
        self._bar = tqdm(total=work.count, bar_format=_BAR, miniters=1, leave=False, **pauses)

    def report(self, step: Step) -> None:
        entry = step.entry
        self.kept += step.is_kept
        lines = [entry.error] * bool(entry.error and entry.error != self._last_error)
        if entry.warnings and entry.input not in self.warned:
            self.warned.add(entry.input)
            if len(self.warned) <= _MOST_WARNINGS:
                lines += [f"{Path(entry.input).name}: {each}" for each in entry.warnings]
        self._last_error, is_drawn = entry.error, sys.stderr.isatty()
        if lines and is_drawn:
            self._bar.clear()
        for line in lines:
            complain(line)
        # On a terminal the bar stands for these lines.
        if entry.output and not (is_drawn and sys.stdout.isatty()):
            print(f"[{step.number}/{step.count}] {self._folder / entry.output}", flush=True)
        self._bar.update()
        if step.is_kept:
            # What is kept takes no time, and must not shorten the time left.
            self._bar.last_print_n = self._bar.initial = self._bar.n

    def end(self) -> None:
        if self._bar is not None:
            self._bar.close()


def run_and_tell(batch: Batch) -> int:
    """The exit status: 1 if any picture failed, or a folder could not be read."""
    teller = _Teller(batch)
    try:
        manifest = run_batch(batch, report=teller.report, begin=teller.begin)
    finally:
        teller.end()
    if (more := len(teller.warned) - _MOST_WARNINGS) > 0:
        complain(f"{more:,} more pictures have warnings, which the manifest lists.")
    spans = [
        each.used for each in manifest.entries if each.used and each.range_source.kind != "constant"
    ]
    remarks = [f"Made {manifest.made} of {len(manifest.entries)} pictures"]
    remarks += [f"{teller.kept} were there already"] * bool(teller.kept)
    remarks += [f"skipped {len(manifest.skipped)} other files or folders"] * bool(manifest.skipped)
    if spans:
        nearest, farthest = (
            min(each.nearest for each in spans),
            max(each.farthest for each in spans),
        )
        remarks.append(f"distances: {nearest:.1f}–{farthest:.1f} m")
    print("; ".join([*remarks, f"see {batch.folder / 'manifest.json'}"]))
    return int(manifest.has_failures)
