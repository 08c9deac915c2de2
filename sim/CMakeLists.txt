pkg_check_modules(SIMAVR REQUIRED IMPORTED_TARGET simavr)
pkg_check_modules(ELF REQUIRED IMPORTED_TARGET libelf)
pkg_check_modules(SNDFILE REQUIRED IMPORTED_TARGET sndfile)
find_package(GIF REQUIRED)

add_folders(sim_image image PUBLIC io PRIVATE PkgConfig::ELF)
add_folders(sim_parts parts PUBLIC io PRIVATE PkgConfig::SNDFILE)
add_folders(sim_boards "chip;boards;capture;record"
  PUBLIC sim_image sim_parts PRIVATE PkgConfig::SIMAVR GIF::GIF)
foreach(target sim_parts sim_boards)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O2>)
endforeach()
