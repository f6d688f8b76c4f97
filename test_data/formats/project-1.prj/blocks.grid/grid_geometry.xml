<!DOCTYPE gridGeometry>
<Grid type="Cgrid" name="blocks" isolith_format="1" isolith="0.1.0">
 <Geometry nx="3" dx="10" ox="500000" rotation_ox="500000" ny="2" dy="10" oy="7000000" rotation_oy="7000000" nz="2" dz="10" oz="0" rotation_oz="0" rotation_z_angle="30" />
 <Properties>
  <GsTLGridProperty name="category" type="Categorical" categoryDefinition="samples-rock" parameters="&lt;parameters>&lt;samples grid=&quot;samples&quot; property=&quot;rock&quot;/>&lt;targets value=&quot;blocks&quot;/>&lt;interpolator value=&quot;nearest&quot;/>&lt;omega value=&quot;5&quot;/>&lt;/parameters>" filepath="properties/property__category.sgems" />
  <GsTLGridProperty name="d_=waste" type="Continuous" parameters="&lt;parameters>&lt;samples grid=&quot;samples&quot; property=&quot;rock&quot;/>&lt;targets value=&quot;blocks&quot;/>&lt;interpolator value=&quot;nearest&quot;/>&lt;omega value=&quot;5&quot;/>&lt;/parameters>" filepath="properties/property__d__waste.sgems" />
  <GsTLGridProperty name="d_ore" type="Continuous" parameters="&lt;parameters>&lt;samples grid=&quot;samples&quot; property=&quot;rock&quot;/>&lt;targets value=&quot;blocks&quot;/>&lt;interpolator value=&quot;nearest&quot;/>&lt;omega value=&quot;5&quot;/>&lt;/parameters>" filepath="properties/property__d_ore.sgems" />
  <GsTLGridProperty name="p_=waste" type="Continuous" parameters="&lt;parameters>&lt;samples grid=&quot;samples&quot; property=&quot;rock&quot;/>&lt;targets value=&quot;blocks&quot;/>&lt;interpolator value=&quot;nearest&quot;/>&lt;omega value=&quot;5&quot;/>&lt;/parameters>" filepath="properties/property__p__waste.sgems" />
  <GsTLGridProperty name="p_ore" type="Continuous" parameters="&lt;parameters>&lt;samples grid=&quot;samples&quot; property=&quot;rock&quot;/>&lt;targets value=&quot;blocks&quot;/>&lt;interpolator value=&quot;nearest&quot;/>&lt;omega value=&quot;5&quot;/>&lt;/parameters>" filepath="properties/property__p_ore.sgems" />
 </Properties>
 <Regions>
  <GsTLGridRegion name="pit" filepath="regions/region__pit.sgems" />
 </Regions>
 <PropertyGroups>
  <Grid_property_group name="d" type="General" memberProperties="d_=waste;d_ore" />
  <GsTLGridPropertyGroup name="d" type="General" memberProperties="d_=waste;d_ore" />
  <Grid_property_group name="p" type="CategoricalProbability" memberProperties="p_=waste;p_ore" />
  <GsTLGridPropertyGroup name="p" type="CategoricalProbability" memberProperties="p_=waste;p_ore" />
 </PropertyGroups>
 <CategoricalDefinitions>
  <CategoricalDefinition name="samples-rock" categoryNames="=waste;ore">
   <Category name="=waste" numerical_code="0" />
   <Category name="ore" numerical_code="1" />
  </CategoricalDefinition>
 </CategoricalDefinitions>
</Grid>
