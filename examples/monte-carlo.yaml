# The scatter in a plate's strength. These distributions are for illustration: take yours from measurements.
title: Scatter of a welded plate
model:
  panel: { length: 800, width: 800, thickness: 16 }
  material: { yieldStress: 355 }
samples:
  count: 100
  seed: 1
  method: latin-hypercube # or random
  fields:
    panel.thickness: { distribution: normal, mean: 16, deviation: 0.3 }
    material.yieldStress: { distribution: lognormal, mean: 390, deviation: 25 }
    imperfection.plate: { distribution: lognormal, mean: 0.004, deviation: 0.002, unit: b }
    residualStress.compression: { distribution: uniform, from: 0.05, to: 0.25 }
