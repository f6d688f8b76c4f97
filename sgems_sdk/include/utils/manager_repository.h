#pragma once

#include <string>

#include "utils/manager.h"

inline const std::string geostatAlgo_manager = "/GeostatAlgo";
inline const std::string actions_manager = "/Actions";
inline const std::string gridModels_manager = "/GridObject/Model";
inline const std::string categoricalDefinition_manager = "/CategoricalDefinitions";
inline const std::string xmlGeostatParamUtils_manager = "/GeostatParamUtils/XML";
inline const std::string projects_manager = "/Project";
inline const std::string topLevelInputFilters_manager = "/InputFilters/TopLevel";
inline const std::string outfilters_manager = "/OutputFilters";
inline const std::string continuous_distributions_manager = "/Distributions/Continuous";
