#pragma once

#include "core/analysis/study_runner.h"
#include "ui/views/scene.h"

namespace vlasov::ui {

/// The chosen views of a scene. Phase space gets most of the room; views that do not apply give
/// theirs to the others.
Sheet sheetOf(const Scene& scene, const std::vector<View>& views);

/// One view at several times, lettered (a), (b), …, with one colour bar for each species.
/// `aspect` is the page's width over its height.
Sheet stripOf(const std::vector<Scene>& scenes, View view, double aspect);

/// A study's diagram, from the rows that it has so far.
Sheet studySheet(const Study& study, const std::vector<StudyRow>& rows);

} // namespace vlasov::ui
