"""Runs every released command on simulated data, and records or checks the shape of what it offers and writes.

A shape maps each command, flag, file, column, JSON key and HDF5 object to its type. Values are not compared.
"""

import csv
import json
import math
import os
import re
import shlex
import shutil
from pathlib import Path
from typing import Any

import h5py

from programs import SNAPSHOTS, require_none, run

Shape = dict[str, str]

METHODS = ("fi", "pfog", "coherence", "gait", "turns", "escape", "suggest")
TRIAL = "a/simulated.fogscope"
RATERS = "--rater 'Rater A' --rater 'Rater B'"

# What a command writes goes to OUT, which is a new folder for each.
COMMANDS = {
    "simulate": "simulate --output OUT --no-video --json",
    "simulate hopf": "simulate --output OUT --model hopf --json",
    "info": f"info {TRIAL} --json",
    "methods": "methods --json",
    **{f"analyze {name}": f"analyze {TRIAL} --method {name} --output OUT --json" for name in METHODS},
    "analyze lift-off": "analyze force.csv --method lift-off --output OUT --json",
    "score": f"score {TRIAL} --method fi --json",
    "score study": "score study --method pfog --rater 'Rater A' --json",
    "study": "study a --json",
    "agree": f"agree study {RATERS} --json",
    "agree trial": f"agree study/P1.fogscope {RATERS} --json",
    "merge": f"merge study/P1.fogscope {RATERS} --output OUT/merged.csv --json",
    "report": "report study --output OUT --json",
    "phases": "phases study --rater 'Rater A' --fragile --output OUT --json",
    "calibrate": f"calibrate {TRIAL} --method pfog --output OUT/settings.json --json",
    "train": "train study --output OUT/model --json",
    "convert csv": f"convert {TRIAL} --output OUT/events.csv",
    "convert eaf": f"convert {TRIAL} --output OUT/events.eaf",
    "frame": "frame a/simulated.mp4 --index 3 --output OUT/frame.png --json",
    "sync": f"sync {TRIAL} --json",
    "export": f"export {TRIAL} {' '.join(f'--method {name}' for name in METHODS)} --output OUT/trial.h5 --json",
    "export csv": f"export {TRIAL} --output OUT/events.csv --json",
    "export anonymous": "export study --where subject=P1 --rater 'Rater A' --anonymous --key OUT/key.csv "
                        "--output OUT/study.h5 --json",
    "batch": "batch study --method fi --rater 'Rater A' --shard 1/3 --output OUT/shard.h5 --json",
    "join": "join out/batch/shard.h5 --output OUT/joined.h5",
}


def environment(scratch: Path, **more: str) -> dict[str, str]:
    """Keeps the user's own plugins, cache and settings out of a run."""
    kept = {key: value for key, value in os.environ.items() if not key.startswith("FOGSCOPE_")}
    return kept | {f"XDG_{kind}_HOME": str(scratch / kind.lower()) for kind in ("CACHE", "CONFIG", "DATA")} | more


def make_data(cli: Path, folder: Path) -> None:
    """A trial with video, a recording of force insoles, and a study of three people whom two raters have finished."""
    run(cli, "simulate", "--output", "a", cwd=folder, env=environment(folder))
    steps = (800 * math.sin(2 * math.pi * i / 100) for i in range(3000))
    (folder / "force.csv").write_text("time [s],left_foot_force [N],right_foot_force [N]\n" + "".join(
        f"{i / 100},{max(force, 0):.1f},{max(-force, 0):.1f}\n" for i, force in enumerate(steps)))
    trials = []
    for seed in (1, 2, 3):
        source, name = folder / f"seed{seed}", f"P{seed}"
        run(cli, "simulate", "--output", source, "--seed", str(seed), "--no-video", env=environment(folder))
        trial = folder / "study" / f"{name}.fogscope"
        (trial / "raters").mkdir(parents=True)
        shutil.copy(source / "simulated.csv", trial.with_suffix(".csv"))
        stored = (source / "simulated.fogscope/trial.json").read_text()
        (trial / "trial.json").write_text(stored.replace("simulated.csv", f"{name}.csv"))
        truth = json.loads(next((source / "simulated.fogscope/raters").glob("*.json")).read_text())
        for rater, late_s in (("A", 0.0), ("B", 0.3)):
            events = [event | {"end_s": event["end_s"] + late_s} for event in truth["events"]]
            marks = truth | {"rater": f"Rater {rater}", "finished": True, "events": events}
            (trial / "raters" / f"{rater}.json").write_text(json.dumps(marks))
        trials.append({"path": trial.name, "name": name, "subject": name, "conditions": {"medication": "off"}})
    study = json.loads((SNAPSHOTS.parents[1] / "samples/v2/study/study.json").read_text())
    (folder / "study/study.json").write_text(json.dumps(study | {"method_settings": {}, "trials": trials}))


