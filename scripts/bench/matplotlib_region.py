"""RK4's stability region as it is usually drawn. Prints the real limit that the picture shows."""
import matplotlib
import matplotlib.pyplot as plt
import numpy as np

matplotlib.use("Agg")
x, y = np.meshgrid(np.linspace(-4, 1.5, 400), np.linspace(-3.5, 3.5, 401))
z = x + 1j * y
modulus = np.abs(1 + z * (1 + z * (1 / 2 + z * (1 / 6 + z / 24))))
figure, axes = plt.subplots()
axes.contourf(x, y, modulus, [0, 1], alpha=0.3)
edge = axes.contour(x, y, modulus, [1])
axes.set(aspect="equal", xlabel="Re λh", ylabel="Im λh", title="Stability region of rk4")
axes.grid()
figure.savefig("matplotlib.png", dpi=140)
print(-min(curve[:, 0].min() for curve in edge.allsegs[0]))
