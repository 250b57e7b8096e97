#include "core/simulate/figure.h"

#include "core/simulate/body.h"

#include <algorithm>
#include <cmath>

namespace fogscope {
namespace {

using Eigen::Vector2d;
using Colour = std::uint32_t;

/// How much of the room a camera that follows the person sees.
constexpr double nearViewM = 4;

Colour blended(Colour under, Colour over, double share)
{
    Colour result = 0xFF000000;
    for (const int shift : {0, 8, 16})
        result |= Colour(std::lerp(double((under >> shift) & 0xFF), double((over >> shift) & 0xFF), share)) << shift;
    return result;
}

/// A smooth-edged line with round ends.
void drawLine(Image& image, const Vector2d& from, const Vector2d& to, double radius, Colour colour)
{
    const Vector2d low = from.cwiseMin(to).array() - radius - 1;
    const Vector2d high = from.cwiseMax(to).array() + radius + 2;
    const Vector2d along = to - from;
    for (int y = std::max(0, int(low.y())); y < std::min(image.height, int(high.y())); ++y) {
        for (int x = std::max(0, int(low.x())); x < std::min(image.width, int(high.x())); ++x) {
            const Vector2d offset = Vector2d(x, y) - from;
            const double share = std::clamp(offset.dot(along) / (along.squaredNorm() + 1e-9), 0.0, 1.0);
            const double cover = radius + 0.5 - (offset - share * along).norm();
            if (cover > 0)
                image.at(x, y) = cover >= 1 ? colour : blended(image.at(x, y), colour, cover);
        }
    }
}

void drawCaption(Image& image)
{
    // Strokes on a grid 2 wide and 4 high: each pair of digits is a point, and a space lifts the pen.
    constexpr std::array letters{"200002222404", "0020 1014 0424", "0400122024",    "00042420",      "000424",
                                 "041024 0323",  "0020 1014",      "20000424 0212", "00041423211000"};
    const double scale = image.width / 640.0;
    Vector2d corner(18, 16);
    for (const std::string_view strokes : letters) {
        const auto point = [&](std::size_t at) -> Vector2d {
            return corner + Vector2d((strokes[at] - '0') * 4.5, (strokes[at + 1] - '0') * 3.5);
        };
        for (std::size_t at = 0; at + 3 < strokes.size(); at += strokes[at + 2] == ' ' ? 3 : 2) {
            if (strokes[at + 2] != ' ')
                drawLine(image, scale * point(at), scale * point(at + 2), 0.9 * scale, 0xFF6B7280);
        }
        corner.x() += 15;
    }
}

class Scene {
public:
    Scene(Image& image, double middleM, double viewM)
        : m_image(image), m_middleM(middleM), m_viewM(viewM), m_pixelsPerMetre(image.width / viewM)
    {
    }

    /// A line between two points of the room, `radiusM` thick.
    void draw(const Eigen::Vector3d& from, const Eigen::Vector3d& to, double radiusM, Colour colour)
    {
        drawLine(m_image, project(from), project(to), radiusM * m_pixelsPerMetre, colour);
    }

    void drawRoom()
    {
        const int wallBottomY = int(std::lround(project({0, 1.76, 0}).y()));
        std::fill_n(m_image.pixels.begin(), wallBottomY * m_image.width, 0xFFE9ECF1);
        std::fill(m_image.pixels.begin() + wallBottomY * m_image.width, m_image.pixels.end(), 0xFFC9C2B4);
        for (int tile = int(2 * m_middleM - m_viewM) - 2; tile <= int(2 * m_middleM + m_viewM) + 2; ++tile) {
            const double x = project({tile / 2.0, 0, 0}).x();
            drawLine(m_image, {x, wallBottomY}, {x, m_image.height}, 0.5, 0xFFA9A293);
            if (tile % 4 == 0)
                drawLine(m_image, {x, 0}, {x, wallBottomY}, 0.5, 0xFFD3D8E0);
        }
    }

    void drawSide(const BodyPose& pose, std::size_t side, Colour colour)
    {
        const LegPose& leg = pose.legs[side];
        const Eigen::Vector3d heel = leg.foot.point(-ankleToHeelM + 0.01, 0, 0.022 - ankleHeightM);
        const Eigen::Vector3d toe = leg.foot.point(ankleToToeM + 0.01, 0, 0.022 - ankleHeightM);
        draw(leg.hip, leg.knee, 0.062, colour);
        draw(leg.knee, leg.foot.origin, 0.043, colour);
        for (const Eigen::Vector3d& end : {heel, toe})
            draw(leg.foot.origin, end, 0.022, 0xFF2B2F38);
        draw(heel, toe, 0.022, 0xFF2B2F38);
        draw(leg.shank.point(0, 0, 0.07), leg.shank.point(0, 0, 0.095), 0.02, 0xFFF0C040);

        // Each arm swings with the other leg.
        const double swingM = 0.35 * (pose.legs[1 - side].knee - leg.knee).dot(pose.trunk.axes.col(0));
        const double acrossM = side == 0 ? 0.2 : -0.2;
        const Eigen::Vector3d elbow = pose.trunk.point(swingM / 2, acrossM, 0.2);
        draw(pose.trunk.point(0, acrossM, 0.48), elbow, 0.036, colour);
        draw(elbow, pose.trunk.point(0.14 + swingM, acrossM, 0), 0.03, colour);
    }

private:
    Vector2d project(const Eigen::Vector3d& point) const
    {
        return {m_image.width / 2.0 + m_pixelsPerMetre * (point.x() - m_middleM),
                m_image.height * 11 / 12.0 - m_pixelsPerMetre * (point.z() + 0.22 * point.y())};
    }

    Image& m_image;
    double m_middleM;
    double m_viewM;
    double m_pixelsPerMetre;
};

} // namespace

Image drawFigure(const GaitScript& script, double timeS, const FigureView& view)
{
    const BodyPose pose = poseAt(script, timeS);
    double farthestM = 0;
    for (const Step& step : script.steps)
        farthestM = std::max(farthestM, step.to.x);
    Image image(view.width, view.width * 9 / 16);
    Scene scene(image, view.follows ? pose.trunk.origin.x() : farthestM / 2,
                view.follows ? nearViewM : farthestM + nearViewM);
    scene.drawRoom();

    constexpr std::array<Colour, 2> sideColours{0xFF7C96B8, 0xFF34568B};
    const std::size_t farSide = pose.legs[0].hip.y() > pose.legs[1].hip.y() ? 0 : 1;
    scene.drawSide(pose, farSide, sideColours[farSide]);
    for (const double acrossM : {-0.06, 0.06})
        scene.draw(pose.trunk.point(0, acrossM, 0.04), pose.trunk.point(0, 1.5 * acrossM, 0.43), 0.095, 0xFF55739F);
    scene.draw(pose.trunk.point(0.03, 0, 0.65), pose.trunk.point(0.035, 0, 0.68), 0.088, 0xFFC8A98C);
    scene.draw(pose.trunk.point(0.11, 0, 0.66), pose.trunk.point(0.13, 0, 0.65), 0.015, 0xFFC8A98C);
    scene.drawSide(pose, 1 - farSide, sideColours[1 - farSide]);
    drawCaption(image);
    return image;
}

} // namespace fogscope
