# Boost's headers, which are all that Isolith uses of it.
if(NOT TARGET Boost::headers)
  add_library(Boost::headers INTERFACE IMPORTED)
  target_include_directories(Boost::headers INTERFACE "@CMAKE_INSTALL_PREFIX@/include")
endif()
