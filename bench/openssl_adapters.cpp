// The OpenSSL adapter and the provider: beside stock OpenSSL, and beside our own direct calls.

#include <sternmul/openssl.h>

#include <string>
#include <vector>

#include <openssl/core_names.h>
#include <openssl/provider.h>
#include <openssl/x509.h>

#include <sternmul/ecmul/ecmul.hpp>

#include "harness.hpp"
#include "internal/errors.hpp"
#include "internal/handles.hpp"

namespace sternmul::bench::evp {
namespace {

using namespace detail::ossl;
using Bytes = std::vector<std::uint8_t>;

constexpr std::size_t key_count = 1024;
constexpr std::array<std::uint8_t, 32> digest{0x5a, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13};

/// A context that other rows have not used, like the next one.
OSSL_LIB_CTX* without_provider() {
  static OSSL_LIB_CTX* const library = checked(OSSL_LIB_CTX_new());
  return library;
}

OSSL_LIB_CTX* with_provider() {
  static OSSL_LIB_CTX* const library = [] {
    OSSL_LIB_CTX* context = checked(OSSL_LIB_CTX_new());
    checked(OSSL_PROVIDER_set_default_search_path(context, STERNMUL_PROVIDER_DIR));
    checked(OSSL_PROVIDER_try_load(context, "sternmul", 1));
    checked(EVP_set_default_properties(context, "?provider=sternmul"));
    return context;
  }();
  return library;
}

Bytes output_of(const auto& call) {
  Bytes output(200);
  std::size_t size = output.size();
  checked(call(output.data(), &size) > 0);
  output.resize(size);
  return output;
}

PkeyContext started(OSSL_LIB_CTX* library, const Pkey& key, int (*start)(EVP_PKEY_CTX*)) {
  PkeyContext context(checked(EVP_PKEY_CTX_new_from_pkey(library, key.get(), nullptr)));
  checked(start(context.get()) > 0);
  return context;
}

Bytes sign(const PkeyContext& context) {
  return output_of([&](auto... out) {
    return EVP_PKEY_sign(context.get(), out..., digest.data(), digest.size());
  });
}

bool verify(const PkeyContext& context, const Bytes& signature) {
  return EVP_PKEY_verify(context.get(), signature.data(), signature.size(), digest.data(),
                         digest.size()) == 1;
}

Bytes derive(const PkeyContext& context) {
  return output_of([&](auto... out) { return EVP_PKEY_derive(context.get(), out...); });
}

Bytes public_bytes(const Pkey& key) {
  return output_of([&](std::uint8_t* bytes, std::size_t* size) {
    return EVP_PKEY_get_octet_string_param(key.get(), OSSL_PKEY_PARAM_PUB_KEY, bytes, *size, size);
  });
}

/// Keys that differ, each with a signature on `digest`, all made through the provider.
struct Signers {
  std::string curve;
  std::vector<Pkey> keys;
  std::vector<Bytes> points;
  std::vector<Bytes> signatures;

  explicit Signers(std::string name) : curve(std::move(name)) {
    while (keys.size() < key_count) {
      keys.push_back(generate(with_provider()));
      points.push_back(public_bytes(keys.back()));
      signatures.push_back(sign(started(with_provider(), keys.back(), EVP_PKEY_sign_init)));
    }
  }

  Pkey generate(OSSL_LIB_CTX* library) const {
    return Pkey(checked(EVP_PKEY_Q_keygen(library, nullptr, "EC", curve.c_str())));
  }

