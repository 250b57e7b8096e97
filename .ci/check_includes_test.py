"""Tries check_includes.py on small made-up trees."""

import tempfile
import unittest
from pathlib import Path

from check_includes import problems_in


def problems(*includes: str) -> str:
    """What is wrong with a tree that has these includes, each given as "FILE HEADER"."""
    with tempfile.TemporaryDirectory() as root:
        for file, header in map(str.split, includes):
            path = Path(root, file)
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("a") as text:
                print("#include", header if header.startswith("<") else f'"{header}"', file=text)
        return "\n".join(problems_in(Path(root)))


class Circles(unittest.TestCase):
    def test_a_deep_circle_is_rejected_though_no_file_is_in_one(self) -> None:
        said = problems("core/formats/text/a/x/one.cpp core/formats/text/b/two.h",
                        "core/formats/text/b/two.cpp core/formats/text/c/three.h",
                        "core/formats/text/c/three.cpp core/formats/text/a/y/four.h")
        self.assertIn("core/formats/text/a -> core/formats/text/b -> core/formats/text/c -> core/formats/text/a", said)
        self.assertIn("core/formats/text/b/two.cpp:1 includes core/formats/text/c/three.h", said)
        self.assertEqual(said.count("circle"), 1)

    def test_a_folders_own_files_count_against_its_subfolders(self) -> None:
        said = problems("core/video/a.cpp core/video/sync/b.h", "core/video/sync/b.h core/video/a.h")
        self.assertIn("core/video/* -> core/video/sync -> core/video/*", said)

    def test_a_registry_may_include_what_it_lists(self) -> None:
        self.assertEqual(problems("core/methods/registry.cpp core/methods/gait/method.h",
                                  "core/methods/gait/method.h core/methods/method.h"), "")

    def test_two_ways_to_one_folder_are_no_circle(self) -> None:
        self.assertEqual(problems("ui/a/a.h ui/b/b.h", "ui/a/a.h ui/c/c.h", "ui/b/b.h ui/c/c.h"), "")

    def test_relative_paths_and_angle_brackets_are_followed(self) -> None:
        self.assertIn("circle", problems("ui/a/a.h ../b/b.h", "ui/b/b.h <ui/a/a.h>"))


class Rules(unittest.TestCase):
    def test_each_rule_rejects_what_breaks_it(self) -> None:
        for include, rule in {
            "core/methods/a.cpp core/formats/reader.h": "higher layer",
            "core/formats/registry.cpp core/store/cache.h": "higher layer",
            "ui/state/a.h ui/common/b.h": "higher layer",
            "ui/player/a.h ui/window/b.h": "higher layer",
            "core/new/a.h core/base/b.h": "in no layer",
            "core/base/a.h <QString>": "must not use Qt",
            "plugins/edf/a.cpp <QtCore/qglobal.h>": "must not use Qt",
            "ui/state/a.h <QWidget>": "must not use widgets",
            "ui/state/a.cpp <QMessageBox>": "must not use widgets",
            "ui/state/a.cpp <QtWidgets>": "must not use widgets",
            "ui/player/a.cpp ui/state/session.h": "whole session",
            "ui/state/document.cpp ui/state/session.h": "whole session",
            "core/workflows/a.cpp core/methods/gait/steps.h": "one method's own folder",
            "core/methods/analysis/a.cpp core/methods/freeze_index/b.h": "one method's own folder",
            "ui/window/a.cpp ui/escape/page.h": "one method's own folder",
            "app/cli/score_command.cpp core/workflows/suggest/train.h": "one method's own folder",
        }.items():
            with self.subTest(include):
                self.assertIn(rule, problems(include))

    def test_the_exceptions_are_allowed(self) -> None:
        self.assertEqual(problems("core/report/a.cpp core/methods/raters/b.h",
                                  "core/base/a.cpp core/build_info.h",
                                  "core/base/a.cpp <queue>",
                                  "ui/state/a.h <QUndoStack>",
                                  "ui/state/a.h <QStringView>",
                                  "ui/state/session.cpp ui/state/session.h",
                                  "ui/window/a.cpp ui/state/session.h",
                                  "app/gui/main.cpp ui/state/session.h",
                                  "tests/ui/a.cpp ui/state/session.h",
                                  "tests/ui/a.cpp ui/escape/page.h",
                                  "core/methods/turns/a.cpp core/methods/gait/steps.h",
                                  "ui/escape/a.cpp core/workflows/escape/phases.h",
                                  "ui/window/registry.cpp ui/escape/page.h",
                                  "app/cli/train_command.cpp core/workflows/suggest/train.h"), "")


if __name__ == "__main__":
    unittest.main()
