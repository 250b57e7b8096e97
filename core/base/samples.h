#pragma once

#include <limits>
#include <memory>
#include <span>
#include <vector>

namespace fogscope {

/// The value of a sample or result that is not known.
inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// Immutable numbers that are cheap to copy and safe to share between threads.
class Samples {
public:
    Samples() = default;

    Samples(std::vector<double> values)
    {
        auto owner = std::make_shared<const std::vector<double>>(std::move(values));
        m_values = *owner;
        m_owner = std::move(owner);
    }

    /// Numbers in storage that `owner` keeps alive, such as a mapped file.
    Samples(std::span<const double> values, std::shared_ptr<const void> owner)
        : m_values(values), m_owner(std::move(owner))
    {
    }

    std::span<const double> span() const { return m_values; }
    const double* data() const { return m_values.data(); }
    const double* begin() const { return m_values.data(); }
    const double* end() const { return m_values.data() + m_values.size(); }
    std::size_t size() const { return m_values.size(); }
    bool empty() const { return m_values.empty(); }
    double operator[](std::size_t index) const { return m_values[index]; }
    double front() const { return m_values.front(); }
    double back() const { return m_values.back(); }
    /// Shares the storage.
    Samples part(std::size_t first, std::size_t count) const { return {m_values.subspan(first, count), m_owner}; }

private:
    std::span<const double> m_values;
    std::shared_ptr<const void> m_owner;
};

/// The samples [begin, end).
struct IndexRange {
    std::size_t begin = 0;
    std::size_t end = 0;

    std::size_t size() const { return end - begin; }
    std::span<const double> of(std::span<const double> values) const { return values.subspan(begin, size()); }
    bool operator==(const IndexRange&) const = default;
};

/// The maximal runs of consecutive indices within a range for which `holds` is true.
template <typename Predicate>
std::vector<IndexRange> runsWhere(IndexRange within, Predicate holds)
{
    std::vector<IndexRange> runs;
    for (std::size_t i = within.begin; i < within.end; ++i) {
        const std::size_t begin = i;
        while (i < within.end && holds(i))
            ++i;
        if (i > begin)
            runs.push_back({begin, i});
    }
    return runs;
}

} // namespace fogscope
