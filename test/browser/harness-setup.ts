// Runs before each file of browser tests.
import { afterEach, beforeAll } from "vitest";
import { pages } from "./harness-pages";

// The first run on a machine may have to install a browser.
beforeAll(() => pages.launch(), 900_000);

afterEach(async ({ task }) => {
  const [error] = await pages.releaseAll(task.result?.state !== "fail");
  if (error) throw new Error(`Uncaught in the page: ${error.message}`, { cause: error });
});
