"""Writes small files in other programs' formats, from the formats' own descriptions and without FogScope's code.

make_samples.py FOLDER writes those that the tests read. With --seeds, it writes the fuzz targets' first inputs.
"""

import json
import struct
import sys
import zipfile
from collections.abc import Sequence
from pathlib import Path
from xml.sax.saxutils import escape

Cell = str | float | tuple[float] | None  # A tuple holds a date, in days.
Rows = Sequence[Sequence[Cell]]
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
NAMES = ["time [s]", "shank_l_acc_x [g]", "shank_l_acc_y [g]", "shank_l_acc_z [g]", "freeze"]


def walk(count: int) -> list[list[Cell]]:
    """100 Hz, with a freeze in the second third."""
    return [[i / 100, i % 7 / 100, -0.25, 1.0, int(count // 3 <= i < 2 * count // 3)] for i in range(count)]


def workbook_parts(sheets: dict[str, Rows], inline: bool = False, from_1904: bool = False) -> dict[str, str]:
    texts: list[str] = []

    def cell(place: str, value: Cell) -> str:
        if value is None:
            return ""
        if isinstance(value, tuple):
            return f'<c r="{place}" s="1"><v>{value[0]!r}</v></c>'
        if not isinstance(value, str):
            return f'<c r="{place}"><v>{value!r}</v></c>'
        if inline:
            return f'<c r="{place}" t="inlineStr"><is><t>{escape(value)}</t></is></c>'
        texts.append(value)
        return f'<c r="{place}" t="s"><v>{len(texts) - 1}</v></c>'

    def sheet(rows: Rows) -> str:
        lines = [
            f'<row r="{n}">' + "".join(cell(f"{chr(65 + c)}{n}", value) for c, value in enumerate(row)) + "</row>"
            for n, row in enumerate(rows, 1)
            if row
        ]
        return f"<worksheet><sheetData>{''.join(lines)}</sheetData></worksheet>"

    bodies = {f"xl/worksheets/sheet{n}.xml": sheet(rows) for n, rows in enumerate(sheets.values(), 1)}
    targets = [("worksheet", name[3:]) for name in bodies]
    targets += [(kind, f"{kind}.xml") for kind in ("styles", "sharedStrings")]
    return {
        "xl/workbook.xml": f'<workbook xmlns:r="{RELATIONS}"><workbookPr date1904="{int(from_1904)}"/><sheets>'
        + "".join(f'<sheet name="{name}" r:id="r{n}"/>' for n, name in enumerate(sheets))
        + "</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": "<Relationships>"
        + "".join(
            f'<Relationship Id="r{n}" Type="{RELATIONS}/{kind}" Target="{to}"/>' for n, (kind, to) in enumerate(targets)
        )
        + "</Relationships>",
        "xl/styles.xml": '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd hh:mm:ss.000"/>'
        '</numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>',
        "xl/sharedStrings.xml": "<sst>" + "".join(f"<si><t>{escape(text)}</t></si>" for text in texts) + "</sst>",
    } | bodies


def write_workbooks(folder: Path) -> None:
    rows = walk(30)
    clean: Rows = [NAMES, *rows]

    def dated(first_day: float) -> Rows:
        return [["time", *NAMES[1:]], *([(first_day + i / 8640000,), *row[1:]] for i, row in enumerate(rows))]

    groups: Rows = [["time", "shank_l_acc", None, None, "freeze"], [None, "x", "y", "z"], ["s", "g", "g", "g"]]
    books = {
        "clean": workbook_parts({"Walk": clean}),
        "inline": workbook_parts({"Walk": clean}, inline=True),
        "titles": workbook_parts({"Walk": [["Walk 3"], ["Subject", 12], [], NAMES, *rows[:9], [], *rows[9:]]}),
        "moved": workbook_parts({"Walk": [[], [], *([None, None, *row] for row in clean)]}),
        "header_rows": workbook_parts({"Walk": [*groups, *rows]}),
        "as_text": workbook_parts({"Walk": [[str(cell).replace(".", ",") for cell in row] for row in clean]}),
        "later_sheet": workbook_parts({"Notes": [["Age", 61]], "Walk": clean}),
        "dates": workbook_parts({"Walk": dated(45323.5)}),
        "dates_1904": workbook_parts({"Walk": dated(45323.5 - 1462)}, from_1904=True),
        "two_sheets": workbook_parts({"One": clean, "Two": clean[:11]}),
        "error_cell": workbook_parts({"Walk": [*clean[:4], [0.03, "#DIV/0!", 0, 1, 0], *clean[5:]]}),
    }
    books["nested"] = books["clean"] | {"xl/worksheets/sheet1.xml": "<a>" * 100_000}
    books["wide"] = books["clean"] | {"xl/worksheets/sheet1.xml": '<a><row><c r="XFD1"><v>1</v></c></row></a>'}
    for name, parts in books.items():
        with zipfile.ZipFile(folder / f"{name}.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
            for part, text in parts.items():
                archive.writestr(part, text)
    with zipfile.ZipFile(folder / "huge.xlsx", "w") as archive:
        for part, text in books["clean"].items():
            archive.writestr(part, text)
        archive.getinfo("xl/worksheets/sheet1.xml").file_size = 3 << 30


def edf(record_times: Sequence[float], width: int = 2) -> bytes:
    """Records of 1 s. A force at 4 Hz counts 0, 0.1, 0.2... N, and an EMG at 8 Hz stays at -0.5 mV."""

    def fields(size: int, *values: object) -> bytes:
        return b"".join(str(value).encode().ljust(size) for value in values)

    kind = "EDF" if width == 2 else "BDF"
    steady = list(record_times) == list(range(len(record_times)))
    data = fields(8, 0) if width == 2 else b"\xffBIOSEMI"
    data += fields(80, "X", "X") + fields(8, "01.02.24", "09.30.00", 1024)
    data += fields(44, kind + ("+C" if steady else "+D"))
    data += fields(8, len(record_times), 1) + fields(4, 3) + fields(16, "Left force", "EMG", f"{kind} Annotations")
    data += fields(80, "", "", "") + fields(8, "N", "mV", "", -100, -1, -1, 100, 1, 1, *[-1000] * 3, *[1000] * 3)
    data += fields(80, "", "", "") + fields(8, 4, 8, 30) + fields(32, "", "", "")
    for n, time in enumerate(record_times):
        data += b"".join(v.to_bytes(width, "little", signed=True) for v in [*range(4 * n, 4 * n + 4), *[-500] * 8])
        lists = f"+{time}\x14\x14\0" + ("+0.5\x151.25\x14Freezing\x14\0+1\x14Recording stop\x14\0" if n == 0 else "")
        data += lists.encode().ljust(30 * width, b"\0")
    return data


def c3d(processor: int, real: bool) -> bytes:
    """Frames 11 to 15 at 50 Hz, one marker, and two channels at 100 Hz: 0, 1, 2... N and -2 V."""
    order = ">" if processor == 86 else "<"

    def words(*values: int) -> bytes:
        return struct.pack(f"{order}{len(values)}h", *values)

    def reals(*values: float) -> bytes:
        if processor != 85:
            return struct.pack(f"{order}{len(values)}f", *values)
        return b"".join(packed[2:] + packed[:2] for packed in (struct.pack("<f", 4 * v) for v in values))

    def entry(group: int, name: str, body: bytes = b"") -> bytes:
        return struct.pack("bb", len(name), group) + name.encode() + words(len(body) + 3) + body + b"\0"

    header = b"\2P" + words(1, 4, 11, 15, 0) + reals(-1 if real else 1) + words(3, 2) + reals(50)
    parameters = bytes([1, 80, 1, processor]) + entry(-1, "ANALOG") + entry(-2, "EVENT")
    parameters += entry(1, "LABELS", b"\xff\2\3\2Fz1EMG") + entry(1, "UNITS", b"\xff\2\1\2NV")
    parameters += entry(1, "SCALE", b"\4\1\2" + reals(0.25, 1)) + entry(1, "GEN_SCALE", b"\4\0" + reals(2))
    parameters += entry(1, "OFFSET", b"\2\1\2" + words(10, 0)) + entry(2, "TIMES", b"\4\2\2\1" + reals(0, 0.25))
    parameters += entry(2, "LABELS", b"\xff\2\x0b\1Foot Strike") + entry(2, "CONTEXTS", b"\xff\2\4\1Left")
    values = [v for frame in range(5) for v in (7, 7, 7, 0, 10 + 4 * frame, -1, 12 + 4 * frame, -1)]
    return header.ljust(512, b"\0") + parameters.ljust(512, b"\0") + (reals(*values) if real else words(*values))


def bids() -> dict[str, str]:
    units = {"ACCEL": "m/s^2", "GYRO": "deg/s"}
    channels = [f"s1_{t}_{a}\t{a}\t{t}\ts1\t{u}\tleft shank" for t, u in units.items() for a in "xyz"]
    return {
        "channels.tsv": "\n".join(["name\tcomponent\ttype\ttracked_point\tunits\tplacement", *channels]) + "\n",
        "motion.json": json.dumps({"SamplingFrequency": 200, "Notes": {"SamplingFrequency": 1}}),
        "events.tsv": "onset\tduration\ttrial_type\n0.02\t0.03\tfreezing\n0.06\tn/a\tcue\n",
        "scans.tsv": "filename\tacq_time\nmotion/sub-01_task-walk_tracksys-imu_motion.tsv\t2024-02-01T09:30:00.5Z\n",
        "motion.tsv": "".join(f"0\t0\t9.8\t{i}\t{'n/a' if i == 3 else 2}\t3\n" for i in range(20)),
    }


def write_recordings(folder: Path) -> None:
    import h5py
    import numpy as np
    import scipy.io

    (folder / "steady.edf").write_bytes(edf([0, 1, 2]))
    (folder / "steady.bdf").write_bytes(edf([0, 1, 2], 3))
    (folder / "interrupted.edf").write_bytes(edf([0, 1, 5]))
    for processor in (84, 85, 86):
        for real in (False, True):
            (folder / f"{processor}{'real' if real else 'integer'}.c3d").write_bytes(c3d(processor, real))
    (folder / "sub-01/motion").mkdir(parents=True)
    for ending, text in bids().items():
        name = {"scans.tsv": "sub-01/sub-01", "motion.json": "task-walk"}.get(
            ending, "sub-01/motion/sub-01_task-walk_tracksys-imu"
        )
        (folder / f"{name}_{ending}").write_text(text)

    gravity = np.tile([0, 0, 9.8], (256, 1))
    ramp = np.arange(768.0).reshape(256, 3) / 1000
    with h5py.File(folder / "opal.h5", "w") as file:
        sensors = ((10, "Label 0", "Left Ankle", 0), (11, "Label 1", "Lumbar", 0), (12, "Label 0", "Right Foot", 64))
        for number, key, label, late in sensors:
            sensor = file.create_group(f"Sensors/{number}")
            sensor["Time"] = (1706779800_000000 + (np.arange(256) + late) * 1e6 // 128).astype("u8")
            sensor["Accelerometer"], sensor["Gyroscope"] = gravity, ramp
            sensor.create_group("Configuration").attrs.update({key: np.bytes_(label), "Sample Rate": 128})
    trial = {"left_ankle": {"acc": gravity, "gyro": ramp.T}, "fog": np.arange(256) // 64 == 1, "fs": 128, "note": "x"}
    scipy.io.savemat(folder / "struct.mat", {"trial": trial}, do_compression=True)
    lengths = {"t": np.arange(100) / 50, "force": np.arange(100, dtype="i2"), "emg": np.ones(400)}
    scipy.io.savemat(folder / "lengths.mat", lengths)
    with h5py.File(folder / "hdf5.mat", "w", userblock_size=512) as file:
        for name, values in (("time_s", np.arange(50) / 25), ("force_N", np.arange(50.0))):
            file.create_dataset(name, data=values[None, :]).attrs["MATLAB_class"] = np.array(b"double", "S7")
    with open(folder / "hdf5.mat", "r+b") as raw:
        raw.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def write_seeds(folder: Path) -> None:
    # Imported here, since the tests run this file without its folder on the path.
    import make_lab_files
    import make_wearables

    def table(head: str, row: str) -> str:
        return head + "".join(row.format(i=i, half=i // 2) for i in range(8))

    eaf = (
        '<ANNOTATION_DOCUMENT><HEADER><MEDIA_DESCRIPTOR MEDIA_URL="file:///a%20b.mp4" TIME_ORIGIN="5"/></HEADER>'
        '<TIME_ORDER><TIME_SLOT TIME_SLOT_ID="1" TIME_VALUE="10"/><TIME_SLOT TIME_SLOT_ID="2" TIME_VALUE="900"/>'
        '<TIME_SLOT TIME_SLOT_ID="3"/></TIME_ORDER><TIER TIER_ID="FOG_Type #2@A" ANNOTATOR="A"><ANNOTATION>'
        '<ALIGNABLE_ANNOTATION ANNOTATION_ID="a" TIME_SLOT_REF1="1" TIME_SLOT_REF2="2"><ANNOTATION_VALUE>Trembling'
        '</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION></TIER><TIER TIER_ID="b" PARENT_REF="FOG_Type #2@A" '
        'LINGUISTIC_TYPE_REF="fogscope-attribute"><ANNOTATION><REF_ANNOTATION ANNOTATION_ID="b" ANNOTATION_REF="a">'
        "<ANNOTATION_VALUE>x</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION></TIER></ANNOTATION_DOCUMENT>"
    )
    delsys = "Label: a Sampling frequency: 1 Number of points: 9 start: 0 Unit: g Domain\nX[s],a,X[s],b\n"
    book = workbook_parts({"Walk": [NAMES, *([(45323.5 + i / 864000,), *row[1:]] for i, row in enumerate(walk(4)))]})
    parts = "\f".join(book.values())
    seeds: dict[str, list[str | bytes]] = {
        "tables": [
            table("# Sample rate: 50 Hz\nframe,acc_x,acc_y,acc_z,label,subject\n", '25{i},0,.1,9.8,"turn",P1\n'),
            table("time;left;;fog\n;gx;gy;\nms;°/s;°/s;\n", "6553{half};1.234,5;−1,5;{half}\r\n").encode("utf-16"),
            table("Time\tforce (N)\n", "01/02/2024 11:59:5{i}.5 PM +01:00\t1,234\n"),
            table("date|Сила стопы\n", "1 Feb 2024 9:30:0{i}:125|NaN\n").encode("cp1251"),
            table(delsys, "{i},1,{i}.5,2\n") + "9,1,,\n",
            table("// Update Rate: 100.0Hz\nPacketCounter\tSampleTimeFine\tAcc_X\n", "{i}\t{i}00\t9\n"),
            table("Format=7,1,,,Lumbar\nTime,Accelerometer,,,Gyroscope\n,X,Y,Z,X\n", "15508795044{i}8281,1,2,3,4\n"),
            table("", "{i}0 1 2 3 4 5 6 7 8 9 2\n"),
            table("Time,AccV,AccML,AccAP,Turn,Valid,Task\n", "{i},-1,0,0,1,true,true\n"),
            table("timestamp,ankleL_acc_x,activity,fog,fog_severity,subjectID,sessionID,taskID\n", "{i}0,1,6,1,2,{half},1,7\n"),
            table(",x,y,z,fs,state,fog_start,fog_end,FOG type\n", "0.{i},1,0,3e38,10,a{half},1,0,Akinesia\n"),
            table("", "0.{i}" + "\t1" * 16 + "\t8\t8\n"),
            "\f".join(bids().values()),
        ],
        "binary": [edf([0, 1]), edf([0, 3], 3), c3d(84, True), c3d(85, False), c3d(86, False), parts],
        "annotations": [
            eaf,
            "Begin Time - ss.msec\tEnd Time - ss.msec\tgait_task\tFOG_Trigger\tFOG_Type\n1.0\t7.0\tA\tSH\tAkinesia\n",
            "Begin Time\tEnd Time\tTier\tAnnotation\r\n2500\t4000\tFOG_agreed_Trigger\tFOG_360_L / door\r\n",
            "FOG_Type\tP1\t00:00:02.500\t2.5\t00:00:04.000\t4.0\tShuffling\n"
            "Notes\t\t00:00:02.500\t2.5\t00:00:04.000\t4.0\tx\n",
            '"#file:///a.mp4 -- offset: 50"\nBegintijd - msec\tDuur - PAL\tBlocks\tFOG start\tBestand\n'
            "1,000\t00:00:01:05\tF [a1]\t\ta.eaf\n2200\t00:00:01:00\tF [a1]\tx\ta.eaf\n9\t00:00:01:00\tFOG end\t\tb.eaf\n",
            "Onset (ms);Duration;Event\n1.000;0:00:01;FOG trembling\n2000;1;x\n",
            '"#a.eaf"\n"Freezing","",00:00:02:00,00:00:05:00,"no","why"\n',
            "Time offset (s),1\nTime,Media file path,Subject,Behavior,Modifier 1,Comment,Status\n"
            "4,a.mp4,p,FOG,Trembling|x,c,START\n7,a.mp4,p,FOG,,,STOP\n8,a.mp4,p,b,,,POINT\n",
            'start_s,end_s,label,rater,type,note\n-1,2,FOG,A,trembling,"\'=1\n2"\n1,3,turn,B,,\n',
        ],
    }
    for target, inputs in (make_lab_files.seeds() | make_wearables.seeds()).items():
        seeds.setdefault(target, []).extend(inputs)
    for target, inputs in seeds.items():
        (folder / target).mkdir(parents=True, exist_ok=True)
        for number, seed in enumerate(inputs):
            (folder / target / f"seed{number}").write_bytes(seed.encode() if isinstance(seed, str) else seed)


if __name__ == "__main__":
    if sys.argv[1] == "--seeds":
        write_seeds(Path(sys.argv[2]))
    else:
        write_workbooks(Path(sys.argv[1]))
        write_recordings(Path(sys.argv[1]))
