"""Writes small C3D, APDM and Mobilise-D files, from the formats' descriptions and without FogScope's code.

make_lab_files.py FOLDER writes those that the tests read. `seeds` gives the fuzz targets' first inputs.
"""

import io
import struct
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

Numbers = tuple[str, Sequence[int], Sequence[float]]  # "h" or "f", the dimensions, and the values.
Parameters = Mapping[str, Numbers | list[str]]


def c3d(parameters: Parameters, frames: Sequence[Sequence[float]], markers: int = 0, last: int | None = None) -> bytes:
    """Frames at 100 Hz, each with four floats for every marker and then one for every channel."""

    def entry(group: int, name: str, body: bytes = b"") -> bytes:
        return struct.pack("bb", len(name), group) + name.encode() + struct.pack("<h", len(body) + 3) + body + b"\0"

    def padded(data: bytes) -> bytes:
        return data + bytes(-len(data) % 512)

    groups = sorted({key.split(":")[0] for key in parameters})
    section = bytes([1, 80, 1, 84]) + b"".join(entry(-n, name) for n, name in enumerate(groups, 1))
    for key, value in parameters.items():
        if isinstance(value, list):
            width = max(map(len, value))
            body = bytes([255, 2, width, len(value)]) + "".join(text.ljust(width) for text in value).encode()
        else:
            code, size, numbers = value
            body = bytes([struct.calcsize(code), len(size), *size]) + struct.pack(f"<{len(numbers)}{code}", *numbers)
        group, name = key.split(":")
        section += entry(groups.index(group) + 1, name, body)
    section = padded(section + b"\0")
    counts = (markers, len(frames[0]) - 4 * markers, 1, len(frames) if last is None else last, 0)
    header = b"\2P" + struct.pack("<5HfHHf", *counts, -1, 2 + len(section) // 512, 1, 100)
    return padded(header) + section + padded(b"".join(struct.pack(f"<{len(row)}f", *row) for row in frames))


def plates(*types: int) -> dict[str, Numbers | list[str]]:
    """Plates of 500 mm by 500 mm in a row along x. Their channels follow one another, and have no labels."""
    channels: list[int] = []
    for kind in types:
        first = max(channels, default=0) + 1
        channels += [*range(first, first + 8)] if kind == 3 else [*range(first, first + 6), 0, 0]
    outline = ((500, 500), (0, 500), (0, 0), (500, 0))
    corners = [value for n in range(len(types)) for x, y in outline for value in (x + 500 * n, y, 0)]
    return {
        "FORCE_PLATFORM:TYPE": ("h", [len(types)], types),
        "FORCE_PLATFORM:CHANNEL": ("h", [8, len(types)], channels),
        "FORCE_PLATFORM:CORNERS": ("f", [3, 4, len(types)], corners),
    }


def steps(count: int) -> dict[str, bytes]:
    """The right foot is on plate 1 for the first half, and the left on plate 2 for the second. The other swings by."""
    half = count // 2
    loads = [[0, 0, -700 * (i < half), 0, 0, 0, 0, 0, -700 * (i >= half), 0, 0, 0] for i in range(count)]
    left = [[min(-500 + 1250 * i / half, 750), 300, 50, 0] for i in range(count)]
    right = [[max(250 + 1250 * (i - half) / half, 250), 200, 50, 0] for i in range(count)]
    marked = [[*a, *b, *c] for a, b, c in zip(left, right, loads)]

    def strikes(*labels: str) -> dict[str, Numbers | list[str]]:
        return {"EVENT:LABELS": list(labels), "EVENT:TIMES": ("f", [2, 2], [0, 0.01, 0, half / 100])}

    twice = [[0, 0, -700 * (i % half < half - 2), *[0] * 9] for i in range(count)]
    return {
        "by_markers": c3d(plates(2, 2) | {"POINT:LABELS": ["S1:LHEE", "S1:RHEE"]}, marked, markers=2),
        "by_events": c3d(plates(2, 2) | strikes("Right Foot Strike", "LHS"), loads),
        "by_labels": c3d(plates(2, 2) | {"ANALOG:DESCRIPTIONS": ["Right belt"] * 6 + ["Left belt"] * 6}, loads),
        "both_feet": c3d(plates(2, 2) | strikes("RHS", "LHS"), twice),
    }


def mixed_plates() -> bytes:
    """Type 3 with parts 1 to 8. Then type 4, with inputs 1 to 6 and 10 × row + column in its matrix."""
    matrix = [0] * 36 + [10 * row + column for column in range(6) for row in range(6)]
    frames = [[*range(1, 9), *range(1, 7)]] * 4
    return c3d(plates(3, 4) | {"FORCE_PLATFORM:CAL_MATRIX": ("f", [6, 6, 2], matrix)}, frames)


def write_c3d(folder: Path) -> None:
    long = [[i + 1] for i in range(70_000)]
    end: Parameters = {"TRIAL:ACTUAL_END_FIELD": ("h", [2], [70_000 - 65_536, 1])}
    files = steps(100) | {
        "mixed": mixed_plates(),
        "no_matrix": c3d(plates(4), [[1] * 6] * 4),
        "millimetres": c3d({"ANALOG:LABELS": ["x", "y", "z"], "ANALOG:UNITS": ["mm/s2"] * 3}, [[0, 0, 9810]] * 4),
        "long_full": c3d({}, long, last=65_535),
        "long_wrapped": c3d({}, long, last=70_000 - 65_536),
        "long_counted": c3d(end, long, last=65_535),
        "long_frames": c3d({"POINT:LONG_FRAMES": ("f", [], [70_000])}, long, last=32_767),
        "surplus": c3d({}, long[:1000], last=100),
    }
    for name, data in files.items():
        (folder / f"{name}.c3d").write_bytes(data)


def write_arrays(folder: Path) -> None:
    import h5py
    import numpy as np
    import scipy.io

    first_us = 1706779800_000000
    with h5py.File(folder / "older.h5", "w") as file:
        file.attrs["CaseIdList"] = np.array([b"SI-2", b"SI-1"])
        file.attrs["MonitorLabelList"] = np.array([b"Lumbar", b"Right Foot"])
        for case, late in (("SI-1", 50), ("SI-2", 0)):
            file[f"{case}/Time"] = (first_us + (np.arange(100) + late) * 10_000).astype("u8")
            file[f"{case}/Calibrated/Accelerometers"] = np.tile([0, 0, 9.8], (100, 1))
        record = [("Time", "u8"), ("Device ID", "u4"), ("Annotation", h5py.string_dtype())]
        file["Annotations"] = np.array([(first_us + 750_000, 1, "freezing"), (0, 1, "lost")], record)
    with h5py.File(folder / "hollow.h5", "w") as file:
        file.create_dataset("Sensors/1/Time", (10**9,), "u8", chunks=(1000,))

    def sensor(up: int, count: int = 50, late_s: float | None = 0) -> dict[str, object]:
        times = {} if late_s is None else {"Timestamp": first_us / 1e6 + late_s + np.arange(count) / 100}
        rates = {"Acc": 100, "Gyr": 100}
        return {"Acc": np.tile(np.eye(3)[up], (count, 1)), "Gyr": np.ones((count, 3)), "Fs": rates, **times}

    both = {"SU_INDIP": {"LeftFoot": sensor(2, late_s=0.25)}, "SU": {"LowerBack": sensor(0)}, "TimeZone": "UTC"}
    first = {"Test5": {"Trial1": both}, "Recording4": {"SU": {"LowerBack": sensor(0, 80, None)}}}
    visits = {"TimeMeasure1": first, "TimeMeasure2": {"Test5": {"Trial1": both}}}
    scipy.io.savemat(folder / "visits.mat", {"data": visits}, do_compression=True)
    scipy.io.savemat(folder / "alike.mat", {"data": {"TimeMeasure1": {"Test5": {"Acc": np.ones((9, 3)), "fs": 50}}}})


def small_struct(packed: bool) -> bytes:
    import scipy.io

    file = io.BytesIO()
    scipy.io.savemat(file, {"data": {"SU": {"Acc": [[1.0, 2, 3]] * 4, "Fs": 9.0}, "Z": "x"}}, do_compression=packed)
    return file.getvalue()


def seeds() -> dict[str, list[str | bytes]]:
    def rows(row: str) -> str:
        return "".join(row.format(i=i, frame=i // 2 + 3, sub=i % 2) for i in range(6))

    vicon = (
        "Events\n100\nSubject,Context,Name,Time (s),Description\nS,Left,Foot Strike,0.03,\n\n"
        + "Devices\n200\n,,Left - Force,,EMG\nFrame,Sub Frame,Fy,Fz,1,fog\n,,N,N,V\n"
        + rows("{frame},{sub},1,-700,0.{i},{sub}\n")
        + "\nTrajectories\n100\n,,S:LHEE\nFrame,Sub Frame,X,Y,Z\n,,mm,mm,mm\n3,0,1,2,3\n4,0,,,\n7,0,1,2,3\n"
    )
    discover = "Application:, Trigno Discover\nCollection Length (seconds):, 0.6\nLeft Shank (1)\nsensor mode: 5\n"
    timed = "EMG Time Series (s), EMG (mV), ACC X Time Series (s), ACC X (G)\n, 10 Hz, , 5 Hz\n"
    marks = ", 0.1 s, , 0.2 s, , Type, Name, Label, Time (s)\n"
    markers = "PathFileType\t4\nDataRate\tNumFrames\tUnits\n10\t6\tmm\nFrame#\tTime\tL.Heel\n\t\tX1\tY1\tZ1\n\n"
    tables: list[str | bytes] = [
        vicon,
        discover + "EMG (mV), ACC X (G)\n10 Hz, 5 Hz\n" + rows("{i}, 1\n") + "7, \n",
        discover + "ACC X (148Hz), ACC Y (148Hz), ACC Z (148Hz)\n" + rows("0, 0, {sub}\n"),
        discover + timed + marks + rows("0.{i}, 1, {i}, 2, , General, E, FOG, 0.{i}\n"),
        "nRows=6\nendheader\ntime\tl_ground_force_vy\tground_force_vz\tf1_3\tfog\n" + rows("0.{i}\t1\t9\t3\t{sub}\n"),
        "DataType=Vec3\nendheader\ntime\ta\n" + rows("0.{i}\t1,2,3\n"),
        markers + rows("{i}\t0.{i}\t1\t\tNaN\n"),
    ]
    structs: list[str | bytes] = [bytes(range(256)), small_struct(False), small_struct(True)]
    return {"lab_tables": tables, "binary": [mixed_plates(), *steps(40).values()], "mobilised": structs}


if __name__ == "__main__":
    write_c3d(Path(sys.argv[1]))
    write_arrays(Path(sys.argv[1]))
