import type { ReactNode } from 'react';
import { drumGlyph } from './drive-train';
import { type Glyph, glyphOf, GLYPHS } from './glyphs';
import { type Layout, type Piece, usePart } from './parts';

const NO_PIECE = { id: '', name: '' };

/** Shows a part's tone and opens its details. The drive train offers the same to the keyboard. */
export function Part({ piece, children }: { piece: Piece | undefined; children: ReactNode }): ReactNode {
  const { tone, open } = usePart(piece ?? NO_PIECE);
  if (!piece) return <g>{children}</g>;
  return (
    <g className="scene-part" data-tone={tone} onClick={open}>
      {children}
    </g>
  );
}

interface Placed {
  x: number;
  y: number;
  scale?: number;
}

export function Fitted({
  piece,
  glyph,
  x,
  y,
  scale = 1,
}: Placed & { piece: Piece | undefined; glyph: Glyph }): ReactNode {
  return (
    <Part piece={piece}>
      <g transform={`translate(${x} ${y}) scale(${scale})`}>{GLYPHS[glyph]}</g>
    </Part>
  );
}

export function Rope({ layout, path }: { layout: Layout; path: string }): ReactNode {
  return (
    <Part piece={layout.line}>
      <path className="rope" d={path} />
    </Part>
  );
}

const ROOM_FOR_STAGES = 76;

/** Motor, stages and drum on their frame. The drum's middle is at the given point, 32 above the ground. */
export function Winch({ layout, x, y }: Placed & { layout: Layout }): ReactNode {
  const { motor, stages, drum } = layout;
  const pitch = Math.min(32, ROOM_FOR_STAGES / stages.length);
  const motorAt = -44 - stages.length * pitch;
  const left = motor ? motorAt - 22 : motorAt + 20;
  return (
    <g transform={`translate(${x} ${y})`}>
      <path d={`M${left} 26H26v6H${left}zM-15 26 0-4l15 30z`} />
      {motor && <path className="open" d={`M${motorAt} 8H0`} />}
      {motor && <Fitted piece={motor} glyph={motor.kind} x={motorAt} y={8} />}
      {stages.map((stage, index) => (
        <Fitted
          key={stage.id}
          piece={stage}
          glyph={glyphOf(stage.kind)}
          x={motorAt + 23 + (index + 0.5) * pitch}
          y={8}
          scale={pitch / 44}
        />
      ))}
      <Fitted piece={drum} glyph={drumGlyph(layout)} x={0} y={0} />
    </g>
  );
}
