import numpy as np
import moderngl

def _unit(v):
    return v / np.linalg.norm(v)

def create_look_at(eye, target, up):
    forward = _unit(target - eye)
    side = _unit(np.cross(forward, up))
    up = np.cross(side, forward)
    m = np.identity(4, dtype="f4")
    m[:3, :3] = np.column_stack([side, up, -forward])
    m[3, :3] = -eye @ m[:3, :3]
    return m
