// A level's own colours, cut into slabs.
shader_type spatial;

#include "common.gdshaderinc"

// The side of a slab, in metres.
uniform float slab : hint_range(0.1, 10.0) = 1.0;
uniform float joints : hint_range(0.0, 1.0) = 0.12;

void fragment() {
	vec2 spot = UV / slab;
	vec2 inside = min(fract(spot), 1.0 - fract(spot));
	float sharpness = 1.0 - smoothstep(0.05, 0.3, length(fwidth(spot)));
	float joint = 1.0 - smoothstep(0.0, 0.06, min(inside.x, inside.y));
	float shade = sharpness * joints * (0.8 * (hash(floor(spot)) - 0.5) - joint) + 0.1 * mottle(UV * 0.3);
	ALBEDO = from_srgb(COLOR.rgb * (1.0 + shade), OUTPUT_IS_SRGB);
	ROUGHNESS = 0.95;
	SPECULAR = 0.15;
}
