"""Runs the benchmarks beside their NumPy baselines, each on one thread, and prints the ratios.

Usage: compare.py BENCHMARK_PROGRAM REFERENCE_FOLDER
"""

import importlib
import json
import os
import subprocess
import sys
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

REPEATS = 3
PAIRED = "^method"


def runs_of(program: str, *options: str) -> list[dict[str, Any]]:
    output = subprocess.run([program, "--benchmark_format=json", *options], check=True, capture_output=True, text=True)
    return [run for run in json.loads(output.stdout)["benchmarks"] if run["run_type"] == "iteration"]


def our_seconds(program: str) -> dict[str, float]:
    """The best time of each benchmark that has a baseline."""
    best: dict[str, float] = {}
    for run in runs_of(program, f"--benchmark_filter=-{PAIRED}", f"--benchmark_repetitions={REPEATS}"):
        best[run["run_name"]] = min(run["real_time"], best.get(run["run_name"], float("inf")))
    return best


def baselines(folder: Path) -> dict[str, tuple[str, Callable[[], object]]]:
    """For each benchmark, its title and the same work done by the reference."""
    for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ[variable] = "1"
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(folder))
    numpy = importlib.import_module("numpy")
    reference = importlib.import_module("reference")
    hour = numpy.random.default_rng(1).normal(size=(2, 3600 * 128))
    t = numpy.arange(1500) / 100
    amplitude = (1 + 0.1 * numpy.sin(1.7 * t) + 0.08 * numpy.sin(9.3 * t)) * numpy.exp(-numpy.maximum(t - 14, 0) / 0.3)
    transition = amplitude * numpy.exp(1j * (5.5 * t + 0.2 * numpy.sin(2.3 * t)))
    return {
        "escapeClasses": ("Escape classes and ψ_min, 15 s", lambda: reference.escape(transition, 100)),
        "escapeWithTimes": ("The same with times and eigenvalues", lambda: reference.escape(transition, 100)),
        "freezeIndexOfAnHour": ("Freeze index, an hour at 128 Hz", lambda: reference.freeze_index(hour[0], 128)),
        "coherenceOfAnHour": ("Coherence, an hour at 128 Hz", lambda: reference.coherence(hour[0], hour[1], 128)),
    }


def main() -> None:
    print(f"{'A whole method, on simulated data':<40}{'One thread':>12}{'Real time':>12}{'On two':>9}{'Two runs at once':>18}")
    for run in runs_of(sys.argv[1], f"--benchmark_filter={PAIRED}"):
        print(f"{run['run_name'].split('/')[1]:<40}{run['one_s']:>10.3f} s{run['recorded_s'] / run['one_s']:>11.0f}×"
              f"{run['gain']:>8.2f}×{run['ceiling']:>17.2f}×")
    ours = our_seconds(sys.argv[1])
    folder = Path(sys.argv[2])
    if not (folder / "reference.py").exists():
        print(f"{folder} has no reference.py, so there are no baselines.")
        for name, seconds in ours.items():
            print(f"{name:<40}{seconds:>10.4f} s")
        return
    print(f"{'Work, on one thread':<40}{'FogScope':>12}{'NumPy':>12}{'Ratio':>9}")
    for name, (title, work) in baselines(folder).items():
        theirs = min(timeit.repeat(work, number=1, repeat=REPEATS))
        print(f"{title:<40}{ours[name]:>10.5f} s{theirs:>10.5f} s{theirs / ours[name]:>8.1f}×")


if __name__ == "__main__":
    main()
