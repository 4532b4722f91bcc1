// An OpenSSL adapter beside our own direct call. Its cost is the difference between the two times.
#pragma once

#include <openssl/core_names.h>

#include <sternmul/ecmul/ecmul.hpp>

#include "evp/signers.hpp"
#include "harness.hpp"

namespace sternmul::bench::evp {

inline constexpr const char* direct_call = "our direct call";

/// The same P-256 values as OpenSSL's types and as ours.
struct Twins : Signers {
  EcGroup group{checked(EC_GROUP_new_by_curve_name(NID_X9_62_prime256v1))};
  std::vector<Bignum> integers;
  std::vector<EcPoint> ec_points;
  std::vector<SecretScalar<P256>> secrets;
  std::vector<Point<P256>> own_points;
  std::vector<EcdsaSignature<P256>> own_signatures;

  Twins() : Signers("P-256") {
    for (std::size_t i = 0; i < pool_size; ++i) {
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
};

Timing against_direct(const auto& adapted, const auto& direct, const auto& agree) {
  return measure({.agree = [&] { return agree(adapted(1), direct(1)); },
                  .ours = {[&](std::size_t i) { keep(adapted(i % pool_size)); }},
                  .peer = {[&](std::size_t i) { keep(direct(i % pool_size)); }}});
}

}  // namespace sternmul::bench::evp
