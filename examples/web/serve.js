// Serves the page to this machine only. Any static server of the package's folder would do as well.
// Run: node examples/web/serve.js [PORT]
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";

const PACKAGE = new URL("../../", import.meta.url);
const PAGE = "/examples/web/";
const SERVED = /^\/(?:dist|examples\/web)(?:\/[\w-]+)+(?:\.generated)?\.(html|css|js)$/;
const TYPES = { html: "text/html", css: "text/css", js: "text/javascript" };

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const port = process.argv[2] ?? "8080";
if (!/^\d+$/.test(port) || Number(port) > 65535) refuse(`the port is ${port}; expected 1 to 65535, or 0 for any`);

const server = createServer(async (request, response) => {
  const [path] = request.url.split("?");
  if (path === "/") return response.writeHead(302, { location: PAGE }).end();
  const [file, extension] = SERVED.exec(path === PAGE ? `${PAGE}index.html` : path) ?? [];
  const content = file && (await readFile(new URL(`.${file}`, PACKAGE)).catch(() => undefined));
  if (!content) return response.writeHead(404).end("Not found\n");
  response.writeHead(200, { "content-type": `${TYPES[extension]}; charset=utf-8` }).end(content);
});
server.on("error", ({ code }) => refuse(`cannot listen on port ${port} (${code}); give another, or 0 for any`));
server.listen(Number(port), "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}${PAGE}`));
