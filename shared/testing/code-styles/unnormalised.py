def cross(a, b):
    return [a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]]

def lookat(eye, at, up):
    z = [e - a for e, a in zip(eye, at)]
    x = cross(up, z)
    y = cross(z, x)
    return [[*axis, -sum(a * e for a, e in zip(axis, eye))] for axis in (x, y, z)] + [[0, 0, 0, 1]]
