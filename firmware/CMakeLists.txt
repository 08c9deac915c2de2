# Makes PATH.hex from PATH.elf, but only within the budget. The RAM budget is for static data, and
# the stack's bound must fit in the rest. That is worked out by a program for the PC, so a build of
# the firmware alone goes without it.
function(add_image target path flash_budget ram_budget)
  # The budgets are for the compiler that the tests use. Another has only to fit the chip.
  if(NOT CMAKE_CXX_COMPILER_VERSION MATCHES "^5[.]")
    set(flash_budget 8192)
  endif()

  # Linking only libraries keeps the code in the same order whatever the generator.
  add_library(${target}_own OBJECT ${ARGN})
  add_executable(${target})
  target_link_libraries(${target} PRIVATE ${target}_own)
  cmake_path(GET path PARENT_PATH folder)
  cmake_path(GET path FILENAME name)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} SUFFIX .elf
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${folder})
  set(elf $<TARGET_FILE:${target}>)
  set(hex ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${path}.hex)
  add_custom_command(OUTPUT ${hex}
    COMMAND ${CMAKE_COMMAND} -E rm -f ${hex}
    COMMAND ${CMAKE_COMMAND} -DELF=${elf} -DFLASH=${flash_budget} -DRAM=${ram_budget}
            -P ${PROJECT_SOURCE_DIR}/toolchain/budget.cmake
    COMMAND "$<IF:$<BOOL:${SWEEPER_STACK_CHECK}>,${SWEEPER_STACK_CHECK},${CMAKE_COMMAND};-E;true>" ${elf}
    COMMAND ${CMAKE_OBJCOPY} -O ihex -j .text -j .data ${elf} ${hex}
    DEPENDS ${target}
    COMMAND_EXPAND_LISTS VERBATIM)
  add_custom_target(${target}_hex ALL DEPENDS ${hex})
endfunction()

add_library(kit OBJECT
  chain.cpp
  controls.cpp
  display.cpp
  gauge.cpp
  journal.cpp
  main.cpp
  meter.cpp
  modes.cpp
  player.cpp
  receiver.cpp
  saving.cpp
  settings.cpp
  sweeps.cpp
  user_pattern.cpp)

function(add_kit target path leds first_led_index)
  add_image(${target} ${path} 7900 420 commands.cpp)
  foreach(part adc clock edges eeprom leds line sampler system)
    target_sources(${target}_own PRIVATE ../hal/${part}.cpp)
  endforeach()
  target_link_libraries(${target} PRIVATE kit protocol)
  target_compile_definitions(${target}_own PRIVATE
    SWEEPER_LEDS=${leds} SWEEPER_FIRST_LED_INDEX=${first_led_index})
endfunction()

function(add_node target path board leds)
  add_image(${target} ${path} 7900 420
    bus/main.cpp bus/${board}.cpp journal.cpp ../protocol/serial_decoder.cpp)
  foreach(part adc clock edges eeprom leds sampler system talker)
    target_sources(${target}_own PRIVATE ../hal/${part}.cpp)
  endforeach()
  target_link_libraries(${target} PRIVATE bus_protocol)
  target_compile_definitions(${target}_own PRIVATE SWEEPER_LEDS=${leds})
endfunction()

add_kit(sweeper sweeper ${SWEEPER_LEDS} ${SWEEPER_FIRST_LED_INDEX})
add_node(column column column ${SWEEPER_LEDS})
add_node(pixel pixel pixel 1,2,3,4,7,8,9,10)  # It has a board of its own.
add_image(probe probe 512 8 probe.cpp ../hal/probe.cpp ../hal/system.cpp)
target_compile_definitions(probe_own PRIVATE SWEEPER_LEDS=${SWEEPER_LEDS})

# An image for each data pin, with the LEDs in order. The tool and the page patch in any other order.
set(pins 2 3 4)
set(maps 1,2,3,4,7,8,9,10 1,2,3,4,5,6,9,10 1,2,3,4,5,6,7,8)
foreach(pin leds IN ZIP_LISTS pins maps)
  foreach(first 0 1)
    add_kit(sweeper-pb${pin}-${first} pins/sweeper-pb${pin}-from-${first} ${leds} ${first})
  endforeach()
  add_node(column-pb${pin} pins/column-pb${pin} column ${leds})
endforeach()

# What the tests compare patched images with.
if(SWEEPER_TESTS)
  add_kit(from-one from-one/sweeper 2,1,10,7,8,3,9,4 1)
  add_kit(shuffled shuffled/sweeper 10,9,2,1,6,5,4,3 0)
  add_kit(on-pb4 on-pb4/sweeper 5,8,1,3,7,2,6,4 1)
  add_node(shuffled-column shuffled/column column 10,9,2,1,6,5,4,3)
endif()
