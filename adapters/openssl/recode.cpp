#include "recode.hpp"

#include <algorithm>
#include <string>

#include <sternmul/openssl.h>
#include <sternmul/ecmul/detail/natural.hpp>
#include <sternmul/ecmul/detail/serialise.hpp>
#include <sternmul/recoding/recoders.hpp>

#include "internal/errors.hpp"

namespace sternmul::detail::ossl {
namespace {

std::vector<Limb> magnitude_of(const BIGNUM* integer) {
  std::vector<std::uint8_t> bytes(static_cast<std::size_t>(BN_num_bytes(integer)));
  BN_bn2bin(integer, bytes.data());
  std::vector<Limb> limbs(limbs_for(8 * bytes.size()));
  load_limbs(bytes, ByteOrder::big_endian, limbs);
  return limbs;
}

std::span<Digit> recode_magnitude(std::span<const Limb> limbs, int recoding, int width,
                                  std::span<Digit> out) {
  switch (recoding) {
    case STERNMUL_BN_BINARY:
      return binary_vartime(limbs, out);
    case STERNMUL_BN_NAF:
      return naf_vartime(limbs, out);
    case STERNMUL_BN_SHORTEST:
      return shortest_vartime(limbs, out);
    case STERNMUL_BN_WNAF:
      return wnaf_vartime(limbs, Width(width), out);
    default:
      throw std::invalid_argument("there is no recoding " + std::to_string(recoding));
  }
}

std::vector<Digit> form_of(const BIGNUM* integer, int recoding, int width) {
  const std::vector<Limb> limbs = magnitude_of(integer);
  std::vector<Digit> form(max_digits(limbs.size()));
  form.resize(recode_magnitude(limbs, recoding, width, form).size());
  if (BN_is_negative(integer) != 0) {
    for (Digit& digit : form) digit = static_cast<Digit>(-digit);
  }
  return form;
}

}  // namespace

std::vector<Digit> cheapest_chain_vartime(const BIGNUM* integer) {
  // Width w has about bits / (w + 1) non-zero digits, and a table of 2^(w - 2) points.
  const auto additions = [bits = BN_num_bits(integer)](int width) {
    return bits / (width + 1) + (1 << (width - 2));
  };
  int width = 3;
  while (width < Width::max && additions(width + 1) < additions(width)) ++width;
  const auto weight = static_cast<int>(naf_weight_vartime(magnitude_of(integer)));
  return form_of(integer, weight <= additions(width) ? STERNMUL_BN_SHORTEST : STERNMUL_BN_WNAF,
                 width);
}

}  // namespace sternmul::detail::ossl

int sternmul_BN_recode_vartime(const BIGNUM* n, int recoding, int width, int16_t* digits,
                               size_t* count) {
  using namespace sternmul::detail::ossl;
  return guarded(ERR_LIB_BN, 0, [&] {
    if (n == nullptr || count == nullptr) fail(ERR_LIB_BN, ERR_R_PASSED_NULL_PARAMETER);
    const auto form = form_of(n, recoding, width);
    if (digits != nullptr) {
      if (*count < form.size()) fail(ERR_LIB_EC, EC_R_BUFFER_TOO_SMALL);
      std::copy(form.begin(), form.end(), digits);
    }
    *count = form.size();
    return 1;
  });
}
