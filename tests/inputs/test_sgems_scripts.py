"""Scripts and parameter files that run in ar2gems run here."""


def test_subgrids_are_noted_and_change_nothing(python):
    done = python("""
        ok("NewCartesianGrid image::12::12::1")
        ok("NewCartesianGrid g::10::10::1")
        sgems.set_property("image", "facies", [node // 36 % 2 for node in range(144)])
        for choice in "01":
            values = dict(GridSelector_Sim="g", Property_Name_Sim="s" + choice, Nb_Realizations=1, Seed=7,
                          Nb_Facies=2, Marginal_Cdf="0.5 0.5", Max_Cond=8, Search_Ellipsoid="4 4 1 0 0 0",
                          Nb_Multigrids_ADVANCED=1, Subgrid_choice=choice, Previously_simulated=4)
            fields = "".join(f'<{key} value="{value}"/>' for key, value in values.items())
            image = '<PropertySelector_Training grid="image" property="facies"/>'
            xml = f"<parameters>{image}{fields}</parameters>"
            ok("RunGeostatAlgorithm snesim_std::/GeostatParamUtils/XML::" + xml)
        plain = sgems.get_property("g", "s0__real0")
        assert set(plain) == {0, 1} and sgems.get_property("g", "s1__real0") == plain""")
    assert done.stderr.count("Subgrid_choice has no effect") == 1


def test_cells_have_coordinates_and_long_lists_are_cut(python):
    done = python("""
        ok("NewCartesianGrid g::3::2::1::1::1::1::10::20::5")
        found = [sgems.get_cell_property("g", axis, [0, 4]) for axis in ("_X_", "_Y_", "_Z_")]
        assert found == [[10, 11], [20, 21], [5, 5]]
        sgems.set_property("g", "b", [1, 2, 3, 4, 5, 6, 7])
        assert sgems.get_property("g", "b") == [1, 2, 3, 4, 5, 6]
        sgems.set_categorical_property_alpha("g", "rock", "rocks", list("ababab") + ["c", "c"])
        assert sgems.get_categorical_definition("g", "rock") == ["a", "b"]""")
    assert "7 values are too many for the 6 nodes" in done.stderr and "8 values" in done.stderr
