import { messageOf } from "../text/error-message";

/** A mistake in the arguments. The usage is printed after its message. */
export class UsageError extends Error {}

/** The code of one of Node's errors, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  const code = error instanceof Error && "code" in error ? error.code : undefined;
  return typeof code === "string" ? code : undefined;
}

/** A file error's cause alone, as in "permission denied", for a message that names the file itself. */
export function briefCauseOf(error: unknown): string {
  return messageOf(error).replace(/^E[A-Z]+: ([^,]+),.*/s, "$1");
}
