import { serveHost } from "./serve.mjs";
import { playground as routes } from "./site.mjs";

const { origin } = await serveHost({ port: Number(process.env.PORT ?? 4173), routes }).catch(
  (error) => {
    // Any free port will do, unless one was asked for.
    if (error.code !== "EADDRINUSE" || process.env.PORT) throw error;
    return serveHost({ routes });
  },
);

console.log(`\nThe Live Replace playground is at ${origin}/\nPress Ctrl+C to stop it.`);
