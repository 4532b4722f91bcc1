// Choosing integers by weight, by number of optimal forms, and by the filters that designers of
// primes and curves use.
//
// Selection yields public values only. A discrete logarithm known to lie in a set of low weight
// costs about the square root of the set's size, and nothing here runs in constant time.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <stdexcept>
#include <sternmul/recoding/chain_search.hpp>
#include <sternmul/recoding/cheapest_members.hpp>
#include <sternmul/recoding/families.hpp>
#include <sternmul/recoding/progress.hpp>
#include <sternmul/recoding/threads.hpp>
#include <sternmul/recoding/weight_set.hpp>
#include <vector>

namespace sternmul {

namespace detail {
class MemberSource;
class SelectionPlan;
}  // namespace detail

/// What a chosen integer n must satisfy: all of it.
///
/// A prime here is a positive probable prime: it passes GMP's Baillie-PSW and Miller-Rabin tests,
/// as no known composite does. That is no proof.
struct Criteria {
  /// Set this: by default it holds 0 alone.
  IntegerRange range{};
  WeightRange weights{};
  /// The least number of optimal forms, M(n).
  mpz_class min_forms = 1;
  std::vector<Congruence> congruences{};
  /// Whether n itself must be prime.
  bool prime = false;
  /// Each of these must be an integer at n, and prime.
  std::vector<RationalPolynomial> prime_at{};
  /// Adds the family's p(x) and r(x) to `prime_at`.
  std::vector<PairingFamily> families{};
  /// The caller's own filter, asked last. It must give the same answer each time, and bear
  /// concurrent calls if there are several threads. What it throws takes that candidate's turn:
  /// a search that gets so far ends by rethrowing it, after it has visited the members before.
  std::function<bool(const mpz_class&)> accept{};

  // These three need a family, and hold for each. The search skips the seeds that they rule out.

  /// The size of p(n).
  BitRange field_bits{};
  /// The size of r(n).
  BitRange order_bits{};
  /// The weight of loop_polynomial at n.
  WeightRange loop_weights{};
};

/// How a search runs. No result depends on `threads`.
struct SearchOptions {
  /// No more start than there are processors. With several, a child that a callback forks must not
  /// return into the search.
  Threads threads{};
  /// Called on the calling thread, several times a second unless single tests take longer, with the
  /// part that is done: from 0 to 1, or 0 if unknown. It may throw to cancel the search.
  ProgressReport progress{};
  /// At least 1. Multiplies the run of failures after which a search is abandoned.
  std::uint32_t patience = 1;
};

/// Too many candidates in a row failed the filters, in a set too large to try them all.
class SearchAbandoned : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The set of integers that meet some criteria. It is immutable, copies are cheap, and threads may
/// share one. A member function throws std::invalid_argument for options that are out of range.
class Selection {
 public:
  /// Receives each result on the calling thread as it is found, and returns whether to go on.
  using Visitor = std::function<bool(const mpz_class&)>;

  /// Throws std::length_error for a range past max_selection_bits, or a polynomial whose values may
  /// be longer than 65,536 bits. Throws std::invalid_argument for reversed bounds, a modulus that
  /// is not positive, a denominator of zero, or sizes or loop weights without a family.
  explicit Selection(Criteria criteria);

  /// Part `index` of `parts`, counting from 0. The parts are consecutive ranges, and share the
  /// candidates evenly. Throws std::invalid_argument unless index < parts.
  [[nodiscard]] Selection shard(std::uint64_t index, std::uint64_t parts) const;

  /// How many integers a full search may have to try: an upper bound on count(), known at once.
  [[nodiscard]] const mpz_class& candidates() const;

  /// Whether candidates have filters to pass. If not, count() is candidates().
  [[nodiscard]] bool is_filtered() const;

  /// The exact number of members. Throws std::length_error, within a second or so, if that could
  /// take more than 2^40 steps.
  [[nodiscard]] mpz_class count(const SearchOptions& options = {}) const;

  /// Visits the members in ascending order, in constant memory.
  void for_each(const Visitor& visit, const SearchOptions& options = {}) const;

  /// The same, in descending order.
  void for_each_descending(const Visitor& visit, const SearchOptions& options = {}) const;

  /// The `size` least members, ascending; all if there are fewer.
  [[nodiscard]] std::vector<mpz_class> first(std::size_t size,
                                             const SearchOptions& options = {}) const;

  /// `size` different members, or all if there are fewer. Every choice and every order is equally
  /// likely. Throws SearchAbandoned if members are too rare to find by drawing candidates.
  [[nodiscard]] std::vector<mpz_class> sample(std::size_t size, RandomSource& random,
                                              const SearchOptions& options = {}) const;

  /// The same sample, a member at a time.
  void for_each_sampled(std::size_t size, RandomSource& random, const Visitor& visit,
                        const SearchOptions& options = {}) const;

  /// The `size` best members, best first: most optimal forms, then least weight, then least value.
  /// It is exact, by branch and bound. Throws SearchAbandoned if the filters pass too few of more
  /// than 2^40 candidates, and std::length_error if that is clear from the start.
  [[nodiscard]] std::vector<mpz_class> top(std::size_t size,
                                           const SearchOptions& options = {}) const;

  /// The `size` members with the cheapest chains that it finds. No chain costs more than the one
  /// that find_chain gives for the same `search`, whose threads and progress serve the whole call.
  /// Its effort also sets how much of a large set is searched. Fewer members come back only if the
  /// set has no more, or the filters pass too few to find; if that leaves none, it throws
  /// SearchAbandoned. Throws std::invalid_argument as find_chain does, for any candidate.
  [[nodiscard]] CheapestMembers cheapest(std::size_t size, const ChainSearch& search = {},
                                         std::uint32_t patience = 1) const;

 private:
  friend class detail::MemberSource;

  explicit Selection(std::shared_ptr<const detail::SelectionPlan> plan) : plan_(std::move(plan)) {}

  std::shared_ptr<const detail::SelectionPlan> plan_;
};

}  // namespace sternmul
