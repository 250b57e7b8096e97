#include "core/formats/xml.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/formats/limits.h"

namespace fogscope {

void parseXml(pugi::xml_document& document, std::string& bytes, const std::string& name)
{
    struct DepthCheck : pugi::xml_tree_walker {
        bool for_each(pugi::xml_node& /*node*/) override { return std::size_t(depth()) <= limits::nesting; }
    } check;
    const pugi::xml_parse_result result = document.load_buffer_inplace(bytes.data(), bytes.size());
    if (!result)
        fail("{} is damaged or cut short: {} at byte {} of its XML.", name, lowered(result.description()),
             result.offset);
    if (!document.traverse(check))
        fail("{} is nested more than {} levels deep, which is the limit.", name, limits::nesting);
}

} // namespace fogscope
