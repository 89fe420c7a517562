import type { Instant } from '@winch-twin/telemetry';
import { cancelled } from '../orders/handling';
import {
  closedAt,
  isOpen,
  lastClosed,
  openOrder,
  type OrderBook,
  type WorkOrder,
} from '../orders/work-order';
import { type Plan, renews } from '../plan/plan';
import { DAY, HOUR } from '../time';
import { type Need, needsOf } from './needs';
import { nextSeason, type Site } from './site-calendar';
import { inStops } from './stops';
import { nowOf, type Standing } from './task-due';

/** Where the lead time is longer than the interval, work would otherwise open again the moment it was done. */
const OPENS_FROM_SHARE = 0.25;
const WITHDRAWN_BELOW_SHARE = 0.2;
/** A part must be this worn to be replaced ahead of a season that it would not last. */
const BEFORE_SEASON_FROM_SHARE = 0.5;
/** A forecast shifts with every sample; a date in someone's calendar should not. */
const LEAST_MOVE = 12 * HOUR;
const REST_AFTER_REFUSAL = 30 * DAY;
/** An inspected bearing is looked at again once its static safety has fallen to this share. */
const FURTHER_FALL = 0.95;

/** The orders that are new or have changed. Planning again from the result changes nothing. */
export function replan(standing: Standing & OrderBook, plan: Plan, site: Site): WorkOrder[] {
  const now = nowOf(standing.life);
  const needs = needsOf(plan, standing);
  const orders = standing.orders.map((order) => (isOpen(order) ? followed(order, needs, now) : order));
  for (const need of needs) {
    const { work, dueAt } = need;
    if (
      dueAt !== null &&
      isNear(need, dueAt, site, now) &&
      !isCovered(need, orders, now) &&
      !rests(need, orders, now)
    )
      orders.push(openOrder({ machine: standing.machine, orders }, work, dueAt, now));
  }
  const before = new Map(standing.orders.map((order) => [order.id, order]));
  return [
    ...inStops(orders.filter(isOpen), plan, site, now),
    ...orders.filter((order) => !isOpen(order)),
  ].filter(
    (order) =>
      order !== before.get(order.id) && JSON.stringify(order) !== JSON.stringify(before.get(order.id)),
  );
}

function followed(order: WorkOrder, needs: readonly Need[], now: Instant): WorkOrder {
  if (order.cause === 'manual' || order.cause === 'overload') return order;
  const withdrawn = (reason: string): WorkOrder => cancelled(order, { at: now, by: null, reason });
  const need = needs.find(({ work }) => work.series === order.series);
  if (need && need.work.piece !== order.piece) return withdrawn('The part has been replaced.');
  if ((need?.lastDoneAt ?? -Infinity) > order.createdAt)
    return withdrawn('It has been done on another order.');
  const inHand = order.rescheduled || order.assignee !== null;
  if (!need || (need.used < WITHDRAWN_BELOW_SHARE && !inHand))
    return withdrawn('It is no longer called for.');

  // Whoever put the replacement off did not know of the discard.
  if (need.work.cause === 'discard' && order.cause !== 'discard') {
    const dueAt = Math.min(order.dueAt, need.dueAt ?? now);
    return { ...order, ...need.work, forecastAt: dueAt, dueAt, rescheduled: false };
  }
  const known = order.forecastAt ?? order.dueAt;
  const forecastAt = need.dueAt !== null && moves(known, need.dueAt, now) ? need.dueAt : known;
  return { ...order, ...need.work, forecastAt, dueAt: order.rescheduled ? order.dueAt : forecastAt };
}

/** What is overdue keeps the date on which it fell due. */
function moves(from: Instant, to: Instant, now: Instant): boolean {
  return to <= now ? from > now : Math.abs(to - from) >= LEAST_MOVE;
}

function isNear({ work, used, leadDays }: Need, dueAt: Instant, site: Site, now: Instant): boolean {
  const horizon = now + leadDays * DAY;
  if (dueAt <= horizon) return used >= OPENS_FROM_SHARE;
  const season = renews(work) && used >= BEFORE_SEASON_FROM_SHARE ? nextSeason(site, now) : undefined;
  return season !== undefined && season.from <= horizon && dueAt < season.to;
}

/** A part needs no second replacement, and no care once it is due to go. */
function isCovered({ work }: Need, orders: readonly WorkOrder[], now: Instant): boolean {
  const replacesPart = (order: WorkOrder): boolean =>
    renews(order) &&
    order.part === work.part &&
    (order.dueAt <= now || (renews(work) && work.cause !== 'discard'));
  return orders.some((order) => isOpen(order) && (order.series === work.series || replacesPart(order)));
}

/** A person who cancelled the work, or looked at the part and kept it, is not asked again without a new reason. */
function rests({ work, used }: Need, orders: readonly WorkOrder[], now: Instant): boolean {
  const last = lastClosed(orders, ({ series, piece }) => series === work.series && piece === work.piece);
  // A discarded rope keeps its order for as long as it keeps its alert.
  if (!last || last.cancellation?.by === null || work.cause === 'discard') return false;
  if (work.staticSafety !== undefined)
    return work.staticSafety > FURTHER_FALL * (last.staticSafety ?? Infinity);
  if (last.completion && !renews(work)) return false;
  const closed = closedAt(last);
  const usedUpSince = renews(work) && used >= 1 && (last.forecastAt ?? 0) > closed;
  return now < closed + REST_AFTER_REFUSAL && !usedUpSince;
}
