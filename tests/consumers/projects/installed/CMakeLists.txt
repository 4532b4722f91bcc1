# Builds one program for each of the COMPONENTS, in a project that enables only the LANGUAGES.
cmake_minimum_required(VERSION 3.25)
project(installed LANGUAGES ${LANGUAGES})
enable_testing()

find_package(sternmul 0.1 REQUIRED COMPONENTS ${COMPONENTS})

foreach(component IN LISTS COMPONENTS)
  file(GLOB program ../../programs/${component}.*)
  add_executable(use_${component} ${program})
  target_link_libraries(use_${component} PRIVATE sternmul::${component})
  add_test(NAME ${component} COMMAND use_${component})
endforeach()
