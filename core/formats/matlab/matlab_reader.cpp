#include "core/formats/matlab/matlab_reader.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/base/words.h"
#include "core/formats/limits.h"
#include "core/formats/matlab/mat_file.h"
#include "core/formats/text/table_recording.h"
#include "core/formats/text/table_settings.h"
#include "core/formats/text/written_rates.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace fogscope {
namespace {

using matlab::Variable;

std::string fieldName(const Variable& variable)
{
    return lowered(variable.name.substr(variable.name.rfind('.') + 1));
}

std::vector<std::string> columnNamesOf(const Variable& variable)
{
    std::vector<std::string> names;
    const std::size_t width = variable.columns.size();
    for (std::size_t i = 0; i < width; ++i)
        names.push_back(width == 1   ? variable.name
                        : width == 3 ? fmt::format("{}_{}", variable.name, "xyz"[i])
                                     : fmt::format("{}_{}", variable.name, i + 1));
    return names;
}

/// The rate in the one variable that is named like a rate, or in several that agree.
std::optional<double> rateAmong(const std::vector<Variable>& variables)
{
    std::set<double> rates;
    for (const Variable& variable : variables) {
        const std::string name = fieldName(variable);
        if (const double rateHz = variable.columns[0][0];
            variable.samples == 1 && (namesSampleRate(name) || hasAny({name}, {"sr", "rate", "ratehz", "rate_hz"})) &&
            rateHz > 1e-6 && rateHz < 1e9)
            rates.insert(rateHz);
    }
    return rates.size() == 1 ? std::optional(*rates.begin()) : std::nullopt;
}

ReaderSetting variablesSetting(const std::vector<Variable>& variables)
{
    ReaderSetting setting{.name = "variables", .title = "Variables", .several = true};
    for (const Variable& variable : variables) {
        if (variable.samples > 1)
            setting.choices.push_back(variable.name);
    }
    return setting;
}

/// The variables that the user named, or else all the long ones if they have the same length. Empty if their lengths
/// differ.
std::vector<std::string> chosenVariables(const std::vector<Variable>& variables, const ReadOptions& options)
{
    std::vector<std::string> names;
    const std::string given = table_settings::given(options, "variables");
    for (std::size_t from = 0; from < given.size();) {
        const std::size_t to = std::min(given.find(',', from), given.size());
        names.emplace_back(trimmed(std::string_view(given).substr(from, to - from)));
        from = to + 1;
    }
    if (!names.empty())
        return names;
    std::size_t longest = 2;
    for (const Variable& variable : variables)
        longest = std::max(longest, variable.samples);
    for (const Variable& variable : variables) {
        if (variable.samples == longest)
            names.push_back(variable.name);
        else if (variable.samples > std::max<std::size_t>(longest / 100, 10))
            return {};
    }
    return names;
}

void holdAsText(TextColumn& column)
{
    for (std::size_t row = 0; row < column.numbers.size(); ++row) {
        const double value = column.numbers[row];
        if (row == 0 ||
            (value != column.numbers[row - 1] && !(std::isnan(value) && std::isnan(column.numbers[row - 1]))))
            column.runs.push_back({row, fmt::format("{}", value)});
    }
    column.numbers.clear();
    column.isText = true;
}

/// Variables of one length, as the columns of a table.
Recording recordingOfVariables(const std::vector<Variable*>& variables, const std::filesystem::path& path,
                               ReadOptions options)
{
    using Kind = ColumnMeaning::Kind;
    TextTable table{.fileName = displayName(path), .lines = std::vector<std::size_t>(variables.front()->samples)};
    std::iota(table.lines.begin(), table.lines.end(), 1);
    std::vector<std::string> names;
    std::vector<ColumnMeaning> meanings;
    for (Variable* variable : variables) {
        const std::vector<std::string> own = columnNamesOf(*variable);
        const std::string field = fieldName(*variable);
        for (std::size_t i = 0; i < own.size(); ++i) {
            std::vector<double>& numbers = variable->columns[i];
            std::ranges::replace_if(
                numbers, [](double value) { return std::isinf(value); }, missing);
            // A struct's name tells where its fields were measured, but not what kind they are.
            const ColumnMeaning ofField = meaningOf(own[i].substr(own[i].rfind('.') + 1));
            ColumnMeaning meaning = ofField.kind == Kind::Signal ? meaningOf(own[i]) : ofField;
            meaning.kind = own.size() == 1 ? ofField.kind : Kind::Signal;
            if (own.size() == 1 && field.starts_with("time") && std::ranges::is_sorted(numbers))
                meaning.kind = Kind::Time;
            meanings.push_back(meaning);
            table.columns.push_back({.name = names.emplace_back(own[i]), .numbers = std::move(numbers)});
        }
    }
    if (names.size() > limits::columns)
        fail("{} has more than {} columns, which is the limit. Choose fewer variables.", table.fileName,
             limits::columns);
    // The time that was chosen may be that of variables of another length.
    if (const std::string time = table_settings::given(options, "time");
        time != table_settings::none && std::ranges::count(names, time) == 0)
        options.settings.erase("time");
    applyTimeSettings(names, meanings, options);
    for (std::size_t i = 0; i < meanings.size(); ++i) {
        if (const Kind kind = meanings[i].kind; kind == Kind::Flag || kind == Kind::Labels || kind == Kind::Subject)
            holdAsText(table.columns[i]);
    }
    return recordingOfTable(std::move(table), meanings, {}, path, options);
}

ReaderSetting timeSetting(const std::vector<Variable>& variables)
{
    std::vector<std::string> rising;
    for (const Variable& variable : variables) {
        const std::vector<std::string> names = columnNamesOf(variable);
        for (std::size_t i = 0; i < names.size() && variable.samples > 1; ++i) {
            if (variable.columns[i].back() > variable.columns[i].front())
                rising.push_back(names[i]);
        }
    }
    return table_settings::time(rising);
}

class MatlabReader : public Reader {
public:
    std::string name() const override { return "MATLAB files"; }
    std::vector<std::string> extensions() const override { return {"mat"}; }

