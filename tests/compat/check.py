"""Installs a build, and checks that programs, plugins, files and scripts made for release 0.1.0 still work with it.

Usage: check.py BUILD_FOLDER [PART...], where a PART is headers, package, programs, samples or outputs.
"""

import csv
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import headers
import outputs
from programs import Incompatible, require_none, run

RELEASE = "a57cbe5c82e5fdaedd5ccca965abb588f25532b5"
HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


def git(*arguments: str | Path) -> str | None:
    """What git prints, or None if it fails or is not installed."""
    try:
        return subprocess.run(["git", "-C", ROOT, *arguments], stdin=subprocess.DEVNULL, capture_output=True, text=True,
                              check=True, timeout=120, env=os.environ | {"GIT_TERMINAL_PROMPT": "0"}).stdout.strip()
    except (OSError, subprocess.SubprocessError):
        return None


def take_released_sources(folder: Path) -> Path | None:
    """Unpacks the release's examples, samples and command line. A shallow clone is deepened for it, if it can be."""
    def has_release() -> bool:
        return git("cat-file", "-e", f"{RELEASE}^{{commit}}") is not None

    if git("rev-parse", "--show-toplevel") != str(ROOT):
        return None
    if not has_release() and git("rev-parse", "--is-shallow-repository") == "true":
        git("fetch", "--quiet", "--unshallow")
    if not has_release():
        return None
    folder.mkdir()
    run("git", "-C", ROOT, "archive", "--output", folder / "release.tar", RELEASE,
        "plugins/example", "tests/package", "tests/samples", "app/cli")
    run("tar", "-xf", "release.tar", cwd=folder)
    return folder


