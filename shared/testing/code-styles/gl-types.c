#include <GL/not-installed.h>
#include <string.h>
void build_frustum(GLfloat l, GLfloat r, GLfloat b, GLfloat t, GLfloat n, GLfloat f, GLfloat *m) {
    memset(m, 0, 16 * sizeof *m);
    m[0] = 2 * n / (r - l); m[5] = 2 * n / (t - b);
    m[8] = (r + l) / (r - l); m[9] = (t + b) / (t - b);
    m[10] = (n + f) / (n - f); m[11] = -1; m[14] = 2 * n * f / (n - f);
}
void draw(void) { glClear(GL_COLOR_BUFFER_BIT); }
