# Builds sternmul as a part of itself: fetched from REPOSITORY, or else from a folder.
cmake_minimum_required(VERSION 3.25)
project(embedded LANGUAGES CXX)
enable_testing()

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(sternmul GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(sternmul)
else()
  # Where FetchContent left the sources and objects, so that one compilation serves both routes.
  add_subdirectory(${PROJECT_BINARY_DIR}/_deps/sternmul-src _deps/sternmul-build)
endif()

add_executable(use_ecmul ../../programs/ecmul.cpp)
target_link_libraries(use_ecmul PRIVATE sternmul::ecmul)
add_test(NAME ecmul COMMAND use_ecmul)

add_executable(added_curve ../../programs/added_curve.cpp)
target_link_libraries(added_curve PRIVATE sternmul::ecmul)
