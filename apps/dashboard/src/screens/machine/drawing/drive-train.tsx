import type { ReactNode } from 'react';
import { percent } from '../../../format/figures';
import { capital } from '../../../format/words';
import { Icon } from '../../../ui/icon';
import { type Glyph, glyphOf, GLYPHS } from './glyphs';
import { type Layout, type Piece, usePart } from './parts';

type Drawn = readonly [Piece, Glyph];

export function drumGlyph({ drum }: Layout): Glyph {
  return drum?.kind === 'traction' ? 'sheave' : 'drum';
}

/** Groups of parts that are joined: the path of the power, and each shaft between its bearings. */
function groupsOf(layout: Layout): Drawn[][] {
  const { motor, stages, rewindStages, drum, shafts, bearings, line, sheaves, fittings } = layout;
  const as =
    (glyph: Glyph) =>
    (piece: Piece): Drawn => [piece, glyph];
  const byKind = (piece: Piece & { kind: string }): Drawn => [piece, glyphOf(piece.kind)];
  const loose: Drawn[] = [
    ...(line ? [as('line')(line)] : []),
    ...sheaves.map(as('sheave')),
    ...bearings.map(as('bearing')),
    ...fittings.map((piece): Drawn => [piece, glyphOf(piece.id)]),
  ];
  return [
    [
      ...(motor ? [byKind(motor)] : []),
      ...stages.map(byKind),
      ...(drum ? [as(drumGlyph(layout))(drum)] : []),
    ],
    rewindStages.map(byKind),
    ...shafts.map((shaft) => {
      const held = shaft.bearings.map(as('bearing'));
      return [...held.slice(0, 1), as('shaft')(shaft), ...held.slice(1)];
    }),
    ...loose.map((part) => [part]),
  ].filter((group) => group.length > 0);
}

export function DriveTrain({ layout }: { layout: Layout }): ReactNode {
  const groups = groupsOf(layout);
  if (groups.length === 0) return <p className="quiet">The model names no parts. Add them under Settings.</p>;
  return (
    <div className="train">
      {groups.map((group, index) => (
        <div key={index} className="train-group">
          {group.map(([piece, glyph]) => (
            <TrainPart key={piece.id} piece={piece} glyph={glyph} />
          ))}
        </div>
      ))}
    </div>
  );
}

function TrainPart({ piece, glyph }: { piece: Piece; glyph: Glyph }): ReactNode {
  const { share, tone, open } = usePart(piece);
  return (
    <button className="train-part" data-tone={tone} onClick={open}>
      <svg className="lines" viewBox="-24 -22 48 44" aria-hidden>
        {GLYPHS[glyph]}
      </svg>
      <b>
        {tone && <Icon name={tone} />}
        {percent(share)}
      </b>
      <span>{capital(piece.name)}</span>
    </button>
  );
}
