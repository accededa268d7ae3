// A figure as the files that are saved: SVG, PNG, and its data as CSV.

/** @import { Cell, Figure } from './paper.js' */

const DOTS_PER_POINT = 300 / 72;
const DOTS_PER_METRE = 11811;
/** A PNG's signature and header chunk, after which its resolution belongs. */
const PNG_HEADER_BYTES = 33;

/** @param {Cell} cell */
function csvCell(cell) {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(Number(Number(cell).toPrecision(10))) : '';
  // A spreadsheet would run such text as a formula.
  const inert = /^([\t\r]|\s*[=+\-@])/.test(cell) ? `'${cell}` : cell;
  return /[,;"\r\n\t]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** @param {Cell[][]} table */
export const csvOf = (table) => table.map((row) => `${row.map(csvCell).join()}\n`).join('');

/** A canvas writes no resolution, and a journal's system would take its picture for one of 96 dots to the inch. */
export function resolutionChunk() {
  const chunk = new DataView(new ArrayBuffer(21));
  chunk.setUint32(0, 9);
  new Uint8Array(chunk.buffer).set(new TextEncoder().encode('pHYs'), 4);
  chunk.setUint32(8, DOTS_PER_METRE);
  chunk.setUint32(12, DOTS_PER_METRE);
  chunk.setUint8(16, 1);
  let check = ~0;
  for (const byte of new Uint8Array(chunk.buffer, 4, 13)) {
    check ^= byte;
    for (let bit = 0; bit < 8; bit++) check = (check >>> 1) ^ (check & 1 ? 0xedb88320 : 0);
  }
  chunk.setInt32(17, ~check);
  return chunk.buffer;
}

/** @param {SVGSVGElement} svg */
async function pngOf(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;
  await image.decode();
  const { width, height } = svg.viewBox.baseVal;
  const canvas = new OffscreenCanvas(Math.round(width * DOTS_PER_POINT), Math.round(height * DOTS_PER_POINT));
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await canvas.convertToBlob();
  return new Blob([png.slice(0, PNG_HEADER_BYTES), resolutionChunk(), png.slice(PNG_HEADER_BYTES)], { type: png.type });
}

/** @type {Record<string, (figure: Figure) => Blob | Promise<Blob>>} By extension. */
export const FORMATS = {
  svg: ({ svg }) => new Blob([new XMLSerializer().serializeToString(svg)], { type: 'image/svg+xml' }),
  png: ({ svg }) => pngOf(svg),
  csv: ({ table }) => new Blob([csvOf(table)], { type: 'text/csv' }),
};
