# The program with its desktop files, the core as a CMake package, and the Debian package.
include(CMakePackageConfigHelpers)
set(packaging ${PROJECT_SOURCE_DIR}/resources/packaging)
set(data ${CMAKE_INSTALL_DATADIR})

install(TARGETS vlasovlab COMPONENT program)
install(FILES ${packaging}/org.vlasovlab.VlasovLab.desktop DESTINATION ${data}/applications COMPONENT program)
install(FILES ${packaging}/org.vlasovlab.VlasovLab.metainfo.xml DESTINATION ${data}/metainfo COMPONENT program)
install(FILES resources/icons/vlasovlab.svg DESTINATION ${data}/icons/hicolor/scalable/apps COMPONENT program)
install(DIRECTORY resources/scenarios/ resources/lessons/ DESTINATION ${data}/vlasovlab/examples
        COMPONENT program PATTERN order.txt EXCLUDE)
install(DIRECTORY docs DESTINATION ${data}/doc/vlasovlab COMPONENT program)
install(FILES README.md ${packaging}/copyright DESTINATION ${data}/doc/vlasovlab COMPONENT program)

set(manual ${PROJECT_BINARY_DIR}/vlasovlab.1.gz)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${packaging}/vlasovlab.1)
execute_process(COMMAND gzip -9nc ${packaging}/vlasovlab.1 OUTPUT_FILE ${manual} COMMAND_ERROR_IS_FATAL ANY)
install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT program)

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/VlasovLab)
set(headers ${CMAKE_INSTALL_INCLUDEDIR}/vlasovlab)
install(TARGETS vlasov_numerics vlasov_model vlasov_analysis vlasov_io vlasov_core EXPORT VlasovLab COMPONENT core)
install(EXPORT VlasovLab NAMESPACE VlasovLab:: FILE targets.cmake DESTINATION ${package} COMPONENT core)
set(private toml_reader toml_text netcdf_file child_process formula_syntax team tile_vectors
    continued_formula formula_tree gauss dispersion linear_algebra linear_response linear_stretch
    mean_distribution mode_history plasma_scales plasma_warnings rational_fit recurrence response
    seeds theory velocity_profile wave_sieve wave_table)
list(JOIN private "|" private)
install(DIRECTORY core DESTINATION ${headers} COMPONENT core FILES_MATCHING PATTERN *.h
        REGEX "/(${private})\\.h" EXCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/generated/core/version.h DESTINATION ${headers}/core COMPONENT core)
write_basic_package_version_file(VlasovLabConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/VlasovLabConfig.cmake cmake/dependencies.cmake
              ${PROJECT_BINARY_DIR}/VlasovLabConfigVersion.cmake DESTINATION ${package} COMPONENT core)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME vlasovlab)
set(CPACK_PACKAGE_CONTACT "Vlasov Lab developers <vlasovlab@example.invalid>")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_COMPONENTS_ALL program)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME vlasovlab)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS ffmpeg)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "A desktop simulator for the Vlasov-Poisson system in one space and one
velocity dimension, with live linear theory, lessons and figure export.")
include(CPack)
