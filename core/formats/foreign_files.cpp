#include "core/formats/foreign_files.h"

#include "core/base/translation.h"

#include <algorithm>
#include <array>

namespace fogscope {
namespace {

using namespace std::string_view_literals;

struct FileSignature {
    std::string_view bytes;
    const char* kind;
    std::size_t offset = 0;
};

constexpr std::array fileSignatures{
    FileSignature{"%PDF-", "a PDF document"},
    FileSignature{"{\\rtf", "a document in rich text"},
    FileSignature{"\xD0\xCF\x11\xE0", "a document of Microsoft Office"},
    FileSignature{"PK\3\4", "a zip archive, or a document that is packed as one"},
    FileSignature{"\x1F\x8B", "a gzip archive"},
    FileSignature{"7z\xBC\xAF", "a 7-Zip archive"},
    FileSignature{"Rar!\x1A", "a RAR archive"},
    FileSignature{"\xFD"
                  "7zXZ",
                  "an xz archive"},
    FileSignature{"ustar", "a tar archive", 257},
    FileSignature{"\x89PNG", "a PNG picture"},
    FileSignature{"\xFF\xD8\xFF", "a JPEG picture"},
    FileSignature{"GIF89a", "a GIF picture"},
    FileSignature{"II*\0"sv, "a TIFF picture"},
    FileSignature{"WAVEfmt", "a WAV sound file", 8},
    FileSignature{"\x89HDF\r\n", "an HDF5 file with a layout that FogScope does not know"},
    FileSignature{"\x93NUMPY", "a NumPy array"},
    FileSignature{"PAR1\x15", "a Parquet table"},
    FileSignature{"ARROW1", "an Arrow table"},
    FileSignature{"SQLite format 3", "an SQLite database"},
    FileSignature{"$FL2@", "an SPSS data file"},
    FileSignature{"TDSm", "a LabVIEW TDMS file"},
    FileSignature{"\x7F"
                  "ELF",
                  "a program"},
};

} // namespace

std::optional<std::string> foreignKindOf(std::string_view head)
{
    const auto* found = std::ranges::find_if(fileSignatures, [&](const FileSignature& signature) {
        return head.substr(std::min(signature.offset, head.size())).starts_with(signature.bytes);
    });
    return found == fileSignatures.end() ? std::nullopt : std::optional(translated(found->kind));
}

} // namespace fogscope
