"""The shaders, in two dialects: GLSL 3.30 core and GLSL 1.20. No light falls on a colour."""

from typing import NamedTuple


class Dialect(NamedTuple):
    """What stands before each stage's source."""

    vertex: str
    fragment: str
    geometry: str = ""


CORE = Dialect(
    """#version 330 core
#define attribute in
#define varying out
#define SHADING out Vertex { vec4 shade; float beyond; };
""",
    """#version 330 core
#define varying in
#define texture2D texture
#define SHADING in Vertex { vec4 shade; float beyond; };
layout(location = 0) out vec4 pixel;
""",
    "#version 330 core\n",
)
_PLAIN = "#version 120\n#define SHADING varying vec4 shade; varying float beyond;\n"
PLAIN = Dialect(_PLAIN, _PLAIN + "#define pixel gl_FragColor\n")

ATTRIBUTES = ("point", "colour", "hatching")

# `lift` brings a line before the surface that it lies on.
VERTEX = """
attribute vec3 point;
attribute vec3 colour;
attribute float hatching;
uniform mat4 matrix;
uniform vec4 cut;
uniform float size, lift;
SHADING
void main() {
    gl_Position = matrix * vec4(point, 1.0);
    gl_Position.z -= lift * gl_Position.w;
    gl_PointSize = size;
    shade = vec4(colour, hatching);
    beyond = dot(cut, vec4(point, 1.0));
}
"""

# Core profiles ignore line width, so each segment becomes a strip.
WIDEN_LINES = """
layout(lines) in;
layout(triangle_strip, max_vertices = 4) out;
uniform vec2 viewport;
uniform float size;
in Vertex { vec4 shade; float beyond; } ends[];
out Vertex { vec4 shade; float beyond; };
void main() {
    vec4 a = gl_in[0].gl_Position, b = gl_in[1].gl_Position;
    vec2 along = normalize((b.xy / b.w - a.xy / a.w) * viewport + 1e-9);
    for (int corner = 0; corner < 4; corner++) {
        int end = corner / 2;
        vec2 offset = vec2(-along.y, along.x) * float(corner % 2 * 2 - 1)
            + 0.5 * along * float(end * 2 - 1);
        gl_Position = gl_in[end].gl_Position;
        gl_Position.xy += offset * size / viewport * gl_Position.w;
        shade = ends[end].shade;
        beyond = ends[end].beyond;
        EmitVertex();
    }
}
"""

_SURFACE_COLOUR = """
SHADING
uniform vec4 tint;
uniform float stripe, opacity;
vec3 surfaceColour() {
    if (beyond > 0.0) discard;
    bool striped = shade.a > 0.0 && fract((gl_FragCoord.x + gl_FragCoord.y) / stripe) < 0.4;
    return striped ? vec3(0.5) : mix(shade.rgb, tint.rgb, tint.a);
}
"""

COLOURED = _SURFACE_COLOUR + "void main() { pixel = vec4(surfaceColour(), 1.0) * opacity; }"

# Weighted blending (McGuire and Bavoil 2013) uses only sums and products, so order cannot matter.
ACCUMULATE = (
    _SURFACE_COLOUR
    + """
layout(location = 1) out vec4 weights;
void main() {
    float weight = opacity * exp2(8.0 * (0.5 - gl_FragCoord.z));
    pixel = vec4(surfaceColour() * weight, opacity);
    weights = vec4(weight);
}
"""
)

RESOLVE = """
uniform sampler2D sums, weights;
void main() {
    vec4 sum = texelFetch(sums, ivec2(gl_FragCoord.xy), 0);
    float weight = texelFetch(weights, ivec2(gl_FragCoord.xy), 0).r;
    pixel = vec4(sum.rgb / max(weight, 1e-6), 1.0) * (1.0 - sum.a);
}
"""

# The unit square, wherever the matrix puts it.
SQUARE = """
attribute vec3 point;
uniform mat4 matrix;
varying vec2 place;
void main() {
    place = point.xy;
    gl_Position = matrix * vec4(point, 1.0);
}
"""

SHEET = """
uniform sampler2D picture;
varying vec2 place;
void main() {
    vec4 texel = texture2D(picture, place);
    if (texel.a < 0.3) discard;
    pixel = vec4(texel.rgb / texel.a, 1.0);
}
"""
