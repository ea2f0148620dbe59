#pragma once

#include <QAction>
#include <functional>

class QMenu;

namespace vlasov::ui {

/// Adds an entry to a menu, with a tooltip that teaches. Its shortcut works even while the menu
/// bar is hidden. In `text`, what follows a '|' is the shorter label for a tool bar.
QAction* addEntry(QMenu& menu, const QString& text, const QString& help,
                  const QKeySequence& shortcut);

/// The same with an action, which runs once what was typed has been taken, as far as it can be.
QAction* addCommand(QMenu& menu, const QString& text, const QString& help,
                    const QKeySequence& shortcut, const std::function<void()>& action);

/// The same for an entry with a tick.
QAction* addSwitch(QMenu& menu, const QString& text, const QString& help,
                   const QKeySequence& shortcut, const std::function<void(bool)>& action);

} // namespace vlasov::ui
