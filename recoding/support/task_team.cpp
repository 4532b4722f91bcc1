#include <sternmul/recoding/detail/task_team.hpp>

#include <algorithm>
#include <sternmul/recoding/detail/built_once.hpp>

namespace sternmul::detail {

TaskTeam::TaskTeam(Threads threads) : size_(threads.count()) {
  const std::size_t processors = built_once<std::thread::hardware_concurrency>();  // 0 if unknown
  if (processors != 0) size_ = std::min(size_, processors);
}

TaskTeam::~TaskTeam() {
  {
    const std::lock_guard lock{mutex_};
    stopping_ = true;
  }
  wake_helpers_.notify_all();
  for (std::thread& helper : helpers_) helper.join();
}

TaskOutcome TaskTeam::run(std::size_t count, const Task& task) {
  start_helpers(count);
  std::unique_lock lock{mutex_};
  task_ = &task;
  next_ = 0;
  stride_ = std::max<std::size_t>(count / (16 * size_), 1);
  outcome_ = {count};
  if (count > 1) wake_helpers_.notify_all();
  take_tasks(lock);
  wake_caller_.wait(lock, [&] { return busy_ == 0; });
  return outcome_;
}

void TaskTeam::start_helpers(std::size_t count) {
  try {
    while (helpers_.size() + 1 < std::min(size_, count)) helpers_.emplace_back([this] { help(); });
  } catch (const std::exception&) {  // The system has no thread, or no memory for one.
    size_ = helpers_.size() + 1;     // Those that did start do all the work.
  }
}

void TaskTeam::help() {
  for (std::unique_lock lock{mutex_}; !stopping_;) {
    take_tasks(lock);
    wake_helpers_.wait(lock, [&] { return stopping_ || has_tasks(); });
  }
}

void TaskTeam::take_tasks(std::unique_lock<std::mutex>& lock) {
  while (has_tasks()) {
    const Task& task = *task_;
    TaskOutcome own{next_};
    const std::size_t end = std::min(next_ + stride_, outcome_.finished);
    next_ = end;
    ++busy_;
    lock.unlock();
    try {
      for (; own.finished < end; ++own.finished) task(own.finished);
    } catch (...) {
      own.failure = std::current_exception();
    }
    lock.lock();
    if (own.failure && own.finished < outcome_.finished) outcome_ = std::move(own);
    if (--busy_ == 0) wake_caller_.notify_one();
  }
}

}  // namespace sternmul::detail
