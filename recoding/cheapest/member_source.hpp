// The members that a search for the cheapest starts from.
#pragma once

#include <exception>
#include <set>

#include "filter_work.hpp"

namespace sternmul::detail {

struct StartingMembers {
  /// Ascending.
  std::vector<mpz_class> members;
  bool is_whole_set = false;
  /// The SearchAbandoned that ended the sampling, if one did.
  std::exception_ptr abandoned{};
};

/// Gives every member of a set that is small and quick to list. Of another it gives the lightest,
/// which have the most zeros, and among equals those with the most forms and some at random.
class MemberSource {
 public:
  struct Wishes {
    std::size_t at_least;
    std::size_t most_listed;
    std::size_t most_drawn;
    std::uint32_t effort;
    std::uint64_t seed;
  };

  /// The selection must have a candidate, and `options` a report of progress.
  MemberSource(Selection selection, const FilterWork& filters, const Wishes& wishes,
               SearchOptions options);

  StartingMembers gather() &&;

 private:
  [[nodiscard]] Selection with_weights(WeightRange weights) const;
  [[nodiscard]] std::size_t least_weight() const;
  /// The options for a piece of work that takes up half of the progress that is left.
  SearchOptions next_options();

  /// Takes every member, unless there are too many or listing them is too much work.
  bool take_all(const Selection& part);
  void take_lightest();
  void take_richest(const Selection& part);
  /// Whether the part has fewer members than that.
  bool take_sample(const Selection& part, std::size_t size);

  Selection whole_;
  const FilterWork& filters_;
  Wishes wishes_;
  SearchOptions options_;
  mpz_class listing_work_left_;
  std::size_t draws_;
  double done_ = 0;
  std::set<mpz_class> members_;
  std::exception_ptr abandoned_;
};

}  // namespace sternmul::detail
