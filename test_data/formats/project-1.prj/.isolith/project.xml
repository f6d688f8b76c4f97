<Project isolith_format="1" isolith="0.1.0">
 <Object name="blocks" folder="blocks.grid" />
 <Object name="samples" folder="samples.grid" />
</Project>
