// What each view of the page is given.
import type { Batch, Field, Fleet, GivenOptions, Instance, Me, Preview, Report, Result, Running, Scores, Subject, Summary, Total } from './api';

/** The server's API. report.html has only what a batch that has ended needs. */
export interface Source {
  overview(): Promise<{ options: Field[]; headerWords: Record<string, string[]>; backlog: Record<'heuristic' | 'evolution', number> }>;
  fields(): Promise<Field[]>;
  batches(query: Record<string, string | number>): Promise<Batch[]>;
  /** With a field of the parts, the last total is split by it. */
  totals(id: string, by?: string): Promise<Total[]>;
  me(): Promise<Me>;
  fleet(): Promise<Fleet>;
  batch(id: string): Promise<Batch>;
  report(id: string): Promise<Report>;
  scores(id: string): Promise<Scores>;
  /** By id, each algorithm's name in words. */
  names(): Promise<Record<string, string>>;
  options(id: string): Promise<GivenOptions>;
  activity(id: string): Promise<{ running: Running[] }>;
  instance(id: string, index: number): Promise<Instance>;
  job(id: string, job: number): Promise<Result | Running>;
  summary(id: string, job: number): Promise<Summary>;
  results(id: string): Promise<Blob>;
  download?: (path: string, name: string) => Promise<void>;
  preview(body: FormData): Promise<Preview>;
  submit(body: FormData, key: string): Promise<{ id: string }>;
}

export interface Context {
  source: Source;
  query: URLSearchParams;
  /** Runs a step now, and again for as long as it returns true and its view is shown. */
  every(millis: number, step: () => Promise<boolean>): Promise<void>;
}

export interface BatchContext extends Context {
  batch: Batch;
  names: Record<string, string>;
  /** Starts the name of each of its downloads. */
  stem: string;
  /** Tells the page that the batch has ended while it was shown. */
  ended(batch: Batch): void;
}

/** One instance of an order, with its best result. */
export interface Material {
  index: number;
  job: number;
  /** Null if the batch has no other. */
  title: string | null;
  subject?: Subject;
  instance: Instance;
  result: Result;
}
