import { parse } from 'yaml';
import baleCutter from '../types/bale-cutter.yaml';
import hydraulicWinch from '../types/hydraulic-winch.yaml';
import logWinch from '../types/log-winch.yaml';
import paragliderWinch from '../types/paraglider-winch.yaml';
import skiTow from '../types/ski-tow.yaml';
import type { ModelDocument } from './tree';

const TEXTS = {
  'ski-tow': skiTow,
  'paraglider-winch': paragliderWinch,
  'log-winch': logWinch,
  'bale-cutter': baleCutter,
  'hydraulic-winch': hydraulicWinch,
};

export type MachineType = keyof typeof TEXTS;

export const MACHINE_TYPES = Object.keys(TEXTS) as readonly MachineType[];

const parsed: Partial<Record<MachineType, ModelDocument>> = {};

export function isMachineType(name: unknown): name is MachineType {
  return typeof name === 'string' && Object.hasOwn(TEXTS, name);
}

export function builtInDocument(type: MachineType): ModelDocument {
  return (parsed[type] ??= parse(TEXTS[type]) as ModelDocument);
}
