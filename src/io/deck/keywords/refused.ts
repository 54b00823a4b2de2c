// Why each keyword that Crumple lacks is refused, and the way round.

const REASONS: [keywords: RegExp, reason: string][] = [
  [
    /^(CONTACT(?!OUTPUT$|FILE$|PRINT$)|GAP$|CLEARANCE|SLIDELINE|RIGIDSURFACE|CHANGEFRICTION|CHANGESURFACEBEHAVIOR|CHANGECONTACTTYPE)/,
    "there is no contact. Join surfaces that stay together with *TIE, or give a gap as a NONLINEAR *SPRING",
  ],
  [
    /^(DYNAMIC|MODALDYNAMIC|STEADYSTATE|FREQUENCY|COMPLEXFREQUENCY|RESPONSESPECTRUM|RANDOMRESPONSE|MODALDAMPING|BASEMOTION|GREEN|DASHPOT|BULKVISCOSITY|SELECTCYCLIC|FIXEDMASSSCALING|VARIABLEMASSSCALING)/,
    "there are no dynamics. If the loading is slow, use *STATIC, which goes on past a limit load",
  ],
  [
    /^(HEATTRANSFER|COUPLEDTEMP|UNCOUPLEDTEMP|FILM|SFILM|CFILM|RADIATE|SRADIATE|CFLUX|DFLUX|DSFLUX|VIEWFACTOR|ELECTROMAGNETICS|CFD)/,
    "there is no flow of heat or of anything else. Give the temperatures with *TEMPERATURE, in a *STATIC step",
  ],
  [
    /^(VISCO|CREEP|RATEDEPENDENT)/,
    "nothing depends on time or rate. Give the *PLASTIC curve for the rate that matters, in a *STATIC step",
  ],
  [
    /^(DAMAGE|SHEARFAILURE|FAIL|BRITTLE)/,
    "metal does not tear here. Remove it, and compare the plastic strain with your limit",
  ],
  [/^DEFORMATIONPLASTICITY/, "give the curve as a *PLASTIC table, or as rambergOsgood in a model file"],
  [
    /^(HYPER|HYPO|CONCRETE|DRUCKER|MOHR|CRUSHABLE|POTENTIAL|POROUS|CASTIRON|NOTENSION|NOCOMPRESSION|CHANGEMATERIAL|CHANGEPLASTIC)/,
    "the materials are isotropic metals, with *ELASTIC and *PLASTIC. Another law needs a plug-in",
  ],
  [
    /^(MASS|ROTARYINERTIA|NONSTRUCTURALMASS)$/,
    "an added mass matters only by its weight. Give that as a *CLOAD or a *DLOAD",
  ],
  [
    /^(CONNECTOR|JOINT|FASTENER)/,
    "there are no connectors. Use *MPC for a rigid joint or a pin, and *SPRING for a flexible one",
  ],
  [/^DISTRIBUTINGCOUPLING$/, "write it as *COUPLING with *DISTRIBUTING, on a surface of the same nodes and weights"],
  [
    /^(MEMBRANESECTION|COHESIVESECTION|GASKETSECTION|FRAMESECTION|SURFACESECTION|REBAR)/,
    "the elements are shells, beams, trusses and springs. Use a *SHELL SECTION or a *BEAM SECTION",
  ],
  [/^(SHELLTOSOLID|EMBEDDED)/, "there are no solid elements. Model the whole part with shells and beams"],
  [
    /^(NCOPY|NMAP|ELCOPY)$/,
    "a mesh is not copied or mapped. List its nodes and elements, or make them with *NGEN, *NFILL and *ELGEN",
  ],
  [/^PARAMETER/, "parameters are not worked out. Write their values in their places"],
  [
    /^(MODELCHANGE|SUBMODEL|IMPORT|SUBSTRUCTURE|MATRIX)/,
    "the structure stays the same from the first step to the last, and is all in one deck",
  ],
  [/^(CYCLICSYMMETRY)/, "mesh the whole ring, or join the sides of one sector with *EQUATION under *TRANSFORM"],
  [/^(PRE-TENSION)/, "give the bolt's force as an initial stress in a truss, or cool it with *TEMPERATURE"],
  [/^INERTIARELIEF$/, "balance the loads with gravity. A rigid motion that has no load is held without supports"],
  [/^FOUNDATION$/, "give the foundation as SPRING1 elements at the nodes"],
  [/^(DISTRIBUTION|FIELD)/, "properties do not vary by field. Give each set its own section, or use *NODAL THICKNESS"],
  [/^(ENDLOADCASE|LOADCASE)$/, "give each load case a PERTURBATION step of its own"],
  [/^(NOANALYSIS|SENSITIVITY|DESIGN|OBJECTIVE)/, "the analyses are *STATIC and *BUCKLE. Remove it"],
];

