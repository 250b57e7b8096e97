#pragma once

#include <map>
#include <string>
#include <vector>

namespace fogscope::c3d {

/// Reads numbers as the processor that wrote the file stored them. Bytes past the end read as 0.
struct Processor {
    enum class Kind { Intel = 84, Dec = 85, Mips = 86 };

    Kind kind = Kind::Intel;

    unsigned word(std::string_view bytes, std::size_t at) const;
    int integer(std::string_view bytes, std::size_t at) const;
    double real(std::string_view bytes, std::size_t at) const;
};

/// The parameter section, by names such as "ANALOG:RATE". A parameter that is not there is empty.
class Parameters {
public:
    /// `section` starts at the first group or parameter. Reading stops at one that is damaged.
    Parameters(std::string_view section, Processor processor);

    /// Each with the values of NAME2, NAME3... after its own, which files use for more than 255.
    std::vector<double> numbers(const std::string& name) const;
    std::vector<std::string> texts(const std::string& name) const;
    double number(const std::string& name, double otherwise) const;
    /// The first of them varies fastest.
    std::vector<std::size_t> dimensions(const std::string& name) const;

private:
    struct Value {
        std::vector<double> numbers;
        std::vector<std::string> texts;
        std::vector<std::size_t> dimensions;
    };

    static Value valueIn(std::string_view record, Processor processor);
    Value continued(const std::string& name) const;

    std::map<std::string, Value> m_values;
};

} // namespace fogscope::c3d
