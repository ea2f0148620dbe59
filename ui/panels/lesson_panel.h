#pragma once

#include "ui/document/stage.h"
#include "ui/widgets/widgets.h"

#include <QSet>

class QTextBrowser;

namespace vlasov::ui {

/// The scenario's lesson. Its links can change the simulation and reveal answers, and nothing
/// else: it shows no HTML, loads no pictures and opens no addresses.
class LessonPanel : public QWidget {
public:
    LessonPanel(Document& document, Stage& stage);
    void follow(const QUrl& link);

protected:
    void changeEvent(QEvent* event) override;

private:
    void refresh();
    void typeset();

    Document& m_document;
    Stage& m_stage;
    QTextBrowser* m_browser;
    QLabel* m_error = errorLabel();
    std::optional<std::string> m_text;
    QSet<int> m_revealed;
};

} // namespace vlasov::ui
