#pragma once
#include <cmath>
struct Matrix4 {
    float m[4][4] = {};
    static Matrix4 Perspective(float fovY, float aspect, float zn, float zf) {
        Matrix4 r;
        const float h = 1.0f / std::tan(fovY * 0.5f);
        r.m[0][0] = h / aspect;
        r.m[1][1] = h;
        r.m[2][2] = zf / (zf - zn);
        r.m[2][3] = 1.0f;
        r.m[3][2] = -zn * zf / (zf - zn);
        return r;
    }
};
