// Each adapter stays within the stack that its header and its page state, from a curve's first use.
#include <sternmul/openssl.h>
#include <sternmul/sodium.h>
#include <sternmul/sternmul.h>
#include <ucontext.h>

#include <algorithm>
#include <cstdio>
#include <functional>

#include <openssl/provider.h>

#include "support/evp/evp.hpp"
#include "support/oracles/secp256k1_twins.hpp"

namespace sternmul::test::evp {
namespace {

/// Enough to fill the lanes, and to make a sum use buckets.
constexpr std::size_t batch_items = 9;
constexpr std::size_t sum_terms = 230;

/// The calls that share one stated figure.
class Allowance {
 public:
  Allowance(const char* name, std::size_t kibibytes) : name_(name), limit_(1024 * kibibytes) {}

  /// Runs the call on a painted stack. It returns whether it succeeded, and must not throw.
  void spend(const std::function<bool()>& call) {
    constexpr std::uint8_t paint = 0xa5;
    static const std::function<bool()>* running = nullptr;
    static bool succeeded = false;
    Bytes stack(2 * limit_, paint);
    ucontext_t caller;
    ucontext_t callee;
    checked(getcontext(&callee) == 0);
    callee.uc_stack = {stack.data(), 0, stack.size()};
    callee.uc_link = &caller;
    running = &call;
    makecontext(
        &callee, [] { succeeded = (*running)(); }, 0);
    checked(swapcontext(&caller, &callee) == 0);
    if (!succeeded) throw std::runtime_error(std::string(name_) + ": a call failed");
    const auto deepest =
        std::find_if(stack.begin(), stack.end(), [](auto b) { return b != paint; });
    used_ = std::max(used_, static_cast<std::size_t>(stack.end() - deepest));
  }

  [[nodiscard]] bool report() const {
    std::printf("%s: %zu of %zu bytes\n", name_, used_, limit_);
    return used_ <= limit_;
  }

