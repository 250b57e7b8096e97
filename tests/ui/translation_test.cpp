#include "tests/ui/driver.h"

#include <QTranslator>

namespace fogscope::test {
namespace {

/// Puts every text that reaches it in guillemets.
class QuotingTranslator : public QTranslator {
public:
    bool isEmpty() const override { return false; }
    QString translate(const char* context, const char* text, const char* /*comment*/, int /*count*/) const override
    {
        const bool isOurs =
            QString(context).contains("fogscope") || QString(context) == "core" || QString(context) == "QObject";
        return isOurs ? "«" + QString(text) + "»" : QString();
    }
};

class Translation : public WindowTest {
protected:
    void SetUp() override
    {
        QCoreApplication::installTranslator(&m_translator);
        ui::translateCore();
        WindowTest::SetUp();
    }
    void TearDown() override
    {
        WindowTest::TearDown();
        setTranslator(nullptr);
    }

private:
    QuotingTranslator m_translator;
};

TEST_F(Translation, ReachesEveryMenuAndButtonAndTheCoresMessages)
{
    openSmall();
    QStringList texts;
    for (const QAction* action : window->findChildren<QAction*>())
        texts << action->text() + action->iconText();
    for (const QAbstractButton* button : window->findChildren<QAbstractButton*>())
        texts << button->text();
    ASSERT_GT(texts.size(), 100);
    // The rest is the user's own: labels, their values, and the names of files and raters.
    texts.removeIf(
        [](const QString& text) { return text.contains("«") || !text.contains(QRegularExpression("[A-Z][a-z]")); });
    EXPECT_EQ(texts.join(" | ").toStdString(), "");

    open({scratch / "gone.csv"});
    EXPECT_THAT(notice(), HasSubstr("«gone.csv cannot be opened: "));
}

TEST(CoreTranslation, OneThatDoesNotFitItsArgumentsGivesWayToTheEnglish)
{
    setTranslator([](std::string_view english) -> std::string { return english == "{} of {}." ? "{1}: {0}." : "{7}"; });
    EXPECT_EQ(say("{} of {}.", 1, 2), "2: 1.");
    EXPECT_EQ(say("{} is bad.", "This"), "This is bad.");
    setTranslator(nullptr);
}

} // namespace
} // namespace fogscope::test
