#include "ui/dialogs/export_dialog.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "ui/base/text.h"
#include "ui/widgets/drafts.h"
#include "ui/widgets/save_dialog.h"

#include <QClipboard>
#include <QGridLayout>
#include <QGuiApplication>
#include <QLineEdit>
#include <QListWidget>

namespace vlasov::ui {

ExportDialog::ExportDialog(FigurePlan plan, const QString& name, QWidget* parent)
    : QDialog(parent), m_plan(std::move(plan)) {
    setWindowTitle("Export");
    m_preview->setAccessibleName("Preview");
    m_preview->setAlignment(Qt::AlignCenter);
    m_preview->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    m_preview->setMinimumSize(300, 200);
    m_preview->setAutoFillBackground(true);
    m_preview->setBackgroundRole(QPalette::Mid);
    QWidget* buttons = makeButtons(name);
    auto* grid = new QGridLayout(this);
    grid->addWidget(makeSettings(), 0, 0, 4, 1);
    grid->addWidget(m_preview, 0, 1);
    grid->addWidget(m_error, 1, 1);
    grid->addWidget(progressOf(m_drafting), 2, 1);
    grid->addWidget(progressOf(m_saving), 3, 1);
    grid->addWidget(m_status, 4, 0, 1, 2);
    grid->addWidget(buttons, 5, 0, 1, 2, Qt::AlignRight);
    grid->setColumnStretch(1, 1);
    grid->setRowStretch(0, 1);
    resize(1100, 620);

    for (Job* job : {&m_drafting, &m_saving})
        connect(job, &Job::failed, this,
                [this](const QString& message) { showError(*m_error, message); });
    connect(&m_saving, &Job::succeeded, this, [this] { m_status->setText(m_done); });
    connect(&m_saving, &Job::runningChanged, buttons, &QWidget::setDisabled);
    connect(m_page, &PageForm::changed, this, &ExportDialog::redraft);
    redraft();
}

QWidget* ExportDialog::makeSettings() {
    m_views = described(new QListWidget, "Views", "What the figure shows.");
    for (const ViewInfo& info : allViews())
        if (appliesTo(info.view, m_plan.scene.problem())) {
            auto* item = new QListWidgetItem(
                toQt(info.title), m_views, QListWidgetItem::UserType + static_cast<int>(info.view));
            item->setToolTip(tooltip(toQt(info.help)));
            item->setCheckState(std::ranges::count(m_plan.views, info.view) > 0 ? Qt::Checked
                                                                                : Qt::Unchecked);
        }
    connect(m_views, &QListWidget::itemChanged, this, &ExportDialog::redraft);

    auto* times = new LineField(
        "Snapshots at",
        "Times, with spaces between, for a lettered strip of the first ticked view. Empty for the "
        "time on show.",
        [this](const std::string& text) {
            std::vector<double> wanted;
            for (const std::string& word : typedList(toQt(text)))
                wanted.push_back(numberIn(word, 0, m_plan.scene.problem().clock.end()));
            m_plan.times = wanted;
            redraft();
        });
    times->editor().setPlaceholderText("such as  0 10 20");
    auto* title = described(new QLineEdit, "Title", "A line above the figure. It may be empty.");
    connect(title, &QLineEdit::textChanged, this, [this](const QString& text) {
        m_plan.title = oneLine(text.toStdString());
        redraft();
    });
    auto* interval = new LineField(
        "Movie step",
        "Simulated time between a movie's frames. Empty keeps the pace of the window.",
        [this](const std::string& text) {
            m_movie.interval = text.empty() ? 0 : numberIn(text, 0, 1e9);
        });
    interval->editor().setPlaceholderText("automatic");

    auto* settings = new QWidget;
    QFormLayout* form = compactForm(settings);
    form->addRow(m_views);
    addRow(*form, times);
    addRow(*form, title);
    addRow(*form, interval);
    form->addRow(m_page);
    settings->setFixedWidth(310);
    return settings;
}

QWidget* ExportDialog::makeButtons(const QString& name) {
    QStringList movies{"Numbered pictures (*.png)"};
    if (const std::string advice = missingFfmpeg(); advice.empty())
        movies = QStringList{"MP4 movie (*.mp4)", "GIF animation (*.gif)"} + movies;
    else
        m_status->setText(toQt(advice) + ".");
    return sideBySide(
        {button("Copy", "Puts the figure on the clipboard.", [this] { copyToClipboard(); }),
         saveButton("Save data", "The numbers behind these plots, as CSV.", name, {"CSV (*.csv)"},
                    std::bind_front(&ExportDialog::saveDataAs, this)),
         saveButton("Save movie",
                    "The ticked views from the start to the end time, with fixed scales.", name,
                    movies, std::bind_front(&ExportDialog::saveMovieAs, this), firstFileOf),
         saveButton("Save figure",
                    "A PNG or SVG remembers its run: drop it on the window to get that back.", name,
                    figureFilters(), std::bind_front(&ExportDialog::saveFigureAs, this)),
         button("Close", "Closes this window.", [this] { close(); })});
}

void ExportDialog::redraft() {
    m_plan.page = m_page->page();
    m_plan.views.clear();
    for (int row = 0; row < m_views->count(); ++row)
        if (const QListWidgetItem* item = m_views->item(row); item->checkState() == Qt::Checked)
            m_plan.views.push_back(static_cast<View>(item->type() - QListWidgetItem::UserType));
    m_drafting.cancel();
    m_draft.reset();
    if (attempt(*m_error, [this] { checkPlan(m_plan, m_plan.scene.problem()); }) &&
        m_plan.times.empty())
        m_draft = draftOf(m_plan);
    else if (m_error->isHidden())
        m_drafting.start([this, plan = m_plan](const Task& task) {
            task.post([this, draft = draftOf(plan, task)] {
                m_draft = draft;
                showPreview();
            });
        });
    showPreview();
}

void ExportDialog::showPreview() {
    if (!m_draft)
        return m_preview->clear();
    // The page itself, at the resolution that fits.
    Page page = m_draft->page;
    const QSizeF room = QSizeF(m_preview->size() - QSize(16, 16)) * devicePixelRatioF();
    page.dpi = std::max(25.4 * page.millimetres.scaled(room, Qt::KeepAspectRatio).width() /
                            page.millimetres.width(),
                        1.0);
    attempt(*m_error, [&] {
        QPixmap picture = QPixmap::fromImage(drawImage(m_draft->sheet, page));
        picture.setDevicePixelRatio(devicePixelRatioF());
        m_preview->setPixmap(picture);
    });
}

void ExportDialog::resizeEvent(QResizeEvent* /*event*/) {
    showPreview();
}

// Escape cancels an export first, and closes the dialog only when nothing would be lost.
void ExportDialog::reject() {
    if (!m_saving.running())
        return QDialog::reject();
    m_saving.cancel();
    m_status->setText("Cancelled.");
}

void ExportDialog::save(const QString& done, const std::function<void()>& check,
                        const std::function<void(const Task&)>& work) {
    m_status->clear();
    m_done = done;
    attempt(*m_error, [&] {
        requireTyped(*this);
        checkPlan(m_plan, m_plan.scene.problem());
        check();
        m_saving.start(work);
    });
}

void ExportDialog::saveFigureAs(const QString& path) {
    const auto file = toPath(path);
    save(
        "Saved " + path,
        [&] {
            figureFormatOf(file);
            checkWritable(file);
        },
        [plan = m_plan, draft = m_draft, file](const Task& task) {
            saveFigure(draft ? *draft : draftOf(plan, task), file, task);
        });
}

void ExportDialog::saveMovieAs(const QString& path) {
    const auto file = toPath(path);
    save(
        "Saved " + path, [&] { checkMovie(m_movie, file); },
        [plan = m_plan, movie = m_movie, file](const Task& task) {
            saveMovie(plan, movie, file, task);
        });
}

void ExportDialog::saveDataAs(const QString& path) {
    const auto file = toPath(path);
    save(
        "Saved " + path, [&] { checkWritable(file); },
        [plan = m_plan, file](const Task& task) {
            savePlotData(draftOf(plan, task).sheet, file, task);
        });
}

void ExportDialog::copyToClipboard() {
    save(
        "Copied to the clipboard.", [] {},
        [plan = m_plan](const Task& task) {
            const FigureDraft draft = draftOf(plan, task);
            task.onMainThread([&] {
                QGuiApplication::clipboard()->setImage(drawImage(draft.sheet, draft.page));
            });
        });
}

} // namespace vlasov::ui
