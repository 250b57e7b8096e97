#include "plugins/axivity/axivity_reader.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/formats/device/description.h"
#include "core/formats/device/warnings.h"
#include "core/formats/text/text_decoding.h"
#include "plugins/axivity/cwa_block.h"

#include <charconv>

namespace fogscope {
namespace {

/// A value from the header's annotation, which is URL-encoded: "_p=right+wrist&_sc=26".
std::string cwaAnnotation(std::string_view header, const std::string& key)
{
    const std::string pairs = '&' + std::string(header.substr(64, 448));
    const std::size_t at = pairs.find('&' + key + '=');
    std::string_view encoded =
        std::string_view(pairs).substr(at == std::string::npos ? pairs.size() : at + key.size() + 2);
    encoded = encoded.substr(0, encoded.find_first_of("&\xFF"));
    std::string value;
    for (std::size_t i = 0; i < encoded.size(); ++i) {
        unsigned code = 0;
        const char* digits = encoded.data() + i + 1;
        if (encoded[i] == '%' && i + 2 < encoded.size() &&
            std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2) {
            value += char(code);
            i += 2;
        } else {
            value += encoded[i] == '+' ? ' ' : encoded[i];
        }
    }
    return decodeName(value);
}

bool isErasedFlash(std::string_view bytes)
{
    return (bytes.front() == '\0' || bytes.front() == '\xFF') &&
           bytes.find_first_not_of(bytes.front()) == std::string_view::npos;
}

struct CwaBody {
    std::optional<device::BlockStream> stream;
    device::Damage damage;
    /// Blocks with other sensors or another rate than the first.
    std::size_t unlikeBlocks = 0;
};

CwaBody readCwaBlocks(InputFile& file, const Progress& progress)
{
    CwaBody body;
    cwa::Block last;
    while (file.left() >= cwa::blockBytes) {
        const std::size_t offset = file.size() - file.left();
        if (offset % (1 << 18) == cwa::headerBytes)
            progress.report(file.fractionRead());
        const std::string_view bytes = file.read(cwa::blockBytes);
        if (bytes.size() < cwa::blockBytes)
            break;
        const auto block = cwa::parseBlock(bytes);
        if (!block) {
            if (!isErasedFlash(bytes))
                body.damage.add(offset);
            if (body.stream)
                body.stream->interrupt();
            continue;
        }
        if (block->samples == 0)
            continue;
        if (!body.stream) {
            const double blocks = double(file.size()) / cwa::blockBytes;
            body.stream.emplace(cwa::channelsOf(*block), block->clock, blocks * 480 / double(block->sampleBytes()));
        } else if (block->axes != last.axes || block->clock.nominalHz != last.clock.nominalHz) {
            ++body.unlikeBlocks;
            body.stream->interrupt();
            continue;
        } else if (block->sequence == 0 && last.sequence != 0) {
            body.stream->interrupt();
        }
        cwa::appendBlock(*block, *body.stream);
        last = *block;
    }
    return body;
}

class AxivityReader : public Reader {
public:
    std::string name() const override { return "Axivity"; }
    std::vector<std::string> extensions() const override { return {"cwa"}; }

    Recognition recognize(const std::filesystem::path& /*path*/, std::string_view head) const override
    {
        const bool hasBlock = head.size() > cwa::headerBytes && cwa::parseBlock(head.substr(cwa::headerBytes));
        return head.starts_with(cwa::headerMark) || hasBlock ? Recognition::Certain : Recognition::No;
    }

    Recording read(const std::filesystem::path& path, const ReadOptions& /*options*/,
                   const Progress& progress) const override
    {
        const std::string fileName = displayName(path);
        InputFile file(path);
        const std::string header(file.read(cwa::headerBytes));
        if (header.size() < cwa::headerBytes || file.left() < cwa::blockBytes)
            fail("{} ends before its first block of samples: it is cut short, or the device recorded nothing.",
                 fileName);
        CwaBody body = readCwaBlocks(file, progress.part(0, 0.8));
        if (!body.stream)
            fail("{} starts like an Axivity file, but has no intact block of samples.", fileName);

        const double startS = body.stream->startS();
        Recording recording{.subject = cwaAnnotation(header, "_sc"),
                            .start = ClockReading{ClockReading::Kind::Local, startS}};
        std::vector<std::string>& warnings = recording.warnings;
        if (body.damage.count > 0)
            warnings.push_back(body.damage.warning(fileName, counted(body.damage.count, "block")));
        if (body.unlikeBlocks > 0)
            warnings.push_back(say("{}: the device's settings change. {} with another rate or other sensors had to be "
                                   "left out.",
                                   fileName, counted(body.unlikeBlocks, "block")));
        Stream& stream =
            recording.streams.emplace_back(body.stream->finish(path, startS, warnings, progress.part(0.8, 1)));
        if (file.left() > 0)
            warnings.push_back(device::cutShortWarning(fileName, stream.span().endS));
        device::placeChannels(stream, cwaAnnotation(header, "_p"), path);
        return recording;
    }
};

} // namespace

std::shared_ptr<const Reader> axivityReader()
{
    return std::make_shared<AxivityReader>();
}

} // namespace fogscope
