#pragma once

#include <cstdint>
#include <memory>
#include <span>

namespace fogscope::ui {

/// A device that plays the samples of a Sound. What it has not played when it is destroyed is dropped.
class SoundOutput {
public:
    virtual ~SoundOutput() = default;

    /// How long what it has been given will still sound.
    virtual double queuedS() const = 0;
    /// How many more samples it can take now.
    virtual std::size_t room() const = 0;
    virtual void write(std::span<const std::int16_t> samples) = 0;
};

/// The system's default device, or null if there is none.
std::unique_ptr<SoundOutput> openSystemSound();

} // namespace fogscope::ui
