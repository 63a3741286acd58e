// What the page's plain scripts define for all others, as far as the modules use it.

declare const d3: typeof import('d3');

/** Lists are flattened; null, undefined and false are left out. */
type Content = Node | string | null | undefined | false | Content[];

type Column<Row> = {
  name: string;
  value: (row: Row) => string | number | undefined;
  link?: (row: Row) => string;
  decimals?: number;
  text?: (row: Row) => string;
  wrap?: boolean;
  /** A phone and a paper do without it. */
  spare?: boolean;
};

type BatchView = (context: import('./views').BatchContext, index: number) => Promise<Content>;

type Notation = { length(value: number): string; size(width: number, height: number): string; weight(value: number): string };

/** A box of a drawing, with what it may say in order of preference. Each wording is one line or two. */
type WordedBox = import('./api').Rectangle & { wordings: string[][] };

declare class Refusal extends Error {
  constructor(status: number, detail: string);
  readonly status: number;
  readonly passing: boolean;
  readonly signIn: boolean;
}

type Point = { bins: number; cg: number; label: string; href: string; title: string; chosen: boolean };

type Bar = { row: number; from: number; to: number; text: string; title: string; href: string; colour?: string };
type Cell = { row: number; column: number; value: number; text: string; title: string; href: string };
type Canvas = import('d3').Selection<SVGSVGElement, undefined, null, undefined>;

/** A table as it is shown, and which of its columns hold numbers. */
type ShownTable = { title: string; header: string[]; rows: string[][]; numeric: boolean[] };

/** The further files that every table and every chart can be saved as. */
declare const TABLE_FILES: { name: string; ending: string; text(table: ShownTable): string }[];
declare const CHART_FILES: { name: string; ending: string; text(chart: SVGSVGElement): string }[];
declare const progressView: BatchView;
declare const serverSource: () => import('./views').Source, offlineSource: typeof serverSource;

declare function paceMeter(): (batch: import('./api').Batch) => { rate: number; seconds: number | null };
declare function hasLongJobs(batch: import('./api').Batch): boolean;
declare function jobCounts(batch: import('./api').Batch): string;
declare function algorithmList(names: Record<string, string>, batch: import('./api').Batch): string;
declare function textWidth(text: string, size: number): number;
declare function inWords(names: Record<string, string>, label: string): string;
declare function chart(title: string, draw: (svg: Canvas, width: number) => [number, number]): HTMLElement;
declare function legend(svg: Canvas, width: number, keys: { label: string; colour: string; dashes?: string }[]): number;
declare function barChart(title: string, labels: string[], bars: Bar[], keys?: { label: string; colour: string }[]): HTMLElement;
declare function heatMap(title: string, rows: string[], columns: string[], cells: Cell[]): HTMLElement;
declare function figure<Row>(title: string, explanation: string, content: Content, columns: Column<Row>[], rows: Row[]): HTMLElement;
declare function choices(options: [string, string][], current: string, href: (value: string) => string): HTMLElement;
declare function save(blob: Blob, name: string): void;
declare function binsAgainstCg(title: string, points: Point[], height: number): HTMLElement;
declare function binFigure(layout: import('./api').Layout, look: {
  caption: string;
  colours: Map<string, string | undefined>;
  numbers: Map<string, number>;
  items: Map<string, import('./api').Item>;
  picked: Set<string> | null;
  weights: Map<string, number> | null;
  maxWeight?: number;
  defects: import('./api').Rectangle[];
  maxOffCentre?: number;
  share: number;
  download: Content;
  notation: Notation;
  paintLabels: (group: import('d3').Selection<SVGGElement, undefined, null, undefined>, boxes: WordedBox[], pixels: number) => void;
}): { figure: HTMLElement; showCuts: (step: number) => void };
declare function previewPanel(preview: import('./api').Preview, files: File[], notationOf: (subject: import('./api').Subject) => Notation): Promise<Content>;
declare function dataTable<Row>(title: string, columns: Column<Row>[], rows: Row[]): HTMLElement;
declare function action(label: string, work: () => Promise<void>, attributes?: Record<string, unknown>): HTMLButtonElement;
declare function counted(count: number, noun: string): string;
declare function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag, attributes?: Record<string, unknown>, ...children: Content[]): HTMLElementTagNameMap[Tag];
declare function fill(element: HTMLElement, ...children: Content[]): HTMLElement;
declare function note(...content: Content[]): HTMLElement;
declare function card(title: string | null, ...content: Content[]): HTMLElement;
declare function stats(pairs: ([string, Content] | false)[]): HTMLElement;
declare function number(value: number, decimals?: number): string;
declare function duration(seconds: number): string;
declare function route(path: string, parameters?: Record<string, string | number | null | undefined>): string;
declare function colourKey(colour: string, label: string): HTMLElement;
declare function redrawing<Data>(box: HTMLElement, draw: (data: Data) => Content): (data: Data) => void;
declare function missingWorkersNote(kinds: string[] | undefined, who: string): Content;
