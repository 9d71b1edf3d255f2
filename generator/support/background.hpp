#pragma once

#include <functional>
#include <future>
#include <thread>

#include "support/process.hpp"

namespace tfpgen {

// Work on another thread. If its result is never asked for, the tool that it is running is ended.
template <typename Result>
class Background {
 public:
  explicit Background(std::function<Result()> work)
      : task_(std::move(work)), result_(task_.get_future()), thread_([this](std::stop_token stop) {
          end_commands_on(std::move(stop));
          task_();
        }) {}

  // Once only. Throws what the work threw.
  Result get() { return result_.get(); }

 private:
  std::packaged_task<Result()> task_;
  std::future<Result> result_;
  std::jthread thread_;
};

}  // namespace tfpgen
