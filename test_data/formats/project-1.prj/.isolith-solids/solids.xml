<ProjectSolids isolith_format="1" isolith="0.1.0">
 <Solids name="wireframes">
  <Solid name="ore" vertices="1-vertices.npy" triangles="1-triangles.npy" />
 </Solids>
</ProjectSolids>
