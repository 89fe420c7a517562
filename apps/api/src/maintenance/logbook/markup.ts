/** HTML that is safe as it stands. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | null | undefined | false | readonly Content[];

/** A template in which every value is escaped, unless it is markup itself. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.map((part, index) => part + rendered(values[index])).join(''));
}

function rendered(content: Content): string {
  if (content === null || content === undefined || content === false) return '';
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object') return content.map(rendered).join('');
  return String(content).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** A titled table whose columns are given by heading. */
export function section<Row>(
  title: string,
  rows: readonly Row[],
  columns: Record<string, (row: Row) => Content>,
): Markup {
  const headings = Object.keys(columns).map((heading) => markup`<th>${heading}</th>`);
  const lines = rows.map(
    (row) => markup`<tr>${Object.values(columns).map((cell) => markup`<td>${cell(row)}</td>`)}</tr>`,
  );
  const table = markup`<table><thead><tr>${headings}</tr></thead><tbody>${lines}</tbody></table>`;
  return markup`<section><h2>${title}</h2>${rows.length > 0 ? table : markup`<p>None recorded.</p>`}</section>`;
}
