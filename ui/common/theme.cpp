#include "ui/common/theme.h"

#include "core/model/consensus.h"
#include "ui/state/qt_text.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QPainter>
#include <QSvgRenderer>
#include <QToolTip>
#include <array>
#include <cmath>

namespace fogscope::ui {
namespace {

QByteArray resourceBytes(const QString& path)
{
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

Theme loadTheme(const QString& name)
{
    const QJsonObject json = QJsonDocument::fromJson(resourceBytes(":/themes/" + name + ".json")).object();
    const auto colour = [&](const char* key) { return QColor(json[key].toString()); };
    Theme loaded{name,
                 colour("window"),
                 colour("base"),
                 colour("alternate"),
                 colour("button"),
                 colour("line"),
                 colour("text"),
                 colour("faint"),
                 colour("disabled"),
                 colour("accent"),
                 colour("playhead"),
                 colour("info"),
                 colour("warning"),
                 colour("error")};
    for (const auto& entry : json["series"].toArray())
        loaded.series.append(QColor(entry.toString()));
    return loaded;
}

Theme& currentTheme()
{
    static Theme current = loadTheme("light");
    return current;
}

/// Draws an SVG with `currentColor` set to a fixed colour, or else to the theme's.
class SvgIconEngine : public QIconEngine {
public:
    explicit SvgIconEngine(QByteArray svg, const QColor& colour = {}) : m_svg(std::move(svg)), m_colour(colour) {}

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override
    {
        const QColor plain = mode == QIcon::Selected ? QColor(Qt::white) : theme().text;
        const QColor colour = mode == QIcon::Disabled ? theme().disabled : m_colour.isValid() ? m_colour : plain;
        QSvgRenderer(QByteArray(m_svg).replace("currentColor", colour.name().toLatin1())).render(painter, rect);
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override
    {
        QPixmap picture(size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        paint(&painter, picture.rect(), mode, state);
        return picture;
    }

    QIconEngine* clone() const override { return new SvgIconEngine(m_svg, m_colour); }

private:
    QByteArray m_svg;
    QColor m_colour;
};

} // namespace

const Theme& theme()
{
    return currentTheme();
}

void applyTheme(const QString& name)
{
    const Theme& t = currentTheme() = loadTheme(name == "dark" ? name : "light");
    QPalette palette(t.button, t.window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, t.text);
        palette.setColor(QPalette::Disabled, role, t.disabled);
    }
    palette.setColor(QPalette::Base, t.base);
    palette.setColor(QPalette::AlternateBase, t.alternate);
    palette.setColor(QPalette::ToolTipBase, t.base);
    palette.setColor(QPalette::PlaceholderText, t.faint);
    palette.setColor(QPalette::Highlight, t.accent);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, t.accent);
    palette.setColor(QPalette::Mid, t.line);
    QApplication::setPalette(palette);
    QToolTip::setPalette(palette);
}

QIcon themedIcon(const QString& name)
{
    return QIcon(new SvgIconEngine(resourceBytes(":/icons/" + name + ".svg")));
}

QColor labelColour(const Vocabulary& vocabulary, std::string_view label)
{
    const LabelDefinition* definition = vocabulary.find(label);
    return QColor(definition ? toQt(definition->colour) : label == label::disputed ? "#cc79a7" : "#b08d57");
}

QColor scaleColour(double share)
{
    // Nine even steps along the viridis map of Smith and van der Walt (2015).
    constexpr std::array<QRgb, 9> stops{0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c,
                                        0x28ae80, 0x5ec962, 0xaddc30, 0xfde725};
    const double position = (share > 0 ? std::min(share, 1.0) : 0) * double(stops.size() - 1);
    const std::size_t below = std::min(std::size_t(position), stops.size() - 2);
    const auto mixed = [&](int (*part)(QRgb)) {
        return int(std::lround(std::lerp(part(stops.at(below)), part(stops.at(below + 1)), position - double(below))));
    };
    return {mixed(qRed), mixed(qGreen), mixed(qBlue)};
}

void paintScale(QPainter& painter, const QRectF& bar)
{
    QLinearGradient gradient(bar.topLeft(), bar.topRight());
    for (int i = 0; i <= 8; ++i)
        gradient.setColorAt(i / 8.0, scaleColour(i / 8.0));
    painter.fillRect(bar, gradient);
}

QIcon swatchIcon(const QColor& colour)
{
    return QIcon(new SvgIconEngine(
        R"(<svg viewBox="0 0 24 24"><rect x="5" y="5" width="14" height="14" rx="3" fill="currentColor"/></svg>)",
        colour));
}

QColor translucent(QColor colour, double opacity)
{
    colour.setAlphaF(float(opacity));
    return colour;
}

} // namespace fogscope::ui
