export function capital(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** `loadLost` becomes `Load lost`. */
export function inWords(name: string): string {
  return capital(name.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
