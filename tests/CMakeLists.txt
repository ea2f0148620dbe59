find_package(Qt6 REQUIRED COMPONENTS Test)
set(CMAKE_AUTOMOC ON)
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF)

# One program holds every NAME_test.cpp. CTest runs each file's class, NameTest, by itself.
file(GLOB_RECURSE tests CONFIGURE_DEPENDS *_test.cpp)
list(FILTER tests EXCLUDE REGEX ${other_system})
set_source_files_properties(windows/windows_test.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
file(GLOB support CONFIGURE_DEPENDS support/*.cpp support/*.h)
add_executable(vlasovlab-tests ${tests} ${support})
target_link_libraries(vlasovlab-tests PRIVATE vlasov_ui Qt6::Test hwy::hwy PkgConfig::FFTW3 PkgConfig::NETCDF)
target_compile_options(vlasovlab-tests PRIVATE -O0)
target_compile_definitions(vlasovlab-tests PRIVATE
    SOURCE_FOLDER="${PROJECT_SOURCE_DIR}" PROGRAM="$<TARGET_FILE:vlasovlab>")
add_dependencies(vlasovlab-tests vlasovlab)
foreach(file IN LISTS tests)
    file(STRINGS ${file} name REGEX "^REGISTER_TEST")
    string(REGEX MATCH "[A-Za-z]+Test" name "${name}")
    add_test(NAME ${name} COMMAND vlasovlab-tests ${name})
    set_tests_properties(${name} PROPERTIES TIMEOUT 3000)
endforeach()

file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/stray/stray.h "#include <unistd.h>\n")
add_test(NAME SystemHeadersTest COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_BINARY_DIR}/stray
         -P ${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake)
set_tests_properties(SystemHeadersTest PROPERTIES PASS_REGULAR_EXPRESSION "Only core/base may know the system")

if(VLASOV_SANITIZE)
    target_compile_definitions(vlasovlab-tests PRIVATE SANITIZED)
elseif(NOT WIN32)
    add_test(NAME InstallTest COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/install_test.sh
             ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
endif()

file(GLOB benchmarks CONFIGURE_DEPENDS benchmarks/*.cpp benchmarks/*.h)
add_executable(vlasovlab-bench EXCLUDE_FROM_ALL ${benchmarks})
target_link_libraries(vlasovlab-bench PRIVATE vlasov_ui Qt6::Test PkgConfig::FFTW3 hwy::hwy)
target_compile_definitions(vlasovlab-bench PRIVATE PROGRAM="$<TARGET_FILE:vlasovlab>")
add_dependencies(vlasovlab-bench vlasovlab)
# The baselines get all that the compiler can do on this processor.
set_source_files_properties(benchmarks/baselines.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_OPTIONS "-march=native;-fno-math-errno;-ffinite-math-only")

# These two are listed so that clang-tidy sees them.
add_library(vlasov_example OBJECT EXCLUDE_FROM_ALL ../docs/example/damping.cpp)
target_link_libraries(vlasov_example PRIVATE vlasov_words)
add_library(vlasov_fuzz_target OBJECT EXCLUDE_FROM_ALL fuzz/readers.cpp)
target_link_libraries(vlasov_fuzz_target PUBLIC vlasov_ui)
if(VLASOV_FUZZ)
    add_executable(vlasovlab-fuzz)
    target_link_libraries(vlasovlab-fuzz PRIVATE vlasov_fuzz_target)
    target_link_options(vlasovlab-fuzz PRIVATE -fsanitize=fuzzer)
endif()
