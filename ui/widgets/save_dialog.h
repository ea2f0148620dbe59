#pragma once

#include <QPushButton>
#include <filesystem>
#include <functional>

namespace vlasov::ui {

/// Of a chosen name, the file that it would replace.
using ReplacedFile = std::function<std::filesystem::path(const std::filesystem::path&)>;

/// Asks where to save. A name without one of the filters' endings gets the chosen filter's, and
/// only then comes the question about an existing file. Empty if the user cancels.
QString askSavePath(QWidget* parent, const QString& title, const QString& name,
                    const QStringList& filters, const ReplacedFile& replaced = {});
/// A button that asks where to save, and then does so.
QPushButton* saveButton(const QString& text, const QString& help, const QString& name,
                        const QStringList& filters, const std::function<void(const QString&)>& save,
                        const ReplacedFile& replaced = {});
QStringList figureFilters();

} // namespace vlasov::ui
