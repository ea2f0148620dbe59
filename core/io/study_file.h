#pragma once

#include "core/scenario/study.h"

namespace vlasov {

/// Reads a study file's bytes. `file` names it in messages. Throws InputError.
Study parseStudy(std::string_view bytes, const std::string& file);

/// Throws InputError if there is none of that name.
Study builtInStudy(std::string_view name);

} // namespace vlasov
