#include "ui/state/sound_output.h"

#include "core/video/sound.h"

#include <QAudioSink>
#include <QIODevice>
#include <QMediaDevices>

namespace fogscope::ui {
namespace {

class SystemSound : public SoundOutput {
public:
    SystemSound(const QAudioDevice& device, const QAudioFormat& format) : m_sink(device, format)
    {
        m_sink.setBufferSize(format.bytesForDuration(120'000));
        m_stream = m_sink.start();
    }
    ~SystemSound() override { m_sink.reset(); }

    bool isOpen() const { return m_stream != nullptr && m_sink.state() != QAudio::StoppedState; }

    double queuedS() const override
    {
        return double(std::max<qsizetype>(0, m_sink.bufferSize() - m_sink.bytesFree())) / 2 / Sound::rateHz;
    }
    std::size_t room() const override
    {
        return isOpen() ? std::size_t(std::max<qsizetype>(0, m_sink.bytesFree())) / 2 : 0;
    }
    void write(std::span<const std::int16_t> samples) override
    {
        m_stream->write(reinterpret_cast<const char*>(samples.data()), qint64(samples.size_bytes()));
    }

private:
    QAudioSink m_sink;
    QIODevice* m_stream = nullptr;
};

} // namespace

std::unique_ptr<SoundOutput> openSystemSound()
{
    const QAudioDevice device = QMediaDevices::defaultAudioOutput();
    if (device.isNull())
        return nullptr;
    QAudioFormat format;
    format.setSampleRate(Sound::rateHz);
    format.setChannelCount(1);
    format.setSampleFormat(QAudioFormat::Int16);
    auto output = std::make_unique<SystemSound>(device, format);
    return output->isOpen() ? std::move(output) : nullptr;
}

} // namespace fogscope::ui
