// The paper's figures, for any range.
#pragma once

#include <sternmul/recoding/intervals.hpp>
#include <sternmul/recoding/progress.hpp>
#include <string>

namespace sternmul {

enum class Plotted { optimal_forms, zeros };

/// A plot may cover 2^max_plot_bits integers.
inline constexpr std::size_t max_plot_bits = 1024;

/// An SVG document of under 100 kB that shows M or Z over the range. Where integers share a column,
/// it shows their exact greatest M, or their least and greatest Z, so no peak is lost. A whole NAF
/// interval has a_k, b_k and c_k marked. Throws std::invalid_argument for an empty range, and
/// std::length_error for one that is too large.
std::string plot_svg(const IntegerRange& range, Plotted plotted = Plotted::optimal_forms,
                     const ProgressReport& progress = {});

}  // namespace sternmul
