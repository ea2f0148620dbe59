# Works round faults of MinGW's GCC 12, for all code that uses core/base.

# mend(HEADER REGEX REPLACEMENT...) puts a changed copy of a standard header before the compiler's own.
function(mend header)
    find_file(path ${header} PATHS ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES} NO_CMAKE_FIND_ROOT_PATH
              NO_DEFAULT_PATH NO_CACHE REQUIRED)
    file(READ ${path} text)
    foreach(n RANGE 2 ${ARGC} 2)
        math(EXPR before "${n} - 1")
        if(n LESS ARGC)
            string(REGEX REPLACE "${ARGV${before}}" "${ARGV${n}}" text "${text}")
        endif()
    endforeach()
    file(GENERATE OUTPUT mended/${header} CONTENT "${text}")
endfunction()
target_include_directories(vlasov_base SYSTEM PUBLIC ${PROJECT_BINARY_DIR}/mended)

# It writes a path as UTF-8, but reads one as Latin-1.
mend(bits/fs_path.h "struct _UCvt : std::codecvt<wchar_t, char, std::mbstate_t>[^;]*;"
     "std::codecvt_utf8_utf16<wchar_t> __cvt;")

# A wait on an atomic can miss its notification, and std::stop_callback then hangs for ever. The
# value must be read, and the notification sent, under the lock.
mend(bits/atomic_wait.h
     "if \\(__all\\)[ \t\n]*_M_cv.notify_all\\(\\);[^;]*;" "lock_guard<mutex> __l(_M_mtx); _M_cv.notify_all();"
     "(lock_guard<mutex> __l\\(_M_mtx\\);)[ \t\n]*(_M_cv.wait\\(_M_mtx\\);)"
     "\\1 if (__atomic_load_n(__addr, __ATOMIC_SEQ_CST) == __old) \\2")

# Its exp, log and their kin use the x87 unit, and are several times slower than those of Windows.
execute_process(COMMAND ${CMAKE_DLLTOOL} -d ${CMAKE_CURRENT_LIST_DIR}/mathematics.def
                -l ${PROJECT_BINARY_DIR}/libmathematics.a COMMAND_ERROR_IS_FATAL ANY)
target_link_libraries(vlasov_base PRIVATE ${PROJECT_BINARY_DIR}/libmathematics.a)
