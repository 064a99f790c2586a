// The map's own colours, mottled so that they hold up close by.
shader_type spatial;

#include "common.gdshaderinc"

uniform float grain : hint_range(0.0, 1.0) = 0.14;

varying vec3 spot;

void vertex() {
	spot = (MODEL_MATRIX * vec4(VERTEX, 1.0)).xyz;
}

void fragment() {
	vec2 turned = mat2(vec2(0.8, 0.6), vec2(-0.6, 0.8)) * spot.xz;
	float patches = mottle(turned * 0.11) + 0.7 * mottle(spot.xz * 0.7) + 0.6 * mottle(turned * 4.0);
	ALBEDO = from_srgb(COLOR.rgb * (1.0 + grain * patches), OUTPUT_IS_SRGB);
	ROUGHNESS = 1.0;
	SPECULAR = 0.1;
}
