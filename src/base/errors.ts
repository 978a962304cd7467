/** The request or its input is wrong. The message gives the value seen and what was expected. */
export class InputError extends Error {
  override name = "InputError";
}

/** Names the place, such as a file and a line, in what a check refuses. */
export function inPlace<Result>(place: string, check: () => Result): Result {
  try {
    return check();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}

/** A value as an error message quotes it: on one line, and short. */
export function shown(value: unknown): string {
  let text: string;
  try {
    text = typeof value === "string" || typeof value === "object" ? JSON.stringify(value) : String(value);
  } catch {
    text = "an object";
  }
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}
