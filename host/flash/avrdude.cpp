#include "host/flash/avrdude.hpp"

#include <fmt/ranges.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstring>

#include "host/common.hpp"
#include "host/paths/paths.hpp"

namespace host {
namespace {

/// A chip on its factory fuses runs at 1 MHz, and needs a period of more than 4.
constexpr double kSafeBitClockUs = 8;

/// The names under which avrdude may find an Arduino that runs the ArduinoISP sketch.
bool speaks_stk500v1(const std::string& programmer) {
  return Regex("stk500(v1)?|avrisp(-u)?|arduino(_as_isp)?|nanostk").matches(lower_case(programmer));
}

[[noreturn]] void fail_to_run(const std::string& program, int cause) {
  fail("cannot run {}: {}; install avrdude, or name it with --avrdude", program,
       std::strerror(cause));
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
  fail_to_run(program, ENOENT);
}

bool Avrdude::run(const Words& operations) const {
  Words words = words_of(*this, operations);
  std::vector<char*> arguments(words.size() + 1);
  for (size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
  std::fflush(stdout);
  pid_t child = 0;
  if (const int cause =
          posix_spawnp(&child, arguments[0], nullptr, nullptr, arguments.data(), environ)) {
    fail_to_run(program, cause);
  }
  int status = 0;
  return waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

}  // namespace host
