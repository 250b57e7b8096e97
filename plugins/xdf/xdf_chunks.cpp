#include "plugins/xdf/xdf_file.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/formats/device/bytes.h"
#include "core/formats/limits.h"
#include "core/formats/text/text_decoding.h"

#include <array>
#include <cmath>
#include <map>

namespace fogscope::xdf {
namespace {

using device::littleEndian;

enum class Tag : std::uint16_t { FileHeader = 1, StreamHeader, Samples, ClockOffset, Boundary, StreamFooter };

constexpr std::string_view boundaryMark = "\x43\xA5\x46\xDC\xCB\xF5\x41\x0F\xB3\x0E\xD5\x46\x73\x83\xCB\xE4";
constexpr std::array<std::size_t, 6> bytesOfFormat{1, 2, 4, 8, 4, 8};

bool isPossibleTime(double seconds)
{
    return std::abs(seconds) < 1e13;
}

/// Takes a number of 1, 4 or 8 bytes, which follows its width, off the front.
std::optional<std::size_t> takeLength(std::string_view& bytes)
{
    const std::size_t width = bytes.empty() ? 0 : std::uint8_t(bytes.front());
    if ((width != 1 && width != 4 && width != 8) || bytes.size() <= width)
        return std::nullopt;
    std::array<char, 8> padded{};
    bytes.copy(padded.data(), width, 1);
    bytes.remove_prefix(1 + width);
    return littleEndian<std::uint64_t>({padded.data(), padded.size()}, 0);
}

double numberOf(std::string_view bytes, Format format)
{
    switch (format) {
    case Format::Int8:
        return littleEndian<std::int8_t>(bytes, 0);
    case Format::Int16:
        return littleEndian<std::int16_t>(bytes, 0);
    case Format::Int32:
        return littleEndian<std::int32_t>(bytes, 0);
    case Format::Int64:
        return double(littleEndian<std::int64_t>(bytes, 0));
    case Format::Float32:
        return littleEndian<float>(bytes, 0);
    default:
        return littleEndian<double>(bytes, 0);
    }
}

struct StoredSample {
    /// Empty if it is one period after the sample before.
    std::optional<double> timeS;
    std::vector<std::string_view> cells;
};

/// Takes one sample off the front. Returns false if it is malformed or incomplete.
bool takeSample(std::string_view& bytes, const StreamInfo& info, StoredSample& sample)
{
    const std::size_t stampBytes = bytes.empty() ? 1 : std::uint8_t(bytes.front());
    if ((stampBytes != 0 && stampBytes != 8) || bytes.size() <= stampBytes)
        return false;
    sample.timeS = stampBytes == 0 ? std::nullopt : std::optional(littleEndian<double>(bytes, 1));
    bytes.remove_prefix(1 + stampBytes);
    sample.cells.resize(info.channels.size());
    for (std::string_view& cell : sample.cells) {
        const std::size_t size = info.format == Format::String ? takeLength(bytes).value_or(std::string::npos)
                                                               : bytesOfFormat.at(std::size_t(info.format));
        if (size > bytes.size())
            return false;
        cell = bytes.substr(0, size);
        bytes.remove_prefix(size);
    }
    return isPossibleTime(sample.timeS.value_or(0));
}

class ChunkParser {
public:
    ChunkParser(std::string fileName, bool spills, Progress progress)
        : m_fileName(std::move(fileName)), m_spills(spills), m_progress(std::move(progress))
    {
    }

    /// `chunk` starts at its tag. Returns false if it is damaged.
    bool take(std::string_view chunk, bool isWhole)
    {
        if (chunk.size() < 2)
            return false;
        const auto tag = Tag(littleEndian<std::uint16_t>(chunk, 0));
        // Later versions may add kinds of chunk, but a large tag is noise.
        if (tag != Tag::StreamHeader && tag != Tag::Samples && tag != Tag::ClockOffset && tag != Tag::StreamFooter)
            return std::uint16_t(tag) > 0 && std::uint16_t(tag) < 256;
        if (chunk.size() < 6 || (!isWhole && tag != Tag::Samples))
            return false;
        const auto id = littleEndian<std::uint32_t>(chunk, 2);
        const std::string_view body = chunk.substr(6);
        if (tag == Tag::StreamHeader)
            return takeHeader(id, body);
        const auto found = m_states.find(id);
        if (found == m_states.end())
            return false;
        StoredStream& stream = contents.streams[found->second.index];
        if (tag == Tag::Samples)
            return takeSamples(body, isWhole, stream, found->second);
        if (tag == Tag::StreamFooter) {
            stream.footerSamples = footerSampleCount(std::string(body));
            stream.hasFooter = true;
            return true;
        }
        if (body.size() != 16)
            return false;
        const ClockOffset offset{littleEndian<double>(body, 0), littleEndian<double>(body, 8)};
        if (isPossibleTime(offset.timeS) && isPossibleTime(offset.valueS))
            stream.offsets.push_back(offset);
        return true;
    }

