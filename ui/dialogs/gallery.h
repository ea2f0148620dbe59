#pragma once

#include "ui/run/job.h"
#include "ui/run/session.h"

#include <QDialog>

namespace vlasov::ui {

/// The built-in cases by topic, each with a picture that the solver computes.
class Gallery : public QDialog {
public:
    Gallery(Session& session, QWidget* parent);

private:
    Job m_painter;
};

} // namespace vlasov::ui
