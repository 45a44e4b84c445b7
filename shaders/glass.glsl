// The faceplate: its outline, the room that it reflects, and the last step from linear light to the display.
uniform vec2 canvasSize;
// These are a `Faceplate`'s, in electron/picture/faceplate.ts.
uniform float cornerRadius;
uniform float sideBow;
uniform vec3 unlit;
uniform float gloss;

const float DISPLAY_GAMMA = 2.2;
const vec3 ROOM_LIGHT = vec3(0.0072, 0.0088, 0.0086);

// From 0 to 1, with no pattern that the eye can find.
float speckle(vec2 pixel) {
  vec3 mixed = fract(pixel.xyx * 0.1031);
  mixed += dot(mixed, mixed.yzx + 33.33);
  return fract((mixed.x + mixed.y) * mixed.z);
}

// How far a place is inside the edge, in heights of the glass.
float depthInGlass(vec2 place) {
  vec2 centred = abs(2.0 * place - 1.0);
  vec2 halfSize = vec2(0.5 * canvasSize.x / canvasSize.y, 0.5);
  vec2 past = (centred - 1.0) * halfSize + sideBow * centred.yx * centred.yx + cornerRadius;
  return cornerRadius - length(max(past, 0.0)) - min(max(past.x, past.y), 0.0);
}

vec4 throughGlass(vec3 emitted, vec2 place) {
  float depth = depthInGlass(place);

  // A broad, soft light above and to the left, bent by the dome; the bezel shades the rim.
  vec2 centred = 2.0 * place - 1.0;
  vec2 fromLamp = (centred - vec2(-0.42, -0.66 + 0.12 * centred.x * centred.x)) * vec2(1.25, 2.1);
  float sheen = 1.0 / (1.0 + dot(fromLamp, fromLamp));
  vec3 reflected = unlit * (1.0 - 0.22 * dot(centred, centred)) + gloss * ROOM_LIGHT * sheen * sheen;
  float shade = smoothstep(-0.012, 0.035, depth);

  vec3 shown = pow(min((emitted + reflected) * shade, 1.0), vec3(1.0 / DISPLAY_GAMMA));
  // Without this the dark face shows bands.
  shown += (speckle(gl_FragCoord.xy) - 0.5) / 255.0;
  return vec4(shown, 1.0) * clamp(depth * canvasSize.y + 0.5, 0.0, 1.0);
}
