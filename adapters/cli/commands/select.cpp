#include <fmt/core.h>

#include <chrono>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/selection.hpp>

#include "frame/chain_options.hpp"
#include "frame/criteria.hpp"
#include "output/progress.hpp"
#include "output/rows.hpp"

namespace sternmul::cli {
namespace {

constexpr std::uint64_t max_top = 1 << 22;
constexpr std::uint64_t max_cheapest = 1 << 20;

/// A row for each chosen integer; for a seed, with the sizes of its curve; and with its chain.
class ChosenRows {
 public:
  ChosenRows(const Arguments& arguments, Output& output, const std::vector<PairingFamily>& families)
      : rows_(arguments, output, columns(arguments),
              arguments.has("--steps") ? Piped::table : Piped::first_column),
        shows_cost_(arguments.has("--compressed-cost")),
        shows_steps_(arguments.has("--steps")) {
    if (families.empty()) return;
    field_ = field_polynomial(families.front());
    order_ = order_polynomial(families.front());
    if (arguments.has("--loop-weight")) loop_ = loop_polynomial(families.front());
  }

  void add(const mpz_class& n) {
    describe(n);
    rows_.add(cells_);
  }

  void add(const ChainedMember& member) {
    describe(member.n);
    cells_.insert(cells_.end(), {member.chain.doublings(), member.chain.additions()});
    if (shows_cost_) cells_.emplace_back(Millionths{member.cost});
    if (shows_steps_) cells_.emplace_back(member.chain.steps());
    rows_.add(cells_);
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
    if (!arguments.has("--cheapest")) return all;
    all.insert(all.end(), {{"doublings", Kind::number}, {"additions", Kind::number}});
    if (arguments.has("--compressed-cost")) all.push_back({"cost", Kind::number});
    if (arguments.has("--steps")) all.push_back({"steps", Kind::list});
    return all;
  }

  /// Starts a row.
  void describe(const mpz_class& n) {
    ++count_;
    forms_ = count_optimal_forms(n);
    cells_ = {n, weight(n), forms_};
    if (!field_.empty()) cells_.insert(cells_.end(), {bits_at(field_, n), bits_at(order_, n)});
    if (!loop_.empty()) cells_.emplace_back(weight(value_at(loop_, n).get_num()));
  }

  static std::size_t bits_at(const RationalPolynomial& polynomial, const mpz_class& seed) {
    return mpz_sizeinbase(value_at(polynomial, seed).get_num_mpz_t(), 2);
  }

