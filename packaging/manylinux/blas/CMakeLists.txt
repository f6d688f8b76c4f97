# OpenBLAS with only the functions that Isolith calls. The whole of it needs Fortran's runtime, and libquadmath.
cmake_minimum_required(VERSION 3.25)
project(blas LANGUAGES C)
set(functions cblas_dgemm cblas_dtrsm dpotrf_ dpotri_ openblas_get_corename openblas_set_num_threads)

file(GLOB archive ${ISOLITH_MANYLINUX_PREFIX}/lib/libopenblasp-*.a)
file(CONFIGURE OUTPUT exports.map CONTENT "{ global: ${functions}; local: *; };")
file(CONFIGURE OUTPUT empty.c CONTENT "")
list(TRANSFORM functions PREPEND LINKER:--require-defined=)
add_library(openblas SHARED ${PROJECT_BINARY_DIR}/empty.c)
target_link_libraries(openblas PRIVATE ${archive} m)
target_link_options(openblas PRIVATE ${functions} LINKER:--version-script=exports.map,--no-undefined,--strip-all)
install(TARGETS openblas)
