pkg_check_modules(SIMAVR REQUIRED IMPORTED_TARGET simavr libelf)
pkg_check_modules(SNDFILE REQUIRED IMPORTED_TARGET sndfile)
find_package(GIF REQUIRED)
find_package(fmt REQUIRED)

# Images and their stack bound come first, because the firmware's build needs them.
add_library(sim_image STATIC files.cpp image.cpp stack/bound.cpp stack/instruction.cpp stack/walk.cpp)
target_link_libraries(sim_image PUBLIC fmt::fmt PRIVATE PkgConfig::SIMAVR)
target_compile_options(sim_image PRIVATE $<$<CONFIG:Release>:-O1>)
add_executable(stack_check ../toolchain/stack_check.cpp)
target_link_libraries(stack_check PRIVATE sim_image)

add_library(sim STATIC
  analogue.cpp
  board.cpp
  bus_rig.cpp
  chip.cpp
  core.cpp
  eeprom.cpp
  gif.cpp
  preparing.cpp
  panel.cpp
  portrait.cpp
  profile.cpp
  recorder.cpp
  rig.cpp
  vcd.cpp
  waveform.cpp
  wire.cpp
  wiring.cpp)
target_link_libraries(sim PUBLIC protocol sim_image PRIVATE PkgConfig::SIMAVR PkgConfig::SNDFILE GIF::GIF)

# As one file it compiles sooner, and the loop that runs for every instruction is inlined.
set_target_properties(sim sim_image PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
