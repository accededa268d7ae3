// The libraries that the page and the report load as plain scripts.
import type * as Acorn from 'acorn';
import type * as D3 from 'd3';
import type UPlot from 'uplot';

declare global {
  const acorn: typeof Acorn;
  const d3: typeof D3;
  const uPlot: typeof UPlot;
}