    Recognition recognize(const std::filesystem::path& /*path*/, std::string_view head) const override
    {
        const bool hasByteOrder = head.size() >= 128 && (head.substr(126, 2) == "IM" || head.substr(126, 2) == "MI");
        return hasByteOrder && head.substr(0, 116).find("MAT-file") != std::string_view::npos ? Recognition::Likely
                                                                                              : Recognition::No;
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& options,
                   const Progress& progress) const override
    {
        matlab::MatFile file = matlab::readMatFile(path, progress.part(0, 0.9));
        const ReaderSetting setting = variablesSetting(file.variables);
        if (setting.choices.empty())
            fail("{}{} holds no vector or matrix of numbers. Save tables and other objects as arrays, or as CSV.",
                 file.warnings.empty() ? "" : file.warnings.front() + " ", displayName(path));
        const std::vector<std::string> chosen = chosenVariables(file.variables, options);
        if (chosen.empty())
            throw Question(path, say("{} holds variables of several lengths.", displayName(path)), setting);
        table_settings::chosen(options, timeSetting(file.variables));

        std::map<std::size_t, std::vector<Variable*>, std::greater<>> byLength;
        std::vector<std::string> others;
        for (const std::string& name : chosen) {
            if (std::ranges::count(setting.choices, name) == 0)
                fail("{} has no variable \"{}\". It has {}.", displayName(path), name, joined(setting.choices, ", "));
        }
        for (Variable& variable : file.variables) {
            if (variable.samples > 1 && std::ranges::count(chosen, variable.name) > 0)
                byLength[variable.samples].push_back(&variable);
            else if (variable.samples > 1 && others.size() < 8 && !options.settings.contains("variables"))
                others.push_back(variable.name);
        }
        ReadOptions withRate = options;
        withRate.rateHz = options.rateHz ? options.rateHz : rateAmong(file.variables);
        std::vector<Recording> parts;
        parts.reserve(byLength.size());
        for (const auto& entry : byLength)
            parts.push_back(recordingOfVariables(entry.second, path, withRate));

        Recording recording = joinedRecording(std::move(parts));
        if (!others.empty())
            file.warnings.push_back(
                say("{}: short variables were left out: {}.", displayName(path), joined(others, ", ")));
        if (byLength.size() > 1 && !recording.start)
            file.warnings.push_back(say("{}: variables of different lengths are all taken to be at {:.6g} Hz.",
                                        displayName(path), recording.streams.front().rateHz));
        std::ranges::copy(file.warnings, std::back_inserter(recording.warnings));
        return recording;
    }

    Preview preview(const std::filesystem::path& path, const ReadOptions& /*options*/) const override
    {
        const matlab::MatFile file = matlab::readMatFile(path, {});
        Preview preview{
            .rows = {{"Variable", "Size", "First values"}},
            .settings = {variablesSetting(file.variables), timeSetting(file.variables), table_settings::timeUnit()}};
        for (const Variable& variable : file.variables) {
            std::vector<std::string> first;
            for (std::size_t i = 0; i < std::min<std::size_t>(variable.samples, 4); ++i)
                first.push_back(fmt::format("{:.6g}", variable.columns[0][i]));
            preview.columns.push_back(variable.name);
            preview.rows.push_back({variable.name, fmt::format("{} × {}", variable.samples, variable.columns.size()),
                                    joined(first, ", ")});
        }
        return preview;
    }
};

} // namespace

std::shared_ptr<const Reader> matlabReader()
{
    return std::make_shared<MatlabReader>();
}

} // namespace fogscope
