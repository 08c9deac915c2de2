include(ExternalProject)

# Cross-builds the images for one board into `output`.
function(add_firmware name output leds first_led_index)
  ExternalProject_Add(${name}
    SOURCE_DIR ${PROJECT_SOURCE_DIR}
    PREFIX ${PROJECT_BINARY_DIR}/avr/${name}
    BINARY_DIR ${PROJECT_BINARY_DIR}/avr/${name}/build
    CMAKE_ARGS
      --toolchain ${PROJECT_SOURCE_DIR}/toolchain/avr.cmake
      --log-level=WARNING
      -DCMAKE_RUNTIME_OUTPUT_DIRECTORY=${output}
      -DSWEEPER_LEDS=${leds}
      -DSWEEPER_FIRST_LED_INDEX=${first_led_index}
      -DSWEEPER_STACK_CHECK=$<TARGET_FILE:stack_check>
    DEPENDS stack_check
    BUILD_ALWAYS ON
    INSTALL_COMMAND "")
endfunction()