export function reasonToRefuse(keyword: string): string | undefined {
  return REASONS.find(([keywords]) => keywords.test(keyword))?.[1];
}

const ELEMENT_REASONS: [types: RegExp, reason: string][] = [
  [/^(C3D|DC3D|F3D|SC[68]R|CSS8)/, "There are no solids. Mesh the mid-surface with shells"],
  [
    /^CPS[3468]/,
    "There are no plane elements. Rename CPS3, CPS4, CPS6 and CPS8 to the shells S3, S4, S6 and S8R. Gmsh writes shells under those names. A model in plane stress must also be held in its plane",
  ],
  [
    /^(CP[ES]|CAX|SAX|CGAX)/,
    "There are no plane or axisymmetric elements. Use shells, and hold them in their plane or make a sector",
  ],
  [/^(M3D|SFM3D)/, "There are no membranes. Use a thin shell with the same nodes"],
  [/^(PIPE|ELBOW|FRAME)/, "Use B31 or B32"],
  [/^B3\dOS/, "No beam has warping stiffness. Use shells, or B31 or B32 where it does not matter"],
  [/^(R3D|RB3D|RB2D|R2D)/, "Put its nodes in a *RIGID BODY, and remove the element"],
  [/^(MASS|ROTARYI|DASHPOT)/, "There are no dynamics. Give a mass's weight as a *CLOAD"],
  [/^GAP/, "Give a gap as a SPRINGA with a NONLINEAR *SPRING"],
  [/^CONN/, "Use *MPC for a rigid joint or a pin, and a spring for a flexible one"],
  [/^DCOUP/, "Write it as *COUPLING with *DISTRIBUTING"],
];

export function reasonToRefuseElement(type: string): string | undefined {
  return ELEMENT_REASONS.find(([types]) => types.test(type))?.[1];
}

/** By keyword and parameter. */
const PARAMETER_REASONS: [parameters: RegExp, reason: string][] = [
  [/ USER$|^AMPLITUDE DEFINITION=USER/, "There are no user routines. Give the values in the deck"],
  [/^ELASTIC TYPE/, "The materials are isotropic, so there are no laminates or orthotropic plates"],
  [/^PLASTIC (RATE|HARDENING=JOHNSON)/, "Nothing depends on rate. Give one table, for the rate that matters"],
  [/^CLOAD FOLLOWER/, "A point load keeps its direction. Remove it if the node turns little"],
  [/^BOUNDARY TYPE/, "Give the displacement itself"],
  [/^INITIALCONDITIONS TYPE/, "Only a stress or a temperature can be given at the start"],
  [/ (FILE|SUBMODEL)$/, "Results of other programs are not read. Give the values in the deck"],
  [/^TIE (CYCLIC|MULTISTAGE)/, "Mesh the whole ring, or join the sides of one sector with *EQUATION under *TRANSFORM"],
  [/^COUPLING INFLUENCE/, "Make the surface only as large as the part that is to be coupled"],
  [/^AMPLITUDE (DEFINITION|VALUE)/, "Give the history as a table of times and relative values"],
  [/ DEPENDENCIES$/, "Properties do not vary by field. Keep one set of values"],
];

export function reasonToRefuseParameter(keyword: string, name: string, value: string): string | undefined {
  return PARAMETER_REASONS.find(
    ([parameters]) => parameters.test(`${keyword} ${name}`) || parameters.test(`${keyword} ${name}=${value}`),
  )?.[1];
}
