#include <plugins/catalog.h>

int main(int /*argc*/, char** argv)
{
    fmt::print("{}", fogscope::readRecording(fogscope::shippedCatalog().readers, argv[1]).streams.at(0).rateHz);
}
