# toml++ from its headers alone. Debian's own description asks for a shared library.
if(NOT TARGET tomlplusplus::tomlplusplus)
    add_library(tomlplusplus::tomlplusplus INTERFACE IMPORTED)
    target_include_directories(tomlplusplus::tomlplusplus INTERFACE ${CMAKE_CURRENT_LIST_DIR}/../../../include)
    target_compile_definitions(tomlplusplus::tomlplusplus INTERFACE TOML_ENABLE_WINDOWS_COMPAT=0)
endif()
