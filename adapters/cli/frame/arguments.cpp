#include "frame/arguments.hpp"

#include <unistd.h>

#include <algorithm>

#include "frame/strict.hpp"
#include "input/doubts.hpp"

namespace sternmul::cli {
namespace {

std::string about_value(std::string_view option, std::string_view text, std::string_view remark) {
  const std::string prefix = option.starts_with('-') ? std::string(option) + ' ' : "";
  return prefix + quote(text) + ": " + std::string(remark);
}

[[noreturn]] void refuse_value(std::string_view option, std::string_view text,
                               const std::string& cause) {
  throw BadInput(about_value(option, text, cause));
}

}  // namespace

mpz_class read_integer(std::string_view option, std::string_view text, Radix radix,
                       std::size_t max_bits) {
  try {
    mpz_class value = parse_integer(text, radix, max_bits);
    const std::string_view remark = doubt_about_integer(text, radix);
    if (!remark.empty()) doubt(about_value(option, text, remark));
    return value;
  } catch (const BadInput& error) {
    refuse_value(option, text, error.what());
  }
}

std::uint64_t read_number(std::string_view option, std::string_view text, std::uint64_t min,
                          std::uint64_t max) {
  const mpz_class value = read_integer(option, text, Radix::decimal);
  if (value < min) refuse_value(option, text, "must be at least " + std::to_string(min));
  if (value > max) refuse_value(option, text, "past the limit of " + std::to_string(max));
  return value.get_ui();
}

std::vector<mpq_class> read_polynomial(std::string_view option, std::string_view text) {
  try {
    return parse_polynomial(text);
  } catch (const BadInput& error) {
    refuse_value(option, text, error.what());
  }
}

void refuse_file_as_argument(const std::string& text, const std::string& problem) {
  if (text != "-" && access(text.c_str(), F_OK) != 0) return;
  refuse_value("", text, problem + "; to read a file, put --input before it");
}

std::span<const std::string> Arguments::texts(std::string_view name) const {
  const auto found = std::find_if(given_.begin(), given_.end(),
                                  [&](const Given& given) { return given.name == name; });
  if (found == given_.end()) return {};
  return found->values;
}

bool Arguments::has(std::string_view name) const { return !texts(name).empty(); }

const std::string& Arguments::text(std::string_view name) const {
  if (!has(name)) throw BadInput(std::string(name) + " is required");
  return texts(name).front();
}

std::string_view Arguments::text_or(std::string_view name, std::string_view absent) const {
  return has(name) ? std::string_view(text(name)) : absent;
}

Radix Arguments::radix() const {
  if (has("--little-endian")) return Radix::little_endian;
  return has("--hex") ? Radix::hexadecimal : Radix::decimal;
}

mpz_class Arguments::integer(std::string_view name, std::size_t max_bits) const {
  return read_integer(name, text(name), radix(), max_bits);
}

mpz_class Arguments::natural(std::string_view name) const {
  mpz_class value = read_integer(name, text(name), Radix::decimal);
  if (value < 0) refuse_value(name, text(name), "must not be negative");
  return value;
}

std::uint64_t Arguments::number(std::string_view name, std::uint64_t min, std::uint64_t max) const {
  return read_number(name, text(name), min, max);
}

std::string_view Arguments::at_most_one(std::initializer_list<std::string_view> names) const {
  std::string_view found;
  for (const std::string_view name : names) {
    if (!has(name)) continue;
    if (!found.empty()) {
      throw BadInput(std::string(found) + " and " + std::string(name) + " cannot be used together");
    }
    found = name;
  }
  return found;
}

void Arguments::needs(std::string_view name, std::string_view other) const {
  if (has(name) && !has(other)) throw BadInput(std::string(name) + " needs " + std::string(other));
}

}  // namespace sternmul::cli
