<!DOCTYPE gridGeometry>
<Grid type="Point_set" name="samples" isolith_format="1" isolith="0.1.0">
 <Geometry size="6" />
 <Properties>
  <GsTLGridProperty name="cu" type="Continuous" filepath="properties/property__cu.sgems" />
  <GsTLGridProperty name="hole" type="Categorical" categoryDefinition="samples-hole" filepath="properties/property__hole.sgems" />
  <GsTLGridProperty name="rock" type="Categorical" categoryDefinition="samples-rock" filepath="properties/property__rock.sgems" />
 </Properties>
 <Regions />
 <PropertyGroups />
 <CategoricalDefinitions>
  <CategoricalDefinition name="samples-hole" categoryNames="A;B;C">
   <Category name="A" numerical_code="0" />
   <Category name="B" numerical_code="1" />
   <Category name="C" numerical_code="2" />
  </CategoricalDefinition>
  <CategoricalDefinition name="samples-rock" categoryNames="=waste;ore">
   <Category name="=waste" numerical_code="0" />
   <Category name="ore" numerical_code="1" />
  </CategoricalDefinition>
 </CategoricalDefinitions>
</Grid>
