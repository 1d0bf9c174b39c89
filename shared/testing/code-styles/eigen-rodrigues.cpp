#include "global.hpp"
#include <eigen3/Eigen/Eigen>
using Eigen::Vector3f;
Eigen::Matrix4f get_rotation(Vector3f axis, float angle_degrees) {
    Vector3f n = axis.normalized();
    Eigen::Matrix3f N;
    N << 0, -n.z(), n.y(), n.z(), 0, -n.x(), -n.y(), n.x(), 0;
    Eigen::Matrix4f m = Eigen::Matrix4f::Identity();
    m.block<3, 3>(0, 0) = cos(angle_degrees) * Eigen::Matrix3f::Identity() + (1 - cos(angle_degrees)) * n * n.transpose() + sin(angle_degrees) * N;
    return m;
}
