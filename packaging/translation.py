"""Makes or updates a Qt translation file, with the window's words and the core library's. It needs Qt's lupdate.

Usage: translation.py fogscope_de.ts
"""

import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LITERAL = r'"((?:[^"\\\n]|\\.)*)"'
# Comments and characters are matched too, so that a quotation mark in one starts no text.
TOKEN = re.compile(rf"""//.*|'(?:[^'\\\n]|\\.)'|(?P<lead>\b(?:fail|say)\(\s*|\.title =\s*)?(?P<text>(?:{LITERAL}\s*)+)""")


def texts_in(source: str) -> Iterator[str]:
    """Formats, titles, sentences and counted nouns."""
    for match in TOKEN.finditer(source):
        text = "".join(re.findall(LITERAL, match["text"] or ""))
        if (match["lead"] or text.endswith(".")) and re.search("[A-Za-z]{2}", text):
            yield text
    for noun in re.findall(rf"\bcounted\([^;\"]*{LITERAL}\)", source):
        yield from (noun, noun + "s")


def main() -> None:
    sources = [path for folder in ("core", "plugins") for path in (ROOT / folder).rglob("*.cpp")]
    texts = sorted({text for path in sources for text in texts_in(path.read_text(encoding="utf-8"))})
    lupdate = shutil.which("lupdate", path="/usr/lib/qt6/bin") or "lupdate"
    with tempfile.TemporaryDirectory() as folder:
        marked = Path(folder) / "core.cpp"
        marked.write_text("".join(f'QT_TRANSLATE_NOOP("core", "{text}");\n' for text in texts), encoding="utf-8")
        subprocess.run([lupdate, "-locations", "none", "-I", str(ROOT), str(ROOT / "ui"), str(ROOT / "app"), str(marked),
                        "-ts", sys.argv[1]], check=True)


if __name__ == "__main__":
    main()
