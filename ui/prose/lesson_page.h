#pragma once

#include "ui/prose/course.h"

#include <QSet>
#include <QString>
#include <map>

namespace vlasov::ui {

/// What a reader has done on a lesson's page.
struct Reading {
    /// The links that have uncovered something: "reveal:0", "hint:1", "solution:1".
    QSet<QString> uncovered;
    bool uncoversAll = false;
    /// What the latest check has said of a task, in Markdown, by its key.
    std::map<std::string, QString> verdicts;
};

/// The Markdown that a reader sees. Answers and hints wait behind links, checked numbers are
/// plain, and a task has the link "task:N". A stop of the course also says where it leads.
QString lessonPage(const std::string& text, const Reading& reading, const Progress& progress,
                   const Stop* stop);

} // namespace vlasov::ui
