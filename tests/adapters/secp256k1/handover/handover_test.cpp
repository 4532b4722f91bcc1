// Which items the host gets. Agreement with it would prove nothing if it got them all, so this
// program stands in front of its five functions and counts.
#include <dlfcn.h>

#include <cstdlib>
#include <new>

#include "support/catch.hpp"
#include "support/oracles/secp256k1_twins.hpp"

namespace {

std::size_t host_calls = 0;
/// An allocation of exactly this size fails.
std::size_t refused_size = SIZE_MAX;

template <class... Arguments>
int pass_on(const char* name, Arguments... arguments) {
  ++host_calls;
  return reinterpret_cast<int (*)(Arguments...)>(dlsym(RTLD_NEXT, name))(arguments...);
}

}  // namespace

#pragma GCC visibility push(default)

[[gnu::noinline]] void* operator new(std::size_t size) {
  void* const memory = size != refused_size ? std::malloc(size) : nullptr;
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

#pragma GCC visibility pop

extern "C" {

[[gnu::visibility("default")]] int secp256k1_ecdsa_verify(const secp256k1_context* ctx,
                                                          const secp256k1_ecdsa_signature* sig,
                                                          const unsigned char* msghash32,
                                                          const secp256k1_pubkey* pubkey) {
  return pass_on(__func__, ctx, sig, msghash32, pubkey);
}

[[gnu::visibility("default")]] int secp256k1_ecdsa_recover(
    const secp256k1_context* ctx, secp256k1_pubkey* pubkey,
    const secp256k1_ecdsa_recoverable_signature* sig, const unsigned char* msghash32) {
  return pass_on(__func__, ctx, pubkey, sig, msghash32);
}

[[gnu::visibility("default")]] int secp256k1_schnorrsig_verify(
    const secp256k1_context* ctx, const unsigned char* sig64, const unsigned char* msg,
    size_t msglen, const secp256k1_xonly_pubkey* pubkey) {
  return pass_on(__func__, ctx, sig64, msg, msglen, pubkey);
}

[[gnu::visibility("default")]] int secp256k1_ecdh(const secp256k1_context* ctx,
                                                  unsigned char* output,
                                                  const secp256k1_pubkey* pubkey,
                                                  const unsigned char* seckey,
                                                  secp256k1_ecdh_hash_function hashfp, void* data) {
  return pass_on(__func__, ctx, output, pubkey, seckey, hashfp, data);
}

[[gnu::visibility("default")]] int secp256k1_ec_pubkey_tweak_mul(const secp256k1_context* ctx,
                                                                 secp256k1_pubkey* pubkey,
                                                                 const unsigned char* tweak32) {
  return pass_on(__func__, ctx, pubkey, tweak32);
}

}  // extern "C"

namespace sternmul::test::twins {
namespace {

std::size_t handed_over(Call call, const Cases& cases, int overall) {
  host_calls = 0;
  CHECK(run(Route::single, call, cases).overall == overall);
  CHECK(run(Route::batch, call, cases).overall == overall);
  return host_calls / 2;
}

}  // namespace

TEST_CASE("the host gets only the items that are out of order") {
  for (const Call call : calls) {
    CAPTURE(call);
    Cases cases(9, valid_case(call, Bytes(32, 1), Bytes(32, 2)));
    CHECK(handed_over(call, cases, 1) == 0);
    if (call == Call::verify || call == Call::schnorr) {
      cases[3].at(message)[0] ^= 1;
      CHECK(handed_over(call, cases, 0) == 0);
    }
    cases[5].places[call == Call::recover ? output : key].reset();
    CHECK(handed_over(call, cases, 0) == 1);
  }
}

TEST_CASE("the host gives the verdict when memory runs out") {
  const Cases cases{valid_case(Call::schnorr, Bytes(32, 1), Bytes(5000, 2))};
  CHECK(handed_over(Call::schnorr, cases, 1) == 0);
  refused_size = 64 + 5000;
  CHECK(handed_over(Call::schnorr, cases, 1) == 1);
  refused_size = SIZE_MAX;
}

}  // namespace sternmul::test::twins
