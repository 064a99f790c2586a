cmake_minimum_required(VERSION 3.19)
project(first_quest C CXX)
set(CMAKE_CXX_STANDARD 17)

if(QUESTLOOM_URL)
    include(FetchContent)
    FetchContent_Declare(questloom GIT_REPOSITORY ${QUESTLOOM_URL} GIT_TAG main)
    FetchContent_MakeAvailable(questloom)
else()
    find_package(questloom REQUIRED)
endif()

add_executable(first_quest first_quest.cpp)
target_link_libraries(first_quest PRIVATE questloom::static)

add_executable(play_a_quest play_a_quest.c)
target_link_libraries(play_a_quest PRIVATE questloom::shared)

add_executable(realm realm.c)
target_link_libraries(realm PRIVATE questloom::shared)
