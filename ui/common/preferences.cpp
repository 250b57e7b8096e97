#include "ui/common/preferences.h"

#include "core/base/files.h"
#include "core/store/trial_store.h"
#include "ui/state/qt_text.h"

#include <QSettings>

namespace fogscope::ui::preferences {
namespace {

void store(const QString& key, const QVariant& value)
{
    QSettings settings;
    settings.setValue("format_version", 1);
    settings.setValue(key, value);
    settings.sync();
}

QString trialFolderKey(const std::filesystem::path& source, const std::string& part)
{
    std::error_code ignored;
    return "trial_folders/" +
           toQt(hashText(std::filesystem::weakly_canonical(absolutePath(source), ignored).string() + "\n" + part));
}

} // namespace

QString rater()
{
    return QSettings()
        .value("rater", qEnvironmentVariable("USER", qEnvironmentVariable("USERNAME", "rater")))
        .toString();
}

bool hasNamedRater()
{
    return QSettings().contains("rater");
}

void setRater(const QString& name)
{
    store("rater", name);
}

QString themeName()
{
    return QSettings().value("theme", "light").toString();
}

void setThemeName(const QString& name)
{
    store("theme", name);
}

QList<QStringList> recent()
{
    QList<QStringList> entries;
    for (const QString& entry : QSettings().value("recent").toStringList())
        entries << entry.split('\n');
    return entries;
}

void addRecent(const QStringList& paths, const QStringList& superseded)
{
    QStringList entries = QSettings().value("recent").toStringList();
    entries.removeAll(paths.join('\n'));
    entries.removeAll(superseded.join('\n'));
    entries.prepend(paths.join('\n'));
    store("recent", entries.mid(0, 12));
}

void clearRecent()
{
    store("recent", QStringList());
}

std::optional<std::filesystem::path> trialFolderOf(const std::filesystem::path& source, const std::string& part)
{
    const QString folder = QSettings().value(trialFolderKey(source, part)).toString();
    return folder.isEmpty() ? std::nullopt : asTrialFolder(toPath(folder));
}

void setTrialFolderOf(const std::filesystem::path& source, const std::string& part, const std::filesystem::path& folder)
{
    store(trialFolderKey(source, part), pathText(folder));
}

std::map<std::string, ImportChoice> imports()
{
    std::map<std::string, ImportChoice> choices;
    QSettings settings;
    settings.beginGroup("imports");
    for (const QString& likeness : settings.childKeys()) {
        try {
            choices[likeness.toStdString()] = parseImportChoice(settings.value(likeness).toString().toStdString());
        } catch (const Error&) {
            continue;
        }
    }
    return choices;
}

void setImport(const std::string& likeness, const ImportChoice& choice)
{
    const QString key = "imports/" + toQt(likeness);
    if (choice == ImportChoice{{.part = choice.options.part}})
        QSettings().remove(key);
    else
        store(key, toQt(toText(choice)));
}

} // namespace fogscope::ui::preferences
