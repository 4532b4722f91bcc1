#include "support/adapter_calls/adapter_calls.hpp"

#include <sternmul/openssl.h>
#include <sternmul/secp256k1.h>
#include <sternmul/sodium.h>
#include <sternmul/sternmul.h>

#include <utility>

#include <openssl/provider.h>
#include <openssl/rand.h>

#include <sternmul/ecmul/curves/bls12_381_g2.hpp>
#include <sternmul/ecmul/curves/secp256k1.hpp>
#include <sternmul/openssl/ecdsa.hpp>

#include "support/evp/evp.hpp"
#include "support/probes/process.hpp"

namespace sternmul::test {
namespace {

using In = const std::uint8_t*;
using Out = std::uint8_t*;

/// A whole vector and a remainder.
constexpr std::size_t adapter_batch = 9;
constexpr std::size_t scalar_room = 32;

/// Some of P-256 is left to OpenSSL, on some back ends.
constexpr std::array curves_in_openssl{"secp256k1", "secp384r1"};

std::array<std::uint8_t, adapter_batch * scalar_room> scalars;
std::array<std::uint8_t, adapter_batch * STERNMUL_BLS12_381_G2_SIZE> results;
bool last_succeeded = false;

void choose_scalars(std::size_t set) {
  const std::array<std::uint8_t, randombytes_SEEDBYTES> seed{static_cast<std::uint8_t>(set)};
  randombytes_buf_deterministic(scalars.data(), scalars.size(), seed.data());
  if (set == 2) scalars.fill(1);
  if (set == 3) scalars.fill(0xfe);
}

/// `call` takes the results and the scalars, and returns zero if it succeeds.
SecretCall on_bytes(const std::string& name, const std::function<int(Out, In)>& call) {
  return {.name = name,
          .secrets = {"random", "another random", "bytes of 0x01", "bytes of 0xfe"},
          .choose = choose_scalars,
          .run = [call] { last_succeeded = call(results.data(), scalars.data()) == 0; },
          .succeeded = [](std::size_t) { return last_succeeded; },
          .allocates = true};
}

Bytes repeated(const Bytes& item) {
  Bytes all;
  for (std::size_t i = 0; i < adapter_batch; ++i) all = all + item;
  return all;
}

Bytes generator_of(const std::string& curve) {
  const Bytes one = Bytes{1} + Bytes(31);
  Bytes point(32);
  if (curve == "edwards25519") {
    evp::checked(crypto_scalarmult_ed25519_base_noclamp(point.data(), one.data()) == 0);
  } else if (curve == "ristretto255") {
    evp::checked(crypto_scalarmult_ristretto255_base(point.data(), one.data()) == 0);
  } else {
    const int nist = EC_curve_nist2nid(curve.c_str());
    const evp::EcGroup group = evp::group_named(nist != NID_undef ? OBJ_nid2sn(nist) : curve);
    point = evp::encode(group.get(), EC_GROUP_get0_generator(group.get()));
  }
  return point;
}

SecretCall prepared_product(const std::string& name, const char* curve, const Bytes& point) {
  static sternmul_prepared* prepared = nullptr;
  SecretCall call = on_bytes(name, [](Out q, In n) {
    return sternmul_prepared_mul(prepared, 0, n, scalar_room, q, results.size());
  });
  call.choose = [=](std::size_t set) {
    choose_scalars(set);
    sternmul_prepared_free(prepared);
    evp::checked(sternmul_prepared_new(curve, 0, point.data(), point.size(), 2, &prepared) == 0);
  };
  return call;
}

void add_c_calls(std::vector<SecretCall>& calls, const char* curve, const Bytes& generator) {
  const std::string name = std::string(curve) + " sternmul_";
  const Bytes p = repeated(generator);
  const std::size_t size = p.size() / adapter_batch;
  calls.push_back(on_bytes(name + "mul", [=](Out q, In n) {
    return sternmul_mul(curve, 0, n, scalar_room, p.data(), size, q, size);
  }));
  calls.push_back(on_bytes(name + "mul_base", [=](Out q, In n) {
    return sternmul_mul_base(curve, STERNMUL_COMPRESSED, n, scalar_room, q, size);
  }));
  calls.push_back(prepared_product(name + "prepared_mul", curve, generator));
  const bool has_ecdh = size % 2 == 1;  // SEC 1
  if (has_ecdh) {
    calls.push_back(on_bytes(name + "ecdh", [=](Out secret, In n) {
      return sternmul_ecdh(curve, 0, n, scalar_room, p.data(), size, secret, size);
    }));
  }
  if (size > 65) return;  // The wider curves' batches add time, and no code of the adapter's.
  calls.push_back(on_bytes(name + "batch_mul", [=](Out q, In n) {
    return sternmul_batch_mul(curve, STERNMUL_LITTLE_ENDIAN, 1, adapter_batch, n, scalar_room,
                              p.data(), size, q, p.size(), nullptr);
  }));
  calls.push_back(on_bytes(name + "batch_mul_base", [=](Out q, In n) {
    return sternmul_batch_mul_base(curve, 0, 1, adapter_batch, n, scalar_room, q, p.size());
  }));
  if (!has_ecdh) return;
  calls.push_back(on_bytes(name + "batch_ecdh", [=](Out secrets, In n) {
    return sternmul_batch_ecdh(curve, 0, 1, adapter_batch, n, scalar_room, p.data(), size, secrets,
                               p.size(), nullptr);
  }));
}

/// The adapter's code is the same for all of them, and this has its widest points.
void add_pairing_group_calls(std::vector<SecretCall>& calls) {
  constexpr const char* group = "BLS12-381-G2";
  std::size_t size = 0;
  if (sternmul_point_size(group, 0, &size) != STERNMUL_OK) return;  // The build leaves it out.
  Bytes generator;
  for (const auto& coordinate : {Bls12381G2::gx, Bls12381G2::gy}) {
    for (std::size_t byte = sizeof coordinate; byte-- > 0;) {
      generator.push_back(static_cast<std::uint8_t>(coordinate[byte / 8] >> (byte % 8 * 8)));
    }
  }
  add_c_calls(calls, group, generator);
}

void add_sodium_calls(std::vector<SecretCall>& calls, const std::string& name, const char* curve,
                      auto* base, auto* base_batch, auto* single, auto* batch) {
  const Bytes p = repeated(generator_of(curve));
  calls.push_back(on_bytes(name, [=](Out q, In n) { return single(q, n, p.data()); }));
  calls.push_back(on_bytes(name + ", base", base));
  calls.push_back(on_bytes(name + ", batch", [=](Out q, In n) {
    return batch(nullptr, q, n, p.data(), adapter_batch);
  }));
  calls.push_back(on_bytes(name + ", base, batch",
                           [=](Out q, In n) { return base_batch(nullptr, q, n, adapter_batch); }));
}

/// The generator, as libsecp256k1 holds it.
secp256k1_pubkey secp256k1_generator() {
  const Bytes bytes = generator_of("secp256k1");
  secp256k1_pubkey key;
  evp::checked(
      secp256k1_ec_pubkey_parse(secp256k1_context_static, &key, bytes.data(), bytes.size()) == 1);
  return key;
}

void add_secp256k1_calls(std::vector<SecretCall>& calls) {
  static std::array<secp256k1_pubkey, adapter_batch> keys;
  static std::array<secp256k1_pubkey*, adapter_batch> key_at;
  static std::array<Out, adapter_batch> output_at;
  for (std::size_t i = 0; i < adapter_batch; ++i) {
    key_at[i] = &keys[i];
    output_at[i] = &results[i * scalar_room];
  }
  const secp256k1_context* const ctx = secp256k1_context_static;
  const auto add = [&](const char* name, const std::function<int(In)>& call) {
    calls.push_back(on_bytes(name, [call](Out, In k) { return call(k) - 1; }));
    calls.back().choose = [generator = secp256k1_generator()](std::size_t set) {
      choose_scalars(set);
      keys.fill(generator);
    };
  };
  add("secp256k1_ecdh", [=](In k) {
    return sternmul_secp256k1_ecdh(ctx, output_at[0], key_at[0], k, nullptr, nullptr);
  });
  add("secp256k1_ecdh, many", [=](In k) {
    return sternmul_secp256k1_ecdh_many(ctx, nullptr, output_at.data(), key_at.data(), k, nullptr,
                                        nullptr, adapter_batch);
  });
  add("secp256k1_ec_pubkey_tweak_mul",
      [=](In k) { return sternmul_secp256k1_ec_pubkey_tweak_mul(ctx, key_at[0], k); });
  add("secp256k1_ec_pubkey_tweak_mul, many", [=](In k) {
    return sternmul_secp256k1_ec_pubkey_tweak_mul_many(ctx, nullptr, key_at.data(), k,
                                                       adapter_batch);
  });
}

void add_curve25519_calls(std::vector<SecretCall>& calls) {
  const Bytes p = repeated(Bytes{9} + Bytes(31));
  const auto add = [&](const char* name, const std::function<int(Out, In)>& call) {
    calls.push_back(on_bytes(name, call));
  };
  add("sternmul_x25519", [=](Out q, In n) { return sternmul_x25519(n, p.data(), q); });
  add("sternmul_x25519_public_key", [](Out q, In n) { return sternmul_x25519_public_key(n, q); });
  add("sternmul_batch_x25519", [=](Out q, In n) {
    return sternmul_batch_x25519(1, adapter_batch, n, p.data(), q, nullptr);
  });
  add("sternmul_batch_x25519_public_key",
      [](Out q, In n) { return sternmul_batch_x25519_public_key(1, adapter_batch, n, q); });
  add_sodium_calls(calls, "crypto_scalarmult", "edwards25519", sternmul_crypto_scalarmult_base,
                   sternmul_crypto_scalarmult_base_batch, sternmul_crypto_scalarmult,
                   sternmul_crypto_scalarmult_batch);
  add("crypto_box_beforenm",
      [=](Out k, In sk) { return sternmul_crypto_box_beforenm(k, p.data(), sk); });
  add("crypto_box_beforenm, batch", [=](Out k, In sk) {
    return sternmul_crypto_box_beforenm_batch(nullptr, k, p.data(), sk, adapter_batch);
  });
  add("crypto_sign_seed_keypair",
      [](Out keys, In seed) { return sternmul_crypto_sign_seed_keypair(keys, keys + 32, seed); });
  add("crypto_sign",
      [=](Out sm, In sk) { return sternmul_crypto_sign(sm, nullptr, p.data(), p.size(), sk); });
}

Bytes first_scalar() { return {scalars.begin(), scalars.begin() + scalar_room}; }

/// A context that prefers our provider. It is never freed.
OSSL_LIB_CTX* provider_library() {
  static OSSL_LIB_CTX* const library = [] {
    OSSL_LIB_CTX* const made = evp::checked(OSSL_LIB_CTX_new());
    evp::checked(OSSL_PROVIDER_set_default_search_path(made, STERNMUL_PROVIDER_DIR));
    evp::checked(OSSL_PROVIDER_try_load(made, "sternmul", 1));
    evp::checked(EVP_set_default_properties(made, "?provider=sternmul"));
    return made;
  }();
  return library;
}

/// Throws unless the key is the provider's.
evp::Pkey ours(evp::Pkey key) {
  const std::string_view owner = OSSL_PROVIDER_get0_name(EVP_PKEY_get0_provider(key.get()));
  evp::checked(owner == "sternmul");
  return key;
}

SecretCall provider_exchange(const char* curve) {
  static EVP_PKEY_CTX* exchange = nullptr;
  OSSL_LIB_CTX* const library = provider_library();
  SecretCall call = on_bytes(std::string(curve) + " EVP_PKEY_derive", [](Out secret, In) {
    std::size_t size = results.size();
    return EVP_PKEY_derive(exchange, secret, &size) - 1;
  });
  const bool is_raw = std::string_view(curve) == "X25519";
  call.choose = [=, point = is_raw ? Bytes{9} + Bytes(31) : generator_of(curve)](std::size_t set) {
    choose_scalars(set);
    const evp::Pkey key = ours(is_raw ? evp::raw_private_key(library, curve, first_scalar())
                                      : evp::import_key(library, curve, {}, first_scalar()));
    const evp::Pkey peer = is_raw ? evp::raw_public_key(library, curve, point)
                                  : evp::import_key(library, curve, point);
    EVP_PKEY_CTX_free(std::exchange(exchange, evp::context_for(library, key).release()));
    evp::checked(EVP_PKEY_derive_init(exchange) == 1);
    evp::checked(EVP_PKEY_derive_set_peer(exchange, peer.get()));
  };
  return call;
}

/// The signature is public, so a copy of it may stay.
SecretCall provider_ed25519_signing() {
  static EVP_MD_CTX* signer = nullptr;
  SecretCall call = on_bytes("ED25519 EVP_DigestSign", [](Out signature, In) {
    const std::array<std::uint8_t, 3> message{1, 2, 3};
    std::size_t size = results.size();
    return EVP_DigestSign(signer, signature, &size, message.data(), message.size()) - 1;
  });
  call.choose = [library = provider_library()](std::size_t set) {
    choose_scalars(set);
    const evp::Pkey key = ours(evp::raw_private_key(library, "ED25519", first_scalar()));
    EVP_MD_CTX_free(std::exchange(signer, evp::checked(EVP_MD_CTX_new())));
    evp::checked(
        EVP_DigestSignInit_ex(signer, nullptr, nullptr, library, nullptr, key.get(), nullptr));
  };
  call.copied_results = {std::as_writable_bytes(std::span(results).first(64))};
  return call;
}

enum class KeySource { generation, import };

/// A key whose private half is the first scalar. A copy of its public half may stay.
SecretCall provider_raw_key(const char* type, KeySource source) {
  static EVP_PKEY_CTX* maker = nullptr;
  static const RAND_METHOD scalar_source = [] {
    RAND_METHOD method{};
    method.bytes = [](Out bytes, int size) {
      std::copy_n(scalars.begin(), size, bytes);
      return 1;
    };
    return method;
  }();
  const bool generates = source == KeySource::generation;
  const auto make = [=](Out public_key, In) {
    OSSL_PARAM params[] = {OSSL_PARAM_octet_string("priv", scalars.data(), scalar_room), {}};
    EVP_PKEY* key = nullptr;
    if (generates) {
      RAND_set_rand_method(&scalar_source);
      EVP_PKEY_generate(maker, &key);
      RAND_set_rand_method(nullptr);
    } else {
      EVP_PKEY_fromdata(maker, &key, EVP_PKEY_KEYPAIR, params);
    }
    const evp::Pkey owned(key);
    return EVP_PKEY_get_octet_string_param(key, "pub", public_key, scalar_room, nullptr) - 1;
  };
  SecretCall call =
      on_bytes(std::string(type) + (generates ? " EVP_PKEY_generate" : " EVP_PKEY_fromdata"), make);
  call.choose = [=, library = provider_library()](std::size_t set) {
    choose_scalars(set);
    const evp::Pkey blank = ours(evp::blank_key(library, type));
    EVP_PKEY_CTX_free(std::exchange(maker, evp::context_for(library, blank).release()));
    evp::checked((generates ? EVP_PKEY_keygen_init : EVP_PKEY_fromdata_init)(maker) == 1);
  };
  call.copied_results = {std::as_writable_bytes(std::span(results).first(scalar_room))};
  return call;
}

void add_provider_calls(std::vector<SecretCall>& calls) {
  for (const char* curve : curves_in_openssl) calls.push_back(provider_exchange(curve));
  // There the exchange is OpenSSL's. A child asks, so that this process chooses no back end yet.
  if (!holds_in_child([] { return std::string_view(sternmul_backend()) == "portable"; })) {
    calls.push_back(provider_exchange("X25519"));
  }
  calls.push_back(provider_ed25519_signing());
  for (const char* type : {"X25519", "ED25519"}) {
    calls.push_back(provider_raw_key(type, KeySource::generation));
    calls.push_back(provider_raw_key(type, KeySource::import));
  }
}

constexpr std::array<std::uint8_t, 32> signed_digest{1, 2, 3};

/// The signature is r followed by s, since the length of DER depends on it. On this curve a
/// candidate for the nonce is all but never refused, which would be public too.
void add_signing_calls(std::vector<SecretCall>& calls) {
  for (const std::size_t count : {std::size_t{1}, adapter_batch}) {
    const std::string items = ", " + std::to_string(count) + " at once";
    std::vector<sternmul_ECDSA_raw_request> raw(count);
    for (std::size_t i = 0; i < count; ++i) {
      raw[i] = {&scalars[i * scalar_room], signed_digest.data(), signed_digest.size(),
                &results[i * 2 * scalar_room]};
    }
    calls.push_back(on_bytes("sternmul_ECDSA_sign_raw_batch" + items, [=](Out, In) {
      return sternmul_ECDSA_sign_raw_batch("secp256k1", scalar_room, raw.data(), count, nullptr,
                                           nullptr) -
             1;
    }));

    static std::array<sternmul_ECDSA_request, adapter_batch> requests{};
    static std::array<std::size_t, adapter_batch> lengths;
    calls.push_back(on_bytes("sternmul_ECDSA_sign_batch" + items, [=](Out, In) {
      return sternmul_ECDSA_sign_batch(requests.data(), count, STERNMUL_ECDSA_R_S, lengths.data(),
                                       nullptr, nullptr) -
             1;
    }));
    calls.back().choose = [=](std::size_t set) {
      choose_scalars(set);
      EVP_PKEY_free(requests[0].key);
      EVP_PKEY* key = evp::import_key(nullptr, "secp256k1", {}, first_scalar()).release();
      for (std::size_t i = 0; i < count; ++i) {
        requests[i] = {key, raw[i].digest, raw[i].digest_len, raw[i].signature, 2 * scalar_room};
      }
    };
  }

  static std::array<SecretScalar<Secp256k1>, adapter_batch> keys;
  static std::array<EcdsaSignature<Secp256k1>, adapter_batch> signatures;
  static std::array<Status, adapter_batch> statuses;
  const std::vector<ByteSpan> digests(adapter_batch, signed_digest);
  calls.push_back(on_bytes("batch_ecdsa_sign_hedged", [=](Out, In) {
    batch_ecdsa_sign_hedged<Secp256k1>(keys, digests, signatures, statuses);
    return statuses[0] == Status::ok ? 0 : 1;
  }));
  calls.back().copied_results = {std::as_writable_bytes(std::span(signatures))};
  calls.back().choose = [](std::size_t set) {
    choose_scalars(set);
    for (std::size_t i = 0; i < adapter_batch; ++i) {
      keys[i] = SecretScalar<Secp256k1>::from_bytes({&scalars[i * scalar_room], scalar_room});
    }
  };
}

}  // namespace

std::vector<SecretCall> constant_time_adapter_calls() {
  evp::checked(sodium_init() >= 0);
  std::vector<SecretCall> calls;
  for (std::size_t i = 0; const char* curve = sternmul_curve_name(i); ++i) {
    add_c_calls(calls, curve, generator_of(curve));
  }
  add_pairing_group_calls(calls);
  add_sodium_calls(calls, "crypto_scalarmult_ed25519", "edwards25519",
                   sternmul_crypto_scalarmult_ed25519_base,
                   sternmul_crypto_scalarmult_ed25519_base_batch,
                   sternmul_crypto_scalarmult_ed25519, sternmul_crypto_scalarmult_ed25519_batch);
  add_sodium_calls(calls, "crypto_scalarmult_ed25519_noclamp", "edwards25519",
                   sternmul_crypto_scalarmult_ed25519_base_noclamp,
                   sternmul_crypto_scalarmult_ed25519_base_noclamp_batch,
                   sternmul_crypto_scalarmult_ed25519_noclamp,
                   sternmul_crypto_scalarmult_ed25519_noclamp_batch);
  add_sodium_calls(calls, "crypto_scalarmult_ristretto255", "ristretto255",
                   sternmul_crypto_scalarmult_ristretto255_base,
                   sternmul_crypto_scalarmult_ristretto255_base_batch,
                   sternmul_crypto_scalarmult_ristretto255,
                   sternmul_crypto_scalarmult_ristretto255_batch);
  add_secp256k1_calls(calls);
  add_curve25519_calls(calls);
  add_provider_calls(calls);
  add_signing_calls(calls);
  return calls;
}

std::vector<SecretCall> openssl_drop_in_calls() {
  std::vector<SecretCall> calls;
  for (const char* curve : curves_in_openssl) {
    const std::shared_ptr group = evp::group_named(curve);
    const std::shared_ptr product = evp::EcPoint(evp::checked(EC_POINT_new(group.get())));
    const std::shared_ptr k = evp::bignum(Bytes(scalar_room, 1));
    calls.push_back(on_bytes(std::string(curve) + " sternmul_EC_POINT_mul", [=](Out, In) {
      const EC_POINT* g = EC_GROUP_get0_generator(group.get());
      return sternmul_EC_POINT_mul(group.get(), product.get(), k.get(), g, k.get(), nullptr) - 1;
    }));
    calls.back().choose = [k](std::size_t set) {
      choose_scalars(set);
      evp::checked(BN_bin2bn(scalars.data(), scalar_room, k.get()));
    };
  }
  return calls;
}

}  // namespace sternmul::test
