file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h)
add_executable(vlasovlab ${sources})
target_link_libraries(vlasovlab PRIVATE vlasov_ui CLI11::CLI11)
vlasov_check_includes(vlasovlab app "app;core;ui" ${sources})
# This is only wiring, and optimising the argument parser would take long.
target_compile_options(vlasovlab PRIVATE -O0)
