#include "core/io/catalog.h"

#include "core/base/text.h"

namespace vlasov {

std::vector<std::string> builtInNames(Resource kind) {
    std::vector<std::string> names;
    for (const BuiltIn& file : builtIns())
        if (file.kind == kind)
            names.emplace_back(file.name);
    return names;
}

std::optional<std::string_view> builtInText(Resource kind, std::string_view name) {
    for (const BuiltIn& file : builtIns())
        if (file.kind == kind && sameName(file.name, name))
            return file.text;
    return std::nullopt;
}

} // namespace vlasov
