// The lint is run on a tiny tree, with the project's own settings.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/support/scratch.hpp"

namespace test {
namespace {

using testing::HasSubstr;

class Lint : public testing::Test, public Scratch {
 protected:
  Lint() {
    run(
        fmt::format("mkdir io sim host toolchain tests && tar c -C {} .clang-tidy .flake8 "
                    "tests/.clang-tidy | tar x",
                    kSourceDir.string()));
  }

  Outcome lint(const std::string& part) const {
    return run(fmt::format("{}/toolchain/lint {} . 2>&1", kSourceDir.string(), part));
  }
};

TEST_F(Lint, TheAnalyserFindsANullDereferenceInEachFolderOfThePcsCode) {
  write("host/a.cpp", "int read(const int* p) { return p != nullptr ? *p : 0; }\n");
  const Outcome sound = lint("pc");
  EXPECT_EQ(sound.status, 0) << sound.out;

  const std::array folders{"io", "sim", "host", "toolchain"};
  for (const char* folder : folders) {
    write(fmt::format("{}/b.cpp", folder),
          fmt::format("int in_{}(const int* p) {{ return p == nullptr ? *p : 0; }}\n", folder));
  }
  const Outcome faulty = lint("pc");
  EXPECT_NE(faulty.status, 0);
  for (const char* folder : folders) {
    EXPECT_THAT(faulty.out, testing::ContainsRegex(fmt::format(
                                "{}/b.cpp:1:[0-9]+: error: Dereference of null", folder)));
  }
}

TEST_F(Lint, AllPythonMustPassFlake8AndOutsideTheTestsItMustBeTyped) {
  const std::string untyped = "def same(x):\n    return x\n";
  write("tests/a.py", untyped);
  write("host/notes", "A script begins:\n#!/usr/bin/env python3\n");
  const Outcome sound = lint("python");
  EXPECT_EQ(sound.status, 0) << sound.out;

  write("toolchain/script", "#!/usr/bin/env python3\n" + untyped);
  const Outcome without_types = lint("python");
  EXPECT_NE(without_types.status, 0);
  EXPECT_THAT(without_types.out, HasSubstr("script:2: error: Function is missing a type"));

  run("rm toolchain/script");
  write("tests/a.py", "import os\n");
  const Outcome untidy = lint("python");
  EXPECT_NE(untidy.status, 0);
  EXPECT_THAT(untidy.out, HasSubstr("a.py:1:1: F401"));
}

}  // namespace
}  // namespace test
