#include "Triangle.hpp"
#include "rasterizer.hpp"
#include <eigen3/Eigen/Eigen>
#include <iostream>
#include <opencv2/opencv.hpp>

constexpr double MY_PI = 3.1415926;
inline double deg2rad(double d) { return d * MY_PI / 180; }

Eigen::Matrix4f get_projection_matrix(float eye_fov, float aspect_ratio, float zNear, float zFar)
{
    float n = -zNear, f = -zFar;
    float t = std::tan(deg2rad(eye_fov / 2)) * std::abs(n), r = t * aspect_ratio;
    Eigen::Matrix4f squish, scale, move;
    squish << n, 0, 0, 0,  0, n, 0, 0,  0, 0, n + f, -n * f,  0, 0, 1, 0;
    scale << 1 / r, 0, 0, 0,  0, 1 / t, 0, 0,  0, 0, 2 / (n - f), 0,  0, 0, 0, 1;
    move << 1, 0, 0, 0,  0, 1, 0, 0,  0, 0, 1, -(n + f) / 2,  0, 0, 0, 1;
    std::cout << "projection" << std::endl << squish;
    return scale * move * squish;
}

int main(int argc, const char** argv)
{
    rst::rasterizer r(700, 700);
    r.set_projection(get_projection_matrix(45, 1, 0.1, 50));
    cv::Mat image(700, 700, CV_32FC3, r.frame_buffer().data());
    cv::imshow("image", image);
    while (cv::waitKey(10) != 27) {}
}
