#include "core/report/pages.h"

#include "core/base/error.h"
#include "core/build_info.h"

#include <cairo-pdf.h>
#include <pango/pangocairo.h>

#include <algorithm>
#include <charconv>
#include <numbers>
#include <numeric>
#include <span>
#include <utility>

namespace fogscope {
namespace {

constexpr double pageWidth = 595.28;
constexpr double pageHeight = 841.89;
constexpr double pageTop = 48;
constexpr double pageBottom = 786;

template <typename Object, auto release>
using Owned = std::unique_ptr<Object, std::integral_constant<decltype(release), release>>;

std::string validText(const std::string& text)
{
    const Owned<char, g_free> valid(g_utf8_make_valid(text.c_str(), gssize(text.size())));
    std::string plain = valid.get();
    std::ranges::replace_if(
        plain, [](char c) { return c >= 0 && c < ' '; }, ' ');
    return plain;
}

} // namespace

struct Pages::Surface {
    std::string bytes;
    Owned<cairo_surface_t, cairo_surface_destroy> pdf{
        cairo_pdf_surface_create_for_stream(append, &bytes, pageWidth, pageHeight)};
    Owned<cairo_t, cairo_destroy> pen{cairo_create(pdf.get())};
    Owned<PangoLayout, g_object_unref> layout{pango_cairo_create_layout(pen.get())};

    static cairo_status_t append(void* to, const unsigned char* data, unsigned size)
    {
        static_cast<std::string*>(to)->append(data, data + size);
        return CAIRO_STATUS_SUCCESS;
    }

