#pragma once

#include <pugixml.hpp>

#include <string>

namespace fogscope {

/// Parses `bytes` in place, so they must outlive the document. Entities that the text defines are not expanded.
/// Throws Error, naming the file by `name`, if it is not well formed or is nested too deeply.
void parseXml(pugi::xml_document& document, std::string& bytes, const std::string& name);

} // namespace fogscope
