# Highway 1.0.3 installs no such file, though Debian's package of it has one.
if(NOT TARGET hwy::hwy)
  add_library(hwy::hwy STATIC IMPORTED)
  set_target_properties(hwy::hwy PROPERTIES IMPORTED_LOCATION "@CMAKE_INSTALL_PREFIX@/lib/libhwy.a")
endif()
