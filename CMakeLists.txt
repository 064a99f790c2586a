# Questloom for CMake projects, by add_subdirectory, FetchContent, or installing and find_package.
# The targets are questloom::shared and questloom::static. Cargo builds them, always optimised unless told otherwise.
cmake_minimum_required(VERSION 3.19)
file(STRINGS Cargo.toml version REGEX "^version = ")
string(REGEX MATCH "[0-9.]+" version "${version}")
project(questloom VERSION ${version} LANGUAGES C)
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(QUESTLOOM_PROFILE release CACHE STRING "The Cargo profile: release, dev, or dist for the smallest library")
set(QUESTLOOM_PLATFORM "" CACHE STRING "The Rust target, when that is not this machine's")
set(QUESTLOOM_CARGO_DIR "${PROJECT_BINARY_DIR}/cargo" CACHE PATH "Where Cargo builds")
set(QUESTLOOM_PREBUILT "" CACHE PATH "A folder with the built libraries, to use in place of Cargo")

set(platform "${QUESTLOOM_PLATFORM}")
if(NOT platform)
    execute_process(COMMAND rustc --print host-tuple OUTPUT_VARIABLE platform OUTPUT_STRIP_TRAILING_WHITESPACE)
endif()
if(NOT platform)
    message(FATAL_ERROR "Building Questloom takes Rust: https://www.rust-lang.org/tools/install")
endif()

# The files of each platform, and the system libraries that Rust's standard library needs in a static link.
set(shared libquestloom.so)
set(import "")
set(static libquestloom.a)
set(system pthread dl m)
set(shared_dir "${CMAKE_INSTALL_LIBDIR}")
if(platform MATCHES "darwin")
    set(shared libquestloom.dylib)
    set(system iconv)
elseif(platform MATCHES "windows")
    set(shared questloom.dll)
    set(import libquestloom.dll.a)
    set(system ntdll userenv ws2_32 dbghelp)
    set(shared_dir "${CMAKE_INSTALL_BINDIR}")
    if(platform MATCHES "msvc")
        set(import questloom.dll.lib)
        set(static questloom.lib)
    endif()
endif()

if(QUESTLOOM_PREBUILT)
    set(built "${QUESTLOOM_PREBUILT}")
else()
    string(REGEX REPLACE "^dev$" debug folder "${QUESTLOOM_PROFILE}")
    set(built "${QUESTLOOM_CARGO_DIR}/${folder}")
    set(cross "")
    if(QUESTLOOM_PLATFORM)
        set(built "${QUESTLOOM_CARGO_DIR}/${platform}/${folder}")
        set(cross --target ${platform})
    endif()
    set(products ${shared} ${import} ${static})
    list(TRANSFORM products PREPEND "${built}/")
    add_custom_target(questloom_cargo ALL
        COMMAND cargo rustc --locked --lib --crate-type cdylib,staticlib --no-default-features
                --profile ${QUESTLOOM_PROFILE} --target-dir "${QUESTLOOM_CARGO_DIR}" ${cross}
        BYPRODUCTS ${products}
        WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
        USES_TERMINAL VERBATIM)
endif()

include(bindings/cmake/targets.cmake)
set(headers "${PROJECT_SOURCE_DIR}/include" "${PROJECT_SOURCE_DIR}/bindings/include")
questloom_add_targets("${headers}" "${built}/${shared}" "${built}" "${import}" "${static}" "${system}")
if(TARGET questloom_cargo)
    add_dependencies(questloom::shared questloom_cargo)
    add_dependencies(questloom::static questloom_cargo)
endif()

# A game that only builds Questloom in should not install its SDK.
if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR)
    set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/questloom")
    configure_package_config_file(bindings/cmake/questloom-config.cmake.in questloom-config.cmake
        INSTALL_DESTINATION "${package_dir}" PATH_VARS CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR shared_dir)
    write_basic_package_version_file(questloom-config-version.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
    file(RELATIVE_PATH to_headers "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
    list(JOIN system " -l" system_flags)
    configure_file(bindings/questloom.pc.in questloom.pc @ONLY)

    install(DIRECTORY include/ bindings/include/ DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
    install(PROGRAMS "${built}/${shared}" DESTINATION "${shared_dir}")
    foreach(file ${import} ${static})
        install(FILES "${built}/${file}" DESTINATION "${CMAKE_INSTALL_LIBDIR}")
    endforeach()
    install(FILES "${PROJECT_BINARY_DIR}/questloom.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
    install(FILES "${PROJECT_BINARY_DIR}/questloom-config.cmake" "${PROJECT_BINARY_DIR}/questloom-config-version.cmake"
        bindings/cmake/targets.cmake DESTINATION "${package_dir}")
    install(DIRECTORY bindings/examples DESTINATION "${CMAKE_INSTALL_DOCDIR}")
endif()
