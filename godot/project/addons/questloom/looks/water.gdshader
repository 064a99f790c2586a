// Water that clears towards its shore, and ripples.
shader_type spatial;
render_mode shadows_disabled;

#include "common.gdshaderinc"

uniform vec3 shallow : source_color = vec3(0.25, 0.62, 0.68);
uniform vec3 deep : source_color = vec3(0.09, 0.32, 0.52);
// How far one can see into it, in metres.
uniform float clarity : hint_range(0.1, 50.0) = 5.0;
uniform sampler2D depths : hint_depth_texture;

varying vec3 spot;

void vertex() {
	spot = (MODEL_MATRIX * vec4(VERTEX, 1.0)).xyz;
}

void fragment() {
	float depth = texture(depths, SCREEN_UV).r;
#if CURRENT_RENDERER == RENDERER_COMPATIBILITY
	depth = depth * 2.0 - 1.0;
#endif
	vec4 bed = INV_PROJECTION_MATRIX * vec4(SCREEN_UV * 2.0 - 1.0, depth, 1.0);
	float through = max(VERTEX.z - bed.z / bed.w, 0.0);
	float down = through * max(abs(dot(NORMAL, VIEW)), 0.05);
	float murk = smoothstep(0.0, clarity, down);
	vec2 ripple = vec2(mottle(spot.xz * 0.5 + TIME * 0.35), mottle(spot.zx * 0.8 - TIME * 0.3));
	ALBEDO = mix(shallow, deep, murk) * (1.0 + 0.08 * ripple.x);
	ALPHA = mix(0.86, 1.0, murk) * smoothstep(0.0, 0.12, through);
	NORMAL = normalize(NORMAL + mat3(VIEW_MATRIX) * vec3(ripple.x, 0.0, ripple.y) * 0.14);
	ROUGHNESS = 0.25;
	SPECULAR = 0.35;
}
