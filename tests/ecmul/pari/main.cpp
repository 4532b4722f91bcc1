// The oracle of G2 against PARI, which takes too long over a product to be the oracle itself.
#include <cstdio>
#include <string>
#include <vector>

#include "support/oracles/pairing_curves.hpp"

// Last, for its macros.
#include <pari/pari.h>

namespace sternmul::test {
namespace {

std::string text_of(const ComplexInteger& a) {
  return "(" + a.real.get_str() + "+" + a.imaginary.get_str() + "*i)";
}

std::string text_of(const CurvePoint& p) {
  return p == CurvePoint{} ? "[0]" : "[" + text_of(p.x) + "," + text_of(p.y) + "]";
}

/// Gives the number of claims that PARI denies.
int denials_on(const PairingCurve& curve) {
  int denials = 0;
  const auto claim = [&](const std::string& text) {
    if (gequal1(gp_read_str(text.c_str())) != 0) return;
    std::printf("FAILED: %s: %s\n", curve.name.data(), text.c_str());
    ++denials;
  };
  claim("i=ffgen(Mod(1," + curve.field.p.get_str() + ")*('t^2+1));E=ellinit([0," +
        text_of(curve.b) + "]);ellcard(E)==" + curve.n.get_str() + "*" + curve.cofactor.get_str());

  const std::unique_ptr<CurveArithmetic> arithmetic = textbook_arithmetic(curve);
  gmp_randclass random(gmp_randinit_default);
  std::vector<CurvePoint> points{{}, curve.generator, curve.negated(curve.generator)};
  while (points.size() < 8) {
    const ComplexInteger x{random.get_z_range(curve.field.p), random.get_z_range(curve.field.p)};
    const std::optional<CurvePoint> p = arithmetic->lift(x);
    claim("#ellordinate(E," + text_of(x) + ")==" + (p ? "2" : "0"));
    if (p) points.push_back(*p);
  }
  for (const CurvePoint& p : points) {
    claim("ellisoncurve(E," + text_of(p) + ")");
    for (const CurvePoint& q : points) {
      claim("elladd(E," + text_of(p) + "," + text_of(q) + ")==" + text_of(arithmetic->sum(p, q)));
    }
    for (const mpz_class& k :
         std::vector<mpz_class>{0, 1, 3, random.get_z_range(curve.n), curve.n, curve.cofactor}) {
      claim("ellmul(E," + text_of(p) + "," + k.get_str() +
            ")==" + text_of(arithmetic->product(k, p)));
    }
  }
  return denials;
}

}  // namespace
}  // namespace sternmul::test

int main() try {
  using namespace sternmul::test;
  // It leaves GMP's allocator alone.
  pari_init_opts(std::size_t{64} << 20, 0, INIT_DFTm | INIT_noINTGMPm);
  const int denials =
      denials_on(pairing_curve("BLS12-381-G2")) + denials_on(pairing_curve("BN254-G2"));
  pari_close_opts(INIT_DFTm | INIT_noINTGMPm);
  return denials == 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "test_pari: %s\n", error.what());
  return 2;
}
