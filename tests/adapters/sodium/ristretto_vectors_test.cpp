#include <sternmul/sodium.h>

#include "items.hpp"
#include "support/catch.hpp"
#include "support/vectors/vectors.hpp"

namespace sternmul::test {
namespace {

TEST_CASE("published multiples of the ristretto255 generator", "[vectors]") {
  const std::vector<Bytes> multiples = vectors::ristretto_multiples();
  Bytes q(32);
  for (std::uint8_t k = 0; k < 16; ++k) {
    const Bytes n = small_scalar(k);
    CHECK(sternmul_crypto_scalarmult_ristretto255_base(q.data(), n.data()) == (k == 0 ? -1 : 0));
    CHECK(q == multiples[k]);
    for (std::size_t j = 0; j < 16 && j * k < 16; ++j) {
      CHECK(sternmul_crypto_scalarmult_ristretto255(q.data(), n.data(), multiples[j].data()) ==
            (j * k == 0 ? -1 : 0));
      CHECK(q == multiples[j * k]);
    }
  }
}

TEST_CASE("published ristretto255 encodings, valid and not", "[vectors]") {
  const Bytes one = small_scalar(1);
  Bytes q(32);
  for (const vectors::Derivation& derived : vectors::ristretto_derivations()) {
    CHECK(sternmul_crypto_scalarmult_ristretto255(q.data(), one.data(), derived.element.data()) ==
          0);
    CHECK(q == derived.element);
  }
  const Bytes before = q;
  for (const Bytes& p : vectors::ristretto_invalid_encodings()) {
    CHECK(sternmul_crypto_scalarmult_ristretto255(q.data(), one.data(), p.data()) == -1);
    CHECK(q == before);
  }
}

}  // namespace
}  // namespace sternmul::test
