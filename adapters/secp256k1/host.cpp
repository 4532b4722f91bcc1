#include "host.hpp"

#include <secp256k1_preallocated.h>

#include <sternmul/recoding/detail/built_once.hpp>

namespace sternmul::secp256k1 {
namespace {

/// In static memory, since the host ends the process if it cannot allocate a context. One takes
/// about 200 bytes in every release from 0.2 on.
const secp256k1_context* make_quiet_context() {
  constexpr unsigned flags = SECP256K1_CONTEXT_NONE;
  alignas(std::max_align_t) static std::array<std::byte, 2048> room;
  secp256k1_context* context = secp256k1_context_preallocated_size(flags) <= room.size()
                                   ? secp256k1_context_preallocated_create(room.data(), flags)
                                   : secp256k1_context_create(flags);
  const auto ignore = [](const char* /*message*/, void* /*data*/) {};
  secp256k1_context_set_illegal_callback(context, ignore, nullptr);
  return context;
}

}  // namespace

const secp256k1_context* quiet_context() { return detail::built_once<make_quiet_context>(); }

Point<Secp256k1> read_key(const secp256k1_pubkey* key) {
  std::array<std::uint8_t, EncodedPoint<Secp256k1>::max_size> bytes;
  std::size_t size = bytes.size();
  if (secp256k1_ec_pubkey_serialize(quiet_context(), bytes.data(), &size, key,
                                    SECP256K1_EC_UNCOMPRESSED) == 0) {
    return {};
  }
  const Result<Point<Secp256k1>> point = Point<Secp256k1>::decode(bytes);
  return point ? point.value() : Point<Secp256k1>{};
}

bool write_key(const Point<Secp256k1>& point, secp256k1_pubkey& key) {
  const EncodedPoint<Secp256k1> encoded = detail::made_public(point.encode());
  if (secp256k1_ec_pubkey_parse(quiet_context(), &key, encoded.bytes.data(),
                                encoded.bytes.size()) == 1) {
    return true;
  }
  key = {};
  return false;
}

}  // namespace sternmul::secp256k1
