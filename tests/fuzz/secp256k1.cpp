// The libsecp256k1 drop-ins beside libsecp256k1. Mutation never finds a valid signature, so the
// host signs, and the input then chooses what to spoil. STERNMUL_BACKEND chooses the back end.
#include <fuzzer/FuzzedDataProvider.h>

#include "fuzz/expect.hpp"
#include "support/oracles/secp256k1_twins.hpp"

namespace sternmul::test::twins {
namespace {

class CaseInput : public FuzzedDataProvider {
 public:
  using FuzzedDataProvider::FuzzedDataProvider;

  std::size_t below(std::size_t bound) { return ConsumeIntegral<std::uint8_t>() % bound; }

  /// 32 bytes of the input, or a value whose last byte alone may differ from a bound's.
  Bytes integer() {
    static const std::array bounds{
        Bytes(32),
        Bytes(32, 0xff),
        bytes_from_hex("fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141"),   // n
        bytes_from_hex("7fffffffffffffffffffffffffffffff5d576e7357a4501ddfe92f46681b20a0"),   // n/2
        bytes_from_hex("fffffffffffffffffffffffffffffffffffffffffffffffffffffffefffffc2f"),   // p
        bytes_from_hex("000000000000000000000000000000014551231950b75fc4402da1722fc9baee")};  // p-n
    const std::size_t kind = below(2 * bounds.size());
    if (kind < bounds.size()) return bytes(32);
    Bytes value = bounds[kind - bounds.size()];
    value.back() ^= static_cast<std::uint8_t>(below(256));
    return value;
  }

  Case valid(Call call) {
    const Bytes secret = integer();
    return valid_case(call, secret, call == Call::schnorr ? bytes(5 * below(256)) : integer());
  }

  void spoil_values(Call call, Case& c) {
    Bytes compact = c.compact_signature(call);
    switch (below(7)) {
      case 1:
        std::ranges::copy(integer(), compact.begin() + (ConsumeBool() ? 32 : 0));
        c.put_signature(call, compact, static_cast<unsigned>(below(4)));
        break;
      case 2:
        c.put(message, integer());
        break;
      case 3:
        c.put(key, Bytes(sizeof(secp256k1_pubkey)));
        break;
      case 4:
        c.at(signature)[below(sizeof(secp256k1_ecdsa_recoverable_signature))] ^= bytes(1)[0];
        break;
      case 5:
        // No public call shows the y of an x-only key, so only the host may write one.
        if (call != Call::schnorr) c.at(key)[below(sizeof(secp256k1_pubkey))] ^= bytes(1)[0];
        break;
      default:
        break;
    }
  }

  void spoil_places(Case& c) {
    if (below(8) == 1) c.places[output] = below(3 * Case::room);
    if (below(8) == 1) c.places[message] = below(3 * Case::room);
    if (below(8) == 1) c.places[below(c.places.size())].reset();
  }

 private:
  /// Zeros follow the end of the input.
  Bytes bytes(std::size_t size) {
    Bytes some = ConsumeBytes<std::uint8_t>(size);
    some.resize(size);
    return some;
  }
};

void compare(CaseInput& input) {
  const Call call = calls[input.below(calls.size())];
  const auto hash = static_cast<Hash>(input.below(5));
  const std::size_t count = 1 + input.below(12);
  Cases cases(count, input.valid(call));
  for (std::size_t odd = input.below(4); odd > 0; --odd) {
    Case& c = cases[input.below(count)];
    if (input.ConsumeBool()) c = input.valid(call);
    input.spoil_values(call, c);
  }
  if (call == Call::tweak_mul) expect(our_sum(cases) == host_sum(cases), "a sum is the host's");

  const bool shares_scalar = call == Call::ecdh || call == Call::tweak_mul;
  Case& last = cases.back();
  Case alone = last;
  input.spoil_places(alone);
  expect(run(Route::single, call, {alone}, hash) == run(Route::host, call, {alone}, hash),
         "a drop-in does what the host does");

  if (shares_scalar) {
    const Bytes scalar(cases[0].at(message), cases[0].at(message) + 32);
    for (Case& c : cases) c.put(message, scalar);
    if (input.below(8) == 1) last.places[input.ConsumeBool() ? key : output].reset();
  } else {
    last = alone;
  }
  expect(run(Route::batch, call, cases, hash) == run(Route::host, call, cases, hash),
         "a batch does what the host does for each item");
}

}  // namespace
}  // namespace sternmul::test::twins

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  sternmul::test::twins::CaseInput input(data, size);
  sternmul::test::twins::compare(input);
  return 0;
}
