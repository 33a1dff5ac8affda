"""The 3D scene: OpenGL draws the bodies, and Qt the axes and labels around them."""
