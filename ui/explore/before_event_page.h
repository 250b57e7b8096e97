#pragma once

#include "core/workflows/before_events.h"
#include "ui/common/multi_choice.h"
#include "ui/explore/explore_page.h"

#include <QCheckBox>
#include <QSpinBox>

namespace fogscope::ui {

/// Tracks or channels before events, against the same before controls, turns or stops. A click on a trace goes to that
/// moment.
class BeforeEventPage : public ExplorePage {
    Q_OBJECT

public:
    explicit BeforeEventPage(const PageContext& context, QWidget* parent = nullptr);

protected:
    void refresh() override;

private:
    struct Track {
        /// Whose result it is. Null for a channel.
        const Overlay* overlay = nullptr;
        std::string name;
        QString title;
    };

    /// Offers the overlays' tracks and the channels, and gives those that are chosen.
    std::vector<Track> chooseTracks();
    BeforeRequest requestOver(const std::vector<Track>& tracks) const;
    void draw();
    void drawKind(const std::string& kind, const QString& title);
    QString captionText() const;
    void goToTrace(QPointF point, double lagS);

    QComboBox* m_track;
    MultiChoice* m_more;
    QComboBox* m_label = nullptr;
    QComboBox* m_other = nullptr;
    QComboBox* m_align = nullptr;
    QComboBox* m_rater = nullptr;
    QSpinBox* m_span;
    QCheckBox* m_clean;
    QCheckBox* m_detectsTurns;
    /// A result is kept until what it rests on changes.
    QString m_key;
    BeforeRequest m_request;
    QStringList m_titles;
    std::optional<BeforeResult> m_found;
    std::vector<std::pair<const QCPGraph*, const OnsetTrace*>> m_lines;
};

} // namespace fogscope::ui
