# Cross-builds the images into the top of the build folder.
include(ExternalProject)
ExternalProject_Add(firmware
  SOURCE_DIR ${PROJECT_SOURCE_DIR}
  PREFIX ${PROJECT_BINARY_DIR}/avr/firmware
  BINARY_DIR ${PROJECT_BINARY_DIR}/avr/firmware/build
  CMAKE_ARGS
    --toolchain ${PROJECT_SOURCE_DIR}/toolchain/avr.cmake
    --log-level=WARNING
    -DCMAKE_RUNTIME_OUTPUT_DIRECTORY=${PROJECT_BINARY_DIR}
    -DSWEEPER_LEDS=${SWEEPER_LEDS}
    -DSWEEPER_FIRST_LED_INDEX=${SWEEPER_FIRST_LED_INDEX}
    -DSWEEPER_TESTS=${SWEEPER_TESTS}
    -DSWEEPER_STACK_CHECK=$<TARGET_FILE:stack_check>
  DEPENDS stack_check
  BUILD_ALWAYS ON
  INSTALL_COMMAND "")
