#include "core/methods/suggest/trees.h"

#include "core/base/error.h"

#include <fmt/format.h>
#include <xgboost/c_api.h>

#include <cmath>
#include <mutex>

namespace fogscope::suggest {
namespace {

using XgHandle = std::shared_ptr<void>;

void checkXg(int status)
{
    if (status == 0)
        return;
    const std::string_view cause = XGBGetLastError();
    fail("XGBoost failed: {}", cause.substr(0, cause.find('\n')));
}

XgHandle xgMatrix(std::span<const float> rows, std::size_t columns)
{
    DMatrixHandle matrix = nullptr;
    checkXg(XGDMatrixCreateFromMat_omp(rows.data(), rows.size() / columns, columns, NAN, &matrix, 1));
    return {matrix, XGDMatrixFree};
}

XgHandle xgBooster(const std::string& json, DMatrixHandle examples = nullptr)
{
    BoosterHandle made = nullptr;
    checkXg(XGBoosterCreate(&examples, examples ? 1 : 0, &made));
    XgHandle booster(made, XGBoosterFree);
    checkXg(XGBoosterSetParam(made, "nthread", "1"));
    if (!json.empty())
        checkXg(XGBoosterLoadModelFromBuffer(made, json.data(), json.size()));
    checkXg(XGBoosterSetParam(made, "nthread", "1"));
    checkXg(XGBoosterSetParam(made, "verbosity", "0"));
    return booster;
}

enum class XgOutput { Margin = 1, Contributions = 2 };

std::vector<float> xgPredict(const XgHandle& booster, std::span<const float> rows, std::size_t columns, XgOutput output)
{
    if (rows.empty())
        return {};
    const std::string config = fmt::format(
        R"({{"type": {}, "training": false, "iteration_begin": 0, "iteration_end": 0, "strict_shape": false}})",
        int(output));
    const XgHandle matrix = xgMatrix(rows, columns);
    const bst_ulong* shape = nullptr;
    bst_ulong dimensions = 0;
    const float* values = nullptr;
    checkXg(XGBoosterPredictFromDMatrix(booster.get(), matrix.get(), config.c_str(), &shape, &dimensions, &values));
    std::size_t count = 1;
    for (const bst_ulong length : std::span(shape, dimensions))
        count *= length;
    return {values, values + count};
}

} // namespace

/// Copies of the trees, so that no two threads share XGBoost's state.
class Trees::Boosters {
public:
    explicit Boosters(std::string json) : m_json(std::move(json)), m_idle{xgBooster(m_json)} {}

    std::vector<float> predict(std::span<const float> rows, std::size_t columns, XgOutput output)
    {
        XgHandle booster = takeIdle();
        booster = booster ? booster : xgBooster(m_json);
        std::vector<float> values = xgPredict(booster, rows, columns, output);
        const std::lock_guard lock(m_mutex);
        m_idle.push_back(std::move(booster));
        return values;
    }

private:
    XgHandle takeIdle()
    {
        const std::lock_guard lock(m_mutex);
        if (m_idle.empty())
            return nullptr;
        XgHandle booster = std::move(m_idle.back());
        m_idle.pop_back();
        return booster;
    }

    std::string m_json;
    std::mutex m_mutex;
    std::vector<XgHandle> m_idle;
};

Trees::Trees(const std::string& json, std::size_t columns)
    : m_boosters(std::make_shared<Boosters>(json)), m_columns(columns)
{
}

std::vector<float> Trees::logOdds(std::span<const float> rows) const
{
    return m_boosters->predict(rows, m_columns, XgOutput::Margin);
}

std::vector<double> Trees::contributions(std::span<const float> rows) const
{
    // Each row ends with the bias.
    std::vector<double> sums(m_columns + 1);
    const std::vector<float> values = m_boosters->predict(rows, m_columns, XgOutput::Contributions);
    for (std::size_t i = 0; i < values.size(); ++i)
        sums[i % sums.size()] += values[i];
    sums.pop_back();
    return sums;
}

std::string Trees::grow(const Examples& examples, const Boosting& boosting, const std::string& startJson,
                        const Progress& progress)
{
    const XgHandle matrix = xgMatrix(examples.values, boosting.directions.size());
    checkXg(XGDMatrixSetFloatInfo(matrix.get(), "label", examples.labels.data(), examples.labels.size()));
    checkXg(XGDMatrixSetFloatInfo(matrix.get(), "weight", examples.weights.data(), examples.weights.size()));
    const XgHandle booster = xgBooster(startJson, matrix.get());
    const std::vector<std::pair<const char*, std::string>> settings{
        {"objective", "binary:logistic"},
        {"tree_method", "hist"},
        {"max_bin", "32"},
        {"max_depth", std::to_string(boosting.depth)},
        {"eta", "0.1"},
        {"subsample", "0.6"},
        {"colsample_bynode", "0.2"},
        {"min_child_weight", "10"},
        {"monotone_constraints", fmt::format("({})", fmt::join(boosting.directions, ","))},
        {"seed", std::to_string(boosting.seed)},
        // XGBoost's generator belongs to the thread. Seeding each round keeps earlier work from changing the draws.
        {"seed_per_iteration", "1"}};
    for (const auto& [name, value] : settings)
        checkXg(XGBoosterSetParam(booster.get(), name, value.c_str()));
    for (int round = 0; round < boosting.rounds; ++round) {
        progress.report(double(round) / boosting.rounds);
        checkXg(XGBoosterUpdateOneIter(booster.get(), round, matrix.get()));
    }
    bst_ulong size = 0;
    const char* text = nullptr;
    checkXg(XGBoosterSaveModelToBuffer(booster.get(), R"({"format": "json"})", &size, &text));
    return {text, size};
}

} // namespace fogscope::suggest
