"""Scores every method on every labelled set that it can run on, and prints the table of docs/scores.md
and the verdicts of docs/methods/escape.md.

Usage: scores.py FOGSCOPE_CLI DATA_FOLDER
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

OLDER = ("moore", "bachlin", "moore2013", "zach", "cockx")
Runs = list[tuple[str, list[str]]]
RUNS: Runs = [
    ("fi", []), ("fi", ["input=vertical"]), *(("fi", [f"variant={name}"]) for name in OLDER), ("pfog", []),
    ("coherence", []), ("coherence", ["skip_turns=true"]), ("gait", []), ("lift-off", [])]


def u_turn_with_label(data: Path, folder: Path) -> Path:
    """The lower back's table, with the turn of its JSON file as a column."""
    first, last = json.loads((data / "u-turn/2-2.json").read_text())["UTurnBoundaries"]
    title, header, *rows = (data / "u-turn/2-2_lb.txt").read_text().splitlines()
    labelled = [f"{row}\t{int(first <= i < last)}" for i, row in enumerate(rows)]
    path = folder / "lower_back.txt"
    path.write_text("\n".join([title, header + "\tturn", *labelled]) + "\n")
    return path


def score(cli: str, arguments: list[str], method: str, settings: list[str]) -> dict[str, Any] | None:
    """The measures, or None if the set lacks the sensors."""
    options = [word for setting in settings for word in ("--set", setting)]
    done = subprocess.run([cli, "score", "--json", "--method", method, *options, *arguments], capture_output=True, text=True)
    if done.returncode != 0 and " needs " not in done.stderr.splitlines()[-1]:
        sys.exit(done.stderr)
    return dict(json.loads(done.stdout)["score"]) if done.returncode == 0 else None


def row(name: str, method: str, settings: list[str], measures: dict[str, Any]) -> str:
    values = [measures.get(key, {}).get("value") for key in
              ("auc", "sensitivity", "specificity", "balanced_accuracy", "tpr", "far", "coverage")]
    found = measures.get("found")
    cells = [name, " ".join([method, *settings]), *("–" if value is None else f"{value:.2f}" for value in values),
             f"{round(found['value'] * found['count'])}/{found['count']}" if found else "–"]
    return "| " + " | ".join(cells) + " |"


def verdict_row(cli: str, name: str, arguments: list[str]) -> str:
    done = subprocess.run([cli, "phases", "--json", *arguments], capture_output=True, text=True, check=True)
    found = json.loads(done.stdout)
    return "| " + " | ".join([name, *(str(found[verdict]) for verdict in ("stable", "fragile", "none"))]) + " |"


def main() -> None:
    cli, data = sys.argv[1], Path(sys.argv[2])
    if not data.is_dir():
        sys.exit(f"{data} is not there.")

    def files(pattern: str) -> list[str]:
        return sorted(str(path) for path in data.glob(pattern))

    with tempfile.TemporaryDirectory() as folder:
        sets: list[tuple[str, list[str], Runs]] = [
            ("Daphnet", files("daphnet/*.txt"), RUNS),
            ("Stanford", files("stanford/*.csv"), RUNS),
            ("Turning", ["--site", "shank", *files("turning/*.txt")], RUNS),
            ("FoG-STAR", ["--rate", "60", "--together", *files("fogstar/*.csv")], RUNS),
            ("Stepping", files("stepping/sip*.csv"), RUNS),
            ("U-turn", [str(u_turn_with_label(data, Path(folder)))], [("turns", [])])]
        print("| Data | Method | AUC | Sens. | Spec. | Bal. acc. | TPR | FAR | Coverage | Found |")
        print("|---" * 10 + "|")
        for name, arguments, runs in sets:
            for method, settings in runs:
                if measures := score(cli, arguments, method, settings):
                    print(row(name, method, settings, measures), flush=True)
        print("\n| Data | Stable | Fragile | None |\n|---|---|---|---|")
        for name, arguments, runs in sets:
            if runs is RUNS:
                # Files of one trial mark the same freezes, which are counted once.
                files_once = [word for word in arguments[:-1] if word != "--together"]
                print(verdict_row(cli, name, files_once if "--together" in arguments else arguments), flush=True)


if __name__ == "__main__":
    main()
