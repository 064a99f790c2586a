// The map's own colours, with the detail of turf, earth and rock. It tells which is which by colour and by slope.
shader_type spatial;

#include "common.gdshaderinc"

// How much the colour varies close by.
uniform float grain : hint_range(0.0, 1.0) = 0.14;
// How craggy steep ground looks.
uniform float crags : hint_range(0.0, 2.0) = 1.0;

// About what turf has more than bare earth, in sRGB.
const vec3 TURF_OVER_EARTH = vec3(-0.22, -0.01, -0.08);

varying vec3 spot;
varying vec3 facing;

// Value noise in space, from -0.5 to 0.5 in w, with its gradient in xyz.
vec4 lumps(vec3 at) {
	vec3 cell = floor(at);
	vec3 inside = at - cell;
	vec3 along = inside * inside * (3.0 - 2.0 * inside);
	vec3 pace = 6.0 * inside * (1.0 - inside);
	vec2 low = cell.xz + cell.y * vec2(37.0, 17.0);
	vec2 high = low + vec2(37.0, 17.0);
	vec4 below = vec4(hash(low), hash(low + vec2(1.0, 0.0)), hash(low + vec2(0.0, 1.0)), hash(low + 1.0));
	vec4 above = vec4(hash(high), hash(high + vec2(1.0, 0.0)), hash(high + vec2(0.0, 1.0)), hash(high + 1.0));
	vec4 level = mix(below, above, along.y);
	vec2 rows = mix(level.xz, level.yw, along.x);
	vec2 climbs = mix(above.xz - below.xz, above.yw - below.yw, along.x);
	float across = mix(level.y - level.x, level.w - level.z, along.z);
	vec3 gradient = vec3(across, mix(climbs.x, climbs.y, along.z), rows.y - rows.x) * pace;
	return vec4(gradient, mix(rows.x, rows.y, along.z) - 0.5);
}

// Stones of one size strewn over the ground: 1 on their tops, and below 0 in their shadows.
float pebbles(vec2 at, float share) {
	vec2 cell = floor(at);
	float luck = hash(cell);
	vec2 away = at - cell - 0.3 - 0.4 * vec2(hash(cell + 7.0), hash(cell + 19.0));
	float size = 0.1 + 0.14 * luck / share;
	float stone = 1.0 - smoothstep(0.8, 1.0, length(away) / size);
	float shadow = 1.0 - smoothstep(0.8, 1.2, length(away - 0.05) / size);
	return step(luck, share) * (stone - shadow * (1.0 - stone)) * (1.0 - smoothstep(0.1, 0.5, length(fwidth(at))));
}

void vertex() {
	spot = (MODEL_MATRIX * vec4(VERTEX, 1.0)).xyz;
	facing = MODEL_NORMAL_MATRIX * NORMAL;
}

void fragment() {
	vec2 turned = mat2(vec2(0.8, 0.6), vec2(-0.6, 0.8)) * spot.xz;
	float broad = mottle(turned * 0.045) + 0.6 * mottle(spot.xz * 0.16);
	float clumps = mottle(turned * 0.8) + 0.7 * mottle(spot.xz * 2.3);
	float specks = mottle(turned * 7.0) + 0.9 * mottle(spot.xz * 19.0) + 0.7 * mottle(turned * 43.0);
	// Grass stands up, so it keeps its grain at a low angle. Noise that is drawn out along the line of sight does too.
	vec2 away = spot.xz - CAMERA_POSITION_WORLD.xz;
	vec2 lean = abs(away) / (abs(away.x) + abs(away.y) + 0.001);
	float blades = lean.x * mottle(spot.xz * vec2(3.0, 26.0)) + lean.y * mottle(spot.xz * vec2(26.0, 3.0));
	vec3 color = COLOR.rgb;

	// Vertex colours fade from turf to earth over a whole quad. Turn that fade into a ragged edge.
	float green = clamp((color.g - color.r + 0.08) / 0.19, 0.0, 1.0);
	float fray = (0.35 * clumps + 0.2 * specks + 0.2 * broad) * 4.0 * green * (1.0 - green);
	float is_earthy = smoothstep(0.06, 0.17, color.r - color.b);
	float turf = mix(green, smoothstep(0.38, 0.62, green + fray), is_earthy);
	color += (turf - green) * TURF_OVER_EARTH;

	// Turf has dry patches and lush ones, and earth has stones. Snow, which is bright and blue, stays nearly smooth.
	float snow = smoothstep(0.72, 0.88, color.b);
	vec3 of_turf = vec3(1.5, 0.8, 0.5) * broad + vec3(0.9, 0.7, 0.5) * clumps + 1.2 * specks + 1.1 * blades;
	float stones = pebbles(turned * 2.2, 0.07) + 0.7 * pebbles(spot.xz * 7.0, 0.12);
	vec3 of_earth = vec3(0.45 * broad + 0.4 * clumps + 0.4 * specks - 0.9 * stones * (1.0 - snow));
	vec3 variation = mix(of_earth, of_turf, turf) * (1.0 - 0.6 * snow);

	// Bare steep ground is cut into crags and ledges, by creased noise at four sizes that bends the normal.
	vec3 normal = normalize(facing);
	float rock = smoothstep(0.92, 0.78, normal.y + 0.06 * broad) * (1.0 - 0.85 * turf) * crags;
	float pixel = length(fwidth(spot));
	if (rock > 0.0) {
		vec3 tilt = vec3(0.0);
		float shade = 0.0;
		vec3 at = vec3(turned.x, 1.5 * spot.y + 0.3 * spot.x, turned.y);
		for (float size = 22.0; size > 0.5; size *= 0.33) {
			vec4 lump = lumps(at / size) * (1.0 - smoothstep(0.15, 0.5, pixel / size));
			tilt += lump.xyz * sign(lump.w);
			shade += lump.w;
		}
		tilt = vec3(0.8 * tilt.x + 0.6 * tilt.z, tilt.y, 0.8 * tilt.z - 0.6 * tilt.x);
		normal = normalize(normal + 0.42 * rock * (tilt - normal * dot(tilt, normal)));
		variation = mix(variation, vec3(1.3 * shade * (1.0 - 0.7 * snow)), min(rock, 1.0));
		NORMAL = mat3(VIEW_MATRIX) * normal;
	}

	ALBEDO = from_srgb(max(color * (1.0 + grain * variation), 0.0), OUTPUT_IS_SRGB);
	ROUGHNESS = 1.0;
	SPECULAR = 0.1;
}
