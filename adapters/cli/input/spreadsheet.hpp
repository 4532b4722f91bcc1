// Marks that a spreadsheet leaves on a value which it has changed.
#pragma once

#include <string_view>

namespace sternmul::cli {

/// Whether the text starts with #N/A, #VALUE! or the like, which are not comments.
bool starts_with_cell_error(std::string_view text);

/// Whether a row that starts with this cell sums the others.
bool is_total_label(std::string_view cell);

bool is_date(std::string_view cell);

/// Throws BadInput for a date or an accountant's (5), which would pass for expressions.
void refuse_cell_format(std::string_view cell);

/// Whether these are 15 significant digits and then zeros, as a long integer comes out.
bool looks_rounded(std::string_view cell);

}  // namespace sternmul::cli
