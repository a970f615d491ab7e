import { useEffect, useRef, useState, type ReactNode } from 'react';
import uPlot from 'uplot';
import { figure } from '../core/figures.js';

const INK = {
  main: '#23568f',
  other: '#b45309',
  quiet: '#8b98a8',
  alarm: '#b42318',
  grid: '#e9edf1',
  axis: '#566373',
};

export interface Line {
  readonly label: string;
  readonly values: readonly (string | undefined)[];
  readonly ink: keyof typeof INK;
  readonly dashed?: boolean;
  readonly bars?: boolean;
}

interface ChartMarker {
  /** An index into `points`. */
  readonly at: number;
  readonly kind: 'rebalance' | 'credit' | 'restatement';
}

/** What a chart draws. Memoise it: the chart is rebuilt whenever it is given a new object. */
export interface Plot {
  /** Dates, or times of day. They are spaced evenly, so a weekend leaves no gap. */
  readonly points: readonly string[];
  readonly lines: readonly Line[];
  readonly marks?: readonly ChartMarker[];
  /** The point to highlight, such as the day that the screen is showing. */
  readonly chosen?: string;
}

interface Props {
  readonly label: string;
  readonly plot: Plot;
  readonly height: number;
  readonly onZoom?: (from: string | undefined, to: string | undefined) => void;
  readonly onPick?: (point: string) => void;
  /** Extra text for the point under the pointer. */
  readonly describe?: (point: string) => ReactNode;
  readonly legend?: ReactNode;
}

const FEW_POINTS = 40;

function drawMarks(chart: uPlot, marks: readonly ChartMarker[]): void {
  const { ctx, bbox } = chart;
  const unit = uPlot.pxRatio;
  const floor = bbox.top + bbox.height;
  ctx.save();
  for (const { at, kind } of marks) {
    const x = Math.round(chart.valToPos(at, 'x', true));
    ctx.fillStyle = { rebalance: INK.quiet, credit: INK.alarm, restatement: INK.other }[kind];
    if (kind === 'rebalance') {
      // The marks fade as they crowd together, or years of daily rebalances would make a solid bar.
      ctx.globalAlpha = Math.min(1, bbox.width / unit / marks.length / 4);
      ctx.fillRect(x, floor - 6 * unit, unit, 6 * unit);
      continue;
    }
    const [top, size] = [bbox.top + (kind === 'credit' ? 0 : 12 * unit), 5 * unit];
    ctx.globalAlpha = 0.25;
    ctx.fillRect(x - unit / 2, top, unit, floor - top);
    ctx.globalAlpha = 1;
    const shape =
      kind === 'credit' ? `l${size} ${-2 * size}h${-2 * size}` : `l${size} ${-size}l${-size} ${-size}l${-size} ${size}`;
    ctx.fill(new Path2D(`M${x} ${top + size}${shape}z`));
  }
  ctx.restore();
}

function drawChosen(chart: uPlot, at: number): void {
  const value = chart.data.at(-1)?.[at];
  if (typeof value !== 'number') return;
  const { ctx } = chart;
  const ring = new Path2D();
  ring.arc(chart.valToPos(at, 'x', true), chart.valToPos(value, 'y', true), 4 * uPlot.pxRatio, 0, 2 * Math.PI);
  ctx.save();
  Object.assign(ctx, { fillStyle: '#fff', strokeStyle: INK.main, lineWidth: 2 * uPlot.pxRatio }).setLineDash([]);
  ctx.fill(ring);
  ctx.stroke(ring);
  ctx.restore();
}

function seriesOf({ ink, dashed, bars }: Line, points: number): uPlot.Series {
  const stroke = INK[ink];
  if (bars) return { fill: stroke, width: 0, points: { show: false }, paths: uPlot.paths.bars?.({ size: [0.6, 36] }) };
  const dots = { show: points <= FEW_POINTS, size: 5, fill: stroke };
  return { stroke, width: dashed ? 1.5 : 1.75, dash: dashed ? [5, 4] : undefined, points: dots };
}

