#define GLM_FORCE_DEPTH_ZERO_TO_ONE
#include <vulkan/vulkan.h>
#include <glm/glm.hpp>
#include <glm/gtc/matrix_transform.hpp>
static glm::mat4 projection(float fovDegrees, int width, int height, float nearPlane, float farPlane) {
    auto p = glm::perspective(glm::radians(fovDegrees), width / float(height), nearPlane, farPlane);
    p[1][1] *= -1;
    return p;
}
