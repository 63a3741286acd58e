// The answers of the HTTP API that the modules read. /q/openapi describes each field.

export interface Batch {
  id: string;
  title: string;
  tags: Record<string, string>;
  team: string;
  options: Record<string, string[]>;
  state: string;
  created?: string;
  instances: number;
  orders: number;
  jobs: number;
  finished: number;
  failed: number;
  partial: number;
  cancelled?: number;
  evolutionLeft?: number;
  timeLimitMillis?: number;
  algorithms: string[];
  shortages?: string[];
}

export interface Fault { file?: string; line: number; column?: number; message: string }
export interface Preview { instanceCount?: number; jobs?: number; notices?: string[]; instances?: { subject: Subject }[]; errors?: Fault[] }
export interface GivenOptions { options: Record<string, string[]>; reference: string }
export interface Scores { instances: Subject[]; labels: string[]; scores: Score[]; rankings: Ranking[] }
export interface Subject { name: string; class?: number; unit?: string; items: number; reference?: number; measure?: string; origin?: Origin }
export interface Origin { order: string; material: string; fractions: boolean; weightUnit?: string; currency?: string }
export interface Score { instance: number; variant: number; status: string; bins: number; cg: number; millis: number }
export interface Ranking { bound: number; best: number; extraBins: number[]; places: number[]; figures?: number[] }

export interface Parameters { population: number; generations: number }
export interface Spread { mean: number; best: number; worst: number; low?: number; high?: number }
export interface Subtotal { class?: number; items?: number; instances: number; bins: number; cg: number; millis: number }
export interface Curve { algorithm: number; x: number[]; y: number[] }
export interface Duel { algorithm: string; against: string; wins: number; ties: number; losses: number }
export interface PairTest { a: string; b: string; wins: number; ties: number; losses: number; p: number; pHolm: number; better?: string }
export interface Study { version: string; options: Record<string, string[]>; seeds: number[]; machines: string[]; command?: string }

/** One run, over the instances that it has finished. */
export interface Run {
  algorithm: string;
  label: string;
  instances: number;
  bins: number;
  cost?: number;
  value?: number;
  cg: number;
  provedShare: number;
  millis: number;
  partial: number;
  failed: number;
  cancelled: number;
}

export interface Pooled {
  algorithm: string;
  name: string;
  label: string;
  parameters?: Parameters;
  outside?: boolean;
  runs: number[];
  bins: Spread;
  cost?: Spread;
  value?: Spread;
  cg: number;
  centroidOffset: number;
  extraBins: number[];
  provedShare: number;
  millis: number;
  byClass: Subtotal[];
  bySize: Subtotal[];
  byGroup: Subtotal[];
}

export interface Comparison {
  instances: number;
  referenced: number;
  caveats: string[];
  algorithms: Pooled[];
  superiority: Duel[];
  friedman?: { meanRanks: number[]; chiSquared: number; p: number };
  findings: string[];
  profile: Curve[];
  convergence: Curve[];
}

export interface Report {
  reference: string;
  instances: number;
  jobs: number;
  finished: number;
  algorithms: Run[];
  tests: PairTest[];
  comparison: Comparison;
  study?: Study;
}

export interface Field {
  name: string;
  shape: 'flag' | 'one' | 'list' | 'repeated' | 'file';
  title: string;
  help: string;
  hint: string;
  choices: { value: string; title: string }[];
  tasks: Task[];
}

export type Task = 'sheets' | 'roll' | 'loading' | 'fit' | 'comparing';

export interface Rectangle { x: number; y: number; width: number; height: number }
export interface Item {
  id?: string;
  width: number;
  height: number;
  quantity?: number;
  weight?: number;
  rotate?: boolean;
  value?: number;
  number?: number;
  fields?: Record<string, string>;
  edges?: Partial<Record<Side, string>>;
  together?: string;
  match?: string;
}

export type Side = 'bottom' | 'top' | 'left' | 'right';
export interface Band { id: string; thickness?: number; cost?: number }

export interface Bin {
  id: string;
  width: number;
  height: number;
  cost: number;
  stock?: number;
  maxWeight?: number;
  trim?: Record<string, number>;
  defects?: Rectangle[];
  roll?: boolean;
}

export interface StockRow { bin: Bin; unit?: string; priced: boolean; material: string; thickness: string; weightUnit?: string; currency?: string }

export interface Instance {
  rotate: boolean;
  kerf: number;
  trim: number;
  guillotine: boolean;
  stages?: number;
  firstCut?: string;
  objective?: 'value' | 'count';
  maxOffCentre?: number;
  minStrip?: number;
  maxStrip?: number;
  bins: Bin[];
  items: Item[];
  bands?: Band[];
  start?: { frozen: number };
  supply?: { material: string; thickness: string; rows: Record<string, StockRow> };
}

export interface Cut { stage: number; x1: number; y1: number; x2: number; y2: number; distance: number }

export interface Layout {
  type: string;
  width: number;
  height: number;
  count: number;
  items: (Rectangle & { id: string; rotated: boolean })[];
  cuts?: Cut[];
  offcuts?: Rectangle[];
}

/** A result, or a point of its front. */
export interface Packing {
  binsUsed: number;
  cg: number;
  centroidOffset: number;
  bins: Layout[];
  heuristics?: string[];
  waste?: number;
  offCentre?: number;
  cutCount?: number;
  cutLength?: number;
  stages?: number;
}

export interface Result extends Packing {
  algorithm: string;
  lowerBound: number;
  optimal: boolean;
  cost: number;
  costBound?: number;
  value?: number;
  valueBound?: number;
  fits?: number;
  mostFit?: number;
  millis: number;
  unplaced: unknown[];
  front?: Packing[];
  cutShort?: boolean;
  outside?: boolean;
  error?: string;
}

export interface Running { job: number; best: Result }
export interface Line { label: string; text: string; alert: boolean }
export interface Total { name: string; answer: string; lines: Line[] }
export interface Summary { answer: string; lines: Line[]; notes: Line[]; balanced: boolean; loading: boolean }

export type WorkerKind = 'heuristic' | 'evolution';

export interface Fleet {
  workers: Worker[];
  lanes: Lane[];
  teams: TeamUse[];
  throughput: Rate[];
  deadLetters: DeadLetter[];
  webhook?: Webhook;
  warnings?: string[];
}

export interface Me { name: string; team: string; role: 'viewer' | 'member' | 'operator'; signedIn: boolean; teams: boolean }

export interface TeamUse {
  name: string;
  waiting: number;
  running: number;
  oldestWaitMillis?: number;
  finished: number;
  solverMillis: number;
  meanWaitMillis?: number;
  webhook?: Webhook;
}

export interface Webhook {
  host: string;
  waiting: number;
  trouble?: string;
  failingMillis: number;
}

export interface Worker {
  name: string;
  kind: WorkerKind;
  version: string;
  state: 'up' | 'unready' | 'stopping' | 'lost';
  trouble?: string;
  silentMillis: number;
  slots: number;
  running: WorkerJob[];
}

export interface WorkerJob {
  batch: string;
  instance: number;
  variant: number;
  name: string;
  algorithm: string;
  island?: number;
  lane: string;
  millis: number;
}

export interface Lane {
  name: string;
  kind: WorkerKind;
  waiting: number;
  running: number;
  oldestWaitMillis?: number;
}

export interface Rate extends Record<WorkerKind, number> {
  time: string;
}

export interface DeadLetter {
  time: string;
  origin: string;
  key?: string;
  reason: string;
}
