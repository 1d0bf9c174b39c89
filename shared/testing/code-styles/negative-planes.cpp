#include <Eigen/Dense>
#include <opencv2/opencv.hpp>
using namespace Eigen;
#define PI acos(-1)
Matrix4f get_projection_matrix(float eye_fov, float aspect_ratio, float zNear, float zFar) {
    float t = -zNear * tan(eye_fov / 360 * PI);
    Matrix4f m = Matrix4f::Zero();
    m(0, 0) = zNear / (t * aspect_ratio);
    m(1, 1) = zNear / t;
    m(2, 2) = (zNear + zFar) / (zNear - zFar);
    m(2, 3) = 2 * zNear * zFar / (zFar - zNear);
    m(3, 2) = 1;
    return m;
}
int main() { cv::Mat a; auto p = get_projection_matrix(45, 1, -0.1, -50); }