  Rows rows_;
  bool shows_cost_;
  bool shows_steps_;
  std::vector<Cell> cells_;
  mpz_class forms_;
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

Coverage print_cheapest(const Selection& selection, std::uint64_t wanted, ChainSearch search,
                        std::uint32_t patience, ChosenRows& rows) {
  Progress progress("searching");
  search.progress = [&](double searched) { progress.set(searched); };
  const CheapestMembers cheapest = selection.cheapest(wanted, search, patience);
  for (const ChainedMember& member : cheapest.members) rows.add(member);
  return cheapest.coverage;
}

std::string describe_coverage(Coverage coverage) {
  if (coverage == Coverage::every_member) return "searched every member";
  if (coverage == Coverage::every_member_briefly) {
    return "searched every member briefly, and the best in full";
  }
  return "searched a part of the set; a cheaper member may exist, which more --effort may find";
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

Options cheapest_options() {
  return cost_options() +
         Options{{"--no-subtraction", "", "Rank by chains that only double and add"},
                 {"--max-temporaries", "T", "Rank by chains that need at most T variables"},
                 {"--effort", "E", "Search for a time in proportion to E (default: 10)"},
                 {"--steps", "", "Print each member's chain too"}};
}

void run_select(const Arguments& arguments, Output& output) {
  const std::string_view mode =
      arguments.at_most_one({"--count", "--limit", "--sample", "--top", "--cheapest"});
  if (arguments.has("--seed") && mode != "--sample" && mode != "--cheapest") {
    throw BadInput("--seed needs --sample or --cheapest");
  }
  for (const Option& option : cheapest_options()) arguments.needs(option.name, "--cheapest");
  const bool descending = arguments.at_most_one({"--descending", "--count", "--sample", "--top",
                                                 "--cheapest"}) == "--descending";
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
  if (mode == "--cheapest" && wanted > max_cheapest && selection.candidates() > max_cheapest) {
    throw BadInput("--cheapest holds its chains in memory, and the limit is 2^20 of them");
  }
  ChosenRows rows(arguments, output, criteria.families);
  std::optional<Coverage> coverage;
  try {
    if (mode == "--cheapest") {
      coverage =
          print_cheapest(selection, wanted, read_chain_search(arguments), options.patience, rows);
    } else {
      print_chosen(selection, mode, descending, wanted, read_random(arguments), options, rows);
    }
  } catch (const SearchAbandoned& abandoned) {
    rows.flush();
    throw BadInput(
        fmt::format("{}: loosen them, narrow the range, or raise --patience", abandoned.what()));
  }
  rows.flush();
  if (coverage && (rows.count() > 0 || coverage == Coverage::part))
    note(describe_coverage(*coverage));
  const bool showed_all = rows.count() < wanted && coverage != Coverage::part;
  if (shard.count == 1) note(describe_set(selection, rows.count(), showed_all));
}

}  // namespace

Command select_command() {
  const Options modes{
      {"--count", "", "Print the size of the set and its entropy; into a pipe, only the size"},
      {"--limit", "C", "Stop after the first C"},
      {"--descending", "", "List from the greatest down"},
      {"--sample", "C", "Draw C different members, uniformly"},
      {"--seed", "S",
       "Make the sample repeatable (default: the operating system's randomness), or give "
       "--cheapest other random choices (default: 0)"},
      {"--top", "C", "The C with most optimal forms; then least weight, then smallest"},
      {"--cheapest", "C", "The C with the cheapest chains that it finds, cheapest first"},
      {"--patience", "P",
       "Let --sample, --top and --cheapest try P times as long before they give up (default: 1)"},
      threads_option,
      shard_option};
  return {
      .name = "select",
      .summary = "Choose public scalars, sparse primes and curve seeds by weight",
      .usage =
          "RANGE [FILTERS] [--count | --limit C | --top C] [OPTIONS]\n"
          "RANGE [FILTERS] --sample C [--seed S] [OPTIONS]\n"
          "RANGE [FILTERS] --cheapest C [--cost D:A] [--effort E] [OPTIONS]",
      .description =
          "RANGE is --naf-length K, --bits B, or --from A --to B; --p-bits or --r-bits can stand "
          "for it. FILTERS are --weight, --min-forms, --mod, --prime, --prime-at, --family, "
          "--p-bits, --r-bits and --loop-weight.\n"
          "Lists the integers of a range that pass every filter, in ascending order and as they "
          "are found. Into a pipe it prints one integer a line. The shards of a search are "
          "consecutive ranges with equally many candidates.\n"
          "--cheapest tries every member of a small set, and says so if it searched only a part. "
          "Its result depends on the effort and the seed, and not on the clock or the threads.\n"
          "Primality is probabilistic (Baillie-PSW and Miller-Rabin), and a prime is positive.\n"
          "The results are public scalars only: never use one as a key or a nonce. A discrete "
          "logarithm over a low-weight set costs about the square root of the set's size, so 128 "
          "bits of entropy give about 64 bits of security.",
      .options = range_options() + filter_options() + modes + cheapest_options() + format_options(),
      .example =
          "sternmul select --bits 521 --weight 2 --prime\n"
          "sternmul select --bits 256 --weight 40 --sample 3\n"
          "sternmul select --bits 64 --weight 12 --cheapest 1 --effort 1\n"
          "sternmul select --from -2^63 --to -2^62 --weight 1..3 --family bn\n"
          "sternmul select --family bls48 --p-bits 581 --weight 5",
      .run = run_select};
}

}  // namespace sternmul::cli
