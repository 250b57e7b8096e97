#include "ui/theme/theme.h"

#include "core/model/consensus.h"
#include "ui/qt_text.h"
#include "ui/vocabulary.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QPainter>
#include <QSvgRenderer>
#include <QToolTip>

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

QColor labelColour(std::string_view label)
{
    const LabelDefinition* definition = vocabulary().find(label);
    return QColor(definition ? toQt(definition->colour) : label == label::disputed ? "#cc79a7" : "#b08d57");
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
