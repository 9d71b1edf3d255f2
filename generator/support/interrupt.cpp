#include "support/interrupt.hpp"

#include <csignal>
#include <thread>

namespace tfpgen {
namespace {

std::recursive_mutex registry_mutex;
std::list<std::function<void()>> clean_ups;

}  // namespace

void handle_interrupts() {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    // A signal that the caller ignores, as nohup does, stays ignored.
    struct sigaction current {};
    sigaction(number, nullptr, &current);
    if (current.sa_handler != SIG_IGN) sigaddset(&signals, number);
  }
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::thread([signals] {
    int number = 0;
    sigwait(&signals, &number);
    const auto held = defer_interrupts();
    for (const auto& clean_up : clean_ups) clean_up();
    pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
    std::raise(number);
  }).detach();
}

std::unique_lock<std::recursive_mutex> defer_interrupts() {
  return std::unique_lock(registry_mutex);
}

OnInterrupt::OnInterrupt(std::function<void()> clean_up) {
  const auto held = defer_interrupts();
  entry_ = clean_ups.insert(clean_ups.begin(), std::move(clean_up));
}

OnInterrupt::~OnInterrupt() {
  const auto held = defer_interrupts();
  clean_ups.erase(entry_);
}

}  // namespace tfpgen
