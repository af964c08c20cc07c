"""Where ammonia's properties end. Kept apart so that checking an answer does not load CoolProp."""

TRIPLE_TEMPERATURE = 195.5
# Just short of the critical point (405.56 K, 11.363 MPa), where liquid and vapor become one.
HIGHEST_SATURATION_TEMPERATURE = 405.0
HIGHEST_PRESSURE = 11.25e6
HIGHEST_TEMPERATURE = 700.0
