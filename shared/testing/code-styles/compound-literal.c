typedef struct { double e[16]; } mat4_t;
mat4_t viewport_matrix(int width, int height) {
    return (mat4_t){ .e = { width / 2, 0, 0, width / 2,  0, height / 2, 0, height / 2,  0, 0, 1, 0,  0, 0, 0, 1 } };
}
