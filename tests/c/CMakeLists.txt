# The C and C++ tests for any compiler, as the release workflow runs them.
cmake_minimum_required(VERSION 3.22)
project(questloom_tests C CXX)
set(CMAKE_CXX_STANDARD 17)
cmake_path(SET root NORMALIZE "${PROJECT_SOURCE_DIR}/../..")
add_subdirectory("${root}" questloom)
find_package(Threads REQUIRED)
enable_testing()

file(GLOB sources *.c *.cpp)
foreach(source ${sources})
    cmake_path(GET source STEM name)
    add_executable(${name} "${source}")
    target_compile_options(${name} PRIVATE $<$<C_COMPILER_ID:MSVC>:/utf-8>)
    target_link_libraries(${name} PRIVATE questloom::shared Threads::Threads)
    add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY "${root}")
    set_tests_properties(${name} PROPERTIES
        ENVIRONMENT_MODIFICATION "PATH=path_list_prepend:$<TARGET_FILE_DIR:questloom::shared>")
endforeach()

file(READ "${root}/tests/data/golden_abi.txt" golden)
set_tests_properties(golden PROPERTIES PASS_REGULAR_EXPRESSION "^${golden}$")
