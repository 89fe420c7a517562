/** Text that is already HTML. Anything else that goes into a template is escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'number') return String(Math.round(100 * content) / 100);
  if (typeof content === 'string') return content.replace(/[&<>"']/g, (sign) => ENTITIES[sign] ?? '');
  return content ? content.map(textOf).join('') : '';
}

export function markup(template: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(template.map((text, index) => text + textOf(contents[index])).join(''));
}

export function section(title: string, ...contents: Content[]): Markup {
  return markup`<section><h2>${title}</h2>${contents}</section>\n`;
}

export const caption = (...contents: Content[]): Markup => markup`<p class="note">${contents}</p>`;

/** The columns from `firstFigure` on are set to the right. */
export function table(
  headings: readonly string[],
  rows: readonly Content[][],
  firstFigure = Infinity,
): Markup {
  const kind = (column: number): string => (column >= firstFigure ? 'figure' : 'text');
  const head = headings.map((heading, column) => markup`<th class="${kind(column)}">${heading}</th>`);
  const body = rows.map(
    (cells) =>
      markup`<tr>${cells.map((cell, column) => markup`<td class="${kind(column)}">${cell}</td>`)}</tr>`,
  );
  return markup`<table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>`;
}
