#include "ui/plots/tracks.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace vlasov::ui {

bool share(const std::vector<Track*>& tracks, double start, double end, double gap) {
    double room = std::floor(end) - std::ceil(start);
    double weight = 0;
    double least = 0;
    for (const Track* track : tracks) {
        room -= std::ceil(track->before) + std::ceil(track->after);
        weight += track->weight;
        least += std::ceil(track->least);
    }
    const bool fits = least <= room;
    const auto parted = [&, text = 4 * gap](std::size_t n) {
        return n > 0 && tracks[n - 1]->after + tracks[n]->before > text;
    };
    std::vector<double> gaps;
    for (std::size_t n = 0; n < tracks.size(); ++n)
        gaps.push_back(
            parted(n) && fits
                ? std::floor(std::min(gap, (room - least) / 6 / static_cast<double>(tracks.size())))
                : 0);
    room -= std::reduce(gaps.begin(), gaps.end());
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
    for (std::size_t n = 0; n < tracks.size(); ++n) {
        tracks[n]->start = static_cast<int>(start + gaps[n] + std::ceil(tracks[n]->before));
        start = tracks[n]->end() + std::ceil(tracks[n]->after);
    }
    return fits;
}

} // namespace vlasov::ui
