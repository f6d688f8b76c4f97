#include "formats/surfaces/surface_file.h"

#include "support/files.h"

namespace isolith {
namespace {

Surface surface_from(const std::string& name, std::string_view content) {
  const test::ScratchFolder folder;
  Progress progress;
  return read_surface(folder.write(name, content), progress);
}

TEST(SurfaceFile, EveryMeshFormatGivesTheSameTriangle) {
  const std::array<float, 12> facet{0, 0, 1, 1, 2, 3, 4, 5, 6, 7, 8, 10};
  const std::string binary = "solid" + std::string(75, ' ') + std::string("\1\0\0\0", 4) +
                             std::string(reinterpret_cast<const char*>(facet.data()), 48) + "  ";
  for (const Surface& surface :
       {surface_from("a.obj",
                     "# mesh\r\nv 1 2 3\r\nv 4 5 6\r\nvn 0 0 1\r\nv 7 8 10\r\nf 1//1 -2//1 3//1\r\n"),
        surface_from("a.stl",
                     "solid a\nfacet normal 0 0 1\n outer loop\n  vertex 1 2 3\n  vertex 4 5 6\n  vertex 7 8 "
                     "10\n endloop\nendfacet\n"),
        surface_from("b.STL", binary),
        surface_from("a.dxf",
                     "0\nSECTION\n0\n3DFACE\n8\n\n10\n1\n20\n2\n30\n3\n11\n4\n21\n5\n31\n6\n12\n7\n22\n8\n32"
                     "\n10\n0\nEOF\n")}) {
    ASSERT_FALSE(surface.triangles.empty());
    EXPECT_EQ(surface.points[surface.triangles[0][0]], (Point{1, 2, 3}));
    EXPECT_EQ(surface.points[surface.triangles[0][1]], (Point{4, 5, 6}));
    EXPECT_EQ(surface.points[surface.triangles[0][2]], (Point{7, 8, 10}));
  }
}

TEST(SurfaceFile, AnAsciiRasterStartsInTheNorthWest) {
  const Surface surface = surface_from(
      "a.asc", "NCOLS 2\nnrows 2\nxllcorner 100\nyllcenter 200\ncellsize 10\nNODATA_value -1\n1 2\n3,5 -1\n");
  EXPECT_THAT(surface.known_points(),
              testing::ElementsAre(Point{105, 200, 3.5}, Point{105, 210, 1}, Point{115, 210, 2}));
}

TEST(SurfaceFile, CompressedGeoTiffsHoldTheirFormula) {
  for (const char* name : {"lzw-float.tif", "deflate-tiled-big-endian.tif"}) {
    Progress progress;
    const Surface surface =
        read_surface(std::filesystem::path(ISOLITH_SOURCE_DIR) / "test_data/rasters" / name, progress);
    EXPECT_EQ(surface.raster->text(), "40,30,1,500005,7499705,0,10,10,1");
    for (std::size_t i = 0; i < 1200; ++i)
      ASSERT_EQ(surface.points[i].z, static_cast<int>(i * i % 997) - 100) << name;
  }
}

TEST(SurfaceFile, HamersleysTerrainIsAsPublished) {
  SKIP_WITHOUT_SHARED_DATA();
  Progress progress;
  const Surface surface = read_surface(test::shared_data("hamersley/dtm_rp.tif"), progress);
  EXPECT_EQ(surface.known_points().size(), 197U * 204 - 109);
  const Box box = bounding_box(surface.known_points());
  EXPECT_NEAR(box.low.z, 297, 1);
  EXPECT_NEAR(box.high.z, 1175, 1);
  EXPECT_NEAR(surface.points.front().x, 505374.7 + 172.2, 0.1);
  EXPECT_NEAR(surface.points.back().y, 7532468.7 - 172.2, 0.1);
}

TEST(SurfaceFile, DamageIsNamed) {
  const auto error = [](const char* name, const std::string& content) {
    return test::input_error([&] { surface_from(name, content); });
  };
  EXPECT_THAT(error("a.obj", "v 1 2 3\nf 1 2 3\n"), testing::HasSubstr("line 2: there is no vertex \"2\""));
  EXPECT_THAT(error("a.asc", "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2 3\n"),
              testing::HasSubstr("there are 3 values"));
  const std::string tiff =
      test::file_text(std::filesystem::path(ISOLITH_SOURCE_DIR) / "test_data/rasters/lzw-float.tif");
  EXPECT_THAT(error("a.tif", tiff.substr(0, tiff.size() / 2)), testing::HasSubstr("cut short"));
}

}  // namespace
}  // namespace isolith
