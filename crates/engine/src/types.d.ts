/** An output with a dimension, in coherent SI. */
export interface Quantity {
  value: number;
  unit: string;
}

/** A number as it is given: plain, as text with a unit (`"0.1 in"`), or an output passed back. */
export type Amount = number | string | Quantity;

/** A number as it is returned. */
export type Result = number | Quantity | "infinite";

export interface Distribution {
  family: string;
  [parameter: string]: Input;
}

/** A long table, given by column. */
export interface Columns {
  columns: Record<string, Float64Array | (number | string | boolean | null)[]>;
  units?: Record<string, string>;
}

export type Input = Amount | boolean | null | undefined | Float64Array | Columns | Input[] | { [name: string]: Input };
export type Inputs = Record<string, Input>;
export type Output = number | string | boolean | Quantity | Output[] | { [name: string]: Output };
export type Outputs = Record<string, Output>;

/** Bad input never throws. `input` is the path of an input, or the name of an option. */
export interface Refusal {
  ok: false;
  errors: { input: string; message: string }[];
}

/** An input, a table's column or an output. */
export interface Declaration {
  name: string;
  label: string;
  symbol: string;
  help: string;
  kind: string;
  options: { value: string; label: string }[];
  columns: Declaration[];
}

export interface Calculator {
  id: string;
  chapter: number;
  title: string;
  question: string;
  inputs: (Declaration & { required: boolean; default: Input })[];
  outputs: Declaration[];
  assumptions: string[];
  source: string;
  examples: { id: string; title: string; source: string; inputs: Inputs }[];
}

/** The units of sentences, working and plots. Left out, they follow what was typed. */
export type UnitSystem = "si" | "us";

export interface Report {
  ok: true;
  outputs: Outputs;
  warnings: string[];
  notes?: string[];
  summary?: string;
  steps: object[];
  plots: object[];
}

interface AnalysisOptions {
  units?: UnitSystem;
  /** Also describe plots of the answer. */
  plots?: boolean;
}

interface Analysis {
  ok: true;
  warnings: string[];
  summary?: string;
  plots?: object[];
}

export interface SolveOptions extends AnalysisOptions {
  vary: string;
  output: string;
  target: Amount;
  between?: [Amount, Amount];
  meet?: "at-least" | "at-most";
}

export interface Solution extends Analysis {
  value: Result;
  typed: string;
  outputs: Outputs;
  others: Result[];
}

export interface SweepOptions extends AnalysisOptions {
  vary: string;
  outputs: string[];
  from?: Amount;
  to?: Amount;
  points?: number;
  log?: boolean;
  family?: { vary: string; values?: Amount[] };
}

export interface Sweep extends Analysis {
  values: Result[];
  series: Record<string, (Result | null)[]>;
  family?: { value: Result; series: Sweep["series"] }[];
}

export interface PropagateOptions extends AnalysisOptions {
  output: string;
  uncertain?: Record<string, Distribution | string>;
  plus_minus?: "sd" | "tolerance" | "limits";
  above?: Amount;
  below?: Amount;
  samples?: number;
  random_stream?: number;
}

export interface Propagation extends Analysis {
  mean: Result;
  sd: Result;
  quantiles: Record<string, Result>;
  sensitivity: Record<string, number>;
  probability?: number;
  standard_error?: number;
  method?: "monte-carlo" | "importance-sampling" | "subset";
  samples: number;
  refused: number;
  evaluations: number;
}

export interface Destination {
  calculator: string;
  input: string;
  role: string;
  inputs: Inputs;
}

export interface ReadTableOptions {
  sheet?: string;
  separator?: "tab" | "semicolon" | "bar" | "none" | "comma" | "gaps" | "spaces";
  decimal_mark?: "point" | "comma";
  header_line?: number;
  columns?: Record<string, { source?: number | string | null; unit?: string; meanings?: Record<string, string> }>;
  skip_bad_rows?: boolean;
}

export interface ReadTable {
  ok: true;
  value: Input;
  unit?: string;
  notes: string[];
}

/** Every calculator's description, with its worked examples. */
export function calculators(): Calculator[];

/** Runs a calculator. `only` names the outputs wanted, and skips the working, the plots and other work. */
export function evaluate(
  id: string,
  inputs: Inputs,
  options?: { only?: string[]; units?: UnitSystem; rows?: number },
): Report | Refusal;

/** Finds the input `vary` at which `output` reaches `target`. With no solution, `reach` is the output's range. */
export function solve(id: string, inputs: Inputs, options: SolveOptions): Solution | (Refusal & { reach?: Result[] });

/** Computes `outputs` across a range of the input `vary`. */
export function sweep(id: string, inputs: Inputs, options: SweepOptions): Sweep | Refusal;

/** Describes the scatter of `output` when some inputs are uncertain. */
export function propagate(id: string, inputs: Inputs, options: PropagateOptions): Propagation | Refusal;

/** Lists the inputs of other calculators that `output` fits. */
export function destinations(
  id: string,
  inputs: Inputs,
  options: { output?: string; recent?: Record<string, Inputs> },
): { ok: true; output: string; destinations: Destination[] } | Refusal;

/** Reads a file, or pasted text, as the value of a table or series input. */
export function readTable(
  id: string,
  input: string,
  file: Uint8Array | ArrayBuffer | string,
  options?: ReadTableOptions,
): ReadTable | Refusal;

/** Long runs will call `listener` now and then with the fraction done. */
export function setProgressListener(listener: (fraction: number) => void): void;
