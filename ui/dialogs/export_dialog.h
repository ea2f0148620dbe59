#pragma once

#include "ui/dialogs/page_form.h"
#include "ui/export/movie_export.h"

#include <QDialog>

class QListWidget;

namespace vlasov::ui {

/// Makes figures, movies and plot data from a scene, with a preview drawn by the same code.
class ExportDialog : public QDialog {
public:
    /// `name` is the suggested name of the files.
    ExportDialog(FigurePlan plan, const QString& name, QWidget* parent = nullptr);

    void saveFigureAs(const QString& path);
    void saveMovieAs(const QString& path);
    void saveDataAs(const QString& path);
    void copyToClipboard();
    bool busy() const { return m_saving.running() || m_drafting.running(); }

protected:
    void resizeEvent(QResizeEvent* event) override;
    void reject() override;

private:
    QWidget* makeSettings();
    QWidget* makeButtons(const QString& name);
    void redraft();
    void showPreview();
    void save(const QString& done, const std::function<void()>& check,
              const std::function<void(const Task&)>& work);

    FigurePlan m_plan;
    MoviePlan m_movie;
    QString m_done;
    std::optional<FigureDraft> m_draft;
    PageForm* m_page = new PageForm;
    QListWidget* m_views = nullptr;
    QLabel* m_preview = new QLabel;
    QLabel* m_status = plainLabel();
    QLabel* m_error = errorLabel();
    Job m_drafting;
    Job m_saving;
};

} // namespace vlasov::ui
