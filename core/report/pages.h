#pragma once

#include <memory>
#include <string>
#include <vector>

namespace fogscope {

/// A4 pages of a PDF, filled from the top. Lengths are points, colours are "#rrggbb", and text is never markup.
class Pages {
public:
    static constexpr double left = 48;
    static constexpr double width = 499;

    enum class Align { Left, Centre, Right };
    struct Style {
        double size = 8.5;
        bool bold = false;
        std::string colour = "#1d222b";
        Align align = Align::Left;
    };
    struct Box {
        double x = 0;
        double y = 0;
        double width = 0;
        double height = 0;
    };
    using Rows = std::vector<std::vector<std::string>>;

    /// `footer` is printed on every page, beside the page number.
    Pages(const std::string& title, std::string footer);
    Pages(const Pages&) = delete;
    Pages& operator=(const Pages&) = delete;
    ~Pages();

    /// Reserves space for something that must not be split, on a new page if necessary, and returns its top.
    double take(double height);
    /// Starts a new page unless this much room is left.
    void keepTogether(double height);

    void paragraph(const std::string& text, const Style& style);
    /// The first row is the header, which is repeated on each page. The first `textColumns` are set left, and the rest
    /// right.
    void table(const Rows& rows, std::size_t textColumns);

    /// One line, cut short with an ellipsis if it is wider than its box.
    void text(const std::string& text, Box box, const Style& style);
    double widthOf(const std::string& text, const Style& style);
    void fill(Box box, const std::string& colour);
    void line(double fromX, double fromY, double toX, double toY, const std::string& colour, bool dashed = false);
    void dot(double x, double y, const std::string& colour);

    /// The file's bytes. Throws Error.
    std::string finish();

private:
    struct Surface;

    void endPage();

    std::unique_ptr<Surface> m_surface;
    std::string m_footer;
    double m_y;
    int m_page = 1;
};

} // namespace fogscope
