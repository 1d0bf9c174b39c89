#include <math.h>
typedef float vec3[3];
typedef float mat4x4[4][4];
static void cross(vec3 o, const vec3 a, const vec3 b) { for (int i = 0; i < 3; i++) o[i] = a[(i+1)%3] * b[(i+2)%3] - a[(i+2)%3] * b[(i+1)%3]; }
static float dot(const vec3 a, const vec3 b) { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2]; }
static void norm(vec3 a) { float l = sqrtf(dot(a, a)); for (int i = 0; i < 3; i++) a[i] /= l; }
void mat4x4_look_at(mat4x4 m, const vec3 eye, const vec3 center, const vec3 up) {
    vec3 rows[3];
    for (int i = 0; i < 3; i++) rows[2][i] = eye[i] - center[i];
    norm(rows[2]); cross(rows[0], up, rows[2]); norm(rows[0]); cross(rows[1], rows[2], rows[0]);
    for (int i = 0; i < 3; i++) { for (int j = 0; j < 3; j++) m[j][i] = rows[i][j]; m[3][i] = -dot(rows[i], eye); m[i][3] = 0; }
    m[3][3] = 1;
}
