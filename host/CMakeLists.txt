find_package(CLI11 REQUIRED)
find_package(PNG REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(SERIALPORT REQUIRED IMPORTED_TARGET libserialport)

file(GLOB sources CONFIGURE_DEPENDS *.cpp bus/*.cpp flash/*.cpp patterns/*.cpp)
add_library(host STATIC ${sources})
target_link_libraries(host PUBLIC sim bus_protocol Threads::Threads PRIVATE PNG::PNG PkgConfig::SERIALPORT)
target_compile_options(host PRIVATE $<$<CONFIG:Release>:-O1>) # It only has to keep up with a wire.
set_target_properties(host PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 12)
set_source_files_properties(line_settings.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(host PUBLIC
  SWEEPER_LEDS="${SWEEPER_LEDS}" SWEEPER_FIRST_LED_INDEX=${SWEEPER_FIRST_LED_INDEX})

# CLI11 is slow to compile, so it is compiled once and not optimised.
file(GLOB sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(sweeper ${sources})
target_link_libraries(sweeper PRIVATE host CLI11::CLI11)
target_compile_definitions(sweeper PRIVATE SWEEPER_VERSION="${PROJECT_VERSION}")
target_compile_options(sweeper PRIVATE -O0)
set_target_properties(sweeper PROPERTIES
  UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

file(CREATE_LINK ${PROJECT_SOURCE_DIR}/patterns ${PROJECT_BINARY_DIR}/patterns SYMBOLIC)
configure_file(patterns/font-5x8.txt ${PROJECT_BINARY_DIR}/font-5x8.txt COPYONLY)
configure_file(flash/t85-bytewise.conf ${PROJECT_BINARY_DIR}/t85-bytewise.conf COPYONLY)
add_custom_command(TARGET sweeper POST_BUILD
  COMMAND sweeper manual > ${PROJECT_BINARY_DIR}/sweeper.1)

set(SWEEPER_FLASH_OPTIONS "" CACHE STRING "What the flash target passes to `sweeper flash`")
separate_arguments(flash_options UNIX_COMMAND "${SWEEPER_FLASH_OPTIONS}")
add_custom_target(flash COMMAND sweeper flash ${flash_options} USES_TERMINAL VERBATIM)
add_dependencies(flash firmware)

add_subdirectory(arduino)
