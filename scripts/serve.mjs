// Serves one flat folder on loopback.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { pathToFileURL } from "node:url";

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html; charset=utf-8", ".js": "text/javascript", ".wasm": "application/wasm" };

/**
 * @param {string} folder
 * @param {number} port or 0 for any free one
 * @param {string} base the path that the folder appears under
 * @returns {Promise<{ url: string, server: import("node:http").Server }>}
 */
export async function serve(folder, port, base = "/") {
  const server = createServer(async (request, response) => {
    const path = (request.url ?? "").split("?")[0];
    const name = path.slice(base.length) || "index.html";
    const allowed = path.startsWith(base) && /^\w[\w.-]*$/.test(name);
    const body = allowed && (await readFile(join(folder, name)).catch(() => null));
    response.writeHead(body ? 200 : 404, { "content-type": (body && TYPES[extname(name)]) || "text/plain" });
    response.end(body || "Not found");
  });
  await new Promise((resolve, reject) => server.on("error", reject).listen(port, "127.0.0.1", () => resolve(null)));
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${address.port}${base}`, server };
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const [folder, port] = process.argv.slice(2);
  try {
    const { url } = await serve(folder, Number(port));
    console.log(`stratacalc is at ${url} (Ctrl+C stops it)`);
  } catch (error) {
    console.error(`Cannot serve on port ${port}: ${error}. Set PORT to choose another.`);
    process.exitCode = 1;
  }
}
