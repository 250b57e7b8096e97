#include "ui/qt_text.h"

#include "core/model/translation.h"

#include <QCoreApplication>
#include <QFile>
#include <QLabel>
#include <QTextDocument>

#include <cmath>

namespace fogscope::ui {

QString coreText(std::string_view english)
{
    return QCoreApplication::translate("core", std::string(english).c_str());
}

void translateCore()
{
    setTranslator([](std::string_view english) { return coreText(english).toStdString(); });
}

QString pathText(const std::filesystem::path& path)
{
    return QFile::decodeName(path.string().c_str());
}

std::filesystem::path toPath(const QString& text)
{
    return QFile::encodeName(text).toStdString();
}

QString asLiteral(const QString& text)
{
    return text.isEmpty() ? text : Qt::convertFromPlainText(text, Qt::WhiteSpaceNormal);
}

QString withoutMnemonics(QString text)
{
    return text.replace('&', "&&");
}

QLabel* plainLabel(const QString& text, QWidget* parent)
{
    auto* label = new QLabel(parent);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setText(text);
    return label;
}

QLabel* hintLabel(const QString& text, QWidget* parent)
{
    QLabel* label = plainLabel(text, parent);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

QString clockText(double seconds, int decimals)
{
    const auto perSecond = std::llround(std::pow(10, decimals));
    const auto ticks = std::llround(std::abs(seconds) * double(perSecond));
    const auto whole = ticks / perSecond;
    const auto padded = [](long long value, int digits) { return QString::number(value).rightJustified(digits, '0'); };
    return (seconds < 0 && ticks > 0 ? "−" : "") + (whole >= 3600 ? QString::number(whole / 3600) + ':' : QString()) +
           padded(whole / 60 % 60, 2) + ':' + padded(whole % 60, 2) +
           (decimals > 0 ? '.' + padded(ticks % perSecond, decimals) : QString());
}

QString unitText(std::string_view unit)
{
    return toQt(unit).replace("^2", "²").replace("deg", "°");
}

} // namespace fogscope::ui
