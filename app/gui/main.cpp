#include "core/build_info.h"
#include "ui/common/preferences.h"
#include "ui/common/style.h"
#include "ui/common/theme.h"
#include "ui/state/qt_text.h"
#include "ui/window/main_window.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QLibraryInfo>
#include <QTranslator>

#include <cstdio>

namespace {

constexpr const char* usage =
    "Usage: fogscope [--rater NAME] [FILE...]\n"
    "Opens recordings and a video, a trial or a dataset. With no file, it opens the simulated demo.\n"
    "  --rater NAME  whose marks to make, for this run\n"
    "  --help, --version\n";

} // namespace

int main(int argc, char** argv)
{
    using namespace fogscope;
    // These two are answered before Qt looks for a display.
    for (const std::string_view argument : std::span(argv, std::size_t(argc)).subspan(1)) {
        if (argument == "--help" || argument == "-h")
            return std::fputs(usage, stdout) < 0;
        if (argument == "--version")
            return std::puts(softwareName) < 0;
    }

    QApplication application(argc, argv);

    QApplication::setOrganizationName("FogScope");
    QApplication::setApplicationName("FogScope");
    QApplication::setApplicationVersion(version);
    QApplication::setDesktopFileName("fogscope");
    QApplication::setStyle(ui::makeStyle());

    QTranslator ours;
    QTranslator qts;
    if (ours.load(QLocale(), "fogscope", "_", QApplication::applicationDirPath() + "/../share/fogscope/translations")) {
        QApplication::installTranslator(&ours);
        ui::translateCore();
        if (qts.load(QLocale(), "qtbase", "_", QLibraryInfo::path(QLibraryInfo::TranslationsPath)))
            QApplication::installTranslator(&qts);
    }

    QCommandLineParser parser;
    const QCommandLineOption rater("rater", {}, "NAME");
    parser.addOption(rater);
    if (!parser.parse(QApplication::arguments()) || (parser.isSet(rater) && parser.value(rater).trimmed().isEmpty())) {
        std::fprintf(stderr, "%s\n%s", qPrintable(parser.errorText()), usage);
        return 2;
    }

    ui::applyTheme(ui::preferences::themeName());
    ui::MainWindow window(shippedCatalog());
    if (parser.isSet(rater))
        window.session().document.setRater(parser.value(rater).simplified().toStdString());
    window.show();
    if (parser.positionalArguments().isEmpty())
        window.opener().openDemo();
    else
        window.opener().open(parser.positionalArguments());
    return QApplication::exec();
}
