#include "workflows/workflow.h"

namespace isolith {

#define ISOLITH_WORKFLOW_WITH_PLUGINS ISOLITH_WORKFLOW
#define ISOLITH_WORKFLOW(name) Workflow name##_workflow();
#include "workflows/registry.inc"
#undef ISOLITH_WORKFLOW

const std::vector<Workflow>& all_workflows() {
  static const std::vector<Workflow> workflows{
#define ISOLITH_WORKFLOW(name) name##_workflow(),
#include "workflows/registry.inc"
  };
  return workflows;
}

}  // namespace isolith
