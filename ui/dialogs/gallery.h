#pragma once

#include "ui/base/job.h"
#include "ui/document/document.h"

#include <QDialog>

namespace vlasov::ui {

/// The built-in cases by topic, each with a picture that the solver computes.
class Gallery : public QDialog {
public:
    Gallery(Document& document, QWidget* parent);

private:
    Job m_painter;
};

} // namespace vlasov::ui
