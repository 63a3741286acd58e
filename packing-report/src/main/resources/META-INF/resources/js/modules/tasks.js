// What a user may be doing, the tables and options that each task starts with, and an example of each.

/** @import { Task } from 'binfleet/api' */
/** @import { Table } from './cells.js' */
/** @typedef {Record<string, string[]>} Options by name */

/**
 * @typedef {object} TaskForm
 * @property {string} title
 * @property {string} parts what the list is called
 * @property {string[]} partColumns
 * @property {string} stock what the stock is called
 * @property {string} stockHint
 * @property {string[]} stockColumns
 * @property {Options} options
 */

const SIZES = ['Name', 'Length', 'Width', 'Qty'];

export const PART_COLUMNS = ['Material', 'Thickness', 'Grain', 'Rotate', 'Weight', 'Value', 'Qty', 'Name'];
export const STOCK_COLUMNS = ['Material', 'Thickness', 'Price', 'Max weight', 'Trim', 'Defects', 'Roll', 'Qty', 'Name'];

/** @type {Record<Task, TaskForm>} */
export const TASKS = {
  sheets: {
    title: 'Cutting sheets', parts: 'Parts', partColumns: [...SIZES, 'Grain'],
    stock: 'Sheets and offcuts', stockColumns: [...SIZES, 'Price'],
    stockHint: 'An empty Qty means as many as are needed. Give every row a price, with 0 for an offcut, or give none.',
    options: { rotate: ['true'], guillotine: ['true'] },
  },
  roll: {
    title: 'Cutting a roll', parts: 'Parts', partColumns: [...SIZES, 'Grain'],
    stock: 'Rolls', stockColumns: ['Name', 'Width', 'Length', 'Price'],
    stockHint: 'Length is the longest piece; leave it empty for no limit. Write the price with its length, as 4.50/m.',
    options: { rotate: ['true'] },
  },
  loading: {
    title: 'Loading', parts: 'Items', partColumns: [...SIZES, 'Weight', 'Value'],
    stock: 'Pallets or vehicles', stockColumns: [...SIZES, 'Max weight'],
    stockHint: 'Give the size of the floor. An empty Qty means as many as are needed. '
      + 'If the aim is the most value, it means one, and only then does the items’ Value count.',
    options: { rotate: ['true'] },
  },
  fit: {
    title: 'How many fit', parts: '', partColumns: SIZES, stock: '', stockColumns: SIZES, stockHint: '',
    options: { rotate: ['true'] },
  },
  comparing: {
    title: 'Comparing algorithms', parts: 'Items', partColumns: SIZES,
    stock: 'Bins', stockColumns: SIZES, stockHint: 'Only for lists and files that name no bin.',
    options: { algorithm: ['fff', 'bfdh', 'lgfof', 'lns'] },
  },
};

/** @type {(...lines: string[]) => Table} */
function table(...lines) {
  const [header = [], ...rows] = lines.map(line => line.split(','));
  return { header, rows };
}

/** @type {Record<string, {title: string, task: Task, parts?: Table, stock?: Table, options: Options}>} */
export const EXAMPLES = {
  bookcase: {
    title: 'a bookcase', task: 'sheets',
    parts: table('Name,Length,Width,Qty,Grain', 'Side,1900,320,4,yes', 'Shelf,764,300,10,no', 'Top,800,320,2,yes',
      'Door,700,396.5,4,yes', 'Plinth,764,80,2,no', 'Divider,340,300,6,no'),
    stock: table('Name,Length,Width,Qty,Price', 'full sheet,2440,1220,,52', 'offcut,2000,700,1,0'),
    options: { kerf: ['3'], unit: ['mm'] },
  },
  banners: {
    title: 'banners', task: 'roll',
    parts: table('Name,Length,Width,Qty,Grain', 'Shop front,3000,900,2,', 'Window,1200,600,6,', 'Flag,1800,500,4,', 'Sign,420,300,12,'),
    stock: table('Name,Width,Length,Price', 'vinyl,1520,,'),
    options: { kerf: ['10'], unit: ['mm'] },
  },
  pallets: {
    title: 'balanced pallets', task: 'loading',
    parts: table('Name,Length,Width,Qty,Weight', 'Pump,600,400,3,95', 'Motor,450,350,4,60', 'Hose reel,500,500,2,18',
      'Filter box,300,200,11,4', 'Pipes,1100,150,3,35'),
    stock: table('Name,Length,Width,Qty,Max weight', 'euro pallet,1200,800,,1000'),
    options: { maxOffCentre: ['5%'], unit: ['mm'] },
  },
  boxes: { title: 'counting boxes', task: 'fit', options: { fit: ['137x95'], bin: ['1600x1230'] } },
};