    Contents contents;

private:
    struct State {
        std::size_t index = 0;
        /// How many damaged parts lay before its last sample.
        std::size_t damageSeen = 0;
    };

    bool takeHeader(std::uint32_t id, std::string_view xml)
    {
        auto info = parseStreamHeader(std::string(xml));
        if (!info || !m_states.emplace(id, State{contents.streams.size(), contents.damage.count}).second)
            return info.has_value();
        m_channels += info->channels.size();
        if (m_channels > limits::columns)
            fail("{} has more than {} channels, which is the limit.", m_fileName, limits::columns);
        StoredStream& stream = contents.streams.emplace_back(StoredStream{std::move(*info)});
        for (std::size_t i = 0; stream.info.format != Format::String && i < stream.info.channels.size(); ++i)
            stream.numbers.emplace_back(m_spills);
        return true;
    }

    bool takeSamples(std::string_view bytes, bool isWhole, StoredStream& stream, State& state)
    {
        const auto stated = takeLength(bytes);
        std::size_t count = 0;
        std::string_view rest = bytes;
        while (count < stated && takeSample(rest, stream.info, m_sample))
            ++count;
        if (isWhole && (count != stated || !rest.empty()))
            return false;
        for (std::size_t i = 0; i < count; ++i) {
            if (i % 4096 == 0)
                m_progress.check();
            takeSample(bytes, stream.info, m_sample);
            // After damage, the time of a sample is not known until one states it.
            if (state.damageSeen != contents.damage.count) {
                if (!m_sample.timeS)
                    continue;
                state.damageSeen = contents.damage.count;
                stream.breaks.push_back(stream.timeS.size());
            }
            store(stream);
        }
        return true;
    }

    void store(StoredStream& stream)
    {
        for (std::size_t i = 0; i < m_sample.cells.size(); ++i) {
            if (stream.info.format != Format::String) {
                const double value = numberOf(m_sample.cells[i], stream.info.format);
                stream.numbers[i].push(std::isfinite(value) ? value : missing);
            } else if (std::string text = decodeName(m_sample.cells[i]); !text.empty()) {
                stream.texts.emplace_back(stream.timeS.size(), std::move(text));
            }
        }
        const double periodS = stream.info.nominalHz > 0 ? 1 / stream.info.nominalHz : 0;
        stream.timeS.push_back(m_sample.timeS.value_or((stream.timeS.empty() ? 0 : stream.timeS.back()) + periodS));
    }

    std::string m_fileName;
    bool m_spills;
    Progress m_progress;
    std::map<std::uint32_t, State> m_states;
    std::size_t m_channels = 0;
    StoredSample m_sample;
};

} // namespace

Contents readChunks(const std::filesystem::path& path, const Progress& progress)
{
    device::SeekableFile file(path);
    ChunkParser parser(displayName(path), shouldSpill(double(file.size())), progress);
    for (std::size_t offset = 4; offset < file.size();) {
        progress.report(double(offset) / double(file.size()));
        const std::string_view head = file.read(offset, 9);
        std::string_view rest = head;
        const auto length = takeLength(rest);
        const std::size_t start = offset + head.size() - rest.size();
        const bool isWhole = length && *length <= file.size() - start;
        if (isWhole && parser.take(file.read(start, *length), true)) {
            offset = start + *length;
            continue;
        }
        const auto boundary = file.find(boundaryMark, offset, progress);
        if (!boundary && !isWhole && (length || file.size() - offset < 9)) {
            parser.take(file.read(start, length.value_or(0)), false);
            parser.contents.endsInAChunk = true;
            break;
        }
        parser.contents.damage.add(offset);
        offset = boundary ? *boundary + boundaryMark.size() : file.size();
    }
    return std::move(parser.contents);
}

} // namespace fogscope::xdf
