from math import cos, sin
import matplotlib.pyplot as plt

def rotate_y(theta):
    print("turning", theta, end="")
    return [[cos(theta), 0, sin(theta)], [0, 1, 0], [-sin(theta), 0, cos(theta)]]

if __name__ == "__main__":
    plt.show(input())
