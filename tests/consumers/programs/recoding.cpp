#include <array>

#include <sternmul/recoding/recoders.hpp>

int main() {
  const std::array<sternmul::Limb, 1> n{255};
  return sternmul::naf_weight_vartime(n) == 2 ? 0 : 1;
}
