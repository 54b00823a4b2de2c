# The elastic buckling modes of a girder's web in pure bending. Theory gives k = 23.9, which is 111 MPa.
title: Web in bending
panel:
  length: 1000
  width: 1500
  thickness: 7.5
material:
  yieldStress: 355
load:
  gradient: 2
analysis:
  type: buckling # collapse | buckling | linear
  modes: 3
