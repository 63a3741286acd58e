// What the page's plain scripts define for all others, as far as the modules use it.

declare const d3: typeof import('d3');

/** Lists are flattened; null, undefined and false are left out. */
type Content = Node | string | null | undefined | false | Content[];

type Column<Row> = {
  name: string;
  value: (row: Row) => string | number | undefined;
  link?: (row: Row) => string;
  decimals?: number;
  wrap?: boolean;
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

declare const EXTRA_NAMES: string[];
declare const POINT_COLUMNS: Column<Point>[];
declare const progressView: BatchView, compareView: BatchView;
declare const serverSource: () => import('./views').Source, offlineSource: typeof serverSource;

declare function rateMeter(): (finished: number) => number;
declare function timeLeft(batch: import('./api').Batch, rate: number): string;
declare function algorithmList(names: Record<string, string>, batch: import('./api').Batch): string;
declare function textWidth(text: string, size: number): number;
declare function inWords(names: Record<string, string>, label: string): string;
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
