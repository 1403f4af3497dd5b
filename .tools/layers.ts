// The layers of the solver. check-layers.ts holds its imports to this order, and the architecture page lists it.

/** Stands for the files that lie directly in a folder, as opposed to those in its subfolders. */
export const OWN_FILES = ".";

export interface LayerGroup {
  title: string;
  /** What each folder holds. */
  folders: Record<string, string>;
}

/** From the lowest. A folder may import only those before it. */
export const GROUPS: LayerGroup[] = [
  {
    title: "The model",
    folders: {
      base: "Errors and their codes, limits, and the count of work",
      numbers: "Exact fractions",
      model: "Boxes, prizes, and a file for each type of contract",
    },
  },
  {
    title: "The paper",
    folders: {
      agent: "The agent's best response (Theorem 1)",
      paper: "The best contracts (Theorems 2, 5, 11 and 12)",
    },
  },
  {
    title: "Beyond the paper",
    folders: {
      results: "Exact figures as plain data",
      design: "Any instance, fees of usual shapes, and round terms",
      uncertainty: "Scenarios, risk, sensitivity and robust contracts",
      simulation: "Seeded runs of the search",
    },
  },
  {
    title: "Questions and answers",
    folders: {
      input: "Reading JSON, tables, workbooks and options",
      output: "Writing documents and tables",
      pipeline: "What operations share: the deal, the steps of a design, and its description",
      advice: "The one fee to offer, with its reason and cautions",
      families: "Instances for experiments, by formula or from a seed",
      examples: "The instances that come with the package",
    },
  },
  {
    title: "Ways in",
    folders: {
      operations: "For each operation: its options, its answer and its table",
      [OWN_FILES]: "The public API of the library",
      cli: "The command",
      internal: "What the Worker and the site use beyond that API",
    },
  },
];
