// Whether a list that is to be summed holds scalars or points, when no header says so. Errors and
// notes hold none of the text.
#pragma once

#include "input/header.hpp"

namespace sternmul::cli {

/// Less is not taken for a damaged point.
inline constexpr std::size_t least_point_digits = 24;

/// Whether the text is hex, perhaps in groups, with just the digits of a point.
bool is_as_long_as_point(std::string_view text, const Reading& reading);

/// The first row decides: hex of just a point's length starts a list of points.
class ListedTerms {
 public:
  enum class Kind {
    scalar,
    point,
    nothing,  ///< 00, which is zero as a scalar and SEC 1's infinity as a point
  };

  struct Verdict {
    Kind kind;
    std::string_view remark{};
  };

  explicit ListedTerms(const Reading& reading) : reading_(reading) {}

  /// For each row up to the first point. Throws BadInput if the first could be either kind or can
  /// be neither, and for a point among scalars.
  Verdict judge(std::string_view text);

 private:
  [[nodiscard]] bool could_be_decimal(std::string_view text) const;
  [[nodiscard]] std::string point_lengths() const;

  const Reading& reading_;
  bool lists_scalars_ = false;
};

}  // namespace sternmul::cli
