#include "core/workflows/share_roles.h"

#include "core/store/trial_keeper.h"
#include "core/store/trial_store.h"

#include <algorithm>

namespace fogscope {
namespace {

using ChannelRoles = std::map<std::string, ChannelCorrection>;

/// Each channel's unit and role, with the user's corrections.
ChannelRoles rolesInUse(const RecordingSource& source)
{
    ChannelRoles roles;
    for (const Stream& stream : source.data ? source.data->streams : std::vector<Stream>()) {
        for (const Channel& channel : stream.channels) {
            const auto corrected = source.corrections.find(channel.name);
            roles[channel.name] = corrected != source.corrections.end() ? corrected->second
                                                                        : ChannelCorrection{channel.unit, channel.role};
        }
    }
    return roles;
}

bool hasSameChannels(const ChannelRoles& a, const ChannelRoles& b)
{
    return !a.empty() &&
           std::ranges::equal(a, b, {}, &ChannelRoles::value_type::first, &ChannelRoles::value_type::first);
}

/// Two files of one trial can have the same columns, as a left and a right sensor do. They are then matched in order.
const ChannelRoles* modelFor(const std::vector<ChannelRoles>& models, const std::vector<ChannelRoles>& own,
                             std::size_t index)
{
    const auto isAlike = [&](const ChannelRoles& roles) { return hasSameChannels(roles, own[index]); };
    if (std::ranges::count_if(models, isAlike) != std::ranges::count_if(own, isAlike))
        return nullptr;
    auto earlier = std::ranges::count_if(std::span(own).first(index), isAlike);
    for (const ChannelRoles& model : models) {
        if (isAlike(model) && earlier-- == 0)
            return &model;
    }
    return nullptr;
}

std::vector<ChannelRoles> rolesOfRecordings(const Trial& trial)
{
    std::vector<ChannelRoles> roles(trial.recordings.size());
    std::ranges::transform(trial.recordings, roles.begin(), rolesInUse);
    return roles;
}

} // namespace

SharedRoles shareRoles(const Catalog& catalog, const Trial& from, const TrialQuery& study, const Monitor& monitor)
{
    WarningLog log(monitor);
    const std::vector<ChannelRoles> models = rolesOfRecordings(from);
    SharedRoles shared;
    std::vector<OpenedTrial> changed;
    WarningLog reading({});
    TrialSelection(catalog, study, reading)
        .forEach(
            [&](const SelectedTrial& each) {
                if (each.isOpen)
                    return;
                std::vector<std::string> warnings;
                OpenedTrial stored{
                    .trial = readTrial(each.entry.folder, warnings), .folder = each.entry.folder, .stamp = each.stamp};
                const std::vector<ChannelRoles> own = rolesOfRecordings(each.trial);
                bool hasLike = false;
                for (std::size_t i = 0; i < std::min(own.size(), stored.trial.recordings.size()); ++i) {
                    const ChannelRoles* model = modelFor(models, own, i);
                    hasLike = hasLike || model;
                    if (model && *model != own[i]) {
                        stored.trial.recordings[i].corrections = *model;
                        stored.differsFromStored = true;
                    }
                }
                if (!hasLike && !own.empty())
                    log.add(say("{} has other channels, and was left as it is.", each.entry.name));
                if (stored.differsFromStored) {
                    changed.push_back(std::move(stored));
                    shared.trials.push_back(each.entry.name);
                }
            },
            monitor.progress);
    // Nothing is written until every trial has been read, so that a cancelled job changes none.
    for (const OpenedTrial& stored : changed) {
        TrialKeeper keeper(stored);
        keeper.noteSourcesChanged();
        keeper.save(stored.trial);
    }
    shared.warnings = log.all();
    return shared;
}

} // namespace fogscope
