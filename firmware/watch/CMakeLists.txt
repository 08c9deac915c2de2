file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(watch_main OBJECT ${sources})
add_image(watch watch kWatch 7900 420 watch_main journal hal_watch portable_calendar)
