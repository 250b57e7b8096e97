#include "ui/state/qt_text.h"

#include "core/base/translation.h"

#include <QCoreApplication>
#include <QFile>
#include <QTextDocument>

#include <QRegularExpression>
#include <algorithm>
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

QString withStandIns(QString text, StandIns standIns)
{
    std::ranges::stable_sort(standIns, std::greater(), [](const auto& entry) { return entry.first.size(); });
    for (const auto& [secret, standIn] : standIns) {
        if (!secret.isEmpty() && text.contains(secret))
            text.replace(QRegularExpression("(?<!\\w)" + QRegularExpression::escape(secret) + "(?!\\w)"), standIn);
    }
    return text;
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
