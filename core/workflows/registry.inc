// The algorithms, in the order of the command's help. Each is the folder of its name, which defines
// `Workflow NAME_workflow()`. One with plugins also has a subfolder "plugin", which is compiled only into the
// plugin library, and defines `Factories NAME_adapters()`. After a change here, run `./run generate`.
ISOLITH_WORKFLOW_WITH_PLUGINS(model)
ISOLITH_WORKFLOW_WITH_PLUGINS(validate)
ISOLITH_WORKFLOW(krige)
ISOLITH_WORKFLOW_WITH_PLUGINS(potential)
ISOLITH_WORKFLOW_WITH_PLUGINS(boundsim)
ISOLITH_WORKFLOW(demo)
ISOLITH_WORKFLOW(check)
ISOLITH_WORKFLOW_WITH_PLUGINS(compare)
ISOLITH_WORKFLOW(convert)
ISOLITH_WORKFLOW(desurvey)
ISOLITH_WORKFLOW_WITH_PLUGINS(variogram)
ISOLITH_WORKFLOW_WITH_PLUGINS(postprocess)
ISOLITH_WORKFLOW_WITH_PLUGINS(sgs)
ISOLITH_WORKFLOW_WITH_PLUGINS(field)
ISOLITH_WORKFLOW_WITH_PLUGINS(snesim)
ISOLITH_WORKFLOW_WITH_PLUGINS(sis)
