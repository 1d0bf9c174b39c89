#include <SDL2/SDL.h>
#include <array>
#include <cmath>
struct Vec3 { double x, y, z; };
Vec3 operator-(Vec3 a, Vec3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
double dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
Vec3 cross(Vec3 a, Vec3 b) { return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x}; }
Vec3 unit(Vec3 a) { double l = std::sqrt(dot(a, a)); return {a.x / l, a.y / l, a.z / l}; }
using Mat4 = std::array<std::array<double, 4>, 4>;
void present(SDL_Renderer* r) { SDL_RenderPresent(r); }
Mat4 lookAt(Vec3 from, Vec3 to, Vec3 up) {
    Vec3 w = unit(from - to), u = unit(cross(up, w)), v = cross(w, u);
    return {{{u.x, u.y, u.z, dot(u, from)}, {v.x, v.y, v.z, dot(v, from)}, {w.x, w.y, w.z, dot(w, from)}, {0, 0, 0, 1}}};
}
