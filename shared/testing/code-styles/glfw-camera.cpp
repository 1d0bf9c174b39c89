#include <glad/glad.h>
#include <GLFW/glfw3.h>
#include <glm/glm.hpp>
#include <glm/gtc/matrix_transform.hpp>
GLFWwindow* window = nullptr;
namespace cam {
glm::mat4 makeView(const glm::vec3& position, const glm::vec3& center, const glm::vec3& worldUp) {
    return glm::lookAt(position, center, worldUp);
}
}
void resize(GLFWwindow*, int w, int h) { glViewport(0, 0, w, h); }
