#include "ui/explore/page_registry.h"

#include <QCoreApplication>
#include <QTabWidget>

namespace fogscope::ui {
namespace {

std::multimap<int, std::pair<const char*, PageRegistration::Make>>& registeredPages()
{
    static std::multimap<int, std::pair<const char*, PageRegistration::Make>> pages;
    return pages;
}

} // namespace

PageRegistration::PageRegistration(int position, const char* title, Make make)
{
    registeredPages().emplace(position, std::pair(title, make));
}

QWidget* makeExploreWorkspace(const PageParts& parts)
{
    auto* tabs = new QTabWidget;
    tabs->setDocumentMode(true);
    for (const auto& [position, page] : registeredPages())
        tabs->addTab(page.second(parts), QCoreApplication::translate("Explore", page.first));
    return tabs;
}

} // namespace fogscope::ui
