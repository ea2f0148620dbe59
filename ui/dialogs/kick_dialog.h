#pragma once

#include "ui/document/document.h"

#include <QDialog>

namespace vlasov::ui {

/// Kicks the plasma with Δv = strength · cos(k x), for a mode of the box. It stays open, so
/// that the moment can be chosen while the run plays.
class KickDialog : public QDialog {
public:
    KickDialog(Document& document, QWidget* parent);

private:
    double m_strength = 0.01;
};

} // namespace vlasov::ui
