"""Writes small Axivity, GENEActiv, ActiGraph and XDF files from the formats' specifications, without FogScope's code.

make_wearables.py FOLDER writes those that the tests read. All but XDF's start at 2024-02-01 09:30:00.
"""

import io
import json
import random
import struct
import sys
import zipfile
from collections.abc import Sequence
from datetime import datetime, timedelta
from functools import reduce
from pathlib import Path

START = datetime(2024, 2, 1, 9, 30)
START_S = 1_706_779_800
Counts = Sequence[Sequence[int]]


def flipped(data: bytes, offset: int) -> bytes:
    return data[:offset] + bytes([data[offset] ^ 0xFF]) + data[offset + 1:]


def cwa_header(annotation: str = "") -> bytes:
    return (b"MD\xfc\x03".ljust(64, b"\0") + annotation.encode().ljust(448)).ljust(1024, b"\xff")


def cwa_block(sequence: int, seconds: float, layout: int, data: bytes, scales: int = 0) -> bytes:
    """Nominally 100 Hz. `seconds` is the time of the first sample."""
    ticks = round(seconds * 32768)
    at, fraction = START + timedelta(seconds=ticks // 32768), ticks % 32768
    packed = (at.year - 2000) << 26 | at.month << 22 | at.day << 17 | at.hour << 12 | at.minute << 6 | at.second
    count = len(data) // (4 if layout == 0x30 else 2 * (layout >> 4))
    block = struct.pack("<2sHHIIIHHBBBBhH480s", b"AX", 508, 0x8000 | fraction, 1, sequence, packed, scales, 0, 0, 0,
                        0x4A, layout, -(fraction * 100 >> 15), count, data)
    return block + struct.pack("<H", -sum(struct.unpack("<255H", block)) & 0xFFFF)


def cwa_files() -> dict[str, bytes]:
    def ax3(*blocks: tuple[int, float]) -> bytes:
        word = 2 << 30 | 64 << 20 | (-512 & 1023) << 10 | 1
        return cwa_header() + b"".join(cwa_block(*block, 0x30, struct.pack("<I", word) * 120) for block in blocks)

    def imu(layout: int, rate_hz: float) -> bytes:
        row = struct.pack("<9h", 16384, -8192, 0, 4096, -2048, 1024, 16, 32, -48)[:2 * (layout >> 4)]
        count = 480 // len(row)
        return cwa_header("_p=left+ankle&_sc=P%2007") + b"".join(
            cwa_block(i, 0.25 + i * count / rate_hz, layout, row * count, 4 << 13 | 3 << 10) for i in range(5))

    steady = ax3(*((i, 1.2 * i) for i in range(5)))
    return {
        "packed.cwa": steady,
        "unpacked.cwa": cwa_header() + cwa_block(0, 0, 0x32, struct.pack("<3h", 256, -128, 64) * 80),
        "ax6.cwa": imu(0x62, 98),
        "magnetometer.cwa": imu(0x92, 100),
        "corrupt.cwa": flipped(steady, 1024 + 2 * 512 + 100),
        "restarts.cwa": ax3((0, 0), (1, 1.2), (0, 60), (1, 61.2), (0, -3600), (1, -3598.8)),
        "cut.cwa": steady[:-100],
        "lookalike.cwa": cwa_header() + bytes(range(256)) * 4,
    }


def geneactiv(times: Sequence[float], mark: str = ".", samples: int = 300) -> bytes:
    """100 Hz. The button is down for the first two samples of the second page."""
    lines = ["Device Identity", "Device Unique Serial Code:1", "Device Type:GENEActiv", "",
             f"Measurement Frequency:100{mark}0 Hz", "Device Location Code:right ankle", "Subject Code:P3\0\0", "",
             "x gain:25000", "x offset:600", "y gain:20000", "y offset:-400", "z gain:25600", "z offset:0", "Volts:300",
             "Lux:600", "", f"Number of Pages:{len(times)}", ""]
    for number, seconds in enumerate(times):
        at = f"{START + timedelta(seconds=seconds):%Y-%m-%d %H:%M:%S:%f}"[:-3]
        lines += ["Recorded Data", "Device Unique Serial Code:1", f"Sequence Number:{number}", f"Page Time:{at}",
                  "Unassigned:", f"Temperature:21{mark}5", f"Battery voltage:4{mark}1", "Device Status:Recording",
                  f"Measurement Frequency:100{mark}0",
                  "".join(f"100F98080{5 << 2 | (number == 1 and i < 2) << 1:03X}" for i in range(samples))]
    return "".join(line + "\r\n" for line in lines).encode()


def geneactiv_csv(extra: str = "") -> bytes:
    header = ["Device Type,GENEActiv\0\0", "Measurement Frequency,50.0 Hz", "Start Time,2024-02-01 09:29:55:000",
              "Device Location Code,left wrist", "Subject Code,P4", "Height,170", "Sensor type,MEMS accelerometer x-axis"]
    rows = [f"2024-02-01 09:30:00:{20 * i:03},0.5,-1.0,0.25,7,{int(i == 2)},30.5{extra}" for i in range(6)]
    return "".join(line + "\r\n" for line in header + [""] * (100 - len(header)) + rows).encode()


def geneactiv_files() -> dict[str, bytes]:
    steady = geneactiv([0, 3, 6])
    return {
        "steady.bin": steady,
        "commas.bin": geneactiv([0, 3, 6], ","),
        "paused.bin": geneactiv([0, 3, 20]),
        "corrupt.bin": flipped(steady, len(steady) // 2),
        "cut.bin": steady[:-2 - 12 * 100 - 5],
        "lookalike.bin": steady.replace(b"y gain:20000", b"y gain:0"),
        "geneactiv.csv": geneactiv_csv(),
        "geneactiv_epochs.csv": geneactiv_csv(",1.5,0.1,0.1,0.1,9"),
    }


def twelve_bits(samples: Counts) -> bytes:
    digits = "".join(f"{count & 0xFFF:03x}" for sample in samples for count in sample)
    return bytes.fromhex(digits + "0" * (len(digits) % 2))


def log_record(kind: int, second: int, payload: bytes) -> bytes:
    record = struct.pack("<BBIH", 0x1E, kind, START_S + second, len(payload)) + payload
    return record + bytes([reduce(int.__xor__, record, 0xFF)])


class Unseekable(io.BytesIO):
    """Makes zipfile write each part's sizes after its data."""

    def seek(self, offset: int, whence: int = 0) -> int:
        raise OSError


def zipped(parts: dict[str, bytes], method: int = zipfile.ZIP_STORED, streamed: bool = False) -> bytes:
    file = Unseekable() if streamed else io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return file.getvalue()


def gt3x_info(serial: str, firmware: str = "1.9.2") -> bytes:
    return (f"Serial Number: {serial}\r\nFirmware: {firmware}\r\nSample Rate: 30\r\n"
            f"Start Date: {(START_S + 62_135_596_800) * 10**7}\r\nLimb: Ankle\r\nSide: Left\r\n").encode()


def gt3x_log(seconds: Sequence[int]) -> bytes:
    """ACTIVITY2 records of (0.5, -1, 0.25) g at 30 Hz, with a scale of 512 in the parameters."""
    settings = log_record(6, 0, b'{"Limb":"Wrist","Side":"Right"}') + log_record(
        21, 0, struct.pack("<HHIHHI", 0, 55, 0x0A400000, 1, 10, 30))
    return settings + b"".join(log_record(26, second, struct.pack("<3h", 256, -512, 128) * 30) for second in seconds)


def imu_log() -> bytes:
    """Two seconds of a big-endian gyroscope at 100 Hz, with 16 counts for 1 deg/s."""
    columns = b"".join(struct.pack("<BBBI16s", 3, 16 * i, 16, 0x05400000, f"Gyroscope {axis}".ljust(16).encode())
                       for i, axis in enumerate("XYZ"))
    return log_record(24, 0, struct.pack("<3H", 7, 3, 0) + columns) + b"".join(
        log_record(25, second, struct.pack("<H", 7) + struct.pack(">3h", 160, -320, 8) * 100) for second in (1, 2))


def gt3x_calibration() -> bytes:
    fields = {"isCalibrated": False, "calibrationMethod": 2, "offsetX_30": 56, "offsetY_30": 0, "offsetZ_30": 0}
    fields |= {f"sensitivity{axes}_30": 20000 * (axes[0] == axes[1]) for axes in ("XX", "YY", "ZZ", "XY", "XZ", "YZ")}
    return json.dumps(fields).encode()


def actigraph_csv(rows: Sequence[str], epoch: str = "00:00:00") -> bytes:
    lines = ["------------ Data File Created By ActiGraph GT3X+ ActiLife v6.13.4 Firmware v1.9.2 date format d/M/yyyy "
             "at 40 Hz  Filter Normal -----------", "Serial Number: MOS1", "Start Time 09:30:00", "Start Date 1/2/2024",
             f"Epoch Period (hh:mm:ss) {epoch}", "Download Time 10:00:00", "Download Date 1/2/2024",
             "Current Memory Address: 0", "Current Battery Voltage: 4,03     Mode = 12", "-" * 50, *rows]
    return "".join(line + "\r\n" for line in lines).encode()


def actigraph_files() -> dict[str, bytes]:
    def gt3x(log: bytes, info: bytes = gt3x_info("TAS1")) -> bytes:
        return zipped({"log.bin": log, "info.txt": info})

    # The example in the specification of ACTIVITY.
    example = bytes.fromhex("006008EBD007009EBF007008EBF0")
    long = {"log.bin": gt3x_log(range(600)), "info.txt": gt3x_info("TAS1")}
    deflated = zipped(long, zipfile.ZIP_DEFLATED)
    sleep = log_record(3, 2, b"\x08") + bytes(3) + log_record(3, 9, b"\x09") + log_record(26, 9, b"\0")
    stamped = [f"1/2/2024 09:30:00.{25 * i:03},0.5,-1,0.25" for i in range(8)]
    names = "Accelerometer X,Accelerometer Y,Accelerometer Z"
    return {
        "activity.gt3x": gt3x(log_record(0, 0, example), gt3x_info("NEO1")),
        "nhanes.gt3x": zipped({"activity.bin": example, "info.txt": gt3x_info("NEO1", "2.5.0")}, zipfile.ZIP_DEFLATED),
        "turned.gt3x": gt3x(log_record(0, 0, twelve_bits([(256, 128, 64)] * 30)), gt3x_info("MOS2", "1.6.0")),
        "sleep.gt3x": gt3x(gt3x_log([0, 1]) + sleep + gt3x_log([9, 9, 10])),
        "corrupt.gt3x": gt3x(flipped(gt3x_log(range(3)), len(gt3x_log([0])) + 50)),
        "imu.gt3x": gt3x(gt3x_log(range(3)) + imu_log()),
        "uncalibrated.gt3x": zipped({"log.bin": log_record(27, 0, twelve_bits([(256, -100, 50)] * 30)),
                                     "info.txt": gt3x_info("CPW1"), "calibration.json": gt3x_calibration()}),
        "streamed.gt3x": zipped(long, zipfile.ZIP_DEFLATED, streamed=True),
        "cut_stored.gt3x": zipped(long)[:30 + 7 + len(gt3x_log(range(5))) + 20],
        "cut_deflated.gt3x": deflated[:len(deflated) // 2],
        "lookalike.gt3x": zipped({"info.txt": b"Notes"}),
        "bare.csv": actigraph_csv(["0.5,-1,0.25"] * 8),
        "named.csv": actigraph_csv([names, *['"0,500","-1,000","0,250"'] * 8]),
        "numbered.csv": actigraph_csv(["Axis2,Axis1,Axis3", *["0.5,-1,0.25"] * 8]),
        "stamped.csv": actigraph_csv(["Timestamp," + names, *stamped]),
        "bare_stamped.csv": actigraph_csv(stamped),
        "filled.csv": actigraph_csv([names, *["0.5,-1,0.25"] * 120, *["0,0,0"] * 40, "0,0,1"]),
        "counts.csv": actigraph_csv(["325,85,176,2"] * 8, "00:01:00"),
    }


def xdf_chunk(tag: int, content: bytes) -> bytes:
    return struct.pack("<BIH", 4, len(content) + 2, tag) + content


def xdf_header(stream: int, name: str, kind: str, rate_hz: float, form: str, count: int = 1, desc: str = "") -> bytes:
    xml = (f"<info><name>{name}</name><type>{kind}</type><channel_count>{count}</channel_count><nominal_srate>{rate_hz}"
           f"</nominal_srate><channel_format>{form}</channel_format><desc>{desc}</desc></info>")
    return xdf_chunk(2, struct.pack("<I", stream) + xml.encode())


def xdf_samples(stream: int, samples: Sequence[tuple[float | None, bytes]]) -> bytes:
    return xdf_chunk(3, struct.pack("<IBI", stream, 4, len(samples)) + b"".join(
        (b"\0" if time is None else struct.pack("<Bd", 8, time)) + values for time, values in samples))


def xdf_offsets(stream: int, offsets: Sequence[tuple[float, float]]) -> bytes:
    return b"".join(xdf_chunk(4, struct.pack("<Idd", stream, *offset)) for offset in offsets)


def xdf(*chunks: bytes, streams: int = 1, count: int = 10**6) -> bytes:
    footer = f"<info><sample_count>{count}</sample_count></info>".encode()
    return b"".join([b"XDF:", xdf_chunk(1, b"<info><version>1.0</version></info>"), *chunks,
                     *(xdf_chunk(6, struct.pack("<I", stream) + footer) for stream in range(streams))])


def xdf_files() -> dict[str, bytes]:
    def counter(times: Sequence[float | None]) -> bytes:
        return xdf_samples(0, [(time, struct.pack("<h", i)) for i, time in enumerate(times)])

    def second(start: float) -> bytes:
        return counter([start, *[None] * 99])

    def text(words: str) -> bytes:
        return struct.pack("<BB", 1, len(words)) + words.encode()

    plain = xdf_header(0, "counter", "misc", 100, "int16")
    boundary = xdf_chunk(5, bytes.fromhex("43A546DCCBF5410FB30ED5467383CBE4"))
    described = "<channels>" + "".join(f"<channel><label>{axis}</label><unit>degrees per second</unit></channel>"
                                       for axis in "XYZ") + "</channels>"
    noise = random.Random(1)
    first = b"XDF:" + plain + second(10)
    return {
        "lab.xdf": xdf(
            xdf_header(0, "Left Shank", "Gyroscope", 50, "float32", 3, described),
            xdf_header(1, "Marks", "Markers", 0, "string"),
            xdf_header(2, "Codes", "Markers", 0, "int32"),
            xdf_header(3, "Beats", "ECG", 0, "double64"),
            xdf_header(4, "Unused", "EEG", 500, "int8"),
            xdf_samples(0, [(None if i else 100, struct.pack("<3f", 1, 2, i)) for i in range(150)]),
            xdf_samples(1, [(7.5, text("freeze")), (8, text("")), (8.5, text("door"))]),
            xdf_samples(2, [(1102.5, struct.pack("<i", 12))]),
            xdf_samples(3, [(time, struct.pack("<d", 60)) for time in (1100.5, 1101.4, 1102.5)]),
            xdf_offsets(0, [(100, 1000), (105, 1000)]), xdf_offsets(1, [(5, 1093)]), streams=5),
        # The sender's clock is 100 ppm slow, and one offset was delayed.
        "drift.xdf": xdf(plain, second(0), second(50),
                         xdf_offsets(0, [(t, 7 + 1e-4 * t + 0.3 * (t == 45)) for t in range(0, 55, 5)])),
        "reset.xdf": xdf(plain, second(5000), xdf_offsets(0, [(5000, -4900), (5005, -4900)]),
                         second(3), xdf_offsets(0, [(3, 127), (8, 127)])),
        "repeated_clock.xdf": xdf(plain, second(3), xdf_offsets(0, [(3, 97), (8, 97)]),
                                  second(2), xdf_offsets(0, [(2, 128), (7, 128)])),
        "stray.xdf": xdf(plain, second(10), counter([11]),
                         xdf_offsets(0, [(10, 1), (15, 1), (20, 1), (25, 1), (7e5, -7e5)]), count=100),
        "jitter.xdf": xdf(plain, counter([i / 100 + noise.uniform(-0.004, 0.004) for i in range(2000)
                                          if not 1000 <= i < 1030])),
        "bursts.xdf": xdf(plain, counter([i // 10 / 10 + noise.uniform(0, 1e-4) for i in range(2000)])),
        "corrupt.xdf": xdf(plain, second(10), flipped(second(11), 0), boundary, counter([None] * 5), second(13)),
        "cut.xdf": first + counter([None] * 100)[:-3 * 40 - 1],
        "unclosed.xdf": first,
        "overstated.xdf": first + struct.pack("<BQHIBQ", 8, 2**62, 3, 0, 8, 2**61),
        "lookalike.xdf": b"XDF: notes on the format\n",
    }


def seeds() -> dict[str, list[str | bytes]]:
    """The first inputs of the fuzz targets."""
    parts = [b"L" + gt3x_info("MOS2", "1.6.0") + b"\f\f" + gt3x_log([0, 1, 5]) + imu_log() + log_record(0, 6, bytes(9)),
             b"L\f\f" + gt3x_log([0]),
             b"L" + gt3x_info("CPW1") + b"\f" + gt3x_calibration() + b"\f" + log_record(27, 0, bytes(range(18))),
             b"A" + gt3x_info("NEO1") + b"\f\f" + bytes(range(40))]
    found = {"axivity": [*cwa_files().values()],
             "geneactiv": [geneactiv([0, 0.1, 9], samples=10), geneactiv([5, 0], ",", 10), geneactiv_csv()],
             "actigraph": [*actigraph_files().values(), *parts],
             "xdf": [*xdf_files().values()]}
    return {target: [seed for seed in inputs if len(seed) < 6000] for target, inputs in found.items()}


if __name__ == "__main__":
    for file_name, contents in (cwa_files() | geneactiv_files() | actigraph_files() | xdf_files()).items():
        (Path(sys.argv[1]) / file_name).write_bytes(contents)
