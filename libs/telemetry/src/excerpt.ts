/** A user's text, short and free of control characters, for use in a message. */
export function excerpt(text: string, length = 60): string {
  const shown = text.length > length ? `${text.slice(0, length)}…` : text;
  return shown.replace(/\p{Cc}/gu, ' ').trim();
}

export function quoted(text: string): string {
  return `"${excerpt(text)}"`;
}

export function quotedList(names: readonly string[], most = 12): string {
  const shown = names.slice(0, most).map(quoted).join(', ');
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}