  Pkey import_public(OSSL_LIB_CTX* library, std::size_t i) const {
    auto* point = const_cast<std::uint8_t*>(points[i].data());
    std::array params{
        OSSL_PARAM_construct_utf8_string("group", const_cast<char*>(curve.c_str()), 0),
        OSSL_PARAM_construct_octet_string("pub", point, points[i].size()),
        OSSL_PARAM_construct_end()};
    const PkeyContext context(checked(EVP_PKEY_CTX_new_from_name(library, "EC", nullptr)));
    EVP_PKEY* key = nullptr;
    checked(EVP_PKEY_fromdata_init(context.get()) > 0 &&
            EVP_PKEY_fromdata(context.get(), &key, EVP_PKEY_PUBLIC_KEY, params.data()) > 0);
    return Pkey(key);
  }
};

/// Times `job(library, i)`, which says whether its result is right, with the provider and without.
Timing with_and_without(const auto& job) {
  const auto side = [&](OSSL_LIB_CTX* library) {
    return Side{[&job, library](std::size_t i) { keep(job(library, i % key_count)); }};
  };
  return measure({.agree = [&] { return job(with_provider(), 1) && job(without_provider(), 1); },
                  .ours = side(with_provider()),
                  .peer = side(without_provider())});
}

/// Whole operations on keys that are used once, where the provider's own costs weigh the most.
void add_fresh_key_rows(const std::string& curve) {
  const auto add = [&](const char* name, auto job) {
    add_row("provider/" + curve + "/" + name, "OpenSSL without it", [=] {
      const Signers signers(curve);
      return with_and_without(
          [&](OSSL_LIB_CTX* library, std::size_t i) { return job(signers, library, i); });
    });
  };
  add("fresh_sign", [](const Signers& signers, OSSL_LIB_CTX* library, std::size_t) {
    return !sign(started(library, signers.generate(library), EVP_PKEY_sign_init)).empty();
  });
  add("fresh_verify", [](const Signers& signers, OSSL_LIB_CTX* library, std::size_t i) {
    const Pkey key = signers.import_public(library, i);
    return verify(started(library, key, EVP_PKEY_verify_init), signers.signatures[i]);
  });
  add("fresh_ecdh", [](const Signers& signers, OSSL_LIB_CTX* library, std::size_t i) {
    const PkeyContext context = started(library, signers.generate(library), EVP_PKEY_derive_init);
    checked(EVP_PKEY_derive_set_peer(context.get(), signers.import_public(library, i).get()) > 0);
    return !derive(context).empty();
  });
}

/// A key from a certificate belongs to the default provider, and is exported to ours at first use.
/// A copy stands for a key just decoded.
Timing time_foreign_verify(const std::string& curve) {
  const Signers signers(curve);
  std::vector<Pkey> keys(key_count);
  for (std::size_t i = 0; i < key_count; ++i)
    keys[i] = signers.import_public(without_provider(), i);
  return with_and_without([&](OSSL_LIB_CTX* library, std::size_t i) {
    const Pkey key(checked(EVP_PKEY_dup(keys[i].get())));
    return verify(started(library, key, EVP_PKEY_verify_init), signers.signatures[i]);
  });
}

/// With the decoding, which our being loaded could slow down.
Timing time_decoded_verify() {
  const Signers signers("P-256");
  // A context that has encoded a key decodes more slowly ever after, so a third one encodes.
  const LibraryContext scribe(checked(OSSL_LIB_CTX_new()));
  std::vector<Bytes> encodings;
  while (encodings.size() < key_count) {
    const Pkey key = signers.import_public(scribe.get(), encodings.size());
    std::uint8_t* der = encodings.emplace_back(i2d_PUBKEY(key.get(), nullptr)).data();
    checked(i2d_PUBKEY(key.get(), &der) > 0);
  }
  return with_and_without([&](OSSL_LIB_CTX* library, std::size_t i) {
    const std::uint8_t* der = encodings[i].data();
    const Pkey key(
        checked(d2i_PUBKEY_ex(nullptr, &der, std::ssize(encodings[i]), library, nullptr)));
    return verify(started(library, key, EVP_PKEY_verify_init), signers.signatures[i]);
  });
}

Timing time_ed25519_verify() {
  std::vector<Bytes> keys;
  std::vector<Bytes> signatures;
  while (keys.size() < key_count) {
    const Pkey key(checked(EVP_PKEY_Q_keygen(nullptr, nullptr, "ED25519")));
    const DigestContext context(checked(EVP_MD_CTX_new()));
    checked(EVP_DigestSignInit(context.get(), nullptr, nullptr, nullptr, key.get()) > 0);
    keys.push_back(public_bytes(key));
    signatures.push_back(output_of([&](auto... out) {
      return EVP_DigestSign(context.get(), out..., digest.data(), digest.size());
    }));
  }
  return with_and_without([&](OSSL_LIB_CTX* library, std::size_t i) {
    const Pkey key(EVP_PKEY_new_raw_public_key_ex(library, "ED25519", nullptr, keys[i].data(), 32));
    const DigestContext context(checked(EVP_MD_CTX_new()));
    return EVP_DigestVerifyInit_ex(context.get(), nullptr, nullptr, library, nullptr, key.get(),
                                   nullptr) > 0 &&
           EVP_DigestVerify(context.get(), signatures[i].data(), 64, digest.data(),
                            digest.size()) == 1;
  });
}

Timing time_batch_verify() {
  const Signers signers("P-256");
  std::vector<Pkey> keys;
  std::vector<PkeyContext> contexts;
  std::vector<sternmul_ECDSA_claim> claims;
  for (const Bytes& signature : signers.signatures) {
    const Pkey& key = keys.emplace_back(signers.import_public(nullptr, keys.size()));
    contexts.push_back(started(nullptr, key, EVP_PKEY_verify_init));
    claims.push_back({key.get(), digest.data(), digest.size(), signature.data(), signature.size()});
  }
  std::vector<int> results(key_count);
  const auto ours = [&](std::size_t) {
    return sternmul_ECDSA_verify_batch_vartime(claims.data(), key_count, results.data(), nullptr,
                                               nullptr) == 1;
  };
  const auto peer = [&](std::size_t i) {
    return verify(contexts[i % key_count], signers.signatures[i % key_count]);
  };
  return measure(
      {.agree = [&] { return ours(0) && peer(0); }, .ours = {ours, key_count}, .peer = {peer}});
}

/// The same P-256 values as OpenSSL's types and as ours. The cost of an adapter is the difference
/// between the two times of its row.
struct TwoForms : Signers {
  EcGroup group{checked(EC_GROUP_new_by_curve_name(NID_X9_62_prime256v1))};
  std::vector<Bignum> integers;
  std::vector<EcPoint> ec_points;
  std::vector<SecretScalar<P256>> secrets;
  std::vector<Point<P256>> own_points;
  std::vector<EcdsaSignature<P256>> own_signatures;

