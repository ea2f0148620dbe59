#pragma once

#include "ui/panels/widgets.h"
#include "ui/run/stage.h"

#include <QSet>

class QTextBrowser;

namespace vlasov::ui {

/// The scenario's lesson. Its links can change the simulation and reveal answers, and nothing
/// else: it shows no HTML, loads no pictures and opens no addresses.
class LessonPanel : public QWidget {
public:
    LessonPanel(Session& session, Stage& stage);
    void follow(const QUrl& link);

protected:
    void changeEvent(QEvent* event) override;

private:
    void refresh();
    void typeset();

    Session& m_session;
    Stage& m_stage;
    QTextBrowser* m_browser;
    QLabel* m_error = errorLabel();
    std::optional<std::string> m_text;
    QSet<int> m_revealed;
};

} // namespace vlasov::ui
