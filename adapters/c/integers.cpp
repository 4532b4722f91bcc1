#include "integers.hpp"

#include <vector>

namespace sternmul::c {
namespace {

std::vector<std::uint8_t> magnitude_bytes(const mpz_class& n) {
  std::vector<std::uint8_t> bytes(mpz_sizeinbase(n.get_mpz_t(), 256));
  std::size_t size = 0;
  mpz_export(bytes.data(), &size, 1, 1, 0, 0, n.get_mpz_t());
  bytes.resize(size);
  return bytes;
}

}  // namespace

mpz_class read_integer(const sternmul_integer* n, const char* name) {
  const sternmul_integer& integer = required(n, name);
  std::span<const std::uint8_t> bytes = required(integer.bytes, integer.size, "an integer's bytes");
  while (!bytes.empty() && bytes.front() == 0) bytes = bytes.subspan(1);
  require_at_most(bytes.size(), max_integer_bits / 8, "an integer's length in bytes");
  mpz_class value;
  if (!bytes.empty()) mpz_import(value.get_mpz_t(), bytes.size(), 1, 1, 0, 0, bytes.data());
  if (integer.negative != 0) value = -value;
  return value;
}

void write_magnitude(const mpz_class& n, std::uint8_t* out, std::size_t* size) {
  copy_output(magnitude_bytes(n), out, size);
}

int call_with_integer(IntegerCallback* callback, void* context, const mpz_class& n) {
  const std::vector<std::uint8_t> bytes = magnitude_bytes(n);
  const sternmul_integer integer{bytes.data(), bytes.size(), n < 0 ? 1 : 0};
  return callback(context, &integer);
}

RandomSource random_source(const std::uint64_t* seed) {
  return seed == nullptr ? RandomSource::system() : RandomSource::seeded(*seed);
}

}  // namespace sternmul::c
