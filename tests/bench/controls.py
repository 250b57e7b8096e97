"""Checks `phases` and `before` on real walking: sham marks must not give a finding, and a planted effect must.

Usage: controls.py CLI DATA SEEDS. It prints JSON.
"""
import json
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import Any, Callable

import numpy as np
import pandas as pd
from scipy import signal

RATE_HZ = 128
SHAM_S = 3.0
Interval = tuple[float, float]


class Study:
    """Copies of one public set's walks, made into a study."""

    def __init__(self, cli: str, folder: Path, walks: dict[str, Any]) -> None:
        self.cli, self.folder, self.walks = cli, folder, walks
        folder.mkdir()
        for name, walk in walks.items():
            walk.to_csv(folder / f"{name}.csv", index=False, float_format="%.7g")
        self.run("study", "--output", str(folder), "--site", "shank")

    def run(self, command: str, *options: str) -> Any:
        done = subprocess.run([self.cli, command, str(self.folder), *options, "--json"], capture_output=True, text=True)
        if done.returncode != 0:
            sys.exit(done.stderr)
        return json.loads(done.stdout)

    def mark(self, shams: dict[str, list[Interval]]) -> None:
        """The real freezes become stops, so that controls keep clear of them and no figure counts them."""
        for name, walk in self.walks.items():
            marks = [("FOG", time) for time in shams[name]] + [("VOL", time) for time in real_freezes(walk)]
            events = [{"id": i + 1, "label": label, "clock": "", "start_s": time[0], "end_s": time[1]}
                      for i, (label, time) in enumerate(marks)]
            file = self.folder / f"{name}.fogscope" / "raters" / "sham.json"
            file.parent.mkdir(exist_ok=True)
            file.write_text(json.dumps({"format": "fogscope-annotations", "format_version": 2, "rater": "sham",
                                        "finished": True, "events": events}))

    def phases(self, *options: str) -> Any:
        return self.run("phases", "--rater", "sham", *options)

    def before(self, seed: int) -> Any:
        return self.run("before", "--rater", "sham", "--method", "fi", "--track", "fi", "--seed", str(seed),
                        "--output", str(self.folder.parent / "before"))


def real_freezes(walk: Any) -> list[Interval]:
    edges = np.flatnonzero(np.diff(np.r_[0, walk.iloc[:, -1].to_numpy() > 0, 0])) / RATE_HZ
    return list(zip(edges[::2], edges[1::2]))


def stanford_walks(data: Path, folders: str = "stanford") -> dict[str, Any]:
    walks = {}
    for i, file in enumerate(sorted(data.glob(folders + "/*.csv"))):
        walk = pd.read_csv(file)
        walk["time"] = np.arange(len(walk)) / RATE_HZ
        walks[f"P0{file.name[2]}_walk{i}"] = walk[["time", *walk.filter(like="ankle").columns, walk.columns[-1]]].copy()
    return walks


def freeze_free_turns(data: Path) -> dict[str, Any]:
    turns = {f"P{file.stem[3:5]}_turn{file.stem[-1]}": pd.read_csv(file, sep="\t").iloc[:, 1:]
             for file in sorted((data / "turning").glob("*.txt"))}
    return {name: walk for name, walk in turns.items() if not real_freezes(walk)}


def draw_shams(walk: Any, random: Any, count: int) -> list[Interval]:
    """At random times, 5 s clear of real freezes and 10 s clear of each other."""
    shams: list[Interval] = []
    for start in random.uniform(8, len(walk) / RATE_HZ - SHAM_S - 2, 50):
        taken = [(a - 5, b + 5) for a, b in real_freezes(walk)] + [(a - 10, b + 10) for a, b in shams]
        if len(shams) < count and all(start + SHAM_S < a or start > b for a, b in taken):
            shams.append((float(start), float(start) + SHAM_S))
    return sorted(shams)