 private:
  const char* name_;
  std::size_t limit_;
  std::size_t used_ = 0;
};

Bytes varied_bytes(std::size_t size) {
  const std::array<std::uint8_t, randombytes_SEEDBYTES> seed{};
  Bytes bytes(size);
  randombytes_buf_deterministic(bytes.data(), size, seed.data());
  return bytes;
}

void run_c(const char* curve, Allowance& single, Allowance& batch) {
  std::size_t width = 0;
  std::size_t size = 0;
  sternmul_scalar_size(curve, &width);
  sternmul_point_size(curve, STERNMUL_COMPRESSED, &size);
  const Bytes k = varied_bytes(sum_terms * width);
  std::vector<sternmul_integer> n;
  while (n.size() < sum_terms) n.push_back({&k[n.size() * width], width, 0});
  Bytes p(sum_terms * size);
  Bytes q(p.size());
  constexpr unsigned flags = STERNMUL_COMPRESSED;
  // The single calls are batches of one.
  for (const std::size_t count : {std::size_t{1}, batch_items}) {
    Allowance& allowance = count == 1 ? single : batch;
    allowance.spend([&] {
      return sternmul_batch_mul_base(curve, flags, 1, count, k.data(), width, p.data(), p.size()) ==
                 0 &&
             sternmul_batch_mul_base_vartime(curve, flags, 1, count, n.data(), q.data(),
                                             q.size()) == 0 &&
             sternmul_batch_mul(curve, flags, 1, count, k.data(), width, p.data(), size, q.data(),
                                q.size(), nullptr) == 0 &&
             sternmul_batch_mul_vartime(curve, flags, 1, count, n.data(), p.data(), size, q.data(),
                                        q.size(), nullptr) == 0;
    });
  }
  single.spend([&] {
    sternmul_prepared* prepared = nullptr;
    const bool done =
        sternmul_prepared_new(curve, 0, p.data(), size, 0, &prepared) == 0 &&
        sternmul_prepared_mul(prepared, 0, k.data(), width, q.data(), q.size()) == 0 &&
        sternmul_point_validate_vartime(curve, 0, p.data(), size) == 0;
    sternmul_prepared_free(prepared);
    return done;
  });
  const Bytes in_range(batch_items * 2 * width, 1);
  for (const std::size_t count : {std::size_t{1}, batch_items}) {
    if (size % 2 == 0) break;  // The others are SEC 1's curves.
    (count == 1 ? single : batch).spend([&] {
      return sternmul_batch_ecdh(curve, 0, 1, count, k.data(), width, p.data(), size, q.data(),
                                 q.size(), nullptr) == 0 &&
             sternmul_batch_ecdsa_verify_vartime(curve, 0, 1, count, p.data(), size, k.data(),
                                                 width, in_range.data(), 2 * width,
                                                 nullptr) == STERNMUL_SIGNATURE_INVALID;
    });
  }
  for (std::size_t i = batch_items * size; i < p.size(); ++i) p[i] = p[i - batch_items * size];
  for (const std::size_t count : {batch_items, sum_terms}) {
    batch.spend([&] {
      return sternmul_multi_mul_vartime(curve, flags, 1, count, n.data(), p.data(), size, q.data(),
                                        q.size()) == 0;
    });
  }
  std::size_t least = 0;
  if (sternmul_prepared_bases_least_bytes(curve, sum_terms, &least) != 0) return;
  batch.spend([&] {
    sternmul_prepared_bases* bases = nullptr;
    const bool done = sternmul_prepared_bases_new(curve, 0, 1, sum_terms, p.data(), size, 2 * least,
                                                  &bases) == 0 &&
                      sternmul_prepared_bases_multi_mul_vartime(bases, 0, 1, sum_terms, n.data(),
                                                                q.data(), q.size()) == 0;
    sternmul_prepared_bases_free(bases);
    return done;
  });
}

void run_drop_ins(auto* base, auto* base_batch, auto* mul, auto* mul_batch, auto* sum,
                  Allowance& single, Allowance& batch) {
  const Bytes n = varied_bytes(32 * sum_terms);
  Bytes p(n.size());
  Bytes q(n.size());
  single.spend(
      [&] { return base(p.data(), n.data()) == 0 && mul(q.data(), n.data(), p.data()) == 0; });
  batch.spend([&] {
    return base_batch(nullptr, p.data(), n.data(), sum_terms) == 0 &&
           mul_batch(nullptr, q.data(), n.data(), p.data(), batch_items) == 0 &&
           sum(q.data(), n.data(), p.data(), batch_items) == 0 &&
           sum(q.data(), n.data(), p.data(), sum_terms) == 0;
  });
}

void run_sodium(Allowance& single, Allowance& batch) {
  Bytes pk(crypto_sign_PUBLICKEYBYTES);
  Bytes sk(crypto_sign_SECRETKEYBYTES);
  Bytes signature(crypto_sign_BYTES);
  crypto_sign_keypair(pk.data(), sk.data());
  crypto_sign_detached(signature.data(), nullptr, pk.data(), 0, sk.data());
  single.spend([&] {
    return sternmul_crypto_sign_open(nullptr, nullptr, signature.data(), signature.size(),
                                     pk.data()) == 0;
  });
  const std::vector<const std::uint8_t*> signatures(batch_items, signature.data());
  const std::vector<const std::uint8_t*> keys(batch_items, pk.data());
  const std::vector<unsigned long long> lengths(batch_items);
  batch.spend([&] {
    return sternmul_crypto_sign_verify_detached_batch(nullptr, signatures.data(), keys.data(),
                                                      lengths.data(), keys.data(),
                                                      batch_items) == 0;
  });
  run_drop_ins(sternmul_crypto_scalarmult_ed25519_base,
               sternmul_crypto_scalarmult_ed25519_base_batch, sternmul_crypto_scalarmult_ed25519,
               sternmul_crypto_scalarmult_ed25519_batch,
               sternmul_crypto_scalarmult_ed25519_noclamp_sum_vartime, single, batch);
  run_drop_ins(sternmul_crypto_scalarmult_ristretto255_base,
               sternmul_crypto_scalarmult_ristretto255_base_batch,
               sternmul_crypto_scalarmult_ristretto255,
               sternmul_crypto_scalarmult_ristretto255_batch,
               sternmul_crypto_scalarmult_ristretto255_sum_vartime, single, batch);
}

void run_secp256k1(Allowance& single, Allowance& batch) {
  const Bytes k = varied_bytes(32);
  for (const twins::Call call : twins::calls) {
    const twins::Cases cases(batch_items, twins::valid_case(call, k, k));
    single.spend([&] { return twins::run(twins::Route::single, call, cases).overall == 1; });
    batch.spend([&] { return twins::run(twins::Route::batch, call, cases).overall == 1; });
  }
  for (const std::size_t count : {batch_items, sum_terms}) {
    const twins::Cases terms(count, twins::valid_case(twins::Call::tweak_mul, k, k));
    batch.spend([&] { return twins::our_sum(terms).result == 1; });
  }
}

void run_x25519_in_c(Allowance& single, Allowance& batch) {
  const Bytes n = varied_bytes(32 * batch_items);
  Bytes p(n.size());
  for (const std::size_t count : {std::size_t{1}, batch_items}) {
    (count == 1 ? single : batch).spend([&] {
      return sternmul_batch_x25519_public_key(1, count, n.data(), p.data()) == 0 &&
             sternmul_batch_x25519(1, count, n.data(), p.data(), p.data(), nullptr) == 0;
    });
  }
}

void run_curve25519_drop_ins(Allowance& single, Allowance& batch) {
  const Bytes n = varied_bytes(32 * batch_items);
  Bytes p(n.size());
  Bytes q(n.size());
  // The peers are still zeros, which have small order, so libsodium is asked too.
  single.spend([&] { return sternmul_crypto_scalarmult(q.data(), n.data(), p.data()) == -1; });
  batch.spend([&] {
    return sternmul_crypto_scalarmult_batch(nullptr, q.data(), n.data(), p.data(), batch_items) ==
               -1 &&
           sternmul_crypto_scalarmult_base_batch(nullptr, p.data(), n.data(), batch_items) == 0 &&
           sternmul_crypto_box_beforenm_batch(nullptr, q.data(), p.data(), n.data(), batch_items) ==
               0;
  });
  single.spend([&] {
    return sternmul_crypto_scalarmult_base(p.data(), n.data()) == 0 &&
           sternmul_crypto_box_beforenm(q.data(), p.data(), n.data()) == 0 &&
           sternmul_crypto_sign_keypair(p.data(), q.data()) == 0 &&
           sternmul_crypto_sign(p.data(), nullptr, n.data(), 32, q.data()) == 0;
  });
}

void run_openssl(const char* curve, Allowance& single, Allowance& batch) {
  const EcGroup group = group_named(curve);
  const EC_POINT* g = EC_GROUP_get0_generator(group.get());
  const EcPoint r(checked(EC_POINT_new(group.get())));
  const Bignum k = bignum(varied_bytes(bytes_of(EC_GROUP_get0_order(group.get())).size()));
  for (const auto mul : {sternmul_EC_POINT_mul, sternmul_EC_POINT_mul_vartime}) {
    single.spend([&] { return mul(group.get(), r.get(), k.get(), g, k.get(), nullptr) == 1; });
  }
  std::vector<const EC_POINT*> p(sum_terms, g);
  std::vector<const BIGNUM*> m(sum_terms, k.get());
  for (const std::size_t count : {batch_items, sum_terms}) {
    batch.spend([&] {
      return sternmul_EC_POINTs_mul_vartime(group.get(), r.get(), k.get(), count, p.data(),
                                            m.data(), nullptr) == 1;
    });
  }
  const Pkey key = generate(nullptr, curve);
  const Bytes digest(32, 1);
  const Bytes der = sign(nullptr, key, digest).value();
  const std::vector claims(
      batch_items, sternmul_ECDSA_claim{key.get(), digest.data(), 32, der.data(), der.size()});
  std::vector<int> results(batch_items);
  batch.spend([&] {
    return sternmul_ECDSA_verify_batch_vartime(claims.data(), batch_items, results.data(), nullptr,
                                               nullptr) == 1;
  });
  Bytes out(140);
  const std::vector requests(
      batch_items, sternmul_ECDSA_request{key.get(), digest.data(), 32, out.data(), out.size()});
  std::vector<std::size_t> lengths(batch_items);
  for (const std::size_t count : {std::size_t{1}, batch_items}) {
    (count == 1 ? single : batch).spend([&] {
      return sternmul_ECDSA_sign_batch(requests.data(), count, STERNMUL_ECDSA_DER, lengths.data(),
                                       nullptr, nullptr) == 1;
    });
  }
}

/// Until the key has earned its table and used it.
bool signs_and_verifies(OSSL_LIB_CTX* library, const Pkey& key) {
  const Bytes signature = sign_message(library, key, nullptr, {1}).value_or(Bytes{});
  int valid = 0;
  for (int i = 0; i < 64; ++i) valid += verify_message(library, key, nullptr, {1}, signature);
  return valid == 64;
}

void run_provider(Allowance& allowance) {
  const LibraryContext owner(checked(OSSL_LIB_CTX_new()));
  OSSL_LIB_CTX* library = owner.get();
  checked(OSSL_PROVIDER_set_default_search_path(library, STERNMUL_PROVIDER_DIR));
  const Owned<OSSL_PROVIDER, OSSL_PROVIDER_unload> provider(
      checked(OSSL_PROVIDER_try_load(library, "sternmul", 1)));
  checked(EVP_set_default_properties(library, "?provider=sternmul"));
  for (const char* curve : our_curves) {
    allowance.spend([&] {
      const Pkey key = generate(library, curve);
      return EVP_PKEY_get0_provider(key.get()) == provider.get() && derive(library, key, key) &&
             EVP_PKEY_check(context_for(library, key).get()) == 1 &&
             signs_and_verifies(library, key);
    });
  }
  allowance.spend([&] {
    return signs_and_verifies(library, Pkey(EVP_PKEY_Q_keygen(library, nullptr, "ED25519")));
  });
  allowance.spend([&] {
    const Pkey key = generate_raw(library, "X25519");
    return derive(library, key, key).has_value();
  });
}

bool run() {
  std::array allowances{Allowance("C, one item", 64),
                        Allowance("C, many", 128),
                        Allowance("C, one item of a pairing group", 96),
                        Allowance("C, many of a pairing group", 192),
                        Allowance("libsodium, one item", 40),
                        Allowance("libsodium, many", 96),
                        Allowance("OpenSSL, one item", 64),
                        Allowance("OpenSSL, many", 128),
                        Allowance("provider", 64)};
  auto& [c_single, c_batch, pairing_single, pairing_batch, sodium_single, sodium_batch,
         openssl_single, openssl_batch, provider] = allowances;
  checked(sodium_init() >= 0);
  for (std::size_t i = 0; const char* curve = sternmul_curve_name(i); ++i) {
    run_c(curve, c_single, c_batch);
  }
  for (std::size_t i = 0; const char* group = sternmul_pairing_group_name(i); ++i) {
    run_c(group, pairing_single, pairing_batch);
  }
  run_x25519_in_c(c_single, c_batch);
  run_curve25519_drop_ins(sodium_single, sodium_batch);
  run_sodium(sodium_single, sodium_batch);
  for (const char* curve : our_curves) run_openssl(curve, openssl_single, openssl_batch);
  run_provider(provider);
  Allowance secp256k1_single("libsecp256k1, one item", 40);
  Allowance secp256k1_batch("libsecp256k1, many", 96);
  run_secp256k1(secp256k1_single, secp256k1_batch);
  bool within = secp256k1_single.report();
  within = secp256k1_batch.report() && within;
  for (const Allowance& allowance : allowances) within = allowance.report() && within;
  return within;
}

}  // namespace
}  // namespace sternmul::test::evp

/// The argument names the back end that must run.
int main(int argc, char** argv) try {
  if (argc > 1 && std::string(argv[1]) != sternmul_backend()) return 77;
  return sternmul::test::evp::run() ? 0 : 1;
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}
