import { createContext, use } from 'react';
import type { MachineDetail } from '@winch-twin/contract';
import type { Derived } from '../../../live/reading';
import { type Tone, toneAbove } from '../../../ui/tone';

export type Layout = MachineDetail['layout'];
export type Piece = Layout['fittings'][number];

export const PartsContext = createContext<{ present: Derived | undefined; open: (piece: Piece) => void }>({
  present: undefined,
  open: () => undefined,
});

/** What the design rates apart, but the eye sees as one piece. */
const RATED_WITH = new Map([
  ['motor', ['drive']],
  ['drum', ['traction', 'key']],
  ['knife', ['knifeMotor', 'screw', 'knifeChain']],
]);

export function idsOf(piece: string): string[] {
  return [piece, ...(RATED_WITH.get(piece) ?? [])];
}

export function utilisationOf(piece: string, present: Derived | undefined): number | undefined {
  const ids = idsOf(piece);
  const shares = present?.parts.flatMap(({ id, utilisation }) =>
    ids.includes(id) ? (utilisation ?? []) : [],
  );
  return shares?.length ? Math.max(...shares) : undefined;
}

export function usePart(piece: Piece): {
  share: number | undefined;
  tone: Tone | undefined;
  open: () => void;
} {
  const { present, open } = use(PartsContext);
  const share = utilisationOf(piece.id, present);
  return { share, tone: toneAbove(share, 1, 1.25), open: () => open(piece) };
}

/** The load as the operator thinks of it, such as the skiers on the rope. */
export function useTerm(id: string): number | undefined {
  return use(PartsContext).present?.operatorTerms.find((term) => term.id === id)?.value;
}
