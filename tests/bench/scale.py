"""Measures reading, the cache, memory and the window on long simulated recordings. It needs 12 GB of disk, and Linux.

Usage: scale.py PROGRAM_FOLDER
"""

import importlib
import json
import math
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from cwa_week import write_cwa

RATE_HZ = 128
SITES = ("left_foot", "right_foot", "left_shank", "right_shank", "left_thigh", "lumbar")


def write_recording(path: Path, hours: float) -> None:
    """36 channels of simulated stepping and noise, which repeat every minute."""
    noise = random.Random(1)

    def row(t: float) -> str:
        cells = []
        for site in range(len(SITES)):
            swing = math.sin(2 * math.pi * t + math.pi * site)
            cells += [2 * swing, swing, 9.81 + swing, 10 * swing, 150 * swing, 20 * swing]
        return "".join(f",{value + noise.gauss(0, 0.2):.3f}" for value in cells) + "\n"

    names = [f"{site}_{kind}_{axis} [{unit}]" for site in SITES for kind, unit in (("acc", "m/s2"), ("gyr", "deg/s"))
             for axis in "xyz"]
    seconds = [[f"{i / RATE_HZ:.7f}"[1:] + row(second + i / RATE_HZ) for i in range(RATE_HZ)] for second in range(60)]
    with path.open("w") as file:
        file.write(",".join(["time [s]", *names]) + "\n")
        for second in range(round(hours * 3600)):
            file.write(str(second).join(["", *seconds[second % 60]]))
    os.sync()


def measure(command: list[Any], **environment: str) -> tuple[float, float, str]:
    """The seconds, the most memory of its own in MB (mapped files aside), and what it printed."""
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start, most = time.perf_counter(), 0.0
        process = subprocess.Popen(command, stdout=output, stderr=errors, env={**os.environ, **environment})
        while process.poll() is None:
            for line in Path(f"/proc/{process.pid}/status").read_text().splitlines():
                most = max(most, int(line.split()[1]) / 1000) if line.startswith("RssAnon") else most
            time.sleep(0.005)
        seconds = time.perf_counter() - start
        output.seek(0)
        errors.seek(0)
        if process.returncode != 0:
            sys.exit(errors.read())
        return seconds, most, output.read()


def reading(cli: Path, file: Path) -> None:
    pandas = importlib.import_module("pandas")
    start = time.perf_counter()
    pandas.read_csv(file)
    theirs = time.perf_counter() - start
    plain = measure([cli, "info", file], FOGSCOPE_CACHE="off", FOGSCOPE_THREADS="1")[0]
    first, again = (measure([cli, "info", file], FOGSCOPE_THREADS="1")[0] for _ in range(2))
    print(f"Reading {file.stat().st_size / 1e6:.0f} MB: {plain:.2f} s, and pandas {theirs:.2f} s: {theirs / plain:.1f}×")
    print(f"Opening it with the cache: {first:.2f} s at first, {again:.3f} s again: {first / again:.0f}×", flush=True)


def window(programs: Path, folder: Path, hours: float) -> dict[str, Any]:
    folder.mkdir()
    write_recording(folder / "simulated.csv", hours)
    _, memory, text = measure([programs / "fogscope-window-bench", folder / "simulated.csv"], QT_QPA_PLATFORM="offscreen")
    found: dict[str, Any] = json.loads(text)
    print(f"{hours} hours in the window, in {memory:.0f} MB")
    for step in ("open", "analyse", "export"):
        print(f"  {step}: {found[step]['seconds']:.2f} s, longest stall {found[step]['stall_ms']:.0f} ms")
    print(f"  panning {found['lanes']} lanes: {found['pan_all_ms']:.1f} ms for all of it, {found['pan_minute_ms']:.1f} ms "
          f"for a minute: {found['pan_all_ms'] / found['pan_minute_ms']:.2f}×")
    print(f"  with 10,000 events: panning {found['pan_events_ms']:.0f} ms, a saved edit {found['edit_events_ms']:.0f} ms")
    print(f"  2,000 trials: longest stall {found['study']['stall_ms']:.0f} ms, filtering {found['study_filter_ms']:.0f} ms",
          flush=True)
    return found


def week(programs: Path, folder: Path) -> None:
    """Each program has an empty cache, so that it reads the file itself."""
    folder.mkdir()
    file = folder / "simulated.cwa"
    write_cwa(file)
    seconds, reading_memory, _ = measure([programs / "fogscope-cli", "info", file], FOGSCOPE_CACHE=str(folder / "cache"))
    print(f"A week of .cwa at 100 Hz: read in {seconds:.1f} s and {reading_memory:.0f} MB", flush=True)
    shutil.rmtree(folder / "cache")
    _, memory, text = measure([programs / "fogscope-window-bench", file, "--scroll-only"], QT_QPA_PLATFORM="offscreen",
                              FOGSCOPE_CACHE=str(folder / "cache"))
    found = json.loads(text)
    print(f"  in the window, in {memory:.0f} MB: open {found['open']['seconds']:.1f} s, longest stall "
          f"{found['open']['stall_ms']:.0f} ms")
    print(f"  panning: {found['pan_all_ms']:.1f} ms for all of it, {found['pan_minute_ms']:.1f} ms for a minute; "
          f"{found['jump_ms']:.1f} ms for a jump to another hour", flush=True)
    shutil.rmtree(folder)
    if max(reading_memory, memory) >= 1000:
        sys.exit("A week must open and scroll in under 1 GB.")


def main() -> None:
    programs = Path(sys.argv[1])
    with tempfile.TemporaryDirectory(dir=programs.parent) as name:
        folder = Path(name)
        os.environ.update(FOGSCOPE_CACHE=str(folder / "cache"), XDG_CONFIG_HOME=str(folder / "settings"))
        week(programs, folder / "week")
        write_recording(folder / "simulated.csv", 4.3)
        reading(programs / "fogscope-cli", folder / "simulated.csv")
        # A shared machine's speed drifts, so the short recording is timed on both sides of the long one.
        before, day, after = (window(programs, folder / part, hours)
                              for part, hours in (("before", 2.4), ("day", 24), ("after", 2.4)))
        print("Ten times the data: " + ", ".join(
            f"{step} {2 * day[step]['seconds'] / (before[step]['seconds'] + after[step]['seconds']):.1f}×"
            for step in ("open", "analyse", "export")))
        measure([programs / "fogscope-cli", "info", folder / "day/simulated.csv"])
        for method in ("fi", "coherence", "pfog", "gait", "turns", "escape", "suggest"):
            seconds, memory, _ = measure([programs / "fogscope-cli", "analyze", folder / "day/simulated.csv", "--method",
                                          method, "--output", folder / "results"])
            print(f"{method} on 24 hours, with its files: {seconds:.1f} s in {memory:.0f} MB", flush=True)
            shutil.rmtree(folder / "results")


if __name__ == "__main__":
    main()
