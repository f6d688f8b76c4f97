
#include "base/error.h"
#include "base/text.h"
#include "bridge/adapter.h"
#include "bridge/property_values.h"
#include "grid/utilities.h"
#include "host/host.h"
#include "objects/definitions.h"
#include "objects/solid_objects.h"
#include "services/xml_parameters.h"
#include "support/files.h"
#include "utils/error_messages_handler.h"
#include "variogram/variogram.h"

namespace isolith::plugin {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// An adapter whose work each test supplies.
class Probe : public Adapter {
 public:
  Probe() : Adapter("probe") {}

  Form form() override {
    const Fields objects{where.object_field("targets", "Where", Selection::Need::optional),
                         data.property_field("samples", "What", Selection::Need::optional)};
    return {.fields =
                objects + fields_of({parameter("max-samples", count, {.limits = {1, 50}}),
                                     parsed("variogram", variogram, {}), parsed("radius", radius, {})})};
  }

  Selection where, data;
  int count = 12;
  std::optional<Variogram> variogram;
  std::optional<Anisotropy> radius;
  std::function<void(Results&, Progress&)> work;

 private:
  void run(Results& results, Progress& progress) override { work(results, progress); }
};

class Bridge : public testing::Test {
 protected:
  Bridge() {
    const auto file =
        folder_.write("p.csv", "x,y,rock,code,au\n0,0,waste,-3,0.5\n1,0,ore,40,\n1,0,ore,40,2\n2,0,,40,1\n");
    host_.execute("LoadObjectFromFile " + file.string());
  }

  /// What the probe reports.
  std::string initialize(const std::string& elements) {
    host::XmlParameters xml;
    EXPECT_TRUE(xml.handle("<parameters>" + elements + "</parameters>"));
    Error_messages_handler errors;
    const bool accepted = probe_.initialize(&xml, &errors);
    EXPECT_EQ(accepted, errors.empty());
    return errors.errors();
  }
  HostSamples samples(const std::string& category) {
    initialize(R"(<samples grid="p" property="rock"/>)");
    return read_host_samples(probe_.data, {.category = category}, progress_);
  }
  static Geostat_grid& points() { return *get_grid_from_manager("p"); }

  test::ScratchFolder folder_;
  Progress progress_{
      {.on_advance = [](const std::string& stage, double done) { return stage != "Cancel" || done < 0.5; }}};
  host::Host host_{progress_};
  Probe probe_;
};

TEST_F(Bridge, AnEmptyOrAbsentElementKeepsTheDefault) {
  EXPECT_EQ(initialize(R"(<max_samples value=""/><radius_input value=" "/>)"), "");
  EXPECT_EQ(probe_.count, 12);
  EXPECT_FALSE(probe_.radius || probe_.variogram);
  initialize(R"(<max_samples value="7"/>)");
  EXPECT_EQ(probe_.count, 7);
}

TEST_F(Bridge, EveryFaultIsReportedAgainstItsFieldAndEscaped) {
  EXPECT_EQ(initialize(R"(<targets value="p" region="r"/><max_samples value="&lt;&amp;"/>)"),
            "<targets diagnostic=\"p has no region &quot;r&quot;.\" />\n"
            "<max_samples diagnostic=\"&quot;&lt;&amp;&quot; is not a number.\" />\n");
}

TEST_F(Bridge, TheHostsEditorsGiveWhatTheTextGives) {
  const std::string editor =
      R"(<variogram_input nugget="0.1" structures_count="1"><structure_1 contribution="0.9" type="Gaussian">
      <ranges max="100" medium="50" min="0"/><angles x="30" y="20" z="10"/></structure_1></variogram_input>)";
  EXPECT_EQ(initialize(editor + "<radius_input value=\"9 4 1\n5 6 7\"/>"), "");
  EXPECT_EQ(probe_.variogram, Variogram::parse("0.1 nug + 0.9 gau(100,50,0.0001; 30,20,10)"));
  EXPECT_EQ(probe_.radius, Anisotropy::parse("9,4,1; 5,6,7"));
  EXPECT_THAT(initialize(editor + "<variogram value=\"sph(5)\"/>"), HasSubstr("both as text"));
  EXPECT_THAT(initialize(R"(<radius_input value="9 4"/>)"), HasSubstr("<radius diagnostic"));
}

