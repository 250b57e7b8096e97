#include "core/simulate/gait_script.h"

#include "core/dsp/random.h"

#include <cmath>

namespace fogscope {
namespace {

constexpr double halfStanceWidthM = 0.09;

/// Writes a script by walking it. Its state is the point between the feet, and which foot moves next.
class ScriptWriter {
public:
    explicit ScriptWriter(std::uint64_t seed) : m_random(seed)
    {
        m_left = m_script.leftStart = footprint(Side::Left);
        m_right = m_script.rightStart = footprint(Side::Right);
        m_stepS = m_random.uniform(0.58, 0.62);
        m_stepM = m_random.uniform(0.42, 0.46);
    }

    GaitScript write(double waitS)
    {
        for (m_nowS = 2 + waitS; m_script.tapsS.size() < 3; m_nowS += m_random.uniform(1, 1.2))
            m_script.tapsS.push_back(m_nowS);
        m_nowS += 0.5;

        const double taskStartS = m_nowS;
        walk(17);
        step(0, 1);
        mark(stand(m_random.uniform(4.5, 5.5)), label::vol, {});

        walk(15);
        stumbleToHalt();
        m_script.trembling = stand(m_random.uniform(6, 7));
        m_script.tremblingHz = m_random.uniform(3.5, 3.9);
        mark(m_script.trembling, label::fog, {{"type", "trembling"}, {"trigger", "none"}});

        walk(13);
        const double turnStartS = m_nowS;
        for (int i = 0; i < 6; ++i)
            step(0.45, 1, std::numbers::pi / 6);
        mark({turnStartS, m_nowS}, label::turn, {{"side", "left"}, {"angle", "180"}});

        walk(15);
        stumbleToHalt();
        m_script.akinesia = stand(m_random.uniform(4.5, 5.5));
        mark(m_script.akinesia, label::fog, {{"type", "akinetic"}, {"trigger", "none"}});

        walk(11);
        step(0, 1);
        mark({taskStartS, m_nowS}, label::task, {{"name", "simulated walk"}});
        m_script.durationS = std::ceil(m_nowS + 2);
        sortByTime(m_script.events);
        return m_script;
    }

private:
    Footprint footprint(Side side) const
    {
        const double across = side == Side::Left ? halfStanceWidthM : -halfStanceWidthM;
        return {m_body.x - across * std::sin(m_body.yawRad), m_body.y + across * std::cos(m_body.yawRad),
                m_body.yawRad};
    }

    /// `length` and `duration` are fractions of the usual step's.
    void step(double length, double duration, double turnRad = 0)
    {
        const double lengthM = length * m_stepM * (1 + 0.02 * m_random.normal());
        const double durationS = duration * m_stepS * (1 + 0.015 * m_random.normal());
        m_body.x += lengthM * std::cos(m_body.yawRad + turnRad / 2);
        m_body.y += lengthM * std::sin(m_body.yawRad + turnRad / 2);
        m_body.yawRad += turnRad;
        m_nowS += durationS;
        Footprint& foot = m_side == Side::Left ? m_left : m_right;
        m_script.steps.push_back({m_side, {m_nowS - 0.76 * durationS, m_nowS}, foot, footprint(m_side)});
        foot = m_script.steps.back().to;
        m_side = m_side == Side::Left ? Side::Right : Side::Left;
    }

    void walk(int steps)
    {
        for (int i = 0; i < steps; ++i)
            step(i == 0 ? 0.7 : 1, 1);
    }

    /// Steps get shorter and quicker before a freeze.
    void stumbleToHalt()
    {
        for (const double length : {0.8, 0.6, 0.4, 0.22, 0.08})
            step(length, 0.62 + 0.38 * length);
    }

    Interval stand(double durationS)
    {
        m_nowS += durationS;
        return {m_nowS - durationS, m_nowS};
    }

    void mark(Interval time, const char* label, std::map<std::string, std::string> attributes)
    {
        m_script.events.push_back(
            {.time = time, .label = label, .attributes = std::move(attributes), .id = std::ssize(m_script.events) + 1});
    }

    Random m_random;
    GaitScript m_script;
    Footprint m_body;
    Footprint m_left;
    Footprint m_right;
    Side m_side = Side::Left;
    double m_nowS = 0;
    double m_stepS = 0;
    double m_stepM = 0;
};

} // namespace

double Step::lengthM() const
{
    return std::hypot(to.x - from.x, to.y - from.y);
}

GaitScript scriptTrial(std::uint64_t seed, double waitS)
{
    return ScriptWriter(seed).write(waitS);
}

} // namespace fogscope
