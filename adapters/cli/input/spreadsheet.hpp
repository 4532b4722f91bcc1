// Marks that a spreadsheet leaves on a value which it has changed.
#pragma once

#include <gmpxx.h>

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

enum class Likeness { different, rounded, exact };

/// Whether the cell is n as a spreadsheet shows a number: 3,218,079,743, 31.00, 4.96566E+18 or
/// 4965661367192840000. Marks that could part either thousands or a fraction get both readings.
Likeness likeness_as_shown(std::string_view cell, const mpz_class& n);

}  // namespace sternmul::cli
