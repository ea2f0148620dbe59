#include "ui/plots/tracks.h"

#include <algorithm>
#include <cmath>

namespace vlasov::ui {

bool share(const std::vector<Track*>& tracks, double start, double end) {
    double room = std::floor(end) - std::ceil(start);
    double weight = 0;
    double least = 0;
    for (const Track* track : tracks) {
        room -= std::ceil(track->before) + std::ceil(track->after);
        weight += track->weight;
        least += std::ceil(track->least);
    }
    const bool fits = least <= room;
    std::vector<Track*> neediest = tracks;
    std::ranges::stable_sort(neediest, std::greater(),
                             [](const Track* track) { return track->least / track->weight; });
    for (Track* track : neediest) {
        const double own = std::floor(room * track->weight / weight + 1e-6);
        track->size = static_cast<int>(std::max(own, fits ? std::ceil(track->least) : 2.0));
        room -= track->size;
        weight -= track->weight;
    }
    start = std::ceil(start);
    for (Track* track : tracks) {
        track->start = static_cast<int>(start + std::ceil(track->before));
        start = track->end() + std::ceil(track->after);
    }
    return fits;
}

} // namespace vlasov::ui
