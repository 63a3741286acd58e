// The answers of the HTTP API that the modules read. /q/openapi describes each field.

export interface Batch { id: string; jobs: number; algorithms: string[] }
export interface Preview { errors?: { line: number; message: string }[] }
export interface Scores { instances: Subject[]; labels: string[]; scores: Score[]; rankings: Ranking[] }
export interface Subject { name: string; class?: number; items: number; reference?: number; measure?: string }
export interface Score { instance: number; variant: number; status: string; bins: number; cg: number; millis: number }
export interface Ranking { bound: number; best: number; extraBins: number[]; places: number[]; figures?: number[] }

export interface Field {
  name: string;
  shape: 'flag' | 'one' | 'list' | 'repeated' | 'file';
  title: string;
  help: string;
  hint: string;
  choices: { value: string; title: string }[];
  prominent: boolean;
}

export type WorkerKind = 'heuristic' | 'evolution';

export interface Fleet {
  workers: Worker[];
  lanes: Lane[];
  throughput: Rate[];
  deadLetters: DeadLetter[];
}

export interface Worker {
  name: string;
  kind: WorkerKind;
  version: string;
  state: 'up' | 'stopping' | 'lost';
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
