#pragma once

#include "tests/support/support.h"

/// Helpers for tests of what a file is read as.
namespace fogscope::test {

inline std::string caseFile(const std::string& name)
{
    return shared("cases/" + name).string();
}

/// What `info --json` says of some files.
inline Json infoOf(std::vector<std::string> arguments)
{
    arguments.insert(arguments.begin(), {"info", "--json"});
    const Outcome outcome = runCli(std::move(arguments));
    if (outcome.exitCode != 0)
        throw std::runtime_error(outcome.err);
    return Json::parse(outcome.out);
}

/// The events of one label as "2-4", with any attributes that are named after it: "2-4 start".
inline std::vector<std::string> eventsIn(const Json& info, const std::string& label,
                                         const std::vector<std::string>& attributes = {})
{
    std::vector<std::string> events;
    for (const Json& event : info["events"]) {
        if (event["label"] != label)
            continue;
        const auto rounded = [&](const char* key) { return std::round(event[key].get<double>() * 1000) / 1000; };
        std::string& text = events.emplace_back(fmt::format("{}-{}", rounded("start_s"), rounded("end_s")));
        for (const std::string& attribute : attributes)
            text +=
                event["attributes"].contains(attribute) ? " " + event["attributes"][attribute].get<std::string>() : "";
    }
    return events;
}

inline std::string warningsIn(const Json& info)
{
    std::string text;
    for (const Json& warning : info["warnings"])
        text += warning.get<std::string>() + "\n";
    return text;
}

/// One field of each channel.
inline std::vector<std::string> channelsIn(const Json& info, const std::string& field)
{
    std::vector<std::string> values;
    for (const Json& stream : info["streams"]) {
        for (const Json& channel : stream["channels"])
            values.push_back(channel[field]);
    }
    return values;
}

/// Five seconds of an accelerometer at 100 Hz, with more columns whose cells are given by the time.
inline std::string tableWith(const std::string& header, const std::function<std::string(double)>& cells)
{
    std::string text = "time,acc_x [g]," + header + "\n";
    for (int i = 0; i < 500; ++i)
        text += fmt::format("{},{},{}\n", i / 100.0, 1 + i % 7 * 0.01, cells(i / 100.0));
    return text;
}

} // namespace fogscope::test
