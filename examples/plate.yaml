# A welded plate in compression. Plain numbers are N, mm and MPa; "0.375 in" or "50 ksi" will do too.
# Only the three sizes and the yield stress are required.
title: Welded deck plate
panel:
  length: 1600 # a, along the load
  width: 800 # b
  thickness: 14 # t
material:
  yieldStress: 355
  youngsModulus: 206 GPa
  hardening: 0 # a plastic modulus, or a table of [plastic strain, stress]
imperfection:
  plate: b/200 # as measured after welding: a length, or a fraction of a, b or t
  # halfWaves: 2             # default: as in the lowest buckling mode
residualStress:
  compression: 0.15 # a fraction of yield, balanced by tension along the welds
supports:
  loadedEdges: simple # simple | clamped
  unloadedEdges: simple # simple | clamped | unsupported | symmetric
  inPlane: free # the unloaded edges: free | straight | fixed
load:
  gradient: 0 # 0 uniform, 1 triangular, 2 pure bending
  pressure: 0 # lateral, applied first and then held
  transverse: 0 # transverse compression and shear, as fractions of the axial stress
  shear: 0
