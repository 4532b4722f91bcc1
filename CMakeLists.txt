cmake_minimum_required(VERSION 3.25)
project(sternmul VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Signed-digit scalar selection, recoding and elliptic-curve multiplication")

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(GNUInstallDirs)
include(Targets)

add_subdirectory(recoding)
foreach(folder ecmul adapters/openssl adapters/provider adapters/sodium adapters/c adapters/cli)
  if(EXISTS "${PROJECT_SOURCE_DIR}/${folder}/CMakeLists.txt")
    add_subdirectory(${folder})
  endif()
endforeach()
enable_testing()
add_subdirectory(tests)
if(EXISTS "${PROJECT_SOURCE_DIR}/bench/CMakeLists.txt")
  add_subdirectory(bench)
endif()
