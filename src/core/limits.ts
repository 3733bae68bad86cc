/** Past these, Kingpost refuses at once. `docs/limits.md` lists them for users. */
export const LIMITS = {
  fileBytes: 256 * 2 ** 20,
  /** Of all sheets of a workbook, with the blank cells above and left of the last one in each. */
  cells: 30_000_000,
  /** Depth of brackets in a document or a rule. */
  nesting: 64,
  /** Size of any number that a user gives; products of a few of them must stay finite. */
  magnitude: 1e30,
  /** Distance of a node from the origin, in m. */
  coordinate: 1e9,
  patternLength: 1000,
  /** Free degrees of freedom. Most models meet the solver's memory long before. */
  dofs: 6_000_000,
  /** Load cases, and sums that the combinations expand to. */
  cases: 2000,
  /** Factors of cases, in all parts of all rules. */
  ruleTerms: 5_000_000,
  samples: 1001,
  modes: 300,
  /** Elements that the selectors of one document pick, and ids that its patterns are tried on. */
  picks: 100_000_000,
  patternTrials: 10_000_000,
  /** Nodes that the uses of a document's node sets come to. */
  nodeSetUses: 1_000_000,
  /** Point loads, partial or varying line loads and imperfections, times their members and the cases that hold them. */
  unevenLoads: 5_000_000,
  /** Faces that the mesher makes, and items that a function of the kit does. */
  meshFaces: 1_000_000,
  /** What a search gives: neighbours, pairs of lines that touch, or places where lines meet faces. */
  pairs: 2_000_000,
  /** Pairs that a search's index cannot tell apart, beyond `comparisonsPerItem` for each item. */
  comparisons: 200_000_000,
  comparisonsPerItem: 500,
  /** The pieces that a view draws members in. */
  segments: 2_000_000,
  /** In all the lines on shells of one call. */
  linePoints: 2_000_000,
  /** Pairs of a face and a node within the radius of BESO's filter. */
  filterPairs: 30_000_000,
  /** Nodes times cases or modes. */
  nodeResults: 25_000_000,
  /** Numbers in the cases of one step of a results document. */
  reportedNumbers: 40_000_000,
  /** Loads on single nodes, members and faces in a SAF or IFC file. */
  exportedLoads: 1_000_000,
  /** In one sweep or optimisation. */
  designs: 1_000_000,
  /** What WebAssembly can address, less a little. */
  solverBytes: 2 ** 32 - 2 ** 24,
  hops: {
    requestBytes: 32 * 2 ** 20,
    /** Of all requests that wait for their turn. */
    waitingBytes: 256 * 2 ** 20,
    /** For a request to arrive in full. */
    arrivalSeconds: 30,
    /** Along all lines together. Each takes about 500 bytes of a reply. */
    samples: 250_000,
  },
} as const;
