#pragma once

#include <functional>
#include <list>
#include <mutex>

namespace tfpgen {

// From here on SIGINT, SIGTERM and SIGHUP run every live OnInterrupt, newest first, and then end
// the program by that signal. Call it before starting any thread.
void handle_interrupts();

// Holds an interrupt back for as long as the result lives.
[[nodiscard]] std::unique_lock<std::recursive_mutex> defer_interrupts();

class OnInterrupt {
 public:
  explicit OnInterrupt(std::function<void()> clean_up);
  ~OnInterrupt();
  OnInterrupt(const OnInterrupt&) = delete;
  OnInterrupt& operator=(const OnInterrupt&) = delete;

 private:
  std::list<std::function<void()>>::iterator entry_;
};

}  // namespace tfpgen