function axesOf({ points }: Plot, font: string): uPlot.Axis[] {
  const common = { font, stroke: INK.axis, ticks: { show: false }, gap: 6 };
  const steps = [1, 2, 5, 10, 15, 20, 30, 60, 120, 250, 500, 1000, 2500, 5000];
  const labels = (_: uPlot, splits: number[], __: number, ___: number, step: number): string[] =>
    splits.map((value) => figure(value.toFixed(decimalsFor(step))));
  return [
    {
      ...common,
      size: 30,
      space: 100,
      incrs: steps,
      grid: { show: false },
      values: (_, splits) => splits.map((at) => points[at] ?? ''),
    },
    {
      ...common,
      space: 44,
      grid: { stroke: INK.grid, width: 1 },
      values: labels,
      size: (_, values) => 16 + 7 * Math.max(3, ...(values ?? []).map((text) => text.length)),
    },
  ];
}

const decimalsFor = (step: number): number => step.toFixed(12).replace(/0+$/, '').split('.')[1]?.length ?? 0;

function optionsOf(plot: Plot, box: HTMLElement, props: () => Props, onHover: (at?: number) => void): uPlot.Options {
  const { points, lines, marks = [] } = plot;
  const bars = lines.some((line) => line.bars);
  const margin = bars || points.length < 2 ? 0.5 : 0;
  const pointAt = (chart: uPlot, left: number): string | undefined => points[chart.posToIdx(left)];
  const range = (_: uPlot, least: number, most: number): uPlot.Range.MinMax => {
    const [low, high] = bars ? [Math.min(0, least), Math.max(0, most)] : [least, most];
    const room = (high - low) * 0.1 || Math.abs(high) * 1e-4 || 1;
    return [low - room, high + room];
  };
  return {
    width: box.clientWidth,
    height: props().height,
    padding: [10, 36, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: props().onZoom !== undefined, setScale: false, dist: 6 } },
    scales: { x: { time: false, range: [-margin, points.length - 1 + margin] }, y: { range } },
    axes: axesOf(plot, `12px ${getComputedStyle(box).fontFamily}`),
    series: [{}, ...lines.map((line) => seriesOf(line, points.length))],
    hooks: {
      draw: [
        (chart) => drawMarks(chart, marks),
        (chart) => drawChosen(chart, bars ? -1 : points.indexOf(plot.chosen ?? '')),
      ],
      setCursor: [({ cursor }) => onHover(cursor.idx ?? undefined)],
      setSelect: [
        (chart) => {
          const { left, width } = chart.select;
          if (width > 0) props().onZoom?.(pointAt(chart, left), pointAt(chart, left + width));
        },
      ],
      ready: [
        (chart) =>
          chart.over.addEventListener('click', ({ offsetX }) => {
            const point = pointAt(chart, offsetX);
            if (point !== undefined) props().onPick?.(point);
          }),
      ],
    },
  };
}

/** Lines are positioned with floats, but every figure that is displayed is the ledger's exact decimal text. */
export function Chart(props: Props): ReactNode {
  const { plot, label } = props;
  const box = useRef<HTMLDivElement>(null);
  const latest = useRef(props);
  const [hovered, setHovered] = useState<number>();
  useEffect(() => void (latest.current = props));
  useEffect(() => {
    const element = box.current;
    if (element === null) return;
    const floats = plot.lines.map(({ values }) => values.map((text) => (text === undefined ? null : Number(text))));
    const options = optionsOf(plot, element, () => latest.current, setHovered);
    const chart = new uPlot(options, [plot.points.map((_, at) => at), ...floats], element);
    const watcher = new ResizeObserver(() => chart.setSize({ width: element.clientWidth, height: options.height }));
    watcher.observe(element);
    return () => {
      watcher.disconnect();
      chart.destroy();
      setHovered(undefined);
    };
  }, [plot]);
  const chosen = plot.points.indexOf(plot.chosen ?? '');
  const at = hovered ?? (chosen < 0 ? plot.points.length - 1 : chosen);
  const point = plot.points[at] ?? '';
  return (
    <div className="chart">
      <div className="readout">
        <b>{point}</b>
        {plot.lines.toReversed().map(({ label: name, values, ink, dashed }) => (
          <span key={name}>
            <i className={`key ${ink}${dashed ? ' dashed' : ''}`} />
            {name} <b>{figure(values[at])}</b>
          </span>
        ))}
        {props.describe?.(point)}
      </div>
      <div ref={box} role="img" aria-label={label} style={{ height: props.height }} />
      {props.legend && <div className="legend">{props.legend}</div>}
    </div>
  );
}
