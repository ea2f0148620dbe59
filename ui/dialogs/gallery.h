#pragma once

#include "ui/base/job.h"

#include <QDialog>

namespace vlasov::ui {

/// The built-in cases by topic, each with a picture that the solver computes.
class Gallery : public QDialog {
public:
    /// `open` hears of the chosen case's name.
    Gallery(const std::function<void(const std::string&)>& open, QWidget* parent);

private:
    Job m_painter;
};

} // namespace vlasov::ui
