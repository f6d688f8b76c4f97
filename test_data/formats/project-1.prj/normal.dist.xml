<Distribution name="normal" type="Gaussian" mean="1" std="2" />
