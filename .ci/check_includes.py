"""Checks that includes follow the architecture of docs/architecture.md.

Usage: check_includes.py [ROOT]
"""

import posixpath
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

FOLDERS = ("app", "ui", "plugins", "core", "tests")
USES_RELEASED_PATHS = "tests/compat/"

# From the top down. A file may include its own layer and those below. It is in the longest entry that its path starts
# with. Folders that share a layer may include each other, but not in a circle.
LAYERS = (
    ("tests/",),
    ("app/",),
    ("ui/window/",),
    ("ui/",),
    ("ui/common/",),
    ("ui/state/",),
    ("plugins/",),
    ("core/workflows/",),
    ("core/store/",),
    ("core/formats/",),
    ("core/methods/", "core/video/", "core/report/", "core/simulate/"),
    ("core/model/", "core/dsp/", "core/stats/"),
    ("core/base/", "core/build_info.h", "core/shipped_model.h"),
)

METHOD_FOLDER = re.compile(r"(core/methods|core/workflows|ui)/(.+/)?(escape|suggest|gait|freeze_index)/")
# Every folder of core/methods is one method's own, except for these.
SHARED_BY_METHODS = ("core/methods/analysis/", "core/methods/inertial/", "core/methods/raters/")
METHOD_COMMANDS = ("app/cli/phases_command.cpp", "app/cli/train_command.cpp", "app/cli/simulate_command.cpp")

SESSION = "ui/state/session.h"
SESSION_USERS = ("ui/window/", "ui/state/session.cpp", "app/gui/", "tests/")

QT = re.compile(r"Q[A-Zt]\w*(/.*)?|qcustomplot\.h|q(?!uadmath)[a-z]+\.h")
# The classes of Qt Widgets, and of the modules that are built on it, are known by their names.
WIDGET = re.compile(
    r"Qt(\w*Widgets|PrintSupport)(/.*)?|qcustomplot\.h|(Qt\w+/)?Q("
    r"\w*(Widget\w*|Dialog|Button|ButtonGroup|Box|Bar|Menu|Label|Slider|Area|Delegate|Splitter\w*|Gesture)|"
    r"Style(Factory|Painter)|(Spacer|Layout)Item|ItemEditor\w+|ErrorMessage|WhatsThis|SystemTrayIcon|FileIconProvider|"
    r"(Abstract)?(Item|List|Table|Tree|Header|Column|Graphics|Undo)View|(Box|HBox|VBox|Grid|Form|Stacked)?Layout|"
    r"(Line|Text|PlainText|Date|Time|DateTime|KeySequence)Edit|Graphics\w+|\w*Style|StyleOption\w*|Application|"
    r"MainWindow|Frame|Dial|ToolTip|Completer|TextBrowser|Wizard\w*|RubberBand|SplashScreen|SizePolicy)(\.h)?",
    re.IGNORECASE)


@dataclass(frozen=True)
class Include:
    file: str
    line: int
    header: str

    def __str__(self) -> str:
        return f"{self.file}:{self.line} includes {self.header}"

    @property
    def is_ours(self) -> bool:
        return self.header.split("/")[0] in FOLDERS


def includes_in(root: Path) -> Iterator[Include]:
    for path in sorted(path for folder in FOLDERS for path in (root / folder).rglob("*")):
        file = path.relative_to(root).as_posix()
        if not file.endswith((".h", ".cpp", ".h.in", ".cpp.in")) or file.startswith(USES_RELEASED_PATHS):
            continue
        for line, text in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            if found := re.match(r'\s*#\s*include\s*(["<])(.+?)[">]', text):
                beside = found[1] == '"' and (path.parent / found[2]).is_file()
                header = posixpath.join(posixpath.dirname(file), found[2]) if beside else found[2]
                yield Include(file, line, posixpath.normpath(header))


def is_registry(file: str) -> bool:
    return posixpath.basename(file) == "registry.cpp"


def layer_of(file: str) -> tuple[int, str] | None:
    entries = [(depth, entry) for depth, layer in enumerate(LAYERS) for entry in layer if file.startswith(entry)]
    return max(entries, key=lambda each: len(each[1])) if entries else None


def is_shared(file: str) -> bool:
    of_a_method = re.match(r"core/methods/\w+/", file) and not file.startswith(SHARED_BY_METHODS)
    return not (of_a_method or METHOD_FOLDER.match(file) or is_registry(file) or file in METHOD_COMMANDS or
                file.startswith("tests/"))


def broken_rules(include: Include) -> Iterator[str]:
    file, header = include.file, include.header
    if not include.is_ours:
        if file.startswith(("core/", "plugins/")) and QT.fullmatch(header):
            yield "core/ and plugins/ must not use Qt"
        if file.startswith("ui/state/") and WIDGET.fullmatch(header):
            yield "ui/state must not use widgets"
        return
    own, other = layer_of(file), layer_of(header)
    if own is None or other is None:
        yield f"{header if own else file} is in no layer. Add its folder to LAYERS in .ci/check_includes.py"
    elif other[0] < own[0]:
        yield f"{other[1]} is a higher layer than {own[1]}"
    if header == SESSION and not file.startswith(SESSION_USERS):
        yield "only the window uses the whole session. Take the parts that are needed"
    if METHOD_FOLDER.match(header) and is_shared(file):
        yield "shared code must not use one method's own folder"


def siblings(include: Include) -> tuple[str, str] | None:
    """The two parts of the deepest folder that holds both files. Its own files are the part FOLDER/*."""
    ends = [[*posixpath.dirname(path).split("/"), "*"] for path in (include.file, include.header)]
    for depth, (one, other) in enumerate(zip(*ends), 1):
        if one != other:
            return "/".join(ends[0][:depth]), "/".join(ends[1][:depth])
    return None


def circles(includes: list[Include]) -> Iterator[str]:
    """The shortest circle through each folder that is in one, with an include for each step."""
    uses: dict[str, dict[str, Include]] = {}
    for include in includes:
        if include.is_ours and not is_registry(include.file) and (pair := siblings(include)):
            uses.setdefault(pair[0], {}).setdefault(pair[1], include)
    reported: set[str] = set()
    for start in sorted(uses):
        paths, seen = [[start]], {start}
        for path in paths if start not in reported else []:
            if start in uses.get(path[-1], {}):
                reported.update(path)
                steps = (f"\n    {uses[one][other]}" for one, other in zip(path, [*path[1:], start]))
                yield f"These folders include each other in a circle: {' -> '.join([*path, start])}{''.join(steps)}"
                break
            further = sorted(uses.get(path[-1], {}).keys() - seen)
            seen.update(further)
            paths += [[*path, folder] for folder in further]


def problems_in(root: Path) -> list[str]:
    includes = list(includes_in(root))
    return [f"{include}: {rule}." for include in includes for rule in broken_rules(include)] + list(circles(includes))


if __name__ == "__main__":
    if problems := problems_in(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).resolve().parents[1]):
        sys.exit("\n".join(problems))
