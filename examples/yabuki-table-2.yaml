# Table 2 of Yabuki, Arizumi and Yashiro (1993). The column note.published holds their strengths.
# The last two cases stop: their weld stress alone buckles the plate. With "state: stress-free" they run.
title: Yabuki's Table 2
model:
  panel: { length: 500, width: 1000, thickness: 25, curvature: { radius: 20000 } }
  material: { youngsModulus: 206000, yieldStress: 235.43 }
  imperfection: { plate: b/150, halfWaves: 1 }
  residualStress: { compression: 0.4 }
cases: yabuki-table-2.csv
