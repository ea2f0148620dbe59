set(CMAKE_AUTOMOC ON)
qt_add_resources(icons ${PROJECT_SOURCE_DIR}/resources/icons/icons.qrc)
set_source_files_properties(${icons} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_AUTOGEN ON)

vlasov_layer(ui ui USES io analysis SOURCES ${icons})
target_link_libraries(vlasov_ui PUBLIC Qt6::Widgets Qt6::PrintSupport Qt6::Svg
                                       QCustomPlotQt6::QCustomPlotQt6)

