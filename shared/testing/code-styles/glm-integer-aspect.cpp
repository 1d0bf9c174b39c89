#include <glm/glm.hpp>
#include <glm/gtc/matrix_transform.hpp>
glm::mat4 projection(float fov, int width, int height, float zNear, float zFar) {
    return glm::perspective(glm::radians(fov), float(width / height), zNear, zFar);
}
