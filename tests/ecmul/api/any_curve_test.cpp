// What the adapters share: batches of encodings, and the protocols of a curve chosen at run time.
#include <map>

#include <sternmul/ecmul/detail/any_ecdh.hpp>
#include <sternmul/ecmul/detail/any_ecdsa.hpp>
#include <sternmul/ecmul/detail/encoded_batch.hpp>
#include <sternmul/recoding/chain_search.hpp>

#include "check.hpp"
#include "hard_values.hpp"

namespace sternmul::test {
namespace {

struct KeptResults final : detail::ResultSink {
  void store(std::size_t item, ByteSpan encoding) override { hex[item] = hex_of(encoding); }

  std::map<std::size_t, std::string> hex;
};

/// Items 0 and 1 are on the generator, 2 on a refused point and 3 on a valid one. `operation`
/// should multiply each by its factor.
template <class Operation>
void check_mixed_batch(const Subject& curve, const std::array<int, 4>& factors,
                       const Operation& operation) {
  const Bytes valid = ordinary_point(curve);
  const std::array<ByteSpan, 2> points{ByteSpan{}, valid};
  std::array<Status, 4> statuses{};
  statuses.fill(Status::not_on_curve);
  KeptResults results;
  operation(detail::EncodedBatch{*detail::AnyCurve::find(curve.name), detail::SubgroupCheck::run,
                                 Compression::uncompressed, Threads{}, statuses, points, results});
  Oracle& oracle = oracle_of(curve);
  const std::map<std::size_t, std::string> expected{{0, hex_of(oracle.mul_base(factors[0]))},
                                                    {1, hex_of(oracle.mul_base(factors[1]))},
                                                    {3, hex_of(oracle.mul(factors[3], valid))}};
  CAPTURE(curve.name, factors);
  CHECK(results.hex == expected);
  CHECK(statuses == std::array{Status::ok, Status::ok, Status::bad_length, Status::ok});
}

template <class Scalar, auto Multiply>
void check_scalars_of_batch(const Subject& curve) {
  static constexpr std::array<std::uint8_t, 4> bytes{2, 3, 5, 7};
  std::array<Scalar, 4> scalars{};
  for (std::size_t i = 0; i < bytes.size(); ++i) scalars[i].magnitude = {&bytes[i], 1};
  const auto by_first = [&](std::size_t count) {
    return [&scalars, count](const detail::EncodedBatch& batch) {
      (batch.*Multiply)(std::span(scalars).first(count));
    };
  };
  check_mixed_batch(curve, {2, 3, 5, 7}, by_first(4));
  check_mixed_batch(curve, {2, 2, 2, 2}, by_first(1));
  CHECK_THROWS_AS(check_mixed_batch(curve, {}, by_first(3)), std::invalid_argument);
}

}  // namespace

TEST_CASE("a batch of encodings mixes the generator with points, and skips a refused one") {
  using detail::EncodedBatch;
  for (const Subject& curve : curves()) {
    check_scalars_of_batch<detail::AnySecretScalar, &EncodedBatch::mul>(curve);
    check_scalars_of_batch<detail::AnyPublicScalar, &EncodedBatch::mul_vartime>(curve);
    check_mixed_batch(curve, {31, 31, 31, 31},
                      [](const EncodedBatch& batch) { batch.run_chain_vartime(find_chain(31)); });
    std::array<ChainCost, 4> costs{};
    check_mixed_batch(curve, {1, 3, 7, 15}, [&](const EncodedBatch& batch) {
      batch.evaluate_chain_vartime([](std::size_t i) { return std::vector<Digit>(i + 1, 1); },
                                   costs);
    });
    CHECK((costs[3].doublings == 3 && costs[3].additions == 3));
  }
}

TEST_CASE("a curve has just its own protocols, and they take only its own prepared points") {
  const detail::AnyCurve& first = *detail::AnyCurve::all().front();
  const auto prepared = first.prepare(first.generator, Width(2));
  const Bytes digest(32, 1);
  for (const detail::AnyCurve* curve : detail::AnyCurve::all()) {
    CAPTURE(curve->name());
    const bool has_keys = curve->form == CurveForm::weierstrass;
    const auto* ecdsa = curve->protocol<detail::AnyEcdsa>();
    CHECK((curve->protocol<detail::AnyEcdh>() != nullptr) == has_keys);
    CHECK((ecdsa != nullptr) == has_keys);
    if (ecdsa == nullptr || curve == &first) continue;
    CHECK_THROWS_AS(ecdsa->verify_prepared_vartime(*prepared, digest, {}), std::invalid_argument);
  }
}

}  // namespace sternmul::test
