# Writes OUTPUT, the definition of builtIns(), from the files in the folder RESOURCES.
# Scenarios and studies are listed in the order of their folder's order.txt.
set(entries "")
foreach(kind Scenario Study Lesson)
    if(kind STREQUAL Lesson)
        file(GLOB files ${RESOURCES}/lessons/*.md)
    else()
        set(folder ${RESOURCES}/scenarios)
        if(kind STREQUAL Study)
            set(folder ${RESOURCES}/studies)
        endif()
        file(STRINGS ${folder}/order.txt files)
        list(TRANSFORM files REPLACE "(.+)" "${folder}/\\1.toml")
        file(GLOB unlisted ${folder}/*.toml)
        list(APPEND files ${unlisted})
        list(REMOVE_DUPLICATES files)
    endif()
    foreach(file IN LISTS files)
        cmake_path(GET file STEM name)
        file(READ ${file} text)
        string(APPEND entries "{Resource::${kind}, \"${name}\", R\"embedded(${text})embedded\"},\n")
    endforeach()
endforeach()
file(WRITE ${OUTPUT} "#include \"core/io/catalog.h\"

std::span<const vlasov::BuiltIn> vlasov::builtIns() {
    static constexpr BuiltIn files[]{
${entries}};
    return files;
}
")
