import { nameOf } from './components/component';
import type { Model, Section, Stage } from './schema/model';

/** `id` is that of the part in `derive`, in the design check and, if it wears, in `parts`. */
interface Piece {
  readonly id: string;
  readonly name: string;
}

interface StagePiece extends Piece {
  readonly kind: Stage['kind'];
  readonly ratio?: number | undefined;
}

/** What a drawing of the machine needs. Lengths are in m; whatever the model leaves out is absent. */
export interface Layout {
  readonly motor?: Piece & { readonly kind: Section<'motor'>['kind'] };
  /** From the motor to the drum. */
  readonly stages: readonly StagePiece[];
  readonly rewindStages: readonly StagePiece[];
  /** `at` is the stage that a shaft feeds, or `drum`. */
  readonly shafts: readonly (Piece & { readonly at: string; readonly bearings: readonly Piece[] })[];
  /** Those on no shaft. `at` is a stage, a sheave, `drum` or `knife`. */
  readonly bearings: readonly (Piece & { readonly at: string })[];
  readonly drum?: Piece & { readonly kind: 'winding' | 'capstan' | 'traction'; readonly diameter: number };
  readonly sheaves: readonly (Piece & {
    readonly kind: 'idler' | 'block' | 'fixed';
    readonly diameter: number;
  })[];
  readonly line?: Piece & { readonly kind: 'rope' | 'belt'; readonly endless: boolean };
  readonly load?: Section<'load'>['kind'];
  /** Tongs, hook, knife, anchor bolts and the like. */
  readonly fittings: readonly Piece[];
}

export function layoutOf(model: Model): Layout {
  const { motor, drum, traction, rope, belt, load } = model;
  const line = rope ?? belt;
  const lineKind = rope ? 'rope' : 'belt';
  const drumKind = traction ? (traction.tailForce ? 'capstan' : 'traction') : 'winding';
  return {
    ...(motor && { motor: { ...piece({ ...motor, id: 'motor' }), kind: motor.kind } }),
    stages: stagePieces(model.stages),
    rewindStages: stagePieces(model.rewind?.stages ?? []),
    shafts: model.shafts.map((shaft) => ({
      ...piece(shaft),
      at: nextDrawn(model, shaft.stage),
      bearings: shaft.bearings.map(piece),
    })),
    bearings: model.bearings.map((bearing) => ({
      ...piece(bearing),
      at: nextDrawn(model, bearing.turnsWith),
    })),
    ...(drum && { drum: { ...piece({ ...drum, id: 'drum' }), kind: drumKind, diameter: drum.diameter } }),
    sheaves: model.sheaves.map((sheave) => ({
      ...piece(sheave),
      kind: sheave.centreDistance ? 'idler' : sheave.falls > 1 ? 'block' : 'fixed',
      diameter: sheave.diameter,
    })),
    ...(line && {
      line: { ...piece({ ...line, id: lineKind }), kind: lineKind, endless: !rope || !!rope.span },
    }),
    ...(load && { load: load.kind }),
    fittings: [
      ...model.ratedParts.map(piece),
      ...(['tongs', 'knife', 'anchorBolt'] as const).flatMap((id) =>
        model[id] ? piece({ ...model[id], id }) : [],
      ),
    ],
  };
}

function piece(part: { id: string; name?: string | undefined }): Piece {
  return { id: part.id, name: nameOf(part) };
}

function stagePieces(stages: readonly Stage[]): StagePiece[] {
  return stages.filter(isDrawn).map((stage) => ({ ...piece(stage), kind: stage.kind, ratio: stage.ratio }));
}

/** A stage that only stands for the losses of bearings is not drawn, so what sits there goes to the next one. */
function nextDrawn({ stages }: Model, place = 'drum'): string {
  const index = stages.findIndex(({ id }) => id === place);
  return index < 0 ? place : (stages.slice(index).find(isDrawn)?.id ?? 'drum');
}

function isDrawn({ kind }: Stage): boolean {
  return kind !== 'bearings';
}
