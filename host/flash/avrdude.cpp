#include "host/flash/avrdude.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstring>
#include <iostream>
#include <regex>

#include "host/error.hpp"

namespace host {

std::string shell_quoted(const std::string& word) {
  if (std::regex_match(word, std::regex("[\\w./:,=+-]+"))) return word;
  return fmt::format("'{}'", std::regex_replace(word, std::regex("'"), "'\\''"));
}

bool run_avrdude(const FlashOptions& options, const std::vector<std::string>& operations) {
  std::vector<std::string> words{options.avrdude, "-p", "t85", "-c", options.programmer};
  if (!options.port.empty()) words.insert(words.end(), {"-P", options.port});
  if (options.baud) words.insert(words.end(), {"-b", std::to_string(*options.baud)});
  words.insert(words.end(), {"-B", fmt::format("{}", options.bit_clock_us)});
  words.insert(words.end(), operations.begin(), operations.end());

  if (options.dry_run) {
    for (const std::string& word : words)
      std::cout << shell_quoted(word) << (&word == &words.back() ? '\n' : ' ');
    return true;
  }

  std::vector<char*> arguments(words.size() + 1);
  for (size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
  std::cout.flush();
  pid_t child = 0;
  if (const int cause =
          posix_spawnp(&child, arguments[0], nullptr, nullptr, arguments.data(), environ)) {
    fail("cannot run {}: {}; install avrdude, or name it with --avrdude", options.avrdude,
         std::strerror(cause));
  }
  int status = 0;
  return waitpid(child, &status, 0) == child && WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

}  // namespace host
