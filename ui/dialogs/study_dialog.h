#pragma once

#include "core/analysis/study_table.h"
#include "ui/base/job.h"
#include "ui/dialogs/study_form.h"

#include <QDialog>

class QTableWidget;

namespace vlasov::ui {

class Figure;
class PageForm;

/// Runs a study in the background, and shows its table and diagram as the rows come.
class StudyDialog : public QDialog {
public:
    StudyDialog(Document& document, QWidget* parent = nullptr);

    void start();
    void saveTableAs(const QString& path);
    void saveFigureAs(const QString& path);
    bool busy() const { return m_job.running(); }

protected:
    void changeEvent(QEvent* event) override;

private:
    void addResult(const StudyRow& row);
    void redraw();

    Document& m_document;
    std::optional<Study> m_study;
    std::vector<StudyColumn> m_columns;
    std::vector<StudyRow> m_rows;
    StudyForm* m_form;
    QComboBox* m_against;
    PageForm* m_page;
    Figure* m_figure;
    QTableWidget* m_table;
    QWidget* m_saving;
    QLabel* m_status = plainLabel();
    QLabel* m_error = errorLabel();
    Job m_job;
};

} // namespace vlasov::ui
