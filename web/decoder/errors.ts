/** The input is not what it should be, or lies past a limit. The message is fit to show to a user. */
export class FormatError extends Error {
  override name = "FormatError";
}

/** The input is of the right kind, but cut short or corrupt. */
export class DamageError extends FormatError {
  override name = "DamageError";
}

export function tooNew(what: string): FormatError {
  return new FormatError(`${what}, which needs a newer hvqvideo: upgrade to read it`);
}

/** What `read` gives, or undefined if it meets damage. */
export function unlessDamaged<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof DamageError) return undefined;
    throw error;
  }
}
