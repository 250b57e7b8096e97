"""What the parts of the compatibility check share: running programs, and saying what went wrong."""

import subprocess
from pathlib import Path

SNAPSHOTS = Path(__file__).resolve().parent / "released"


class Incompatible(Exception):
    """Something that worked with the release does not work now."""


def run(*command: str | Path, cwd: Path | None = None, env: dict[str, str] | None = None,
        given: str | None = None) -> subprocess.CompletedProcess[str]:
    """Runs a program with `given` as its input. If it fails, raises Incompatible with what it printed."""
    done = subprocess.run(command, cwd=cwd, env=env, input=given or "", capture_output=True, text=True, check=False)
    if done.returncode != 0:
        lines = (done.stdout + done.stderr).splitlines()
        errors = [line for line in lines if "error:" in line or "undefined reference" in line]
        raise Incompatible("\n".join([f"{' '.join(map(str, command))} ended with {done.returncode}:",
                                      *(errors[:20] or lines[-30:])]))
    return done


def require_none(problems: list[str], most: int = 30) -> None:
    if problems:
        rest = [f"... and {len(problems) - most} more."] if len(problems) > most else []
        raise Incompatible("\n".join(problems[:most] + rest))
