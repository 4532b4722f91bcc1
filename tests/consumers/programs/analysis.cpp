#include <sternmul/recoding/integer.hpp>

int main() { return sternmul::count_optimal_forms(45) == 5 ? 0 : 1; }
