#pragma once

#include "core/scenario/scenario.h"

#include <filesystem>

namespace vlasov {

/// The bytes of a PNG, JPEG or GIF file. Throws InputError.
Shared<std::string> loadPicture(const std::filesystem::path& path);
/// The same for a name in a lesson, which must lead into the folder.
Shared<std::string> loadPicture(const std::filesystem::path& folder, const std::string& name);

/// Adds the pictures that the text names and the lesson lacks, as far as they can be read.
void gatherPictures(Scenario::Lesson& lesson, const std::filesystem::path& folder);
/// Without the pictures that the text no longer names.
Scenario::Lesson withoutIdlePictures(Scenario::Lesson lesson);
/// Throws InputError if they are too large together.
void checkPictureSizes(const Scenario::Lesson& lesson);

/// In lines.
std::string toBase64(std::string_view bytes);
/// Throws InputError.
std::string fromBase64(std::string_view text);

} // namespace vlasov
