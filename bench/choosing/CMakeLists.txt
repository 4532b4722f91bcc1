# Built on request. It counts steps, and times nothing.
add_executable(chain_costs EXCLUDE_FROM_ALL main.cpp)
sternmul_target(chain_costs)
target_link_libraries(chain_costs PRIVATE sternmul::analysis)
