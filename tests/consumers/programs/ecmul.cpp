#include <sternmul/ecmul/ecmul.hpp>

int main() {
  using namespace sternmul;
  // The x coordinate of 2 G on P-256 is 7cf27b18...47669978.
  const auto x = mul_vartime(PublicScalar<P256>(2), Point<P256>::generator()).x();
  return x.front() == 0x7c && x.back() == 0x78 ? 0 : 1;
}
