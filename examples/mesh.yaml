# A model with a mesh of its own: a quarter of the hinged roof of Surana (1983), which snaps through.
# Sze, Liu and Lo (2004) give a limit load of 557 N on the quarter.
title: Hinged cylindrical roof
mesh:
  # file: roof.msh           # a Gmsh mesh, in place of the lists; its physical groups become sets
  nodes: # [id, x, y, z]
    - [1, 0, 0, 12.6894]
    - [2, 63.5, 0, 12.6894]
    - [3, 127, 0, 12.6894]
    - [4, 190.5, 0, 12.6894]
    - [5, 254, 0, 12.6894]
    - [6, 0, 63.4934, 11.8957]
    - [7, 127, 63.4934, 11.8957]
    - [8, 254, 63.4934, 11.8957]
    - [9, 0, 126.9471, 9.5151]
    - [10, 63.5, 126.9471, 9.5151]
    - [11, 127, 126.9471, 9.5151]
    - [12, 190.5, 126.9471, 9.5151]
    - [13, 254, 126.9471, 9.5151]
    - [14, 0, 190.3215, 5.549]
    - [15, 127, 190.3215, 5.549]
    - [16, 254, 190.3215, 5.549]
    - [17, 0, 253.5769, 0]
    - [18, 63.5, 253.5769, 0]
    - [19, 127, 253.5769, 0]
    - [20, 190.5, 253.5769, 0]
    - [21, 254, 253.5769, 0]
  elements:
    - type: S8R
      connectivity: # [id, corners, mid-sides]
        - [1, 1, 3, 11, 9, 2, 7, 10, 6]
        - [2, 3, 5, 13, 11, 4, 8, 12, 7]
        - [3, 9, 11, 19, 17, 10, 15, 18, 14]
        - [4, 11, 13, 21, 19, 12, 16, 20, 15]
  nodeSets:
    centre: [1]
    crown: [1, 2, 3, 4, 5]
    middle: [1, 6, 9, 14, 17]
    hinge: [17, 18, 19, 20, 21]
material: # with no yieldStress, it stays elastic
  youngsModulus: 3102.75
  poisson: 0.3
sections:
  - thickness: 12.7
supports:
  - { set: hinge, fix: pinned }
  - { set: crown, fix: [uy, rx, rz] }
  - { set: middle, fix: [ux, ry, rz] }
loads:
  - { set: centre, force: [0, 0, -750] }
analysis:
  control: arc-length
output:
  sets: [centre, hinge]
