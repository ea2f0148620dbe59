#include "ui/panels/lesson_panel.h"

#include "ui/base/text.h"
#include "ui/widgets/drafts.h"

#include <QEvent>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextBrowser>

namespace vlasov::ui {
namespace {

class ClosedBrowser : public QTextBrowser {
public:
    // An empty result would make Qt look for the file itself.
    QVariant loadResource(int /*type*/, const QUrl& /*name*/) override {
        QImage nothing(1, 1, QImage::Format_ARGB32);
        nothing.fill(Qt::transparent);
        return nothing;
    }
};

/// Markdown with each unrevealed "> Answer:" quote replaced by a link, and checked numbers plain.
QString visibleText(QString text, const QSet<int>& revealed) {
    static const QRegularExpression checked(R"(\[([^\]\n]*)\]\(check:[^)\n]*\))");
    static const QRegularExpression answer(R"(^> *Answer:.*(\n>.*)*)",
                                           QRegularExpression::MultilineOption);
    static const QRegularExpression relation(R"((?<=^\S|\W\S|_\S) = (?=\S))");
    text.replace(checked, "\\1").replace(relation, "\u00a0=\u00a0").replace(" %", "\u00a0%");
    QString shown;
    qsizetype done = 0;
    int number = 0;
    for (const auto& match : answer.globalMatch(text)) {
        shown += text.mid(done, match.capturedStart() - done);
        shown += revealed.contains(number) ? match.captured().replace("Answer:", "**Answer.**")
                                           : QString("> [Show the answer](reveal:%1)").arg(number);
        done = match.capturedEnd();
        ++number;
    }
    return shown + text.mid(done);
}

/// Sets λ_D and v_th with subscripts, and gives the paragraphs room.
void polish(QTextDocument& document) {
    static const QRegularExpression subscript(R"((?<=^\w|\W\w)_(\w{1,2})\b)",
                                              QRegularExpression::UseUnicodePropertiesOption);
    QTextCharFormat lowered;
    lowered.setVerticalAlignment(QTextCharFormat::AlignSubScript);
    QTextCursor whole(&document);
    whole.beginEditBlock();
    for (QTextCursor found = document.find(subscript); !found.isNull();
         found = document.find(subscript, found)) {
        QTextCharFormat format = found.charFormat();
        format.merge(lowered);
        found.insertText(found.selectedText().mid(1), format);
    }
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        QTextBlockFormat format = block.blockFormat();
        QTextCursor cursor(block);
        format.setTopMargin(format.headingLevel() > 1                          ? 14
                            : format.hasProperty(QTextFormat::BlockQuoteLevel) ? 3
                                                                               : 9);
        format.setBottomMargin(3);
        if (format.hasProperty(QTextFormat::BlockQuoteLevel)) {
            format.setLeftMargin(14);
            format.setRightMargin(0);
        }
        const bool equation =
            !block.begin().atEnd() && block.begin().fragment().charFormat().fontFixedPitch();
        if (equation)
            format.setAlignment(Qt::AlignHCenter);
        cursor.setBlockFormat(format);
        cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
        if (equation) {
            QTextCharFormat face;
            face.setFontFamilies({"DejaVu Serif"});
            face.setFontFixedPitch(false);
            face.setFontPointSize(1.1 * QFontInfo(document.defaultFont()).pointSizeF());
            cursor.mergeCharFormat(face);
        }
        if (format.headingLevel() > 0) {
            QTextCharFormat size;
            size.setProperty(QTextFormat::FontSizeAdjustment, format.headingLevel() == 1 ? 1 : 0);
            cursor.mergeCharFormat(size);
        }
    }
    whole.endEditBlock();
}

} // namespace

LessonPanel::LessonPanel(Document& document, Stage& stage)
    : m_document(document), m_stage(stage), m_browser(new ClosedBrowser) {
    m_browser->setAccessibleName("Lesson");
    m_browser->setOpenLinks(false);
    m_browser->setVerticalScrollBarPolicy(
        Qt::ScrollBarAlwaysOn); // an answer must not move the links
    m_browser->setFrameShape(QFrame::NoFrame);
    m_browser->document()->setDocumentMargin(10);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_browser);
    layout->addWidget(m_error);
    connect(m_browser, &QTextBrowser::anchorClicked, this, &LessonPanel::follow,
            Qt::QueuedConnection);
    connect(&document, &Document::changed, this, &LessonPanel::refresh);
    refresh();
}

void LessonPanel::follow(const QUrl& link) {
    if (link.scheme() == "reveal") {
        m_revealed.insert(link.path().toInt());
        const int position = m_browser->verticalScrollBar()->value();
        typeset();
        m_browser->verticalScrollBar()->setValue(position);
        return;
    }
    attempt(*m_error, [&] {
        requireTyped(*this);
        const Experiment next = m_document.experiment().following(
            QUrl::fromPercentEncoding(link.toEncoded()).toStdString());
        if (next.comparison.values.empty() && next.scenario != m_document.scenario())
            m_stage.pinBaseline();
        m_document.visit(next);
    });
}

void LessonPanel::changeEvent(QEvent* event) {
    // Links keep the colour that they were set in, and equations their size.
    if ((event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) && m_text)
        typeset();
}

void LessonPanel::refresh() {
    if (m_text == m_document.scenario().lesson.text)
        return;
    m_text = m_document.scenario().lesson.text;
    m_revealed.clear();
    showError(*m_error, {});
    typeset();
    m_browser->verticalScrollBar()->setValue(0);
}

void LessonPanel::typeset() {
    const QString text = toQt(m_text.value_or(""));
    QTextDocument& document = *m_browser->document();
    document.setDefaultFont(font());
    document.setMarkdown(text.isEmpty() ? "This scenario has no lesson."
                                        : visibleText(text, m_revealed),
                         QTextDocument::MarkdownNoHTML);
    polish(document);
}

} // namespace vlasov::ui
