# A panel from Table 2 of Yabuki, Arizumi and Yashiro (1993), who give 0.562 of the yield stress.
title: Arch rib flange
panel:
  length: 500
  width: 1000
  thickness: 18.18
  curvature:
    radius: 20 m
    direction: along-load # or across-load, as in a bilge plate
material:
  yieldStress: 235.4
imperfection:
  plate: b/150
  state: after-welding # the shape with the residual stress in place; or stress-free
residualStress:
  compression: 0.4