def plant_stop(walk: Any, sham: Interval, direction: int) -> Interval:
    """Stops the left shank within the next 2 s: in mid-swing or, with a direction of -1, in mid-stance."""
    gyroscope = [f"imu_ankle_l_g{axis}" for axis in "xyz"]
    rates = walk[gyroscope].to_numpy()
    sagittal = rates @ np.linalg.eigh(np.cov(rates.T))[1][:, -1]
    sagittal *= np.sign(np.mean((sagittal - sagittal.mean()) ** 3))
    stride = signal.sosfiltfilt(signal.butter(2, [0.3, 1.6], "band", fs=RATE_HZ, output="sos"), sagittal)
    first = int(sham[0] * RATE_HZ)
    first += int(np.argmax(direction * stride[first:first + 2 * RATE_HZ]))
    stopped = walk.index[first:first + int(SHAM_S * RATE_HZ)]
    walk.loc[stopped, gyroscope] *= np.exp(-np.arange(len(stopped)) / RATE_HZ / 0.15)[:, None]
    return first / RATE_HZ, first / RATE_HZ + SHAM_S


def plant_trembling(walk: Any, sham: Interval) -> Interval:
    """Adds trembling of 3 m/s² at 6 Hz to the 3 s before the onset."""
    before = (walk["time"] >= sham[0] - 3) & (walk["time"] < sham[0])
    for column in walk.filter(regex="_a[xyz]$").columns:
        walk.loc[before, column] += 3 * np.sin(2 * np.pi * 6 * walk["time"][before])
    return sham


def planted_study(cli: str, folder: Path, data: Path, plant: Callable[[Any, Interval], Interval]) -> Study:
    walks, random = stanford_walks(data, "stanford*"), np.random.default_rng(1)
    marks = {name: [plant(walk, sham) for sham in draw_shams(walk, random, 2)] for name, walk in walks.items()}
    study = Study(cli, folder, walks)
    study.mark(marks)
    return study


def simulated_phase_p(cli: str, folder: Path) -> Any:
    """Twenty simulated people, whose stepping dies away at 135°."""
    for seed in range(1, 21):
        subprocess.run([cli, "simulate", "--model", "abrupt-stop", "--phase", "135", "--seed", str(seed),
                        "--output", str(folder / str(seed))], capture_output=True, check=True)
    files = [str(file) for file in sorted(folder.glob("*/*.csv"))]
    done = subprocess.run([cli, "phases", *files, "--json"], capture_output=True, check=True)
    return json.loads(done.stdout)["preference_p"]


def sham_results(study: Study, seeds: int) -> dict[str, list[Any]]:
    found: dict[str, list[Any]] = {"preference_p": [], "control_p": [], "null_models_p": [], "before_p": []}
    for seed in range(1, seeds + 1):
        random = np.random.default_rng(seed)
        study.mark({name: draw_shams(walk, random, 2) for name, walk in study.walks.items()})
        phases = study.phases("--fragile", "--seed", str(seed))
        found["preference_p"].append(phases["preference_p"])
        found["control_p"].append(phases["control_p"])
        found["null_models_p"].append(phases["hopf_p"] and phases["abrupt_stop_p"] and
                                      max(phases["hopf_p"], phases["abrupt_stop_p"]))
        found["before_p"].append(study.before(seed)["p"])
    return found


def main(cli: str, data: Path, seeds: int) -> None:
    report: dict[str, Any] = {"seeds": seeds}
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        report["planted_phase_p"] = simulated_phase_p(cli, root / "simulated")
        for name, direction in (("swing", 1), ("stance", -1)):
            study = planted_study(cli, root / name, data, partial(plant_stop, direction=direction))
            report[f"stop_in_{name}_p"] = study.phases()["preference_p"]
        report["planted_precursor_p"] = planted_study(cli, root / "precursor", data, plant_trembling).before(1)["p"]
        for name, walks in (("stanford", stanford_walks(data)), ("turning", freeze_free_turns(data))):
            report[name] = {measure: {"tested": sum(p is not None for p in values),
                                      "under_0.05": sum(p is not None and p < 0.05 for p in values)}
                            for measure, values in sham_results(Study(cli, root / name, walks), seeds).items()}
    print(json.dumps(report, indent=1))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), int(sys.argv[3]))
