#version 330 core
layout (location = 0) in vec3 aPos;
uniform mat4 model = mat4(1);
mat4 perspective(float fov, float aspect, float near, float far) {
    float f = 1 / tan(radians(fov) / 2);
    return mat4(f / aspect, 0, 0, 0,  0, f, 0, 0,  0, 0, (far + near) / (near - far), -1,  0, 0, 2 * far * near / (near - far), 0);
}
void main() { gl_Position = perspective(45, 1.5, 0.1f, 100) * model * vec4(aPos, 1); }
