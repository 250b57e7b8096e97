#pragma once

#include "core/base/error.h"
#include "core/base/progress.h"
#include "core/model/recording.h"

#include <filesystem>
#include <memory>

namespace fogscope {

/// How well a reader recognises a file. The reader that is surest reads it.
enum class Recognition { No, Possible, Likely, Certain };

/// A first look at a file, which needs no answer from the user.
struct Preview {
    /// The names of its columns or variables. Files that share them are alike.
    std::vector<std::string> columns;
    /// Its first rows, cell by cell as they are written.
    std::vector<std::vector<std::string>> rows;
    std::vector<ReaderSetting> settings;
};

/// Thrown by a reader that must be told something. The caller finds out, fills in ReadOptions, and reads again.
class Question : public Error {
public:
    enum class About { Rate, Part, Setting, Unit };

    /// `message` says what the file lacks. It does not say how to answer, which differs between the programs.
    Question(About about, std::filesystem::path file, const std::string& message, std::vector<std::string> choices = {})
        : Error(message), about(about), file(std::move(file)), choices(std::move(choices))
    {
    }
    Question(std::filesystem::path file, const std::string& message, const ReaderSetting& asked)
        : Error(message), about(About::Setting), file(std::move(file)), choices(asked.choices), setting(asked.name)
    {
    }

    About about;
    std::filesystem::path file;
    std::vector<std::string> choices;
    /// The name of the setting, if it is about one.
    std::string setting;
};

/// Reads one kind of sensor file. It holds no state, never opens a dialog, and may run on several threads at once.
class Reader {
public:
    virtual ~Reader() = default;

    /// The format, for the user: "Delimited text".
    virtual std::string name() const = 0;
    /// The usual endings, for file dialogs: "csv".
    virtual std::vector<std::string> extensions() const = 0;

    /// `head` is the first 64 KiB of the file.
    virtual Recognition recognize(const std::filesystem::path& path, std::string_view head) const = 0;

    /// Throws Error with the place and cause, Question, or Cancelled.
    virtual Recording read(const std::filesystem::path& path, const ReadOptions& options,
                           const Progress& progress) const = 0;

    /// A format with nothing to choose need not give one. Throws Error.
    virtual Preview preview(const std::filesystem::path& /*path*/, const ReadOptions& /*options*/) const { return {}; }
    /// False if its events may be markers such as "FOG start" and "FOG end", which `readRecording` then joins.
    virtual bool givesFinishedEvents() const { return false; }
};

using Readers = std::vector<std::shared_ptr<const Reader>>;

/// The readers of the core library.
Readers coreReaders();

/// The reader that is surest of a file, or null if none recognises it. Throws Error if it cannot be opened or is empty.
const Reader* readerFor(const Readers& readers, const std::filesystem::path& path);

/// Reads a file with the reader that is surest of it.
Recording readRecording(const Readers& readers, const std::filesystem::path& path, const ReadOptions& options = {},
                        const Progress& progress = {});

} // namespace fogscope
