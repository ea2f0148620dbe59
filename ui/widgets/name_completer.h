#pragma once

#include "core/scenario/scenario.h"

#include <QObject>

class QListWidget;

namespace vlasov::ui {

class Field;

/// Offers the names that begin like the one that is being typed into a formula. Tab or Enter takes
/// the marked one. The list never has the keyboard, so typing goes on as it would without it.
class NameCompleter : public QObject {
public:
    /// The field owns it, and the scenario must outlive both.
    NameCompleter(Field& field, const Scenario& scenario);

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    bool takes(int key);
    QString wordBeforeCursor() const;
    void offer(bool asked);
    void accept();
    void withdraw();
    bool isOffering() const;

    QWidget& m_editor;
    const Scenario& m_scenario;
    QListWidget* m_list = nullptr;
};

} // namespace vlasov::ui
