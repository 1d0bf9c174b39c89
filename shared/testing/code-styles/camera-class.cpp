#include <vector>
class Camera {
public:
    std::vector<float> frustum(float left, float right, float bottom, float top, float zNear, float zFar) const;
};
std::vector<float> Camera::frustum(float left, float right, float bottom, float top, float zNear, float zFar) const {
    return {2 * zNear / (right - left), 0, 0, 0,
            0, 2 * zNear / (top - bottom), 0, 0,
            -(right + left) / (right - left), -(top + bottom) / (top - bottom), -(zFar + zNear) / (zFar - zNear), -1,
            0, 0, -2 * zFar * zNear / (zFar - zNear), 0};
}
