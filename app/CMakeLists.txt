file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h)
add_executable(vlasovlab ${sources})
target_link_libraries(vlasovlab PRIVATE vlasov_ui CLI11::CLI11)
# The parser runs once, and optimising it is a fifth of the whole build.
set_source_files_properties(arguments.cpp PROPERTIES COMPILE_OPTIONS -O0)