  TwoForms() : Signers("P-256") {
    for (std::size_t i = 0; i < key_count; ++i) {
      BIGNUM* integer = nullptr;
      checked(EVP_PKEY_get_bn_param(keys[i].get(), OSSL_PKEY_PARAM_PRIV_KEY, &integer));
      integers.emplace_back(integer);
      secrets.push_back(SecretScalar<P256>::from_bytes(padded(integer)));
      own_points.push_back(Point<P256>::decode(points[i]).value());
      EC_POINT* point = ec_points.emplace_back(checked(EC_POINT_new(group.get()))).get();
      checked(EC_POINT_oct2point(group.get(), point, points[i].data(), points[i].size(), nullptr));
      const std::uint8_t* der = signatures[i].data();
      const EcdsaSig parts(checked(d2i_ECDSA_SIG(nullptr, &der, std::ssize(signatures[i]))));
      own_signatures.push_back(
          {padded(ECDSA_SIG_get0_r(parts.get())), padded(ECDSA_SIG_get0_s(parts.get()))});
    }
  }

  static std::array<std::uint8_t, 32> padded(const BIGNUM* integer) {
    std::array<std::uint8_t, 32> bytes;
    BN_bn2binpad(integer, bytes.data(), bytes.size());
    return bytes;
  }

