// The storage tube: the flood guns' glow, the stored picture, and the writing beam.
uniform sampler2D halation;
uniform vec3 phosphor;
uniform vec3 paling;
// The light of a stored trace, and of the unwritten face.
uniform float trace;
uniform float background;
// The share of those that the flood guns now give, and of the beam's light that the writing gun does.
uniform float viewing;
uniform float writing;
// How far the whole face is written, against a stored trace.
uniform float flood;
// The hard copy's scanning bar: where it is across the glass, and its light.
uniform vec2 bar;
varying vec2 place;

const vec2 NEAR_AND_FAR_HALATION = vec2(0.02, 0.012);
const float BAR_WIDTH = 0.0035;

void main() {
  vec2 centred = 2.0 * place - 1.0;
  vec2 squared = centred * centred;
  // The target is a layer of powder, and the flood guns do not cover it quite evenly.
  float grain = 1.0 + 0.07 * (speckle(gl_FragCoord.yx) - 0.5);
  float evenness = grain * (1.0 - 0.13 * (squared.x + squared.y) - 0.2 * squared.x * squared.y);

  float stored = storedAt(place);
  float flooded = flood * evenness;
  float written = mix(flooded, max(flooded, 1.0), stored);
  vec2 beam = passingAt(place) * writing;
  float halo = dot(NEAR_AND_FAR_HALATION, unpackLight(texture2D(halation, place)).rg);

  float fromBar = (place.x - bar.x) / BAR_WIDTH;
  float scan = bar.y / (1.0 + fromBar * fromBar);

  // Halation is left off what is written, so that a trace has one brightness whatever lies beside it.
  float face = (background * evenness + trace * halo) * max(0.0, 1.0 - written) + trace * written;
  float light = face * viewing + trace * (beam.x + beam.y * (1.0 - stored) + scan * (0.5 + stored));
  // The eye sees bright green as paler, and the writing spot as nearly white.
  vec3 emitted = phosphor * light + paling * light * light;
  gl_FragColor = throughGlass(emitted, place);
}
