#include "core/formats/text/text_input.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "core/formats/limits.h"
#include "core/formats/text/text_decoding.h"

namespace fogscope {
namespace {

class FileText : public TextSource {
public:
    FileText(const std::filesystem::path& path, const std::string& codePage)
        : m_name(displayName(path)), m_file(path), m_decoder(codePage)
    {
    }

    bool append(std::string& text) override
    {
        const std::string_view block = m_file.read(1 << 18);
        if (!m_decoder.decode(block, m_file.left() == 0, text))
            fail("{} is not a text file.", m_name);
        return m_file.left() > 0;
    }

    double fractionRead() const override { return m_file.fractionRead(); }

    std::vector<std::string> warnings() const override
    {
        if (m_decoder.guessedCodePage().empty())
            return {};
        return {
            say("{} is not Unicode, and was read as {}. Check the names in it.", m_name, m_decoder.guessedCodePage())};
    }

private:
    std::string m_name;
    InputFile m_file;
    TextDecoder m_decoder;
};

} // namespace

TextInput::TextInput(std::unique_ptr<TextSource> source, std::string name)
    : m_source(std::move(source)), m_name(std::move(name))
{
}

TextInput::TextInput(const std::filesystem::path& path, const std::string& codePage)
    : TextInput(std::make_unique<FileText>(path, codePage), displayName(path))
{
}

bool TextInput::fill(std::size_t size)
{
    while (m_more && m_text.size() < size)
        m_more = m_source->append(m_text);
    return m_more;
}

std::string_view TextInput::head()
{
    fill(3 * limits::lineBytes);
    std::size_t start = 0;
    for (std::size_t at = 0; at < m_text.size(); ++at) {
        if (m_text[at] == '\n' || m_text[at] == '\r')
            start = at + 1;
        else if (at - start >= limits::lineBytes)
            fail("{} has a line longer than {} MiB, which is the limit.", m_name, limits::lineBytes >> 20);
    }
    return text().substr(0, m_more ? start : m_text.size());
}

} // namespace fogscope
