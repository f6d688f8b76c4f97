<Project isolith_format="1" isolith="0.2.0" />
