// Finishes Trunk's output: gives the page its content security policy, and writes the one-file form.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

/** What the page loads only when it needs it. */
const LATE_FILES = ["worker.js", "worker_bg.wasm", "import.css", "frame.css", "lesson.js", "lesson_bg.wasm"];
const folder = process.argv[2];

/** @param {string} name */
const read = (name) => readFileSync(join(folder, name));

/** @param {string | Buffer} content */
const sha256 = (content) => createHash("sha256").update(content);

/**
 * Adds a policy that runs the page's own inline scripts and allows no other origin.
 * @param {string} html
 * @param {"'self'" | ""} own where the page may load its files from
 * @returns {string}
 */
function withPolicy(html, own) {
  const inline = [...html.matchAll(/<script(?![^>]*(?:src|data-asset)=)[^>]*>(.*?)<\/script>/gs)];
  // The script that static/boot.js adds when the lesson is first shown.
  const lesson = `{${read("lesson.js")}\nglobalThis.stratacalcLessonGlue = wasm_bindgen}`;
  const hashes = [...inline.map(([, code]) => code), lesson].map((code) => `'sha256-${sha256(code).digest("base64")}'`);
  const policy = [
    "default-src 'none'",
    `script-src ${own} 'wasm-unsafe-eval' ${hashes.join(" ")}`,
    `connect-src ${own || "'none'"}`,
    "worker-src blob:",
    "img-src blob: data:",
    "style-src 'unsafe-inline'",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  const meta = `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
  return html.replace(/<meta charset[^>]*>/, (charset) => charset + meta);
}

/**
 * @param {string} name
 * @returns {string} an inert element that holds the file
 */
function embed(name) {
  const packed = gzipSync(read(name), { level: 9 }).toString("base64");
  return `<script type="application/gzip" data-asset="${name}">${packed}</script>`;
}

const page = read("index.html").toString();
const glueTag = page.match(/<script [^>]*id="?glue[^>]*><\/script>/)?.[0];
if (!glueTag) throw new Error("index.html lacks the script that Trunk.toml's pattern_script writes.");
const [script, wasm] = ["src", "data-wasm"].map((name) => glueTag.match(`${name}="?([^" >]+)`)?.[1] ?? "");

// The late files have no hash in their names, so the page adds this one to their addresses.
const build = sha256(Buffer.concat(LATE_FILES.map(read))).digest("hex").slice(0, 16);
// The empty template tells the page that stratacalc.html lies beside it.
const hosted = `${glueTag.replace("id=", `data-build="${build}" id=`)}<template id="one-file"></template>`;
writeFileSync(join(folder, "index.html"), withPolicy(page.replace(glueTag, () => hosted), "'self'"));

const inlined = `<script id="glue" data-wasm="${wasm}">${read(script)}</script>`;
const assets = [wasm, "guide.html", ...LATE_FILES].map(embed).join("\n");
const oneFile = page.replace(glueTag, () => inlined).replace("</body>", () => `${assets}</body>`);
writeFileSync(join(folder, "stratacalc.html"), withPolicy(oneFile, ""));
