#pragma once

#include <QString>

#include <filesystem>
#include <string>
#include <vector>

/// Between the core's text and Qt's. Users' text stays text: none of this lets Qt read it as markup.
namespace fogscope::ui {

inline QString toQt(std::string_view text)
{
    return QString::fromUtf8(text.data(), qsizetype(text.size()));
}

/// A title, a help text or a note of the core library, in the user's language.
QString coreText(std::string_view english);
/// Has the core library put its messages in the language of the installed translators.
void translateCore();

QString pathText(const std::filesystem::path& path);
std::filesystem::path toPath(const QString& text);

/// For tooltips and dialogs, which guess whether their text is markup.
QString asLiteral(const QString& text);
/// For menus and buttons, where "&" marks a key.
QString withoutMnemonics(QString text);

/// Names that must not be shown, each with what to show in its place.
using StandIns = std::vector<std::pair<QString, QString>>;
/// Replaces whole names only, and the longest first.
QString withStandIns(QString text, StandIns standIns);

/// "01:13.867", with hours only where needed.
QString clockText(double seconds, int decimals = 3);
/// A unit for the eye: "m/s²", "°/s".
QString unitText(std::string_view unit);

} // namespace fogscope::ui
