/** The system may ask the user first. Typing rules wait no longer than this for the answer. */
const timeout = 15_000;

/** The clipboard's text. Fails, with the cause, if the system does not give it. */
export async function readClipboard(): Promise<string> {
  let timer: number | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = window.setTimeout(() => reject(new Error("there was no answer")), timeout);
  });
  try {
    return await Promise.race([navigator.clipboard.readText(), late]);
  } finally {
    window.clearTimeout(timer);
  }
}
