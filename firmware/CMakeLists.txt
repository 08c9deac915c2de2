# Makes NAME.hex from NAME.elf, but only within the budget. The RAM budget is for static data, and
# the stack's bound must fit in the rest.
function(add_image name flash_budget ram_budget)
  add_executable(${name} ${ARGN})
  set_target_properties(${name} PROPERTIES SUFFIX .elf)
  set(hex $<TARGET_FILE_DIR:${name}>/${name}.hex)
  add_custom_target(${name}_hex ALL
    COMMAND ${CMAKE_COMMAND} -E rm -f ${hex}
    COMMAND ${CMAKE_COMMAND} -DELF=$<TARGET_FILE:${name}> -DFLASH=${flash_budget}
            -DRAM=${ram_budget} -P ${PROJECT_SOURCE_DIR}/toolchain/budget.cmake
    COMMAND ${SWEEPER_STACK_CHECK} $<TARGET_FILE:${name}>
    COMMAND ${CMAKE_OBJCOPY} -O ihex -j .text -j .data $<TARGET_FILE:${name}> ${hex})
endfunction()

add_image(probe 512 8 probe.cpp ../hal/probe.cpp ../hal/system.cpp)
target_compile_definitions(probe PRIVATE SWEEPER_LEDS=${SWEEPER_LEDS})

add_image(sweeper 7900 420
  chain.cpp
  commands.cpp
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
target_link_libraries(sweeper PRIVATE hal protocol)
target_compile_definitions(sweeper PRIVATE SWEEPER_FIRST_LED_INDEX=${SWEEPER_FIRST_LED_INDEX})

# The bus nodes. A pixel has a board of its own, so the kit's pin map does not apply to it.
foreach(node pixel column)
  add_image(${node} 7900 420 bus/main.cpp bus/${node}.cpp journal.cpp ../protocol/serial_decoder.cpp)
  foreach(part adc clock edges eeprom leds sampler system talker)
    target_sources(${node} PRIVATE ../hal/${part}.cpp)
  endforeach()
  target_link_libraries(${node} PRIVATE bus_protocol)
endforeach()
target_compile_definitions(pixel PRIVATE SWEEPER_LEDS=1,2,3,4,7,8,9,10)
target_compile_definitions(column PRIVATE SWEEPER_LEDS=${SWEEPER_LEDS})
