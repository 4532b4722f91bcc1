// What the fuzzers of the curves share.
#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include "fuzz/expect.hpp"
#include "support/calls/backends.hpp"
#include "support/oracles/oracle.hpp"

namespace sternmul::test {

/// The last byte picks the curve, and the one before it the back end.
class CurveInput : public FuzzedDataProvider {
 public:
  CurveInput(const std::uint8_t* data, std::size_t size)
      : FuzzedDataProvider(data, size),
        curve(subjects()[below(subjects().size())]),
        oracle(usual_oracle(curve)) {
    const auto wanted = static_cast<Backend>(below(3));
    use_backend(is_runnable(wanted) ? wanted : supported_backend());
  }

  std::size_t below(std::size_t bound) { return ConsumeIntegral<std::uint8_t>() % bound; }

  /// Zeros follow the end of the input.
  Bytes bytes(std::size_t size) {
    Bytes bytes = ConsumeBytes<std::uint8_t>(size);
    bytes.resize(size);
    return bytes;
  }

  /// An offset of any length and either sign, from zero or from the order.
  mpz_class scalar() {
    const mpz_class offset = to_integer(bytes(below(curve.order_bytes + 10)));
    return (below(2) == 0 ? offset : -offset) + curve.n * below(2);
  }

  /// The point with the input's x or encoding if there is one, or else a small multiple of G.
  /// Few x are in a pairing group, so there it is any multiple.
  Bytes point() {
    if (curve.is_pairing_group()) return oracle->mul_base(scalar());
    const Bytes encoding = (curve.is_weierstrass() ? Bytes{2} : Bytes{}) + bytes(curve.field_bytes);
    const std::optional<Bytes> decoded = below(2) == 0 ? oracle->decode(encoding) : std::nullopt;
    return decoded ? *decoded : oracle->mul_base(mpz_class(below(17)) - 8);
  }

  void expect_agreement(const Route& route, const Items& items) const {
    const bool agrees = curve.run(route, items) == oracle->expected(route, items);
    expect(agrees, (curve.name + " " + to_text(route) + " agrees with the oracle").c_str());
  }

  const Subject& curve;
  /// Fresh for each input, since an oracle remembers its answers.
  const std::unique_ptr<Oracle> oracle;
};

}  // namespace sternmul::test
