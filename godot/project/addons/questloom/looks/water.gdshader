// Water that clears towards its shore, mirrors the sky, and runs the way that its surface leans.
shader_type spatial;
render_mode shadows_disabled;

#include "common.gdshaderinc"

uniform vec3 shallow : source_color = vec3(0.24, 0.56, 0.58);
uniform vec3 deep : source_color = vec3(0.08, 0.3, 0.48);
// What it mirrors when it is seen at a low angle.
uniform vec3 sky : source_color = vec3(0.62, 0.77, 0.9);
// How far one can see into it, in metres.
uniform float clarity : hint_range(0.1, 50.0) = 3.5;
// How much it foams on shores and in rapids.
uniform float foam : hint_range(0.0, 1.0) = 0.75;
uniform sampler2D depths : hint_depth_texture;

varying vec3 spot;
varying vec2 downhill;

// The slope of small waves along x and z.
vec2 ripples(vec2 at) {
	vec2 turned = mat2(vec2(0.8, 0.6), vec2(-0.6, 0.8)) * at;
	vec2 waves = vec2(mottle(at * 0.9 + TIME * 0.3), mottle(turned * 1.2 - TIME * 0.25));
	return waves + 0.6 * vec2(mottle(turned * 3.7 + TIME * 0.6), mottle(at * 3.1 - TIME * 0.5));
}

void vertex() {
	spot = (MODEL_MATRIX * vec4(VERTEX, 1.0)).xyz;
	downhill = normalize(MODEL_NORMAL_MATRIX * NORMAL).xz;
}

void fragment() {
	// Find how much water lies between the surface and the bed: along the line of sight, and straight down.
	float depth = texture(depths, SCREEN_UV).r;
#if CURRENT_RENDERER == RENDERER_COMPATIBILITY
	depth = depth * 2.0 - 1.0;
#endif
	vec4 bed = INV_PROJECTION_MATRIX * vec4(SCREEN_UV * 2.0 - 1.0, depth, 1.0);
	float through = max(length(bed.xyz / bed.w) - length(VERTEX), 0.0);
	float down = through * max(abs(dot(NORMAL, VIEW)), 0.05);

	// Two copies of the ripples drift downstream, and each fades out before it jumps back.
	float fall = length(downhill);
	vec2 current = downhill / (fall + 0.004) * (1.0 + 5.0 * min(fall, 0.3));
	float phase = fract(TIME * 0.7);
	vec2 ripple = mix(
		ripples(spot.xz - current * phase), ripples(spot.xz - current * fract(phase + 0.5)), abs(2.0 * phase - 1.0)
	);
	vec2 swell = vec2(mottle(spot.xz * 0.17 + TIME * 0.08), mottle(spot.zx * 0.05 - TIME * 0.03));
	vec2 slope = 0.16 * ripple + 0.1 * swell;
	NORMAL = normalize(NORMAL + mat3(VIEW_MATRIX) * vec3(slope.x, 0.0, slope.y));

	// Foam laps at the edge, and streaks the water where it falls steeply.
	float lapping = 0.05 + 0.025 * sin(TIME * 1.1 + 9.0 * swell.x);
	float surf = 1.0 - smoothstep(0.3 * lapping, lapping, down + 0.05 * ripple.x);
	float rapids = smoothstep(0.05, 0.45, ripple.x + ripple.y - 0.6 + 0.75 * smoothstep(0.03, 0.35, fall));
	float white = foam * max(0.6 * surf, rapids * smoothstep(0.02, 0.08, fall));

	// Schlick's approximation of Fresnel's law says how much of the sky shows.
	float mirror = 0.6 * pow(1.0 - clamp(dot(NORMAL, VIEW), 0.0, 1.0), 5.0);
	vec3 body = mix(shallow, deep, 1.0 - exp(-2.0 * down / clarity)) * (1.0 + 0.1 * ripple.x);
	ALBEDO = mix(mix(body, sky, mirror), vec3(0.95), white);
	float opacity = 1.0 - 0.55 * exp(-4.0 * through / clarity) * (1.0 - mirror);
	ALPHA = max(opacity, white) * smoothstep(0.0, 0.06, through);
	ROUGHNESS = 0.14 + 0.6 * white;
	SPECULAR = 0.35;
}
