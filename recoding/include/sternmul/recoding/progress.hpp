// How a long job tells its caller how far it is.
#pragma once

#include <functional>

namespace sternmul {

/// Told from time to time what fraction of a long job is done. It may throw to stop the job.
using ProgressReport = std::function<void(double fraction)>;

}  // namespace sternmul
