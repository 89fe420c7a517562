import type { Page, PageRequest } from '@winch-twin/store';

const PAGE_SIZE = 1000;

/** Every item of a list, fetched a page at a time as it is wanted. */
export async function* allPages<Item>(
  list: (page: PageRequest) => Promise<Page<Item>>,
): AsyncGenerator<Item> {
  let cursor: string | undefined;
  do {
    const { items, next } = await list({ limit: PAGE_SIZE, cursor });
    yield* items;
    cursor = next ?? undefined;
  } while (cursor !== undefined);
}
