attribute vec4 position;
varying vec2 uv;
mat4 ortho(in float l, in float r, in float b, in float t, in float n, in float f) {
    mat4 m = mat4(1.0);
    m[0][0] = 2.0 / (r - l); m[1][1] = 2.0 / (t - b); m[2][2] = -2.0 / (f - n);
    m[3].xyz = -vec3((r + l) / (r - l), (t + b) / (t - b), (f + n) / (f - n));
    return m;
}
void main() { uv = position.xy; gl_Position = ortho(-1.0, 1.0, -1.0, 1.0, 0.1, 9.0) * position; }
