#include <fmt/core.h>

#include <array>
#include <chrono>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/selection.hpp>

#include "frame/options.hpp"
#include "frame/strict.hpp"
#include "output/progress.hpp"
#include "output/rows.hpp"

namespace sternmul::cli {
namespace {

constexpr std::uint64_t max_top = 1 << 22;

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

/// A row for each chosen integer; for a seed, with the sizes of its curve.
class ChosenRows {
 public:
  ChosenRows(const Arguments& arguments, Output& output, const std::vector<PairingFamily>& families)
      : rows_(arguments, output, columns(arguments), Piped::first_column) {
    if (families.empty()) return;
    field_ = field_polynomial(families.front());
    order_ = order_polynomial(families.front());
    if (arguments.has("--loop-weight")) loop_ = loop_polynomial(families.front());
  }

  void add(const mpz_class& n) {
    ++count_;
    if (field_.empty()) return rows_.add({n, weight(n), count_optimal_forms(n)});
    const mpz_class forms = count_optimal_forms(n);
    const std::array<Cell, 6> cells{n,
                                    weight(n),
                                    forms,
                                    bits_at(field_, n),
                                    bits_at(order_, n),
                                    weight(value_at(loop_, n).get_num())};
    rows_.add(std::span(cells).first(loop_.empty() ? 5 : 6));
  }

  /// Shows what a slow search has found, but lets a quick one align all its rows.
  void flush_if_slow() {
    using namespace std::chrono_literals;
    if (std::chrono::steady_clock::now() - start_ > 200ms) flush();
  }

  void flush() { rows_.flush(); }
  [[nodiscard]] std::uint64_t count() const { return count_; }

 private:
  static std::vector<Column> columns(const Arguments& arguments) {
    std::vector<Column> all{
        {"n", Kind::integer},     {"weight", Kind::number}, {"optimal_forms", Kind::integer},
        {"p_bits", Kind::number}, {"r_bits", Kind::number}, {"loop_weight", Kind::number}};
    if (!arguments.has("--loop-weight")) all.resize(arguments.has("--family") ? 5 : 3);
    return all;
  }

  static std::size_t bits_at(const RationalPolynomial& polynomial, const mpz_class& seed) {
    return mpz_sizeinbase(value_at(polynomial, seed).get_num_mpz_t(), 2);
  }

