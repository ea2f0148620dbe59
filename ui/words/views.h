#pragma once

#include "core/scenario/view.h"

namespace vlasov {

struct ViewInfo {
    View view;
    std::string name;
    std::string title;
    std::string help;
};

const std::vector<ViewInfo>& allViews();
const ViewInfo& infoOf(View view);

} // namespace vlasov
