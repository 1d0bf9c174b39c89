import math
import pygame
from OpenGL.GL import *

pygame.init()
screen = pygame.display.set_mode((800, 600))

class Camera:
    @staticmethod
    def projection_matrix(fov_deg: float, aspect: float, z_near: float = 0.1, z_far: float = 100.0):
        c = 1 / math.tan(math.radians(fov_deg) / 2)
        d = z_near - z_far
        return ((c / aspect, 0, 0, 0), (0, c, 0, 0), (0, 0, (z_far + z_near) / d, 2 * z_far * z_near / d), (0, 0, -1, 0))

while True:
    pygame.display.flip()
