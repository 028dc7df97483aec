// Runs before each file of unit tests. The files share a process, with its packages and jsdom
// loaded once, but each gets new copies of our own modules.
import { vi } from "vitest";

vi.resetModules();
vi.useRealTimers();
