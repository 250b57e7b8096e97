#include "plugins/c3d/c3d_parameters.h"

#include "core/base/samples.h"
#include "core/base/text.h"
#include "core/formats/text/text_decoding.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

namespace fogscope::c3d {
namespace {

unsigned byteAt(std::string_view bytes, std::size_t at)
{
    return at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0;
}

int signedByteAt(std::string_view bytes, std::size_t at)
{
    const auto value = int(byteAt(bytes, at));
    return value < 128 ? value : value - 256;
}

std::string_view bytesFrom(std::string_view bytes, std::size_t at)
{
    return bytes.substr(std::min(at, bytes.size()));
}

} // namespace

unsigned Processor::word(std::string_view bytes, std::size_t at) const
{
    return kind == Kind::Mips ? byteAt(bytes, at) << 8 | byteAt(bytes, at + 1)
                              : byteAt(bytes, at + 1) << 8 | byteAt(bytes, at);
}

int Processor::integer(std::string_view bytes, std::size_t at) const
{
    return std::int16_t(word(bytes, at));
}

double Processor::real(std::string_view bytes, std::size_t at) const
{
    const std::uint32_t first = word(bytes, at);
    const std::uint32_t second = word(bytes, at + 2);
    const double value = std::bit_cast<float>(kind == Kind::Intel ? second << 16 | first : first << 16 | second);
    // DEC's exponent has another bias.
    return !std::isfinite(value) ? missing : kind == Kind::Dec ? value / 4 : value;
}

Parameters::Value Parameters::valueIn(std::string_view record, Processor processor)
{
    const int type = signedByteAt(record, 0);
    const std::size_t rank = byteAt(record, 1);
    const std::string_view data = bytesFrom(record, 2 + rank);
    const auto width = std::size_t(std::abs(type));
    std::size_t count = 1;
    for (std::size_t i = 0; i < rank; ++i)
        count = std::min(count * byteAt(record, 2 + i), data.size() + 1);
    Value value;
    if (count * width > data.size())
        return value;
    for (std::size_t i = 0; i < rank; ++i)
        value.dimensions.push_back(byteAt(record, 2 + i));
    const std::size_t length = rank == 0 ? 1 : byteAt(record, 2);
    for (std::size_t at = 0; type == -1 && at < count; at += length)
        value.texts.push_back(decodeName(data.substr(at, length)));
    for (std::size_t i = 0; (type == 1 || type == 2 || type == 4) && i < count; ++i)
        value.numbers.push_back(type == 1   ? double(byteAt(data, i))
                                : type == 2 ? processor.integer(data, 2 * i)
                                            : processor.real(data, 4 * i));
    return value;
}

Parameters::Parameters(std::string_view section, Processor processor)
{
    std::map<int, std::string> groups;
    std::map<std::pair<int, std::string>, std::string_view> records;
    while (byteAt(section, 0) != 0) {
        const auto length = std::size_t(std::abs(signedByteAt(section, 0)));
        const int group = signedByteAt(section, 1);
        const std::string name = lowered(decodeName(bytesFrom(section, 2).substr(0, length)));
        const std::size_t toNext = processor.word(section, 2 + length);
        if (group < 0)
            groups[-group] = name;
        else
            records[{group, name}] =
                bytesFrom(section, 4 + length).substr(0, toNext < 2 ? std::string_view::npos : toNext - 2);
        section = toNext == 0 ? "" : bytesFrom(section, 2 + length + toNext);
    }
    for (const auto& [key, record] : records)
        m_values[groups[key.first] + ":" + key.second] = valueIn(record, processor);
}

Parameters::Value Parameters::continued(const std::string& name) const
{
    Value all;
    for (int part = 1;; ++part) {
        const auto found = m_values.find(lowered(name) + (part == 1 ? "" : std::to_string(part)));
        if (found == m_values.end())
            return all;
        std::ranges::copy(found->second.numbers, std::back_inserter(all.numbers));
        std::ranges::copy(found->second.texts, std::back_inserter(all.texts));
    }
}

std::vector<double> Parameters::numbers(const std::string& name) const
{
    return continued(name).numbers;
}

std::vector<std::string> Parameters::texts(const std::string& name) const
{
    return continued(name).texts;
}

double Parameters::number(const std::string& name, double otherwise) const
{
    const std::vector<double> values = numbers(name);
    return values.empty() || std::isnan(values.front()) ? otherwise : values.front();
}

std::vector<std::size_t> Parameters::dimensions(const std::string& name) const
{
    const auto found = m_values.find(lowered(name));
    return found == m_values.end() ? std::vector<std::size_t>() : found->second.dimensions;
}

} // namespace fogscope::c3d
