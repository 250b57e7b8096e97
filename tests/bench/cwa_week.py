"""Writes what an Axivity AX3 would record of simulated stepping at 100 Hz. A week takes 258 MB.

Usage: cwa_week.py FILE [DAYS]
"""

import sys
from pathlib import Path

import numpy as np

SAMPLES = 120
# The device's oscillator is not exact.
TRUE_RATE_HZ = 99.2
BLOCK = np.dtype([("mark", "S4"), ("fraction", "<u2"), ("session", "<u4"), ("sequence", "<u4"), ("time", "<u4"),
                  ("other", "V6"), ("rate", "u1"), ("layout", "u1"), ("offset", "<i2"), ("count", "<u2"),
                  ("samples", "<u4", SAMPLES), ("checksum", "<u2")])


def write_cwa(path: Path, days: float = 7) -> None:
    """It starts on 2024-01-01, and must end within that month."""
    at_once = 10_000
    swing = np.sin(2 * np.pi * np.arange(at_once * SAMPLES) / 100)
    noise = np.random.default_rng(1).normal(0, 0.02, (3, swing.size))
    x, y, z = np.round(256 * (np.array([0.3 * swing, 1 + 0.2 * swing, 0.1 * swing]) + noise)).astype(int) & 1023
    blocks = np.zeros(at_once, BLOCK)
    blocks["mark"], blocks["rate"], blocks["layout"], blocks["count"] = b"AX\xfc\x01", 0x4A, 0x30, SAMPLES
    blocks["samples"] = (x | y << 10 | z << 20).reshape(at_once, SAMPLES)
    total = round(days * 86400 * 100 / SAMPLES)
    with path.open("wb") as file:
        file.write((b"MD\xfc\x03".ljust(64, b"\0") + b"_p=left+ankle").ljust(1024))
        for first in range(0, total, at_once):
            sequence = first + np.arange(at_once)
            second, fraction = np.divmod(np.round(sequence * SAMPLES / TRUE_RATE_HZ * 32768).astype(int), 32768)
            blocks["sequence"], blocks["fraction"], blocks["offset"] = sequence, 0x8000 | fraction, -(fraction * 100 >> 15)
            blocks["time"] = (24 << 26 | 1 << 22 | (1 + second // 86400) << 17 | second // 3600 % 24 << 12
                              | second // 60 % 60 << 6 | second % 60)
            blocks["checksum"] = -blocks.view("<u2").reshape(at_once, 256)[:, :255].sum(axis=1, dtype=int) & 0xFFFF
            file.write(blocks[:total - first].tobytes())


if __name__ == "__main__":
    write_cwa(Path(sys.argv[1]), *map(float, sys.argv[2:]))
