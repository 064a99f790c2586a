# Declares questloom::shared and questloom::static, both in a build and in an installed package.
function(questloom_add_targets headers shared library_dir import static system)
    if(TARGET questloom::shared)
        return()
    endif()
    add_library(questloom::shared SHARED IMPORTED GLOBAL)
    set_target_properties(questloom::shared PROPERTIES
        IMPORTED_LOCATION "${shared}"
        INTERFACE_INCLUDE_DIRECTORIES "${headers}")
    if(import)
        set_target_properties(questloom::shared PROPERTIES IMPORTED_IMPLIB "${library_dir}/${import}")
    endif()
    add_library(questloom::static STATIC IMPORTED GLOBAL)
    set_target_properties(questloom::static PROPERTIES
        IMPORTED_LOCATION "${library_dir}/${static}"
        INTERFACE_INCLUDE_DIRECTORIES "${headers}"
        INTERFACE_LINK_LIBRARIES "${system}")
endfunction()
