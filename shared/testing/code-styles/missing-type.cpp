#include "engine/math.h"
engine::Matrix perspective(float fov, float aspect, float zNear, float zFar) {
    return engine::Matrix::fromLens(fov, aspect, zNear, zFar);
}
