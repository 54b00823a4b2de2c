# A parametric study: every combination of the values below. Run it with: crumple sweep study.yaml
title: Strength of a welded plate
model: # or the name of a model file
  panel: { length: 800, width: 800, thickness: 14 }
  material: { yieldStress: 355 }
vary: # or cases: table.csv, whose headings are these same keys
  panel.thickness: [12, 14, 17, 20, 25]
  residualStress.compression: { from: 0, to: 0.2, count: 3 }