TEST_F(Bridge, SamplesAreTheInformedNodesMergedWithTheirNamesOrCodes) {
  const HostSamples named = samples("rock");
  EXPECT_THAT(named.nodes.ids, ElementsAre(0, 1));
  EXPECT_THAT(named.samples.categories, ElementsAre(1, 0));
  EXPECT_THAT(named.samples.category_names, ElementsAre("ore", "waste"));
  EXPECT_THAT(samples("code").legend.codes, ElementsAre(-3, 40));
  EXPECT_THAT(test::input_error([&] { samples("au"); }), HasSubstr("au holds 0.5"));
}

TEST_F(Bridge, ResultsKeepTheCodesAndOverwriteNothing) {
  const HostSamples named = samples("rock"), coded = samples("code");
  probe_.work = [&](Results& results, Progress&) {
    results.add_categories(named.nodes, "rock", std::vector{0, no_category}, named.legend);
    results.add_categories(coded.nodes, "c", std::vector{1, 0, 0}, coded.legend);
    results.add_fields(named.nodes, "d", FieldTable(2, 2, 1.5), std::vector<std::string>{"a;b", "c"});
    results.add_realization(named.nodes, "s", std::vector<float>{1, 2});
    results.add_realization(named.nodes, "s", std::vector<float>{3, 4});
    results.add_realization(named.nodes, "t", std::vector<std::int16_t>{1, 0},
                            Legend::of_names({"sand", "shale"}));
  };
  ASSERT_EQ(probe_.execute(nullptr), 0);
  EXPECT_EQ(points().categorical_property("rock")->get_category_name(0), "waste");
  EXPECT_EQ(points().categorical_property("rock_0")->get_category_name(0), "ore");
  EXPECT_FALSE(points().property("rock_0")->is_informed(1));
  EXPECT_EQ(points().property("c")->get_value(3), -3);
  EXPECT_THAT(points().get_group("d")->property_names(), ElementsAre("d_a_b", "d_c"));
  EXPECT_EQ(points().property("s__real1")->get_value(1), 4);
  EXPECT_EQ(points().categorical_property("t__real0")->get_category_name(0), "shale");
  EXPECT_THAT(points().property("c")->parameters(), HasSubstr("<samples"));
}

TEST_F(Bridge, NotesAndWarningsNameFieldsByTheirLabels) {
  initialize("");
  progress_.reset();
  probe_.work = [](Results&, Progress& progress) {
    progress.note("Chose --variogram \"1 sph(9)\". --composite sets another length.");
    progress.warn("Some blocks are empty. Give a larger --radius, or --tile 1000.");
  };
  EXPECT_EQ(probe_.execute(nullptr), 0);
  EXPECT_THAT(progress_.notes(), ElementsAre(R"x(Chose "Variogram" = "1 sph(9)".)x"));
  EXPECT_THAT(progress_.warnings(), ElementsAre(R"(Some blocks are empty. Give a larger "Search radii".)"));
}