class Check:
    def __init__(self, build: Path, scratch: Path) -> None:
        self.scratch, self.prefix = scratch, scratch / "installed"
        self.cli = self.prefix / "bin/fogscope-cli"
        self.compiler = re.findall(r"^CMAKE_CXX_COMPILER:\w+=(.+)", (build / "CMakeCache.txt").read_text(), re.M)[0]
        run("cmake", "--install", build, "--prefix", self.prefix)
        self.released = take_released_sources(scratch / "released")
        self.samples = shutil.copytree((self.released or ROOT) / "tests/samples", scratch / "samples")

    def use(self, *command: str | Path, **variables: str) -> str:
        return run(*command, cwd=self.scratch, env=outputs.environment(self.scratch, **variables)).stdout

    def configure(self, source: Path, name: str, *options: str) -> Path:
        run("cmake", "-S", source, "-B", self.scratch / name, "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={self.prefix}",
            f"-DCMAKE_CXX_COMPILER={self.compiler}", *options)
        return self.scratch / name

    def build(self, source: Path, name: str, *options: str) -> Path:
        run("cmake", "--build", self.configure(source, name, *options), "--parallel", str(len(os.sched_getaffinity(0))))
        return self.scratch / name

    def check_headers(self) -> None:
        headers.check_each_alone(self.prefix / "include/fogscope", self.compiler, self.scratch)
        public = re.findall(r"^(?:core|plugins)/\S+", (ROOT / "packaging/public_headers.txt").read_text(), re.M)
        rows = re.findall(r"^\| `([\w/]+/)` \| ([^|]+)", (ROOT / "docs/plugins.md").read_text(), re.M)
        documented = {folder + name for folder, names in rows for name in re.findall(r"`(\S+\.h)`", names)}
        require_none([f"{header} is in only one of packaging/public_headers.txt and docs/plugins.md."
                      for header in sorted(documented ^ set(public))])

    def check_package(self) -> None:
        major, minor = map(int, re.findall(r"\d+", self.use(self.cli, "--version"))[:2])
        wanted = {f"0.{each}": True for each in range(1, minor + 1)} | {"0.1.0": True, f"{major}.{minor}": True}
        wanted |= {f"{major}.{minor + 1}": False, f"{major + 1}.0": False}
        (source := self.scratch / "versions").mkdir()
        (source / "CMakeLists.txt").write_text(
            "cmake_minimum_required(VERSION 3.22)\nproject(Versions CXX)\n" + "".join(
                f"find_package(FogScope {version} QUIET NO_DEFAULT_PATH PATHS [[{self.prefix}]])\n"
                f"if({'NOT ' * found}FogScope_FOUND)\n"
                f"message(SEND_ERROR \"Version {version} is {'not ' * found}accepted.\")\nendif()\n"
                for version, found in wanted.items()))
        self.configure(source, "versions-build")

    def check_programs(self) -> None:
        everything = self.scratch / "every_declaration.cpp"
        everything.write_text(headers.program_using_everything())
        built = self.build(HERE, "programs", f"-DEVERY_DECLARATION={everything}",
                           f"-DRELEASED_SOURCES={self.released or ''}")
        for program in [*built.glob("with-*"), built / "every-declaration"]:
            self.use(program)
        self.use(built / "old-names", self.samples, "report")
        if not self.released:
            return

        # Daphnet's format, at 64 Hz, is read by one of the plugins that ship.
        rows = (f"{i * 1000 // 64} {i % 2 * 20} 1000 3 4 5 6 7 8 9 1\n" for i in range(256))
        (self.scratch / "walk.txt").write_text("".join(rows))
        if (rate := self.use(self.build(self.released / "tests/package", "package") / "rate-of", "walk.txt")) != "64":
            raise Incompatible(f"The example program gives a rate of {rate}, not 64.")
        example = self.build(self.released / "plugins/example", "example")
        for cli in (self.cli, built / "released-cli"):
            out = self.scratch / f"intensity-{cli.name}"
            self.use(cli, "analyze", "walk.txt", "--method", "intensity", "--set", "window=2", "--output", out,
                     FOGSCOPE_PLUGIN_PATH=str(example))
            values = [float(row["intensity"]) for row in csv.DictReader((out / "tracks.csv").read_text().splitlines())]
            if len(values) != 2 or any(abs(value - 10 * (128 / 127) ** 0.5) > 1e-4 for value in values):
                raise Incompatible(f"In {cli.name}, the example plugin gives {values} for a square wave of ±10.")

    def check_samples(self) -> None:
        for name in ("v1/walk.csv", "v1/walk.h5", "v1/walk.fogscope", "v2/walk.fogscope", "v2/study/walk.fogscope"):
            if not json.loads(self.use(self.cli, "info", self.samples / name, "--json"))["streams"]:
                raise Incompatible(f"{name} opens without its streams.")
        self.use(self.cli, "convert", self.samples / "v1/walk.fogscope", "--output", "marks.csv")
        if "At the door" not in (self.scratch / "marks.csv").read_text():
            raise Incompatible("v1/walk.fogscope opens without its marks.")
        self.use(self.cli, "report", self.samples / "v2/study", "--output", "study-report")
        self.use(self.cli, "simulate", "--output", "simulated", "--no-video")
        for method, option, name in (("pfog", "--settings", "pfog.json"), ("suggest", "--model", "suggest-model.json")):
            self.use(self.cli, "analyze", "simulated/simulated.fogscope", "--method", method, option,
                     self.samples / "v1" / name, "--output", method)

    def check_outputs(self) -> None:
        (self.scratch / "outputs").mkdir()
        outputs.check(self.cli, self.scratch / "outputs")


PARTS: dict[str, Callable[[Check], None]] = {
    "headers": Check.check_headers,
    "package": Check.check_package,
    "programs": Check.check_programs,
    "samples": Check.check_samples,
    "outputs": Check.check_outputs,
}


def main() -> None:
    names = sys.argv[2:] or list(PARTS)
    if len(sys.argv) < 2 or not set(names) <= set(PARTS):
        sys.exit(__doc__)
    failed = []
    with tempfile.TemporaryDirectory() as scratch:
        try:
            check = Check(Path(sys.argv[1]).resolve(), Path(scratch))
        except Incompatible as failure:
            sys.exit(str(failure))
        for name in names:
            start = time.monotonic()
            try:
                PARTS[name](check)
                print(f"{name}: passed in {time.monotonic() - start:.0f} s", flush=True)
            except Incompatible as failure:
                failed.append(name)
                print(f"{name}: FAILED\n{failure}", flush=True)
    if not check.released:
        print(f"SKIPPED: the release's example plugin, example program and command line were not built, and this\n"
              f"checkout's samples stood in for the release's. Commit {RELEASE[:7]} is not here and could not be\n"
              f"fetched. Use a full clone to check them too.")
    if failed:
        sys.exit(f"Not compatible with release 0.1.0: {', '.join(failed)}.")
    print("Compatible with release 0.1.0" + ("." if check.released and not sys.argv[2:] else ", as far as checked."))


if __name__ == "__main__":
    main()
