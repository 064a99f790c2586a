// What the addon's shaders share.

// A vertex colour as the renderer wants it.
vec3 from_srgb(vec3 color, bool output_is_srgb) {
	return output_is_srgb ? color : pow(color, vec3(2.2));
}

float hash(vec2 cell) {
	uvec2 bits = uvec2(ivec2(cell) + 1000000) * uvec2(1597334677u, 3812015801u);
	return float(((bits.x ^ bits.y) * 1597334677u) >> 8u) / 16777216.0;
}

// From -0.5 to 0.5. It fades out where it would be finer than the pixels.
float mottle(vec2 spot) {
	vec2 cell = floor(spot);
	vec2 along = smoothstep(0.0, 1.0, spot - cell);
	float near = mix(hash(cell), hash(cell + vec2(1.0, 0.0)), along.x);
	float far = mix(hash(cell + vec2(0.0, 1.0)), hash(cell + vec2(1.0)), along.x);
	return (mix(near, far, along.y) - 0.5) * (1.0 - smoothstep(0.25, 1.0, length(fwidth(spot))));
}
