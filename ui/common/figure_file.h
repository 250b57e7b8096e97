#pragma once

#include <QDoubleSpinBox>
#include <functional>

class QCPPainter;

namespace fogscope::ui {

/// The printed size of a saved figure. The last one that was chosen is remembered.
struct FigureSize {
    double widthMm = 160;
    double heightMm = 100;
    /// For PNG. PDF and SVG are vector.
    int dpi = 300;
    double fontPt = 8;

    static FigureSize remembered();
    void remember() const;
};

/// The fields of a figure's size, for a dialog.
class FigureSizeForm : public QWidget {
    Q_OBJECT

public:
    explicit FigureSizeForm(QWidget* parent = nullptr);
    FigureSize chosen() const;
    /// Remembers the size, but not a height that only `makeRoomFor` set.
    void remember() const;
    /// Until the user sets a height, makes the figure tall enough for this many lines of its font.
    void makeRoomFor(double lines);

private:
    QDoubleSpinBox* m_width;
    QDoubleSpinBox* m_height;
    QDoubleSpinBox* m_dpi;
    QDoubleSpinBox* m_font;
    bool m_hasOwnHeight = false;
};

/// Lets the user change the remembered size.
void askForFigureSize(QWidget* parent);

/// The filter of a dialog that saves a figure.
QString figureFilter();

/// Writes a figure as PNG, SVG or PDF, by the file's ending. `draw` paints it as on screen, in `screenFont`, at the
/// size in pixels that makes that font the chosen one on paper. Throws Error.
void writeFigure(const QString& path, const FigureSize& size, const QFont& screenFont,
                 const std::function<void(QCPPainter&, QSize)>& draw);

} // namespace fogscope::ui