    void setColour(const std::string& colour) const
    {
        unsigned rgb = 0x888888;
        if (colour.size() == 7)
            std::from_chars(colour.data() + 1, colour.data() + 7, rgb, 16);
        cairo_set_source_rgb(pen.get(), (rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0);
    }

    /// Lays a text out, and gives its width and height. With a `room` under 0 it is as wide as it likes.
    std::pair<double, double> layOut(const std::string& text, const Style& style, double room, bool wraps) const
    {
        const Owned<PangoFontDescription, pango_font_description_free> font(
            pango_font_description_from_string(style.bold ? "Sans Bold" : "Sans"));
        pango_font_description_set_absolute_size(font.get(), style.size * PANGO_SCALE);
        pango_layout_set_font_description(layout.get(), font.get());
        pango_layout_set_width(layout.get(), room < 0 ? -1 : int(room * PANGO_SCALE));
        pango_layout_set_wrap(layout.get(), PANGO_WRAP_WORD_CHAR);
        pango_layout_set_ellipsize(layout.get(), wraps ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END);
        pango_layout_set_alignment(layout.get(), style.align == Align::Left    ? PANGO_ALIGN_LEFT
                                                 : style.align == Align::Right ? PANGO_ALIGN_RIGHT
                                                                               : PANGO_ALIGN_CENTER);
        pango_layout_set_text(layout.get(), validText(text).c_str(), -1);
        int across = 0;
        int down = 0;
        pango_layout_get_size(layout.get(), &across, &down);
        return {double(across) / PANGO_SCALE, double(down) / PANGO_SCALE};
    }

    void show(double x, double y, const std::string& colour) const
    {
        setColour(colour);
        cairo_move_to(pen.get(), x, y);
        pango_cairo_show_layout(pen.get(), layout.get());
        cairo_new_path(pen.get());
    }
};

Pages::Pages(const std::string& title, std::string footer)
    : m_surface(std::make_unique<Surface>()), m_footer(std::move(footer)), m_y(pageTop)
{
    cairo_pdf_surface_set_metadata(m_surface->pdf.get(), CAIRO_PDF_METADATA_TITLE, validText(title).c_str());
    cairo_pdf_surface_set_metadata(m_surface->pdf.get(), CAIRO_PDF_METADATA_CREATOR, softwareName);
    // A point is no pixel, and letters placed on whole points would be spaced unevenly.
    pango_context_set_round_glyph_positions(pango_layout_get_context(m_surface->layout.get()), FALSE);
}

Pages::~Pages() = default;

void Pages::endPage()
{
    text(m_footer, {left, pageBottom + 16, width - 30, 10}, {7, false, "#6b7280"});
    text(std::to_string(m_page++), {left, pageBottom + 16, width, 10}, {7, false, "#6b7280", Align::Right});
    cairo_show_page(m_surface->pen.get());
    m_y = pageTop;
}

void Pages::keepTogether(double height)
{
    if (m_y + height > pageBottom && m_y > pageTop)
        endPage();
}

double Pages::take(double height)
{
    keepTogether(height);
    return std::exchange(m_y, m_y + height);
}

void Pages::paragraph(const std::string& text, const Style& style)
{
    // Starting a page lays the footer out, so the text is laid out again after it.
    const double y = take(m_surface->layOut(text, style, width, true).second + 4);
    m_surface->layOut(text, style, width, true);
    m_surface->show(left, y, style.colour);
}

void Pages::table(const Rows& rows, std::size_t textColumns)
{
    constexpr double rowHeight = 13;
    constexpr double gap = 10;
    std::vector<double> widths(rows.front().size());
    for (const auto& row : rows) {
        for (std::size_t i = 0; i < row.size(); ++i)
            widths[i] = std::max(widths[i], widthOf(row[i], {8, &row == &rows.front()}) + gap);
    }
    // When the table is too wide, the text columns shrink before the numeric ones.
    const auto texts = std::span(widths).first(textColumns);
    while (std::accumulate(widths.begin(), widths.end(), 0.0) > width && std::ranges::max(texts) > 30)
        *std::ranges::max_element(texts) -= 1;
    const double spare = (width - std::accumulate(widths.begin(), widths.end(), 0.0)) / double(widths.size());
    const auto addRow = [&](std::size_t index) {
        const double y = take(rowHeight);
        if (index % 2 == 0)
            fill({left, y, width, rowHeight}, index == 0 ? "#dfe4ec" : "#f3f5f8");
        double x = left;
        for (std::size_t i = 0; i < widths.size(); x += widths[i++] + spare)
            text(rows[index][i], {x + gap / 2 - 1, y, widths[i] + spare - gap + 2, rowHeight},
                 {.size = 8, .bold = index == 0, .align = i < textColumns ? Align::Left : Align::Right});
    };
    for (std::size_t index = 1; index < rows.size(); ++index) {
        keepTogether((index == 1 ? 2 : 1) * rowHeight);
        if (index == 1 || m_y == pageTop)
            addRow(0);
        addRow(index);
    }
    m_y += 8;
}

void Pages::text(const std::string& text, Box box, const Style& style)
{
    const double height = m_surface->layOut(text, style, box.width, false).second;
    m_surface->show(box.x, box.y + (box.height - height) / 2, style.colour);
}

double Pages::widthOf(const std::string& text, const Style& style)
{
    return m_surface->layOut(text, style, -1, false).first;
}

void Pages::fill(Box box, const std::string& colour)
{
    m_surface->setColour(colour);
    cairo_rectangle(m_surface->pen.get(), box.x, box.y, box.width, box.height);
    cairo_fill(m_surface->pen.get());
}

void Pages::line(double fromX, double fromY, double toX, double toY, const std::string& colour, bool dashed)
{
    cairo_t* pen = m_surface->pen.get();
    const double dash = 2.5;
    m_surface->setColour(colour);
    cairo_set_dash(pen, &dash, dashed ? 1 : 0, 0);
    cairo_set_line_width(pen, 0.6);
    cairo_move_to(pen, fromX, fromY);
    cairo_line_to(pen, toX, toY);
    cairo_stroke(pen);
}

void Pages::dot(double x, double y, const std::string& colour)
{
    m_surface->setColour(colour);
    cairo_arc(m_surface->pen.get(), x, y, 2, 0, 2 * std::numbers::pi);
    cairo_fill(m_surface->pen.get());
}

std::string Pages::finish()
{
    endPage();
    cairo_surface_finish(m_surface->pdf.get());
    for (const cairo_status_t status :
         {cairo_status(m_surface->pen.get()), cairo_surface_status(m_surface->pdf.get())}) {
        if (status != CAIRO_STATUS_SUCCESS)
            fail("The PDF cannot be drawn: {}.", cairo_status_to_string(status));
    }
    return m_surface->bytes;
}

} // namespace fogscope
