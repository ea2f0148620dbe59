#pragma once

#include "core/scenario/view.h"

#include <QWidget>
#include <functional>

class QListWidget;

namespace vlasov::ui {

/// The views that apply to a problem, to tick and to put in order.
class ViewList : public QWidget {
public:
    using Changed = std::function<void(const std::vector<View>&)>;

    ViewList(const Problem& problem, const std::vector<View>& shown, Changed changed);

private:
    void move(int places);
    void announce() const;

    QListWidget* m_list;
    Changed m_changed;
};

} // namespace vlasov::ui
