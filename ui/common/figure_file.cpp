#include "ui/common/figure_file.h"

#include "core/base/error.h"
#include "core/base/files.h"
#include "ui/common/theme.h"
#include "ui/state/qt_text.h"

#include <QBuffer>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPdfWriter>
#include <QSettings>
#include <QSvgGenerator>
#include <array>
#include <qcustomplot.h>

namespace fogscope::ui {
namespace {

constexpr double mmPerInch = 25.4;

QDoubleSpinBox* addSizeField(QFormLayout* form, const QString& name, const QString& title, const QString& unit,
                             std::array<double, 3> leastValueMost)
{
    auto* field = new QDoubleSpinBox;
    field->setObjectName(name);
    field->setDecimals(unit == " pt" ? 1 : 0);
    field->setRange(leastValueMost[0], leastValueMost[2]);
    field->setValue(leastValueMost[1]);
    field->setSuffix(unit);
    form->addRow(title, field);
    return field;
}

} // namespace

FigureSize FigureSize::remembered()
{
    const QSettings settings;
    const FigureSize usual;
    const auto read = [&](const char* key, double value, double least, double most) {
        return std::clamp(settings.value(QString("figure/") + key, value).toDouble(), least, most);
    };
    return {read("width", usual.widthMm, 40, 400), read("height", usual.heightMm, 30, 400),
            int(read("dpi", usual.dpi, 72, 1200)), read("font", usual.fontPt, 5, 24)};
}

void FigureSize::remember() const
{
    QSettings settings;
    settings.setValue("figure/width", widthMm);
    settings.setValue("figure/height", heightMm);
    settings.setValue("figure/dpi", dpi);
    settings.setValue("figure/font", fontPt);
}

FigureSizeForm::FigureSizeForm(QWidget* parent) : QWidget(parent)
{
    const FigureSize size = FigureSize::remembered();
    auto* form = new QFormLayout(this);
    form->setContentsMargins({});
    m_width = addSizeField(form, "figureWidth", tr("&Width"), " mm", {40, size.widthMm, 400});
    m_height = addSizeField(form, "figureHeight", tr("&Height"), " mm", {30, size.heightMm, 400});
    m_font = addSizeField(form, "figureFont", tr("&Font size"), " pt", {5, size.fontPt, 24});
    m_dpi = addSizeField(form, "figureDpi", tr("&Resolution of a PNG"), " dpi", {72, double(size.dpi), 1200});
    connect(m_height, &QDoubleSpinBox::valueChanged, this, [this] { m_hasOwnHeight = true; });
}

FigureSize FigureSizeForm::chosen() const
{
    return {m_width->value(), m_height->value(), int(m_dpi->value()), m_font->value()};
}

void FigureSizeForm::remember() const
{
    FigureSize size = chosen();
    size.heightMm = m_hasOwnHeight ? size.heightMm : FigureSize::remembered().heightMm;
    size.remember();
}

void FigureSizeForm::makeRoomFor(double lines)
{
    const QSignalBlocker blocker(m_height);
    if (!m_hasOwnHeight)
        m_height->setValue(
            std::max(FigureSize::remembered().heightMm, std::ceil(lines * 1.2 * m_font->value() / 72 * mmPerInch)));
}

void askForFigureSize(QWidget* parent)
{
    QDialog dialog(parent);
    dialog.setWindowTitle(FigureSizeForm::tr("Figure size"));
    auto* form = new FigureSizeForm;
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* layout = new QVBoxLayout(&dialog);
    layout->addWidget(form);
    layout->addWidget(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    if (dialog.exec() == QDialog::Accepted)
        form->remember();
}

QString figureFilter()
{
    return FigureSizeForm::tr("PNG (*.png);;SVG (*.svg);;PDF (*.pdf)");
}

void writeFigure(const QString& path, const FigureSize& size, const QFont& screenFont,
                 const std::function<void(QCPPainter&, QSize)>& draw)
{
    const QString kind = QFileInfo(path).suffix().toLower();
    if (kind != "png" && kind != "svg" && kind != "pdf")
        fail("{} must end in .png, .svg or .pdf.", displayName(toPath(path)));
    // Every device is given the screen's resolution, so that fonts measure as they do there, and is then scaled.
    const int screenDpi = QImage(1, 1, QImage::Format_RGB32).logicalDpiX();
    const QSizeF inches = QSizeF(size.widthMm, size.heightMm) / mmPerInch;
    const QSize drawn = (inches * screenDpi * screenFont.pointSizeF() / size.fontPt).toSize();
    const auto drawOn = [&](QPaintDevice& device, QSizeF pixels) {
        QCPPainter painter(&device);
        painter.setModes(QCPPainter::pmVectorized | QCPPainter::pmNonCosmetic | QCPPainter::pmNoCaching);
        painter.setRenderHints(QPainter::TextAntialiasing | QPainter::SmoothPixmapTransform);
        painter.scale(pixels.width() / drawn.width(), pixels.height() / drawn.height());
        painter.fillRect(QRect({}, drawn), theme().base);
        draw(painter, drawn);
    };
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    if (kind == "png") {
        QImage image((inches * size.dpi).toSize(), QImage::Format_RGB32);
        if (image.isNull())
            fail("There is not enough memory for a picture of this size. Lower its resolution, or save it as PDF.");
        image.fill(theme().base);
        drawOn(image, image.size());
        image.setDotsPerMeterX(qRound(1000 * size.dpi / mmPerInch));
        image.setDotsPerMeterY(image.dotsPerMeterX());
        image.save(&bytes, "PNG");
    } else if (kind == "svg") {
        QSvgGenerator svg;
        svg.setOutputDevice(&bytes);
        svg.setResolution(screenDpi);
        svg.setSize((inches * screenDpi).toSize());
        svg.setViewBox(QRectF({}, inches * screenDpi));
        svg.setTitle(QFileInfo(path).completeBaseName());
        svg.setDescription("FogScope");
        drawOn(svg, inches * screenDpi);
    } else {
        QPdfWriter pdf(&bytes);
        pdf.setResolution(screenDpi);
        pdf.setPageSize(
            QPageSize(QSizeF(size.widthMm, size.heightMm), QPageSize::Millimeter, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        drawOn(pdf, inches * screenDpi);
    }
    replaceFile(toPath(path), bytes.data().toStdString());
}

} // namespace fogscope::ui
