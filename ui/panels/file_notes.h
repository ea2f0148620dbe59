#pragma once

#include "ui/document/document.h"

#include <QWidget>

namespace vlasov::ui {

/// What there is to say about how the open file was read, until the user has seen it.
class FileNotes : public QWidget {
public:
    explicit FileNotes(Document& document);
};

} // namespace vlasov::ui