  [[nodiscard]] std::vector<PkeyContext> contexts(int (*start)(EVP_PKEY_CTX*)) const {
    std::vector<PkeyContext> all(key_count);
    for (std::size_t i = 0; i < key_count; ++i) all[i] = started(with_provider(), keys[i], start);
    return all;
  }
};

Timing against_direct(const auto& adapted, const auto& direct, const auto& agree) {
  return measure({.agree = [&] { return agree(adapted(1), direct(1)); },
                  .ours = {[&](std::size_t i) { keep(adapted(i % key_count)); }},
                  .peer = {[&](std::size_t i) { keep(direct(i % key_count)); }}});
}

Timing time_mul_overhead(decltype(&EC_POINT_mul) adapter, const auto& direct) {
  const TwoForms in;
  const BnContext context(checked(BN_CTX_new()));
  const EcPoint result(checked(EC_POINT_new(in.group.get())));
  return against_direct(
      [&](std::size_t i) {
        return adapter(in.group.get(), result.get(), nullptr, in.ec_points[i].get(),
                       in.integers[i].get(), context.get());
      },
      [&](std::size_t i) { return direct(in.secrets[i], in.own_points[i]); },
      [&](int done, const Point<P256>& product) {
        const Bignum x(checked(BN_new()));
        EC_POINT_get_affine_coordinates(in.group.get(), result.get(), x.get(), nullptr, nullptr);
        return done == 1 && TwoForms::padded(x.get()) == product.x();
      });
}

/// The direct call is given its nonce, so the provider's cost includes making one.
Timing time_sign_overhead() {
  const TwoForms in;
  const auto contexts = in.contexts(EVP_PKEY_sign_init);
  return against_direct(
      [&](std::size_t i) { return sign(contexts[i]); },
      [&](std::size_t i) { return ecdsa_sign(in.secrets[i], digest, in.secrets[i ^ 1]).value(); },
      [&](const Bytes& der, const EcdsaSignature<P256>& signature) {
        return verify(started(nullptr, in.keys[1], EVP_PKEY_verify_init), der) &&
               ecdsa_verify_vartime(in.own_points[1], digest, signature) == Verdict::valid;
      });
}

/// No key is used often enough to earn a table.
Timing time_verify_overhead() {
  const TwoForms in;
  const auto contexts = in.contexts(EVP_PKEY_verify_init);
  return against_direct(
      [&](std::size_t i) { return verify(contexts[i], in.signatures[i]); },
      [&](std::size_t i) {
        return ecdsa_verify_vartime(in.own_points[i], digest, in.own_signatures[i]);
      },
      [](bool valid, Verdict verdict) { return valid && verdict == Verdict::valid; });
}

Timing time_ecdh_overhead() {
  const TwoForms in;
  const auto contexts = in.contexts(EVP_PKEY_derive_init);
  for (std::size_t i = 0; i < key_count; ++i) {
    checked(EVP_PKEY_derive_set_peer(contexts[i].get(), in.keys[i ^ 1].get()) > 0);
  }
  return against_direct(
      [&](std::size_t i) { return derive(contexts[i]); },
      [&](std::size_t i) { return ecdh(in.secrets[i], in.own_points[i ^ 1]).value(); },
      [](const Bytes& first, const SharedSecret<P256>& second) {
        return first == Bytes(second.bytes().begin(), second.bytes().end());
      });
}

const Rows adapter_rows([] {
  // OpenSSL is strong on the first two, and generic on the rest.
  for (const std::string curve : {"P-256", "P-521", "P-384"}) {
    add_fresh_key_rows(curve);
    add_row("provider/" + curve + "/foreign_verify", "OpenSSL without it",
            [=] { return time_foreign_verify(curve); });
  }
  add_row("provider/P-256/decoded_verify", "OpenSSL without it", time_decoded_verify);
  add_row("provider/Ed25519/fresh_verify", "OpenSSL without it", time_ed25519_verify);
  add_row("openssl/P-256/batch_verify", "OpenSSL EVP_PKEY_verify", time_batch_verify);

  constexpr const char* direct = "our direct call";
  add_row("provider/overhead/sign", direct, time_sign_overhead);
  add_row("provider/overhead/verify", direct, time_verify_overhead);
  add_row("provider/overhead/ecdh", direct, time_ecdh_overhead);
  add_row("openssl/overhead/mul", direct, [] {
    return time_mul_overhead(sternmul_EC_POINT_mul,
                             [](const auto& k, const auto& p) { return mul(k, p); });
  });
  add_row("openssl/overhead/mul_vartime", direct, [] {
    return time_mul_overhead(sternmul_EC_POINT_mul_vartime, [](const auto& k, const auto& p) {
      return mul_vartime(declassify(k), p);
    });
  });
});

}  // namespace
}  // namespace sternmul::bench::evp
