// One row for each public call of ecmul. Every check finds its calls here: a row that says `secret`
// joins the taint, trace and residue checks, and each row the random, emulated and resource checks.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace sternmul::test {

/// Whether the call promises constant time.
enum class Handles { secret, known };

/// The curves that have a call.
enum class On {
  all,
  weierstrass,
  short_weierstrass,  ///< those, and the pairing groups
  pairing,
  signing,  ///< by ECDSA or Ed25519
  affine,   ///< all but ristretto255
  edwards25519,
  ristretto255,
  secp256k1,
};

/// What it reads of an `Item` besides k, l and p.
enum class Reads {
  no_more,
  q,
  long_bytes,    ///< `bytes`, twice as long as a scalar
  scalar_bytes,  ///< `bytes`, which should hold a scalar
  point_bytes,   ///< `bytes`, which should hold a point
  key_bytes,     ///< `private_key_of`, in the place of a scalar
  digest,
  claim,  ///< the digest and the signature
  form,
  steps,  ///< those of the first item
};

enum class Gives {
  scalar,  ///< in `order_bytes` bytes
  point,
  sum,  ///< one point for all items
  truth,
  bytes,
  published,  ///< bytes that the library makes public
};

/// What an item gives beside its status, if it fails.
enum class Fails { never, with_nothing, with_output };

/// The forms in which it comes, as bits.
namespace ways {
enum Bits : unsigned { single = 1, batch = 2, both = 3, in_place = 4, prepared = 8 };
}

// clang-format off
#define STERNMUL_OPERATIONS(ROW) \
  ROW(scalar_from_bytes,  secret, all,               single,                     long_bytes,   scalar,    never)        /* reduced */ \
  ROW(residue_reduce,     secret, all,               single,                     long_bytes,   scalar,    never)        /* modulo n */ \
  ROW(residue_decode,     secret, all,               single,                     scalar_bytes, scalar,    with_nothing) \
  ROW(scalar_decode,      secret, all,               single,                     scalar_bytes, scalar,    with_nothing) \
  ROW(residue_formula,    secret, all,               single,                     no_more,      scalar,    never)        /* l - 1 / (k l + k) */ \
  ROW(scalar_add,         secret, all,               single,                     no_more,      scalar,    never)        /* k + l */ \
  ROW(scalar_subtract,    secret, all,               single,                     no_more,      scalar,    never) \
  ROW(scalar_multiply,    secret, all,               single,                     no_more,      scalar,    never) \
  ROW(scalar_negate,      secret, all,               single,                     no_more,      scalar,    never) \
  ROW(scalar_invert,      secret, all,               single,                     no_more,      scalar,    never) \
  ROW(encode,             secret, all,               both,                       no_more,      bytes,     never) \
  ROW(coordinates,        secret, affine,            single,                     no_more,      bytes,     never)        /* x and y of p */ \
  ROW(equal,              secret, all,               single,                     q,            truth,     never) \
  ROW(residue_equal,      secret, all,               single,                     no_more,      truth,     never)        /* k = l modulo n */ \
  ROW(in_subgroup,        known,  all,               single,                     no_more,      truth,     never) \
  ROW(ecdh,               secret, weierstrass,       both,                       no_more,      bytes,     with_output)  /* x of k p */ \
  ROW(x25519,             secret, edwards25519,      both,                       key_bytes,    bytes,     with_output)  /* with the bytes of p */ \
  ROW(x25519_public_key,  secret, edwards25519,      both,                       key_bytes,    published, never) \
  ROW(ed25519_sign,       secret, edwards25519,      single,                     key_bytes,    published, never)        /* the public key, and its signature of `digest` */ \
  ROW(sign,               secret, weierstrass,       both,                       digest,       published, with_nothing) /* with key k and nonce l */ \
  ROW(verify,             known,  signing,           both | prepared,            claim,        truth,     never)        /* under p */ \
  ROW(bip340_verify,      known,  secp256k1,         both,                       claim,        truth,     never)        /* under the x of p */ \
  ROW(mul,                secret, all,               both | in_place | prepared, no_more,      point,     never)        /* k p */ \
  ROW(mul_base,           secret, all,               both,                       no_more,      point,     never) \
  ROW(mul_add,            secret, all,               single | prepared,          no_more,      point,     never)        /* l G + k p */ \
  ROW(multi_mul,          secret, all,               batch,                      no_more,      sum,       never) \
  ROW(mul_vartime,        known,  all,               both | in_place | prepared, no_more,      point,     never) \
  ROW(mul_base_vartime,   known,  all,               both,                       no_more,      point,     never) \
  ROW(mul_each_vartime,   known,  all,               batch | in_place,           no_more,      point,     never)        /* by the first item's k */ \
  ROW(mul_add_vartime,    known,  all,               single | prepared,          no_more,      point,     never) \
  ROW(multi_mul_vartime,  known,  all,               batch,                      no_more,      sum,       never) \
  ROW(multi_mul_prepared, known,  short_weierstrass, batch,                      no_more,      sum,       never)        /* over `PreparedBases` */ \
  ROW(declassify,         known,  all,               single,                     no_more,      point,     never)        /* k G, where k was secret first */ \
  ROW(evaluate_form,      known,  all,               single,                     form,         point,     never) \
  ROW(run_chain,          known,  all,               both | in_place,            steps,        point,     never) \
  ROW(decode,             known,  all,               both,                       point_bytes,  point,     with_output) \
  ROW(decode_trusted,     known,  pairing,           batch,                      point_bytes,  point,     with_output)  /* without the subgroup check */ \
  ROW(from_coordinates,   known,  short_weierstrass, single,                     point_bytes,  point,     with_output)  /* the two halves of `bytes` */ \
  ROW(recover,            known,  weierstrass,       both,                       claim,        point,     with_output)  /* the ECDSA key, by the recovery id */ \
  ROW(add,                secret, all,               single,                     q,            point,     never) \
  ROW(subtract,           secret, all,               single,                     q,            point,     never) \
  ROW(running_sum,        secret, all,               single,                     q,            point,     never)        /* 2 (p + q) - p, in a `PointSum` */ \
  ROW(derive,             secret, ristretto255,      single,                     long_bytes,   point,     never) \
  ROW(negate,             secret, all,               single,                     no_more,      point,     never)
// clang-format on

#define STERNMUL_NAME(name, ...) name,
enum class Op { STERNMUL_OPERATIONS(STERNMUL_NAME) };
#undef STERNMUL_NAME

struct Operation {
  Op op;
  std::string_view name;
  Handles handles;
  On curves;
  unsigned ways;
  Reads reads;
  Gives gives;
  Fails fails;
};

#define STERNMUL_ROW(name, handles, curves, forms, reads, gives, fails) \
  Operation{Op::name, #name,        Handles::handles, On::curves,       \
            forms,    Reads::reads, Gives::gives,     Fails::fails},
inline constexpr std::array operations = [] {
  using enum ways::Bits;
  return std::array{STERNMUL_OPERATIONS(STERNMUL_ROW)};
}();
#undef STERNMUL_ROW
#undef STERNMUL_OPERATIONS

constexpr const Operation& row_of(Op op) { return operations.at(static_cast<std::size_t>(op)); }

constexpr bool handles_secrets(Op op) { return row_of(op).handles == Handles::secret; }
constexpr bool reads(Op op, Reads input) { return row_of(op).reads == input; }
constexpr bool gives(Op op, Gives output) { return row_of(op).gives == output; }

}  // namespace sternmul::test
