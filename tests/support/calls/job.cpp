#include "support/calls/job.hpp"

namespace sternmul::test {

Bytes to_bytes(const mpz_class& value, std::size_t size, ByteOrder order) {
  Bytes bytes(std::max(size, bit_count(value) / 8 + 1));
  mpz_export(bytes.data(), nullptr, -1, 1, 0, 0, value.get_mpz_t());
  bytes.resize(size);
  if (order == ByteOrder::big_endian) std::reverse(bytes.begin(), bytes.end());
  return bytes;
}

mpz_class to_integer(ByteSpan bytes, ByteOrder order) {
  mpz_class value;
  mpz_import(value.get_mpz_t(), bytes.size(), order == ByteOrder::big_endian ? 1 : -1, 1, 0, 0,
             bytes.data());
  return value;
}

std::size_t bit_count(const mpz_class& value) {
  return value == 0 ? 0 : mpz_sizeinbase(value.get_mpz_t(), 2);
}

mpz_class two_to(std::size_t power) { return mpz_class(1) << power; }

mpz_class residue(const mpz_class& value, const mpz_class& modulus) {
  mpz_class result;
  mpz_mod(result.get_mpz_t(), value.get_mpz_t(), modulus.get_mpz_t());
  return result;
}

mpz_class inverse_of(const mpz_class& value, const mpz_class& modulus) {
  mpz_class result;
  return mpz_invert(result.get_mpz_t(), value.get_mpz_t(), modulus.get_mpz_t()) != 0 ? result : 0;
}

std::string to_text(const Route& route) {
  std::string text(row_of(route.op).name);
  if (route.way != Way::single) text += route.way == Way::batch ? ", batch" : ", in place";
  if (route.width != 0) text += ", prepared at width " + std::to_string(route.width);
  if (route.max_table_bytes)
    text += ", within " + std::to_string(*route.max_table_bytes) + " bytes";
  if (route.spare_bases != 0) text += ", " + std::to_string(route.spare_bases) + " spare bases";
  if (route.threads != 1) text += ", " + std::to_string(route.threads) + " threads";
  if (route.compression == Compression::compressed) text += ", compressed";
  if (route.order == ByteOrder::little_endian) text += ", little-endian";
  if (route.rules == Ed25519Rules::openssl) text += ", OpenSSL's rules";
  if (route.rules == Ed25519Rules::libsodium) text += ", libsodium's rules";
  return text;
}

std::string to_text(const Item& item) {
  std::string text = "k=" + item.k.get_str(16) + " l=" + item.l.get_str(16);
  const auto append = [&](const char* label, const Bytes& bytes) {
    if (!bytes.empty()) text += label + hex_of(bytes);
  };
  append(" p=", item.p);
  append(" q=", item.q);
  append(" bytes=", item.bytes);
  append(" digest=", item.digest);
  append(" signature=", item.signature);
  if (item.recovery_id != 0) text += " id=" + std::to_string(item.recovery_id);
  if (!item.form.empty()) text += " form=";
  for (const Digit digit : item.form) text += std::to_string(digit) + ",";
  return text;
}

std::string to_text(const Outcome& outcome) {
  return hex_of(outcome.bytes) + " (" + std::string(describe(outcome.status)) + ")";
}

}  // namespace sternmul::test
