#include "ui/plots/chart.h"

#include <algorithm>
#include <span>

namespace vlasov::ui {

QString letterOf(std::size_t chart) {
    QString letters;
    for (std::size_t rest = chart + 1; rest > 0; rest = (rest - 1) / 26)
        letters.prepend(QChar('a' + static_cast<int>((rest - 1) % 26)));
    return "(" + letters + ")";
}

std::vector<Scale*> Chart::scales() {
    std::vector<Scale*> all{&x, &y};
    if (second)
        all.push_back(&*second);
    if (heatmap)
        all.push_back(&heatmap->colours);
    return all;
}

std::vector<Scale*> Sheet::scales() {
    std::vector<Scale*> all;
    for (Chart& chart : charts)
        std::ranges::copy(chart.scales(), std::back_inserter(all));
    return all;
}

figure::PanelId Sheet::panelOf(std::size_t chart) const {
    const View view = charts[chart].view;
    return {view, static_cast<int>(
                      std::ranges::count(std::span(charts).first(chart), view, &Chart::view))};
}

void Sheet::collect(Ranges& ranges) {
    for (const Scale* scale : scales()) {
        Range own = scale->range;
        Range& all = ranges.try_emplace(scale->id, own).first->second;
        if (all.arbitrary && !own.arbitrary)
            std::swap(all, own);
        if (all.arbitrary == own.arbitrary)
            all.include(own);
        else if (!scale->logarithmic())
            all.include(0.0);
    }
}

void Sheet::impose(const Ranges& ranges) {
    for (Scale* scale : scales())
        if (const auto found = ranges.find(scale->id);
            found != ranges.end() && found->second.span() > 0 &&
            (found->second.min > 0 || !scale->logarithmic()))
            scale->range = found->second;
}

void Sheet::steady(Ranges& previous) {
    for (Scale* scale : scales()) {
        if (!scale->sticky)
            continue;
        const Range wanted = scale->range;
        Range& kept = previous[scale->id];
        const bool suits =
            scale->logarithmic() ? wanted.max > kept.max / 50 : wanted.span() > kept.span() / 3;
        if (!(suits && kept.contains(wanted.max) &&
              (scale->logarithmic() || kept.contains(wanted.min))))
            kept = wanted;
        scale->range = kept;
    }
}

} // namespace vlasov::ui
