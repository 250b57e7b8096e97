#pragma once

#include "tests/ui/driver.h"

#include <QtWidgets>

namespace fogscope::test {

/// The steps of working on a study in the real window.
class Studying : public WindowTest {
protected:
    /// Two trials of 20 s, the first with a video, whose recordings flag a freeze from 1 to 2 s.
    void makeStudy()
    {
        fs::create_directory(folder);
        scratch.write("lab/P01_off_walk.csv", smallCsv(2000));
        scratch.write("lab/P02_on_walk.csv", smallCsv(2000));
        fs::copy_file(sample("v1/walk.mp4"), folder / "P01_off_walk.mp4");
        onNextDialog([this](QDialog& dialog) {
            EXPECT_EQ(child<QTableWidget>("pairs", &dialog)->item(0, 3)->text(), "P01_off_walk.mp4");
            press("Return");
        });
        drop({folder});
        settle();
    }

    void become(const QString& rater)
    {
        onNextDialog([this, rater](QDialog& dialog) { fillIn(child<QLineEdit>({}, &dialog), rater); });
        trigger("rater");
        settle();
    }

    void editSettings(const std::function<void(QDialog&)>& edit)
    {
        onNextDialog([this, edit](QDialog& dialog) {
            edit(dialog);
            click(child<QDialogButtonBox>({}, &dialog)->button(QDialogButtonBox::Save));
            if (dialog.isVisible()) {
                ADD_FAILURE() << child<QLabel>("fault", &dialog)->text().toStdString();
                dialog.reject();
            }
        });
        trigger("studySettings");
        settle();
    }

    void tick(QDialog& dialog, const QString& name)
    {
        click(child(name, &dialog), {8, child(name, &dialog)->height() / 2});
    }

    void mark(const QString& key, int fromS, int toS)
    {
        window->findChild<ui::Lane*>("lane FOG")->parentWidget()->setFocus();
        press("Home");
        press("Shift+Right", fromS);
        press(key);
        press("Shift+Right", toS - fromS);
        press(key);
    }

    void describe(const QString& type)
    {
        showTab("Event");
        choose(child("type"), type);
    }

    void acceptAndSaveAs(const fs::path& path)
    {
        onNextDialog([this, path](QDialog& dialog) {
            dialog.accept();
            chooseFileNext(path);
        });
    }

    std::string caption(const QString& page) const
    {
        return child<QLabel>("caption", child(page))->text().toStdString();
    }

    const fs::path folder = scratch / "lab";
};

} // namespace fogscope::test
