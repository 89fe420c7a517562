/** Input that can never be accepted as it stands. The message names the cause and is fit to show a user. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}
