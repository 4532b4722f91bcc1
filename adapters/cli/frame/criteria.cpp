#include "frame/criteria.hpp"

#include <fmt/core.h>

#include "frame/strict.hpp"

namespace sternmul::cli {
namespace {

/// A WeightRange or a BitRange; if the option is absent, one that allows all.
template <class Bounds>
Bounds read_bounds(const Arguments& arguments, std::string_view option, char letter) {
  if (!arguments.has(option)) return {};
  const std::string_view text = arguments.text(option);
  if (text.find_first_of("-:,") != std::string_view::npos) {  // 3-3 would be 0
    throw BadInput(
        fmt::format("{} {}: write {} or LO..HI, such as 2..4", option, quote(text), letter));
  }
  const auto bound_in = [&](std::string_view part) {
    return read_number(option, part, 0, limits::integer_bits);
  };
  const std::size_t dots = text.find("..");
  if (dots == std::string_view::npos) return Bounds::exactly(bound_in(text));
  return {bound_in(text.substr(0, dots)), bound_in(text.substr(dots + 2))};
}

Congruence read_congruence(std::string_view text, Radix radix) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos || colon != text.rfind(':')) {
    throw BadInput("--mod " + quote(text) + ": write R:M with one colon, such as 3:4");
  }
  Congruence congruence{read_integer("--mod residue", text.substr(0, colon), radix),
                        read_integer("--mod modulus", text.substr(colon + 1), radix)};
  const std::string subject = "--mod " + quote(text);
  if (congruence.modulus == 1 && congruence.residue > 1) {
    throw BadInput(subject + ": a modulus of 1 keeps every integer; write the residue first, as " +
                   quote("1:" + std::string(text.substr(0, colon))));
  }
  if (congruence.modulus > 0 && congruence.residue > congruence.modulus) {
    doubt(subject + ": the residue is above the modulus; they are read in the order R:M");
  }
  return congruence;
}

PairingFamily read_family(std::string_view name) {
  if (name == "bn") return PairingFamily::bn;
  if (name == "bls12") return PairingFamily::bls12;
  if (name == "bls24") return PairingFamily::bls24;
  if (name == "bls48") return PairingFamily::bls48;
  return name == "kss16" ? PairingFamily::kss16 : PairingFamily::kss18;
}

}  // namespace

Options filter_options() {
  return {{"--weight", "W", "Only weight W, or the weights LO..HI"},
          {"--min-forms", "M", "Only integers with at least M optimal forms"},
          {"--mod", "R:M", "Only integers that equal R modulo M; may repeat", Occurs::repeated},
          {"--prime", "", "Only primes"},
          {"--prime-at", "POLYNOMIAL",
           "Only x at which the polynomial is a prime integer; may repeat", Occurs::repeated},
          {"--family", "bn|bls12|bls24|bls48|kss16|kss18",
           "Only seeds x whose p(x) and r(x) are both prime"},
          {"--p-bits", "B", "Only seeds whose p(x) has B bits, or LO..HI"},
          {"--r-bits", "B", "Only seeds whose r(x) has B bits, or LO..HI"},
          {"--loop-weight", "W",
           "Only seeds whose Miller loop, over 6x+2 for bn or else x, has weight W, or LO..HI"}};
}

Criteria read_criteria(const Arguments& arguments) {
  for (const std::string_view option : {"--p-bits", "--r-bits", "--loop-weight"}) {
    arguments.needs(option, "--family");
  }
  Criteria criteria{.weights = read_bounds<WeightRange>(arguments, "--weight", 'W'),
                    .prime = arguments.has("--prime"),
                    .field_bits = read_bounds<BitRange>(arguments, "--p-bits", 'B'),
                    .order_bits = read_bounds<BitRange>(arguments, "--r-bits", 'B'),
                    .loop_weights = read_bounds<WeightRange>(arguments, "--loop-weight", 'W')};
  if (arguments.has("--family")) criteria.families = {read_family(arguments.text("--family"))};
  const bool sized = arguments.has("--p-bits") || arguments.has("--r-bits");
  criteria.range = sized && !has_range(arguments)
                       ? seed_range(criteria.families[0], criteria.field_bits, criteria.order_bits)
                       : read_range(arguments, limits::costly_integer_bits);
  if (arguments.has("--min-forms")) criteria.min_forms = arguments.natural("--min-forms");
  for (const std::string& text : arguments.texts("--mod")) {
    criteria.congruences.push_back(read_congruence(text, arguments.radix()));
  }
  for (const std::string& text : arguments.texts("--prime-at")) {
    criteria.prime_at.push_back(read_polynomial("--prime-at", text));
  }
  return criteria;
}

}  // namespace sternmul::cli
