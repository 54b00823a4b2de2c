# A stiffened panel between two transverse frames. Plain numbers are N, mm and MPa.
title: Stiffened bottom panel
panel:
  length: 2400
  width: 2400 # overall
  thickness: 12
  stiffeners:
    count: 3 # equally spaced; or positions: [600, 1200, 1800]
    profile: tee # flat | tee | angle
    height: 150 # from the plating's mid-surface to the flange's
    webThickness: 9.5
    flangeWidth: 80
    flangeThickness: 12
    # material: { yieldStress: 460 }
material:
  yieldStress: 355
imperfection:
  plate: b/200 # b is the width between stiffeners
  column: ±a/1000 # positive is towards the stiffeners; ± runs both and reports the weaker
  stiffener: a/1000 # sideways tilt
residualStress:
  compression: 0.1
supports:
  loadedEdges: simple # pinned at the centroid; or clamped
  unloadedEdges: simple
