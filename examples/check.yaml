# A design check: "crumple check check.yaml" gives each load case's usage factor. Plain numbers are mm and MPa.
title: Bottom panel
panel:
  length: 4000 # the span between frames
  thickness: 18
  corrosion: 0 # taken off every thickness; or { plating: 1.5, web: 1, flange: 1 }
  stiffeners:
    spacing: 700
    count: 10 # between two girders
    section: T400x12+200x20 # or HP200x9, FB250x18, L250x90x10x15
material:
  yieldStress: 355
supports:
  loadedEdges: continuous # the panel goes on over rigid frames
  unloadedEdges: continuous # and sideways
imperfection:
  preset: smith-average # with weld stress; or en-1993-1-5, smith-slight, smith-severe. "tolerances" leaves welding out
# Compression is positive. A positive pressure acts on the plating's side, towards the stiffeners.
# For many cases, name a CSV table with the same columns: "loadCases: cases.csv".
loadCases:
  - { name: ballast, axial: 102, transverse: 100, shear: 5, pressure: 0.41 }
  - { name: hogging, axial: 190, transverse: 30, pressure: 0.2 }
design:
  materialFactor: 1
  allowedUsage: 1
  permanentSet: b/100 # the dent that a pressure may leave in the plating
