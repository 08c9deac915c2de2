#include "host/flash/avrdude.hpp"

#include <fcntl.h>
#include <fmt/ranges.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>

#include "host/io_names.hpp"
#include "host/paths/paths.hpp"
#include "host/terminal/terminal.hpp"

namespace host {
namespace {

/// A chip on its factory fuses runs at 1 MHz, and needs a period of more than 4.
constexpr double kSafeBitClockUs = 8;

/// The names under which avrdude may find an Arduino that runs the ArduinoISP sketch.
bool speaks_stk500v1(const std::string& programmer) {
  return Regex("stk500(v1)?|avrisp(-u)?|arduino(_as_isp)?|nanostk").matches(lower_case(programmer));
}

Words words_of(const Avrdude& avrdude, const Words& operations) {
  const bool sketch = speaks_stk500v1(avrdude.programmer);
  // Under the name of the Arduino bootloader, avrdude 7.2 and later insist on pages.
  const bool bootloader = lower_case(avrdude.programmer) == "arduino";
  Words words{avrdude.program, "-p", sketch ? "t85-bytewise" : "t85", "-c",
              bootloader ? "stk500v1" : avrdude.programmer};
  if (avrdude.arduino) words = {avrdude.program, "-p", "m328p", "-c", "arduino"};
  if (sketch) words.insert(words.end(), {"-C", "+" + resource("t85-bytewise.conf").string()});
  if (!avrdude.port.empty()) words.insert(words.end(), {"-P", avrdude.port});
  if (avrdude.baud) words.insert(words.end(), {"-b", std::to_string(*avrdude.baud)});
  // The sketch has a safe clock, and cannot set another.
  if (avrdude.bit_clock_us || (!sketch && !avrdude.arduino)) {
    words.insert(words.end(),
                 {"-B", fmt::format("{}", avrdude.bit_clock_us.value_or(kSafeBitClockUs))});
  }
  words.insert(words.end(), operations.begin(), operations.end());
  return words;
}

/// Starts the program, with `errors` for its standard error.
pid_t start_bound_child(Words words, int errors) {
  std::vector<char*> arguments(words.size() + 1);
  for (size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child < 0) io::throw_system_error("run", words[0]);
  if (child > 0) return child;

  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() == parent && dup2(errors, STDERR_FILENO) >= 0) {
    execvp(arguments[0], arguments.data());
    std::perror(arguments[0]);
  }
  _exit(EXIT_FAILURE);
}

/// Passes all that comes from the pipe to standard error, and gives the end of it.
std::string relay_errors(int pipe) {
  constexpr size_t kMostKept = 65536;
  std::string kept;
  std::array<uint8_t, 4096> block{};
  for (;;) {
    if (interrupted()) return kept;
    const ssize_t count = read(pipe, block.data(), block.size());
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return kept;
    write_all(STDERR_FILENO, std::span(block).first(count));
    kept.append(block.begin(), block.begin() + count);
    if (kept.size() > kMostKept) kept.erase(0, kept.size() - kMostKept);
  }
}

}  // namespace

void add_operation(Words& operations, std::string_view memory, char action,
                   const std::string& source, char format) {
  operations.insert(operations.end(),
                    {"-U", fmt::format("{}:{}:{}:{}", memory, action, source, format)});
}

std::string shell_quoted(const std::string& word) {
  if (Regex("[[:alnum:]_./:,=+-]+").matches(word)) return word;
  return fmt::format("'{}'", replaced(word, "'", "'\\''"));
}

std::string Avrdude::command(const Words& operations) const {
  Words words = words_of(*this, operations);
  for (std::string& word : words) word = shell_quoted(word);
  return fmt::format("{}", fmt::join(words, " "));
}

void Avrdude::check_installed() const {
  const char* folders = program.find('/') == std::string::npos ? std::getenv("PATH") : "";
  for (const std::string_view folder : split(folders != nullptr ? folders : "/usr/bin", ':')) {
    if (access((std::filesystem::path(folder) / program).c_str(), X_OK) == 0) return;
  }
  fail("cannot run {}: {}; install avrdude, or name it with --avrdude", program,
       std::strerror(ENOENT));
}

Avrdude::Outcome Avrdude::run(const Words& operations) const {
  check_installed();
  catch_interrupts();
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) io::throw_system_error("run", program);
  const Descriptor errors(ends[0]);
  std::fflush(stdout);
  const pid_t child = start_bound_child(words_of(*this, operations), Descriptor(ends[1]).get());

  std::string said = relay_errors(errors.get());
  if (interrupted()) kill(child, SIGKILL);
  int status = 0;
  const bool ended = waitpid(child, &status, 0) == child;
  if (interrupted()) {
    fmt::print(stderr, "\n");  // After avrdude's bar.
    throw Stopped("stopped. If writing had begun, run this again to finish it");
  }
  if (!ended) return {false, said};
  if (WIFSIGNALED(status)) said += strsignal(WTERMSIG(status));  // Such as for a file's size.
  return {WIFEXITED(status) && WEXITSTATUS(status) == 0, said};
}

}  // namespace host
