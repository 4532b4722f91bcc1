// Whether a column that is passed over could be the one that the file's writer meant.
#pragma once

#include <string>

#include "input/header.hpp"

namespace sternmul::cli {

/// It goes by what the cells hold, in every row, since the first may be empty or the identity.
class UnreadColumns {
 public:
  /// `positions` are those of the columns that are read.
  UnreadColumns(const Fields& names, Positions positions, const Reading& reading);

  [[nodiscard]] const Fields& names() const { return names_; }

  /// The words of a note for each kind of column that this row is the first to show.
  [[nodiscard]] std::vector<std::string> doubts(const Fields& row);

 private:
  [[nodiscard]] std::string shown(std::size_t column) const;

  Fields names_;
  Positions positions_;
  const Reading& reading_;
  std::vector<std::size_t> maybe_scalars_;
  std::vector<std::size_t> maybe_points_;
};

}  // namespace sternmul::cli
