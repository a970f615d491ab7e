import type { ReactNode } from 'react';

export function Sparkline({ values }: { readonly values: readonly string[] }): ReactNode {
  const floats = values.map(Number);
  const [low, high] = [Math.min(...floats), Math.max(...floats)];
  // A level that only wavers in its last digit should look flat.
  const span = Math.max(high - low, high * 0.002) || 1;
  const points = floats.map(
    (value, at) => `${(at / (floats.length - 1 || 1)) * 108 + 2},${14 - ((value - (low + high) / 2) / span) * 24}`,
  );
  return (
    <svg className="sparkline" viewBox="0 0 112 28" aria-hidden="true">
      <polyline points={points.join(' ')} />
    </svg>
  );
}