  Rows rows_;
  RationalPolynomial field_;
  RationalPolynomial order_;
  RationalPolynomial loop_;
  std::uint64_t count_ = 0;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Prints up to `wanted` members in the way that `mode` names.
void print_chosen(const Selection& selection, std::string_view mode, bool descending,
                  std::uint64_t wanted, RandomSource random, SearchOptions options,
                  ChosenRows& rows) {
  Progress progress("searching");
  options.progress = [&](double searched) {
    rows.flush_if_slow();
    if (mode == "--limit") {
      // The limit, not the end of a vast range, is what will stop the search.
      const double found = static_cast<double>(rows.count()) / static_cast<double>(wanted);
      searched = std::max(found, entropy_bits(selection.candidates()) > 40 ? 0 : searched);
    }
    progress.set(searched);
  };
  const auto print = [&](const mpz_class& n) {
    rows.add(n);
    return rows.count() < wanted;
  };
  if (mode == "--top") {
    for (const mpz_class& n : selection.top(wanted, options)) rows.add(n);
  } else if (mode == "--sample") {
    selection.for_each_sampled(wanted, random, print, options);
  } else if (wanted > 0 && descending) {
    selection.for_each_descending(print, options);
  } else if (wanted > 0) {
    selection.for_each(print, options);
  }
}

void print_selection_count(const Selection& selection, SearchOptions options,
                           const Arguments& arguments, Output& output) {
  Rows rows(arguments, output, {{"count", Kind::integer}, {"entropy_bits", Kind::number}},
            Piped::first_column);
  Progress progress("counting");
  options.progress = [&](double searched) { progress.set(searched); };
  const mpz_class count = selection.count(options);
  rows.add({count, entropy_bits(count)});
}

std::string describe_set(const Selection& selection, std::uint64_t shown, bool showed_all) {
  if (!showed_all) {
    return fmt::format("the set has {}{:.2f} bits of entropy; its members are for public use",
                       selection.is_filtered() ? "at most " : "",
                       entropy_bits(selection.candidates()));
  }
  if (shown == 0) return "no integer in the range passes the filters";
  return fmt::format("the set has {} member{}, {:.2f} bits of entropy", shown,
                     shown == 1 ? "" : "s", entropy_bits(shown));
}

void run_select(const Arguments& arguments, Output& output) {
  const std::string_view mode = arguments.at_most_one({"--count", "--limit", "--sample", "--top"});
  arguments.needs("--seed", "--sample");
  const bool descending =
      arguments.at_most_one({"--descending", "--count", "--sample", "--top"}) == "--descending";
  const Criteria criteria = read_criteria(arguments);
  ShardChoice shard = read_shard(arguments);
  if (descending) shard.index = shard.count - 1 - shard.index;
  SearchOptions options{.threads = Threads{read_threads(arguments)}};
  if (arguments.has("--patience")) {
    options.patience = static_cast<std::uint32_t>(arguments.number("--patience", 1, UINT32_MAX));
  }
  const Selection selection = Selection{criteria}.shard(shard.index, shard.count);
  if (mode == "--count") return print_selection_count(selection, options, arguments, output);

  const std::uint64_t wanted = mode.empty() ? UINT64_MAX : arguments.number(mode);
  if (mode == "--top" && wanted > max_top && selection.candidates() > max_top) {
    throw BadInput(
        "--top holds its results in memory, and the limit is 2^22 of them: use "
        "--min-forms to stream the rich integers instead");
  }
  ChosenRows rows(arguments, output, criteria.families);
  try {
    print_chosen(selection, mode, descending, wanted, read_random(arguments), options, rows);
  } catch (const SearchAbandoned& abandoned) {
    rows.flush();
    throw BadInput(
        fmt::format("{}: loosen them, narrow the range, or raise --patience", abandoned.what()));
  }
  rows.flush();
  if (shard.count == 1) note(describe_set(selection, rows.count(), rows.count() < wanted));
}

}  // namespace

Command select_command() {
  const Options filters{
      {"--weight", "W", "Only weight W, or the weights LO..HI"},
      {"--min-forms", "M", "Only integers with at least M optimal forms"},
      {"--mod", "R:M", "Only integers that equal R modulo M; may repeat", Occurs::repeated},
      {"--prime", "", "Only primes"},
      {"--prime-at", "POLYNOMIAL", "Only x at which the polynomial is a prime integer; may repeat",
       Occurs::repeated},
      {"--family", "bn|bls12|bls24|bls48|kss16|kss18",
       "Only seeds x whose p(x) and r(x) are both prime"},
      {"--p-bits", "B", "Only seeds whose p(x) has B bits, or LO..HI"},
      {"--r-bits", "B", "Only seeds whose r(x) has B bits, or LO..HI"},
      {"--loop-weight", "W",
       "Only seeds whose Miller loop, over 6x+2 for bn or else x, has weight W, or LO..HI"}};
  const Options modes{
      {"--count", "", "Print the size of the set and its entropy; into a pipe, only the size"},
      {"--limit", "C", "Stop after the first C"},
      {"--descending", "", "List from the greatest down"},
      {"--sample", "C", "Draw C different members, uniformly"},
      seed_option,
      {"--top", "C", "The C with most optimal forms; then least weight, then smallest"},
      {"--patience", "P",
       "Let --sample and --top try P times as long before they give up (default: 1)"},
      threads_option,
      shard_option};
  return {
      .name = "select",
      .summary = "Choose public scalars, sparse primes and curve seeds by weight",
      .usage =
          "RANGE [FILTERS] [--count | --limit C | --top C] [OPTIONS]\n"
          "RANGE [FILTERS] --sample C [--seed S] [OPTIONS]",
      .description =
          "RANGE is --naf-length K, --bits B, or --from A --to B; --p-bits or --r-bits can stand "
          "for it. FILTERS are --weight, --min-forms, --mod, --prime, --prime-at, --family, "
          "--p-bits, --r-bits and --loop-weight.\n"
          "Lists the integers of a range that pass every filter, in ascending order and as they "
          "are found. Into a pipe it prints one integer a line. The shards of a search are "
          "consecutive ranges with equally many candidates.\n"
          "Primality is probabilistic (Baillie-PSW and Miller-Rabin), and a prime is positive.\n"
          "The results are public scalars only: never use one as a key or a nonce. A discrete "
          "logarithm over a low-weight set costs about the square root of the set's size, so 128 "
          "bits of entropy give about 64 bits of security.",
      .options = range_options() + filters + modes + format_options(),
      .example =
          "sternmul select --bits 521 --weight 2 --prime\n"
          "sternmul select --bits 256 --weight 40 --sample 3\n"
          "sternmul select --from -2^63 --to -2^62 --weight 1..3 --family bn\n"
          "sternmul select --family bls48 --p-bits 581 --weight 5",
      .run = run_select};
}

}  // namespace sternmul::cli