def add_json(shape: Shape, place: str, value: Any) -> None:
    # A null says that the key exists, and nothing of its type.
    kinds = {dict: "object", list: "list", str: "text", bool: "flag", int: "number", float: "number"}
    shape[place] = shape.get(place, "") or kinds.get(type(value), "")
    if isinstance(value, dict):
        for key, inner in value.items():
            add_json(shape, f"{place}.{key}", inner)
    elif isinstance(value, list):
        for inner in value:
            add_json(shape, f"{place}[]", inner)


def add_dataset(shape: Shape, place: str, path: Path) -> None:
    def kind(dtype: Any) -> str:
        return "text" if dtype.kind in "OS" else "record" if dtype.names else str(dtype)

    def add(name: str, item: Any) -> None:
        # Trials have the same layout, and the anonymous ones have random names.
        where = f"{place} /" + re.sub(r"^trials/[^/]+", "trials/*", name)
        shape[where] = f"{kind(item.dtype)}, rank {item.ndim}" if isinstance(item, h5py.Dataset) else "group"
        for field in (item.dtype.names or ()) if isinstance(item, h5py.Dataset) else ():
            shape[f"{where}.{field}"] = kind(item.dtype[field])
        for key in item.attrs:
            shape[f"{where}@{key}"] = kind(item.attrs.get_id(key).dtype)

    with h5py.File(path) as file:
        add("", file)
        file.visititems(add)


def add_file(shape: Shape, place: str, path: Path) -> None:
    shape[place] = "file"
    if path.suffix == ".json":
        add_json(shape, f"{place} $", json.loads(path.read_text()))
    elif path.suffix == ".h5":
        add_dataset(shape, place, path)
    elif path.suffix == ".csv":
        with path.open(newline="") as file:
            for column in next(csv.reader(line for line in file if not line.startswith("#"))):
                shape[f"{place} {column}"] = "column"


def shape_of(cli: Path, folder: Path) -> Shape:
    def printed(*arguments: str) -> str:
        return run(cli, *arguments, cwd=folder, env=environment(folder)).stdout

    shape: Shape = {}
    for command in ["", *re.findall(r"^  ([a-z]+) ", printed("--help"), re.MULTILINE)]:
        for flags in re.findall(r"^  (-[-\w,]+)", printed(*command.split(), "--help"), re.MULTILINE):
            shape |= {f"{command or 'fogscope-cli'} {flag}": "flag" for flag in flags.split(",")}
    for method in json.loads(printed("methods", "--json")):
        for parameter in method["parameters"]:
            place = f"method {method['name']}: {parameter['name']}"
            shape |= {place: parameter["kind"]} | {f"{place}={each}": "choice" for each in parameter.get("choices", [])}

    make_data(cli, folder)
    for name, command in COMMANDS.items():
        out = Path("out", name.replace(" ", "-"))
        (folder / out).mkdir(parents=True)
        text = printed(*shlex.split(command.replace("OUT", str(out))))
        if "--json" in command:
            add_json(shape, f"{name}: $", json.loads(text))
        for path in sorted((folder / out).iterdir()):
            if path.is_file():
                add_file(shape, f"{name}: {path.name}", path)
    return shape


def record(cli: Path, folder: Path) -> None:
    lines = (f"{place}\t{kind}".rstrip() + "\n" for place, kind in shape_of(cli, folder).items())
    (SNAPSHOTS / "outputs.txt").write_text("".join(lines))


def check(cli: Path, folder: Path) -> None:
    shape, problems = shape_of(cli, folder), []
    for line in (SNAPSHOTS / "outputs.txt").read_text().splitlines():
        place, _, kind = line.partition("\t")
        if place not in shape:
            problems.append(f"{place} is gone.")
        elif kind and shape[place] and shape[place] != kind:
            problems.append(f"{place} was {kind}, and is now {shape[place]}.")
    require_none(problems)
