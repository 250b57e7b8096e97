#pragma once

#include "core/store/import_choices.h"

#include <QStringList>

#include <filesystem>
#include <optional>

/// What the window remembers for the person who is logged in. No mark is kept here.
namespace fogscope::ui::preferences {

/// The login name, until the user gives another.
QString rater();
bool hasNamedRater();
void setRater(const QString& name);

/// "light" or "dark".
QString themeName();
void setThemeName(const QString& name);

/// Newest first. Each entry holds the paths that were opened together.
QList<QStringList> recent();
/// `superseded` is an entry that led to the same trial before it was stored.
void addRecent(const QStringList& paths, const QStringList& superseded = {});
void clearRecent();

/// Where the user chose to keep the trial of a source, if not beside it.
std::optional<std::filesystem::path> trialFolderOf(const std::filesystem::path& source, const std::string& part);
void setTrialFolderOf(const std::filesystem::path& source, const std::string& part,
                      const std::filesystem::path& folder);

/// How files were imported, by their likeness. An entry that cannot be read is passed over.
std::map<std::string, ImportChoice> imports();
/// A choice that says nothing forgets the earlier one.
void setImport(const std::string& likeness, const ImportChoice& choice);

} // namespace fogscope::ui::preferences