TEST_F(Bridge, TheAlgorithmsOwnMessagesHaveLabelsAndNoFlags) {
  host_.execute("NewCartesianGrid g::3::2::1");
  const std::vector<std::array<std::string, 3>> cases{
      {"isolith_model", R"(<cover value="none"/><drape value="0.5"/>)",
       R"(Drape of the cover: shapes a cover's base, and "Cover rock" is none)"},
      {"isolith_model", R"(<proportions value="0.5,0.5"/>)", R"(without "Servo strength")"},
      {"isolith_model", R"(<trend_strength value="3"/>)", R"("Trend surfaces")"},
      {"isolith_model", R"(<flattening value="3"/>)", R"("Guide surface")"},
      {"isolith_model", R"(<interpolator value="local"/><min_samples value="9"/><max_samples value="2"/>)",
       R"("Maximum samples")"},
      {"isolith_plan", R"(<rock value="ore"/>)", R"("Total length")"}};
  for (const auto& [name, elements, expected] : cases) {
    progress_.reset();
    std::string said;
    try {
      host_.execute(fmt::format(R"(RunGeostatAlgorithm {}::/GeostatParamUtils/XML::<parameters>)"
                                R"(<samples grid="p" property="rock"/><targets value="g"/>{}</parameters>)",
                                name, elements));
    } catch (const InputError& error) {
      said = error.what();
    }
    said += join(progress_.warnings(), "\n") + join(progress_.notes(), "\n");
    EXPECT_THAT(said, HasSubstr(expected));
    EXPECT_THAT(said, testing::Not(HasSubstr("--")));
  }
}

TEST_F(Bridge, ALoneCategoryGetsASecondOnlyInAHostThatNeedsTwo) {
  const Nodes nodes = samples("rock").nodes;
  probe_.work = [&](Results& results, Progress&) {
    results.add_categories(nodes, "lone", std::vector{0, 0}, Legend::of_names({"vein"}));
  };
  const auto names_of = [](const std::string& property) {
    const auto table =
        host::category_table(*points().categorical_property(property)->get_category_definition());
    std::vector<std::string> names;
    std::ranges::transform(table.categories, std::back_inserter(names), &CategoryTable::Category::name);
    return names;
  };
  ASSERT_EQ(probe_.execute(nullptr), 0);
  EXPECT_THAT(names_of("lone"), ElementsAre("vein"));

  // Without its folder of solids, our host passes for SGeMS.
  const auto solids = Root::instance()->interface(host::solids_manager);
  ASSERT_TRUE(Root::instance()->delete_interface(host::solids_manager));
  const int status = probe_.execute(nullptr);
  Root::instance()->store(host::solids_manager, solids);
  ASSERT_EQ(status, 0);
  EXPECT_THAT(names_of("lone_0"), ElementsAre("vein", "not vein"));
}

/// As ar2gems holds a property of two nodes on disk: its first read is of memory that was never set.
struct TwoValuesOnDisk {
  [[nodiscard]] static bool is_in_memory() { return false; }
  [[nodiscard]] bool is_informed(int id) const { return !std::isnan(get_value(id)); }
  [[nodiscard]] double get_value(int id) const { return reads++ == 0 ? no_data : 10 + id; }
  mutable int reads = 0;
};

TEST(PropertyValues, SurviveTheFirstReadFromTheDiskOfAr2gems) {
  EXPECT_THAT(property_values(TwoValuesOnDisk(), std::vector{0, 1}), ElementsAre(10, 11));
}

TEST_F(Bridge, ARunThatFailsOrIsCancelledAddsNothing) {
  const Nodes nodes = samples("rock").nodes;
  const auto before = points().property_list();
  const std::vector<std::function<void(Results&, Progress&)>> endings{
      [](Results&, Progress&) { throw std::bad_alloc(); },
      [&](Results& results, Progress&) {
        results.add_values(nodes, "", std::vector{1.0, 2.0});
      },
      [](Results&, Progress& progress) {
        progress.start("Cancel", 4);
        progress.advance(3);
      }};
  for (const auto& ending : endings) {
    probe_.work = [&](Results& results, Progress& progress) {
      results.add_values(nodes, "first", std::vector{1.0, 2.0});
      progress.warn("A doubt.");
      ending(results, progress);
    };
    EXPECT_EQ(probe_.execute(nullptr), 1);
    EXPECT_EQ(points().property_list(), before);
  }
  EXPECT_THAT(progress_.warnings(), testing::Contains("A doubt."));
}

}  // namespace
}  // namespace isolith::plugin
