#include "core/io/lesson_reader.h"

#include "core/base/files.h"
#include "core/base/limits.h"
#include "core/io/catalog.h"
#include "core/io/lesson_pictures.h"
#include "core/io/text_decoding.h"

#include <algorithm>

namespace vlasov {
namespace {

// A lesson's text is copied into whatever is saved, so a scenario must not be able to name just
// any file.
void readLessonFile(const tomlio::Value& value, Scenario::Lesson& lesson,
                    const std::filesystem::path& folder, bool isSetup) {
    const std::filesystem::path name = value.text();
    if (name.has_root_path() || lowerCase(name.extension().string()) != ".md" ||
        std::ranges::count(name, "..") > 0)
        value.fail("must be a .md file in the scenario's folder or below it");
    std::error_code ignored;
    if (const auto path = folder / name; !folder.empty() && exists(path, ignored)) {
        lesson.text = decodeText(readFile(path, limits::fileBytes), path.string());
        gatherPictures(lesson, path.parent_path());
    } else if (const auto text = builtInText(Resource::Lesson, name.stem().string())) {
        lesson.builtIn = name.string();
        lesson.text = *text;
    } else {
        value.fail(inQuotes(name.string()) + " was not found beside the scenario file" +
                   (isSetup ? "; a setup can give its lesson as text only" : ""));
    }
}

} // namespace

void readLesson(const tomlio::Value& table, Scenario::Lesson& lesson,
                const std::filesystem::path& folder, bool isSetup) {
    using tomlio::Value;
    const auto pictures = [&](const Value& all) {
        for (const auto& [name, value] : all.entries())
            lesson.pictures[name] = Shared(value.converted(fromBase64));
    };
    bool given = false;
    const auto start = [&] {
        if (std::exchange(given, true))
            table.fail("takes either a file or a text");
        lesson.builtIn.clear();
    };
    table.read({{"pictures", pictures},
                {"text",
                 [&](const Value& text) {
                     start();
                     lesson.text = text.text();
                 }},
                {"file", [&](const Value& name) {
                     start();
                     readLessonFile(name, lesson, folder, isSetup);
                 }}});
    gatherPictures(lesson, folder);
}

} // namespace vlasov
